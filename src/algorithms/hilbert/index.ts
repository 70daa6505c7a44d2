// The Hilbert basis of a pointed, full-dimensional cone in Z^r, by the primal or the dual algorithm.
//
// Either can be faster by orders of magnitude, and no simple rule foretells which. So they run in turns, and the rules
// only give the likelier one a head start and most of the time.
import type { Rows } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import { type Task, inTurns } from '../../tasks/task.js';
import { dualBasis } from './dual.js';
import { primalBasis } from './primal.js';
import { type Clues, HANDICAP, oddsOfDual } from './routes.js';

export interface HilbertProblem extends Clues {
  /** Finds the primitive extreme rays and the facets, if `hull` lacks them. Only the primal algorithm asks. */
  readonly findHull: () => Task<NonNullable<Clues['hull']>>;
  /** Whether only the elements are wanted whose first coordinate, which is never negative, is at most 1. */
  readonly truncated: boolean;
}

/** In no particular order. The dimension is at least 1, and the inequalities may be redundant. */
export function irreducibles(problem: HilbertProblem, context: Context): Task<Rows> {
  const { inequalities, truncated } = problem;
  let odds = oddsOfDual(problem);
  function* primalAfterHull(): Task<Rows> {
    const hull = problem.hull ?? (yield* problem.findHull());
    odds = oddsOfDual({ ...problem, hull });
    return yield* primalBasis(hull.rays, hull.facets, truncated, context);
  }
  const tasks = { primal: primalAfterHull(), dual: dualBasis(inequalities, truncated, context) };
  const forced = context.routes.hilbert;
  if (forced) return tasks[forced];
  return inTurns([
    { task: tasks.primal, handicap: odds > 1 ? HANDICAP : 0 },
    { task: tasks.dual, handicap: odds > 1 ? 0 : HANDICAP, weight: () => odds },
  ]);
}
