// The worker's side of a cluster: takes parcels until it is stopped, and decides what to do about faults.
import { setTimeout as sleep } from 'node:timers/promises';
import { failureOf } from '../compute/errors.js';
import { localScheduler } from '../compute/local-scheduler.js';
import { now } from '../tasks/clock.js';
import { Connection, PATIENCE, Refusal } from './connection.js';
import { type WorkerFailure, parcelAsGiven } from './parcels.js';
import { ParcelQueue, workerName } from './queue.js';
import { ParcelRunner } from './runner.js';
import { encode } from './wire.js';

const HEARTBEAT = 500;
/** Milliseconds without a parcel after a fault. In that time a sound worker finishes its own, and takes the failed one. */
const BACKOFF = 2000;
/** Milliseconds without a refusal that show that the server has recovered. An idle worker asks it every 5 s. */
const RECOVERY = 10_000;

interface Service {
  readonly signal: AbortSignal | undefined;
  readonly threads: number | undefined;
  readonly maxMemory: number;
  readonly onReady?: (server: string) => void;
  readonly onNote?: (note: string) => void;
}

/** Serves until the signal is aborted, and then finishes its parcel. Throws if the server is lost, or keeps refusing. */
async function serveParcels(connection: Connection, runner: ParcelRunner, { signal, onNote }: Service): Promise<void> {
  let refused: { readonly since: number; readonly last: number; readonly error: Refusal } | undefined;
  let lastFault = -Infinity;

  function backOff(error: unknown): void {
    lastFault = now();
    void worker.pause(true);
    if (!(error instanceof Refusal)) return onNote?.(`a parcel failed: ${failureOf(error).message}`);
    const since = refused && lastFault < refused.last + RECOVERY ? refused.since : lastFault;
    if (since === lastFault) onNote?.(error.message);
    refused = { since, last: lastFault, error };
  }

  const queue = new ParcelQueue(connection);
  const worker = queue.serve(async (data) => {
    try {
      await runner.handle(parcelAsGiven(data));
      refused = undefined;
    } catch (error) {
      backOff(error);
      const { name, message } = failureOf(error);
      throw new Error(encode({ worker: workerName(), name, message } satisfies WorkerFailure), { cause: error });
    }
  });
  // The others are a lost connection, which the heartbeat notices, or a lost lock, which only repeats a parcel.
  worker.on('error', (error) => connection.errorOf(error) instanceof Refusal && backOff(connection.errorOf(error)));
  try {
    while (!signal?.aborted) {
      await sleep(HEARTBEAT, undefined, { signal }).catch(() => {});
      await queue.activeCount();
      if (refused && refused.last > refused.since + 1000 * PATIENCE) throw refused.error;
      if (worker.isPaused() && now() > lastFault + BACKOFF) await worker.resume();
    }
    await connection.answer(worker.close());
  } finally {
    // Where the server is lost, this may never settle.
    void worker.close(true).catch(() => {});
  }
}

export async function serveJobs(address: URL, service: Service): Promise<void> {
  const connection = await Connection.open(address);
  const scheduler = localScheduler(service.threads, service.maxMemory);
  const runner = new ParcelRunner(connection, scheduler, service.maxMemory);
  try {
    await connection.checkWritable();
    service.onReady?.(connection.server);
    await serveParcels(connection, runner, service);
  } finally {
    runner.unload();
    scheduler.close();
    connection.close();
  }
}
