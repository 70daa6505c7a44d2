// The Hilbert basis of a pointed, full-dimensional cone in Z^r, by the primal or the dual algorithm.
//
// Either can be faster by orders of magnitude, and no simple rule foretells which. So they run in turns, and the rules
// only give the likelier one a head start and most of the time.
import type { Rows } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import { type Task, inTurns } from '../../tasks/task.js';
import { dualBasis } from './dual.js';
import { primalBasis } from './primal.js';
import { forcedAlgorithm, shareOfTime } from './rules.js';

export interface HilbertProblem {
  /** They define the cone, and may be redundant. */
  readonly inequalities: Rows;
  /** The primitive extreme rays and the facets. Only the primal algorithm asks for them. */
  readonly hull: () => Task<{ readonly rays: Rows; readonly facets: Rows }>;
  /** How many extreme rays there are, where that is known. */
  readonly rayCount?: number;
  /** Whether only the elements are wanted whose first coordinate, which is never negative, is at most 1. */
  readonly truncated: boolean;
}

function* primal({ hull, truncated }: HilbertProblem, context: Context): Task<Rows> {
  const { rays, facets } = yield* hull();
  return yield* primalBasis(rays, facets, truncated, context);
}

/** In no particular order. The dimension is at least 1. */
export function irreducibles(problem: HilbertProblem, context: Context): Task<Rows> {
  const { inequalities, rayCount, truncated } = problem;
  const tasks = { primal: primal(problem, context), dual: dualBasis(inequalities, truncated, context) };
  const forced = forcedAlgorithm(context);
  if (forced) return tasks[forced];
  const shares = shareOfTime(inequalities, rayCount);
  return inTurns([
    { task: tasks.primal, ...shares.primal },
    { task: tasks.dual, ...shares.dual },
  ]);
}
