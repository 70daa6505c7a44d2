// Linear programs on rows, with a certificate and a point that does not depend on the path of the pivots.
import { type Vector, negated, primitive, unitVector } from '../../linalg/vectors.js';
import { type Ratio, ratio } from '../../numbers/ratio.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { type Constraints, LoadedSimplex } from './constraints.js';
import type { Simplex } from './simplex.js';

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
  const simplex = new LoadedSimplex(constraints, context);
  try {
    const status = yield* simplex.maximize(objective);
    if (status === 'unbounded') return { status, point: primitive(simplex.point()), ray: primitive(simplex.ray) };
    const rows = [...constraints.inequalities, ...constraints.equations];
    if (status === 'infeasible') {
      const multiples = simplex.multipliers(simplex.infeasibilityTerms());
      const constant = multiples.reduce((sum, multiple, index) => sum + multiple * rows[index][0], 0n);
      return { status, multipliers: multiples.map((multiple) => ratio(multiple, -constant)) };
    }
    const { terms, denominator } = simplex.optimalityTerms();
    const multipliers = simplex.multipliers(terms).map((multiple) => ratio(multiple, denominator));
    yield* moveToLeastVertex(simplex, constraints);
    return { status, point: primitive(simplex.point()), multipliers };
  } finally {
    simplex.close();
  }
}

/**
 * Shrinks the optimal face by minimising each coordinate in turn, where it has a minimum. If an unbounded face is left,
 * it goes on with the inequalities, which always have one, and so ends in a minimal face.
 */
function* moveToLeastVertex(simplex: Simplex, { dimension, inequalities }: Constraints): Task<void> {
  simplex.keepOptimalFace();
  for (let turn = 0; turn < dimension + inequalities.length; turn++) {
    simplex.dropFixedColumns();
    if (simplex.nonbasic.length === 0) return;
    const form = turn < dimension ? unitVector(1 + dimension, 1 + turn) : inequalities[turn - dimension];
    if ((yield* simplex.maximize(negated(form))) === 'optimal') simplex.keepOptimalFace();
  }
}
