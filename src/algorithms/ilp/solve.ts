// Sparse integer and mixed programs.
import { denseRow } from '../../numbers/sparse.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { IntegerProgram, ProgramSolution } from '../lp/program.js';
import { inequalitiesOf } from '../lp/solve.js';
import { solveMixed } from './integer.js';
import type { Watcher } from './standing.js';

export function* solveIntegerProgram(
  program: IntegerProgram,
  context: Context,
  watch?: Watcher,
): Task<ProgramSolution> {
  const objective = denseRow(program.objective, 1 + program.dimension, 1);
  const solution = yield* solveMixed({ ...inequalitiesOf(program), objective, isInteger: program.isInteger }, context);
  if (solution.status === 'optimal') watch?.({ point: solution.point });
  return solution;
}
