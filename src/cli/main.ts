// The process: arguments in, an exit code out.
import { fail } from './exit.js';
import { createProgram } from './program.js';

/** The bundler fills this in. */
declare const VERSION: string;

createProgram(VERSION).parseAsync().catch(fail);
