// The process: arguments in, an exit code out.
import { quit } from './exit.js';
import { runProgram } from './program.js';
import { needsRelaunch, relaunch } from './relaunch.js';

/** The bundler fills this in. */
declare const VERSION: string;

export { COMMANDS } from './catalogue.js';

/** Throws where `main` would exit. The build runs every command through it, to collect their bytecode. */
export function run(argv: readonly string[]): Promise<void> {
  return runProgram(VERSION, argv);
}

export async function main(argv: readonly string[]): Promise<void> {
  if (needsRelaunch() && (await relaunch(argv))) return;
  await run(argv).catch(quit);
}
