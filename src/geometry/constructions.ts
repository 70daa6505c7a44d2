// The operations that make a new object from others. Each uses the description that it already has, where it can.
import { InputError } from '../errors.js';
import { hullOfUnion, intersectionOf, productOf, pyramidOver, sumOf } from './operations/combine.js';
import { type Polyhedron, bodyOfOperand } from './polyhedron.js';
import { Polytope } from './polytope.js';

/** Folds from the left. */
function combine<T extends Polyhedron>(operation: typeof sumOf, operands: readonly T[]): T {
  if (operands.length === 0) throw new InputError('expected at least one Polytope or Cone');
  const [, ...others] = operands.map(bodyOfOperand);
  return others.reduce(
    (result, other) => result.derive(result.ask((body, context) => operation(body, other, context))),
    operands[0],
  );
}

function checkBase(base: Polytope): Polytope {
  if (base instanceof Polytope) return base;
  throw new InputError('expected a Polytope', { part: 'base' });
}

/**
 * The points that lie in every operand. Its lattice is the intersection of theirs.
 *
 * @example
 * ```js
 * intersection(cube(2), cube(2, 2, 0)).equals(cube(2, 0)); // true
 * ```
 */
export function intersection<T extends Polyhedron>(...operands: readonly T[]): T {
  return combine(intersectionOf, operands);
}

/**
 * The closed convex hull of the union of polytopes, or of cones. For the hull of points, use `Polytope.fromPoints`.
 *
 * @example
 * ```js
 * convexHull(cube(1, 0), cube(1, 3, 2)).equals(cube(1, 3, 0)); // true
 * ```
 */
export function convexHull<T extends Polyhedron>(...operands: readonly T[]): T {
  if (operands.some(Array.isArray)) throw new InputError('for the hull of points, use Polytope.fromPoints');
  return combine(hullOfUnion, operands);
}

/**
 * The sums of one point from each operand.
 *
 * @example
 * ```js
 * minkowskiSum(cube(2), crossPolytope(2)).vertices().length; // 8
 * ```
 */
export function minkowskiSum<T extends Polyhedron>(...operands: readonly T[]): T {
  return combine(sumOf, operands);
}

/**
 * The Cartesian product: the first one's coordinates, then the second one's, and so on.
 *
 * @example
 * ```js
 * product(cube(1), cube(2)).equals(cube(3)); // true
 * ```
 */
export function product<T extends Polyhedron>(...operands: readonly T[]): T {
  return combine(productOf, operands);
}

/**
 * The hull of the base, with a last coordinate 0 added, and the apex `[0, ..., 0, 1]`.
 *
 * @example
 * ```js
 * pyramid(simplex(2)).equals(simplex(3)); // true
 * ```
 */
export function pyramid(base: Polytope): Polytope {
  return checkBase(base).derive(base.ask(pyramidOver));
}

/**
 * The product of the base and the segment from 0 to 1.
 *
 * @example
 * ```js
 * prism(cube(2, 0)).equals(cube(3, 0)); // true
 * ```
 */
export function prism(base: Polytope): Polytope {
  return product(checkBase(base), Polytope.fromPoints([[0], [1]]));
}
