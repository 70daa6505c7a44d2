// The process: arguments in, an exit code out.
import { quit } from './exit.js';
import { runProgram } from './program.js';
import { needsRelaunch, relaunch } from './relaunch.js';

/** The bundler fills this in. */
declare const VERSION: string;

export async function main(argv: readonly string[]): Promise<void> {
  if (needsRelaunch() && (await relaunch(argv))) return;
  await runProgram(VERSION, argv).catch(quit);
}
