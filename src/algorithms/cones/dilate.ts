// A polytope as a dilate of a smaller one, which has the same faces and a far smaller volume.
import { type Vector, combination, content, dot, primitive, unitVector } from '../../linalg/vectors.js';
import { gcd } from '../../numbers/integers.js';
import { rowAt, rowsOf, toMatrix } from '../../numbers/rows.js';
import { type GradedCone, commonDegree } from './graded-cone.js';

/** Its callers evaluate a quasi-polynomial with this period. */
const LONGEST_PERIOD = 10_000n;

/** The polytope is `factor` times the small one, moved by a lattice vector. */
export interface Dilate {
  readonly small: GradedCone;
  readonly factor: bigint;
}

/** About the first vertex, if that is a lattice point, and otherwise about the origin. Undefined if no factor exceeds 1. */
export function asDilate(cone: GradedCone): Dilate | undefined {
  const { count, width } = cone.rays;
  const first = rowAt(cone.rays, 0);
  const centre = first[0] === 1n ? first : unitVector(width, 0);
  const centred = (ray: Vector): Vector => combination(1n, ray, -ray[0], centre);
  let factor = 0n;
  for (let index = 0; index < count && factor !== 1n; index++)
    factor = gcd(factor, content(centred(rowAt(cone.rays, index))));
  if (factor <= 1n || commonDegree(cone) > LONGEST_PERIOD) return undefined;
  const rays = toMatrix(cone.rays).map((ray) => centred(ray).map((entry, j) => (j > 0 ? entry / factor : ray[0])));
  const facets = toMatrix(cone.facets).map((facet) =>
    primitive(facet.map((entry, j) => (j > 0 ? entry * factor : dot(facet, centre)))),
  );
  return { small: { rays: rowsOf(rays, width), facets: rowsOf(facets, width), incidence: cone.incidence }, factor };
}
