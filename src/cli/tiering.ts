// V8 hands a function to its optimising compiler once it has run a little. A solver has hundreds of functions that each run
// a little, and compiling them all costs more than it saves. Later versions have a cheaper tier in between.
import { builtin } from '../tasks/node.js';
import type { Task } from '../tasks/task.js';

/** That of Node 20, and the bytes of bytecode that it runs between two looks at a function. */
const VERSION = '11.3.';
const USUAL_BUDGET = 67584;
const PATIENCE = 20;

function setBudget(bytes: number): void {
  if (process.versions.v8.startsWith(VERSION)) builtin('v8')?.setFlagsFromString(`--interrupt-budget=${bytes}`);
}

/** Runs a task with only its hottest functions optimised. Cached bytecode is valid for the usual budget alone. */
export function* withLateTiering<T>(task: Task<T>): Task<T> {
  setBudget(PATIENCE * USUAL_BUDGET);
  try {
    return yield* task;
  } finally {
    setBudget(USUAL_BUDGET);
  }
}
