// Linear programs on dense rows.
import type { Vector } from '../../linalg/vectors.js';
import { type Ratio, ratio } from '../../numbers/ratio.js';
import { sparseRow } from '../../numbers/sparse.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { type Constraints, regionOf } from './constraints.js';
import { solveLinearProgram } from './solve.js';

/**
 * The result of maximising a form. Points are primitive rows `[denominator, x_0, ...]` and rays are `[0, x_0, ...]`.
 *
 * Multipliers come one an inequality, none negative, and then one an equation. With them the rows sum to the form
 * `optimum - objective`, or, if the program is infeasible, to the constant -1.
 */
export type Solution =
  | { readonly status: 'optimal'; readonly point: Vector; readonly multipliers?: readonly Ratio[] }
  | { readonly status: 'unbounded'; readonly point: Vector; readonly ray: Vector }
  | { readonly status: 'infeasible'; readonly multipliers?: readonly Ratio[] };

/** Maximises the form `[b, a_0, ...]`. If the optimal face is bounded, the point is its lexicographically least vertex. */
export function* solveLinear(constraints: Constraints, objective: Vector, context: Context): Task<Solution> {
  const region = regionOf(constraints);
  const solution = yield* solveLinearProgram({ ...region, objective: sparseRow(objective, 1) }, context);
  if (solution.status === 'unbounded') return solution;
  const multiples = region.multipliers(solution.proof!.numerators);
  const over = (divisor: bigint): Ratio[] => multiples.map((multiple) => ratio(multiple, divisor));
  if (solution.status === 'optimal') {
    return { status: 'optimal', point: solution.point, multipliers: over(solution.proof!.denominator) };
  }
  const rows = [...constraints.inequalities, ...constraints.equations];
  const constant = multiples.reduce((sum, multiple, index) => sum + multiple * rows[index][0], 0n);
  return { status: 'infeasible', multipliers: over(-constant) };
}
