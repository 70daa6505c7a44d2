// The command `latticehull worker`, which serves a cluster until it is stopped.
import { readAddress } from '../cluster/address.js';
import { serveJobs } from '../cluster/worker.js';
import { quit } from './exit.js';
import { Interruption } from './guard.js';
import { endIfOrphaned } from './relaunch.js';
import { type ResourceFlags, bytesOf, threadsOf } from './resources.js';
import { noteWebAssemblyRefusal, say, sayNote } from './stderr.js';

export interface WorkerFlags extends ResourceFlags {
  readonly redis: string;
}

/** Ctrl-C ends it at once, and its job goes to another worker. SIGTERM lets it hand that job in first. */
export async function work(flags: WorkerFlags): Promise<void> {
  const controller = new AbortController();
  process.on('SIGINT', () => quit(new Interruption()));
  process.once('SIGTERM', () => controller.abort());
  for (const check of [noteWebAssemblyRefusal, endIfOrphaned]) setInterval(check, 1000).unref();
  await serveJobs(readAddress(flags.redis), {
    signal: controller.signal,
    threads: threadsOf(flags),
    maxMemory: bytesOf(flags),
    onReady: (server) => say(`serving ${server}`),
    onNote: sayNote,
  });
}
