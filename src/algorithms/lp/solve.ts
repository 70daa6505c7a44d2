// Linear programs, with a certificate and a point that does not depend on the path of the pivots.
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { coordinateStages, leastOptimalPoint } from './lexicographic.js';
import type { LinearProgram, ProgramSolution } from './program.js';
import { Simplex } from './simplex.js';

/** If the optimal face is bounded, the point is its lexicographically least vertex. */
export function* solveLinearProgram(program: LinearProgram, context: Context): Task<ProgramSolution> {
  const simplex = new Simplex(program, context);
  try {
    const status = yield* simplex.maximize(program.objective, coordinateStages(program.dimension));
    const { proof, ray } = simplex;
    if (status === 'infeasible') return { status, proof };
    if (status === 'unbounded') return { status, point: simplex.point(), ray };
    return { status, point: yield* leastOptimalPoint(simplex), proof };
  } finally {
    simplex.close();
  }
}
