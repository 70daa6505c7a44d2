// The operations that make a new object from one or two. Each uses the description that it already has, where it can.
import { InputError } from '../errors.js';
import { hullOfUnion, intersectionOf, productOf, pyramidOver, sumOf } from './operations/combine.js';
import { type Polyhedron, bodyOfOperand } from './polyhedron.js';
import { Polytope } from './polytope.js';

function combine<T extends Polyhedron>(operation: typeof sumOf, a: T, b: T): T {
  const [first, second] = [bodyOfOperand(a), bodyOfOperand(b)];
  return a.derive((_, context) => operation(first, second, context));
}

function checkBase(base: Polytope): Polytope {
  if (base instanceof Polytope) return base;
  throw new InputError('expected a Polytope', { part: 'base' });
}

/**
 * The points that lie in both. Its lattice is the intersection of theirs.
 *
 * @example
 * ```js
 * intersection(cube(2), cube(2, 2, 0)).equals(cube(2, 0)); // true
 * ```
 */
export function intersection<T extends Polyhedron>(a: T, b: T): T {
  return combine(intersectionOf, a, b);
}

/**
 * The closed convex hull of the union of two polytopes, or of two cones.
 *
 * @example
 * ```js
 * convexHull(cube(1, 0), cube(1, 3, 2)).equals(cube(1, 3, 0)); // true
 * ```
 */
export function convexHull<T extends Polyhedron>(a: T, b: T): T {
  return combine(hullOfUnion, a, b);
}

/**
 * The sums of a point of one and a point of the other.
 *
 * @example
 * ```js
 * minkowskiSum(cube(2), crossPolytope(2)).vertices().length; // 8
 * ```
 */
export function minkowskiSum<T extends Polyhedron>(a: T, b: T): T {
  return combine(sumOf, a, b);
}

/**
 * The Cartesian product: the first one's coordinates, then the second one's.
 *
 * @example
 * ```js
 * product(cube(1), cube(2)).equals(cube(3)); // true
 * ```
 */
export function product<T extends Polyhedron>(a: T, b: T): T {
  return combine(productOf, a, b);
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
  return checkBase(base).derive(pyramidOver);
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
