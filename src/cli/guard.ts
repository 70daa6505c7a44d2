// Makes Ctrl-C and the time limit end a command at once, even in the middle of a long step.
//
// Node runs a signal's listener, or a timer, only between two turns of the event loop. But it can run a script under a
// watchdog, which stops the script wherever it is. So all heavy work runs as such a script, and the listener and the timer
// serve the waits in between.
//
// Stopped work skips its `finally` blocks, and may leave one of Node's own modules half loaded. So the process must end,
// and on its way out must load nothing: see stderr.ts. For the time limit the watchdog is only the last resort, since the
// supervisor looks at the clock between steps.
import { setImmediate } from 'node:timers/promises';
import { Script } from 'node:vm';
import { outOfTime } from '../compute/errors.js';

/** The user pressed Ctrl-C. */
export class Interruption extends Error {}

export type Guard = <T>(work: () => T) => Promise<T>;

/** Milliseconds past the time limit at which the watchdog stops a step. */
const GRACE = 100;
const SLOT = 'latticehull.work';
/** A timer's delay has 31 bits. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** The limit counts from the start of the process. `quit` must end the process. */
export function createGuard(seconds: number, quit: (error: Error) => never): Guard {
  const script = new Script(`globalThis[Symbol.for('${SLOT}')]()`);
  const timeUp = (): never => quit(outOfTime(1000 * seconds));
  const interrupted = (): never => quit(new Interruption());

  function millisecondsLeft(grace = 0): number | undefined {
    const left = Math.max(Math.ceil(1000 * (seconds - process.uptime())) + grace, 1);
    return left <= LONGEST_DELAY ? left : undefined;
  }

  process.on('SIGINT', interrupted);
  if (millisecondsLeft()) setTimeout(timeUp, millisecondsLeft()).unref();

  return async function guard<T>(work: () => T): Promise<T> {
    // A signal that waits for its listener would be lost to the watchdog. The loop polls between any two immediates.
    await setImmediate();
    await setImmediate();
    Object.assign(globalThis, { [Symbol.for(SLOT)]: work });
    try {
      return script.runInThisContext({
        breakOnSigint: true,
        timeout: millisecondsLeft(GRACE),
        displayErrors: false,
      }) as T;
    } catch (error) {
      const code = (error as NodeJS.ErrnoException | undefined)?.code;
      if (code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') interrupted();
      if (code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') timeUp();
      throw error;
    }
  };
}
