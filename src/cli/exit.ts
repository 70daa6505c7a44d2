// How a command ends when it fails.
import { CommanderError } from 'commander';
import { TimeoutError, asMemoryError } from '../compute/errors.js';
import { LatticehullError, MemoryError } from '../errors.js';
import { Interruption } from './guard.js';
import { say, showStatus } from './stderr.js';

function exitCodeOf(thrown: unknown): number {
  showStatus('');
  // Commander has printed its own message, or the help.
  if (thrown instanceof CommanderError) return thrown.exitCode === 0 ? 0 : 2;
  if (thrown instanceof Interruption) return 130;
  const error = asMemoryError(thrown) ?? thrown;
  if (!(error instanceof LatticehullError)) throw error;
  say(`error: ${error.message}`);
  return error instanceof MemoryError || error instanceof TimeoutError ? 3 : 2;
}

/** Says why, and ends the process at once, whatever is still going on. Any other error is a bug, and is thrown on. */
export function quit(error: unknown): never {
  return process.exit(exitCodeOf(error));
}
