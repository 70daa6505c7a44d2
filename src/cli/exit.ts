// How a command ends when it fails.
import { CommanderError } from 'commander';
import { TimeoutError, asMemoryError } from '../compute/errors.js';
import { LatticehullError, MemoryError } from '../errors.js';
import { Interruption } from './guard.js';
import { say, showStatus } from './stderr.js';

/** Says why, and ends the process at once, whatever is still going on. Any other error is a bug, and is thrown on. */
export function quit(thrown: unknown): never {
  showStatus('');
  // Commander has printed its own message, or the help.
  if (thrown instanceof CommanderError) process.exit(thrown.exitCode === 0 ? 0 : 2);
  if (thrown instanceof Interruption) process.exit(130);
  const error = asMemoryError(thrown) ?? thrown;
  if (!(error instanceof LatticehullError)) throw error;
  say(`error: ${error.message}`);
  process.exit(error instanceof MemoryError || error instanceof TimeoutError ? 3 : 2);
}
