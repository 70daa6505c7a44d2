// Keeps WebAssembly under `ulimit -v`. V8 surrounds each WebAssembly memory with 10 GiB of reserved addresses, which saves
// it the bounds checks. Only a flag at Node's start turns that off, so under a limit the command starts Node again.
import { once } from 'node:events';
import { freeAddressSpace } from '../tasks/address-space.js';
import { builtin } from '../tasks/node.js';

const FLAG = '--disable-wasm-trap-handler';
/** Holds the id of the process that waits for this one. */
const PARENT = 'LATTICEHULL_PARENT';

/** Those that end a process unless it listens, and that terminals and schedulers send. Ctrl-C has its own exit code. */
export const ENDING_SIGNALS = ['SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGXCPU', 'SIGUSR2', 'SIGALRM'] as const;

let parent = Number(process.env[PARENT]);

/** A container's first process ignores a signal that it does not listen to, and so exits as a shell would report it. */
export function endBy(signal: NodeJS.Signals): never {
  process.removeAllListeners(signal).kill(process.pid, signal);
  return process.exit(128 + builtin('os')!.constants.signals[signal]);
}

export function needsRelaunch(): boolean {
  if (freeAddressSpace() === Infinity || process.execArgv.includes(FLAG)) return false;
  return process.allowedNodeEnvironmentFlags.has(FLAG);
}

/** The standard three, and those that arguments such as /dev/fd/63 name. */
function inherited(argv: readonly string[]): (number | 'ignore')[] {
  const named = argv.map((word) => Number(/\/(?:dev|proc\/self)\/fd\/(\d{1,3})$/.exec(word)?.[1] ?? 0));
  const length = Math.max(2, ...named) + 1;
  return Array.from({ length }, (_, descriptor) =>
    descriptor <= 2 || named.includes(descriptor) ? descriptor : 'ignore',
  );
}

/** Runs the command in a child, passes signals on, and ends as the child does. Returns false if no child can start. */
export async function relaunch(argv: readonly string[]): Promise<boolean> {
  const { spawn } = await import('node:child_process');
  // The C library would reserve 64 MiB for each thread.
  const env = { MALLOC_ARENA_MAX: '2', ...process.env, [PARENT]: `${process.pid}` };
  try {
    const child = spawn(process.execPath, [FLAG, ...process.execArgv, ...argv.slice(1)], {
      stdio: inherited(argv),
      env,
    });
    await once(child, 'spawn');
    for (const signal of ['SIGINT', ...ENDING_SIGNALS] as const) process.on(signal, () => child.kill(signal));
    child.on('exit', (code, signal) => (signal ? endBy(signal) : process.exit(code)));
    return true;
  } catch {
    return false;
  }
}

/** SIGKILL cannot be passed on, so the child has to notice that nobody waits for it. */
export function endIfOrphaned(): void {
  if (!parent || parent === process.ppid) return;
  // A second signal would keep a worker from handing in its parcel.
  parent = 0;
  process.kill(process.pid, 'SIGTERM');
}
