// Integer and mixed programs on dense rows.
import type { IntegerMatrix, Vector } from '../../linalg/vectors.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { Solution } from '../lp/linear.js';
import { type Program, sparseProgram } from './program.js';
import { solveIntegerProgram } from './solve.js';
import type { Watcher } from './standing.js';

/**
 * Maximises the form `[b, a_0, ...]` over the integer points where all rows are at least 0. The region may be flat or
 * unbounded. With the objective 0, it finds one point or proves that there is none.
 */
export function maximizeOverIntegers(inequalities: IntegerMatrix, objective: Vector, context: Context): Task<Solution> {
  const isInteger = objective.slice(1).map(() => true);
  return solveMixed({ dimension: isInteger.length, inequalities, equations: [], objective, isInteger }, context);
}

export function solveMixed(program: Program, context: Context, watch?: Watcher): Task<Solution> {
  return solveIntegerProgram(sparseProgram(program), context, watch);
}
