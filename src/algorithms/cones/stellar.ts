// Stellar subdivision of a simplicial cone, to lower the sum of its determinants (Bruns, Sieg and Söger 2016).
//
// Take a lattice point p = (b_1 r_1 + ... + b_d r_d) / det of the parallelepiped of the rays r_i. The cones that have p
// in the place of one r_i with b_i > 0 cover the cone, and meet only in common faces. Their determinants are the b_i.
import { inverse } from '../../linalg/echelon.js';
import { type IntegerMatrix, type Vector, vectorTimes } from '../../linalg/vectors.js';
import { sumOf } from '../../numbers/lists.js';
import { subdivisionPoint } from './subdivision-point.js';

/** A ray's coordinates are its last entries, as many as there are rays. Any before those are linear in them. */
export interface Simplex {
  readonly rays: IntegerMatrix;
  readonly determinant: bigint;
}

export interface Subdivision {
  readonly point: Vector;
  readonly parts: readonly Simplex[];
}

/**
 * The determinant is above 1. A subdivision that saves less than a tenth of it is not worth having, unless it is above
 * `largest`. The search then goes on until it finds a point, and each part is smaller than the whole.
 */
export function subdivide(rays: IntegerMatrix, largest = Infinity): Subdivision | undefined {
  const inverted = inverse(rays.map((ray) => ray.slice(-rays.length)))!;
  const determinant = inverted.denominator;
  const isForced = determinant > largest;
  const barycentric = subdivisionPoint(inverted, isForced ? rays.length : 1);
  if (!isForced && 10n * sumOf(barycentric) >= 9n * determinant) return undefined;
  const point = vectorTimes(barycentric, rays, rays[0].length).map((entry) => entry / determinant);
  return { point, parts: barycentric.flatMap((b, i) => (b > 0n ? { rays: rays.with(i, point), determinant: b } : [])) };
}
