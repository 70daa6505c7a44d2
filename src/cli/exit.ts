// How a command ends when it fails.
import { CommanderError } from 'commander';
import { TimeoutError, asMemoryError } from '../compute/errors.js';
import { LatticehullError, MemoryError } from '../errors.js';
import { Interruption } from './guard.js';
import { say, showStatus } from './stderr.js';

let handOver: (() => void) | undefined;

/** `print` runs if the command is stopped, by Ctrl-C or by a limit. It must load no module: see guard.ts. */
export function whenStopped(print: () => void): void {
  handOver = print;
}

function stop(code: number): never {
  try {
    handOver?.();
  } catch (error) {
    say(`error: ${(error as Error).message}`);
  }
  process.exit(code);
}

/** Says why, and ends the process at once, whatever is still going on. Any other error is a bug, and is thrown on. */
export function quit(thrown: unknown): never {
  showStatus('');
  // Commander has printed its own message, or the help.
  if (thrown instanceof CommanderError) process.exit(thrown.exitCode === 0 ? 0 : 2);
  if (thrown instanceof Interruption) stop(130);
  const error = asMemoryError(thrown) ?? thrown;
  if (!(error instanceof LatticehullError)) throw error;
  say(`error: ${error.message}`);
  if (error instanceof MemoryError || error instanceof TimeoutError) stop(3);
  process.exit(2);
}
