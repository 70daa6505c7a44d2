// The process: arguments in, an exit code out.
import { fail } from './exit.js';
import { createProgram } from './program.js';

/** The bundler fills this in. */
declare const VERSION: string;

export async function main(argv: readonly string[]): Promise<void> {
  await createProgram(VERSION).parseAsync(argv).catch(fail);
}
