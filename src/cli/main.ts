// The process: arguments in, an exit code out.
import { CommanderError } from 'commander';

import { LatticehullError, MemoryError } from '../errors.js';
import { createProgram } from './program.js';

/** The bundler fills this in. */
declare const VERSION: string;

function exitCodeOf(error: unknown): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (!(error instanceof LatticehullError)) throw error;
  console.error(`error: ${error.message}`);
  return error instanceof MemoryError ? 3 : 2;
}

createProgram(VERSION)
  .parseAsync()
  .catch((error: unknown) => (process.exitCode = exitCodeOf(error)));
