// Whether a polytope is normal: whether the Hilbert basis of its cone is made of its lattice points. That basis is as
// long as they are many, so a large polytope is decided by a theorem or a count where one applies.
import type { GradedCone } from '../../algorithms/cones/graded-cone.js';
import { countPoints } from '../../algorithms/lattice/count.js';
import { dilated } from '../../algorithms/lattice/region.js';
import { sortRows } from '../../kernels/rows/index.js';
import { isUnimodular } from '../../linalg/unimodular.js';
import {
  type IntegerMatrix,
  type Vector,
  combination,
  content,
  dot,
  identity,
  negated,
  primitive,
} from '../../linalg/vectors.js';
import { gcd } from '../../numbers/integers.js';
import { type Rows, rowAt, toMatrix } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import { type Task, inTurns } from '../../tasks/task.js';
import { type Body, kept } from '../body.js';
import { edges } from './combinatorics.js';
import { hilbertBasis, latticeLineality } from './hilbert-basis.js';
import { coneRays } from './hull.js';
import { normalForm, sidesIn } from './normal-form.js';

/** Milliseconds that the normals have to themselves, and then the Hilbert basis; and the others' share after that. */
const [GLANCE, HEAD_START, SHARE] = [10, 30, 1 / 8];

/** For sorted rows. */
function areAtLevelOne(rows: Rows): boolean {
  return rows.count === 0 || (rowAt(rows, 0)[0] === 1n && rowAt(rows, rows.count - 1)[0] === 1n);
}

/** Its dilations are tiled by its lattice translates, so it is normal. */
function isParallelepiped(facets: IntegerMatrix): boolean {
  if (facets.length !== 2 * (facets[0].length - 1)) return false;
  const normals = facets.map((facet) => primitive(facet.slice(1)));
  return normals.every((normal) => normals.some((other) => other.join() === negated(normal).join()));
}

/** A pyramid of height 1 is normal just if its base is. This is the dimension that is left without such apexes. */
function coreDimension(vertices: IntegerMatrix, facets: IntegerMatrix): number {
  const isBase = (facet: Vector): boolean => vertices.reduce((sum, vertex) => sum + dot(facet, vertex), 0n) === 1n;
  return vertices[0].length - 1 - (vertices.length > 4 * facets.length ? 0 : facets.filter(isBase).length);
}

/**
 * In dimension d, the dilations of a lattice polytope by d - 1 and more are normal (Bruns, Gubeladze and Trung 1997),
 * and so is one whose edges all have a lattice length of 4d(d + 1) or more (Gubeladze 2012).
 */
function* isNormalByTheorem(
  { rays, facets }: Omit<GradedCone, 'incidence'>,
  body: Body,
  context: Context,
): Task<boolean> {
  const [vertices, forms] = [toMatrix(rays), toMatrix(facets)];
  const lengthOf = (a: number, b: number): bigint => content(combination(1n, vertices[a], -1n, vertices[b]));
  const dimension = rays.width - 1;
  if (dimension <= 2) return true;
  const factor = vertices.reduce((divisor, _, index) => gcd(divisor, lengthOf(0, index)), 0n);
  if (factor >= coreDimension(vertices, forms) - 1 || isParallelepiped(forms)) return true;
  if (2 ** rays.bits < 2 * dimension * (dimension + 1)) return false;
  const pairs = toMatrix(yield* edges(body, context));
  return pairs.every(([a, b]) => lengthOf(Number(a), Number(b)) >= 4 * dimension * (dimension + 1));
}

/** n points have at most binomial(n + k - 1, k) sums of k. A dilation with more points is a witness. */
function* hasTooFewPoints(facets: Rows, context: Context): Task<boolean> {
  const region = { rows: toMatrix(facets), image: identity(facets.width) };
  const count = (k: bigint): Task<bigint> => countPoints(dilated(region, k), context);
  const points = yield* count(1n);
  for (let [k, sums] = [2n, points]; k < facets.width - 1; k++) {
    sums = (sums * (points + k - 1n)) / k;
    if ((yield* count(k)) > sums) return true;
  }
  return false;
}

/** Only a bounded lattice polytope can be. */
export const isNormal = kept('isNormal', function* (body, context): Task<boolean> {
  if ((yield* latticeLineality(body, context)).length > 0) return false;
  if (!areAtLevelOne(yield* sortRows(yield* coneRays(body, context), context))) return false;
  function* byBasis(): Task<boolean> {
    return areAtLevelOne(yield* hilbertBasis(body, context));
  }
  const form = yield* normalForm(body, context);
  if (form.dimension === 0 || form.level !== 1n || hilbertBasis.peek(body) || context.routes.hilbert)
    return yield* byBasis();
  const sides = yield* sidesIn(form, body, context);
  if (toMatrix(sides.rays).some(([level]) => level !== 1n)) return false;
  if (yield* isNormalByTheorem(sides, body, context)) return true;
  function* byCounts(): Task<false | undefined> {
    return (yield* hasTooFewPoints(sides.facets, context)) ? false : undefined;
  }
  // A lattice polytope whose normals form a unimodular system is normal (Baum and Trotter 1977).
  function* byNormals(): Task<true | undefined> {
    return (yield* isUnimodular(toMatrix(sides.facets).map((facet) => primitive(facet.slice(1))))) || undefined;
  }
  return yield* inTurns<boolean>([
    { task: byNormals(), weight: (used) => (used < GLANCE ? 1 : SHARE) },
    { task: byBasis(), handicap: GLANCE },
    { task: byCounts(), weight: () => SHARE, handicap: HEAD_START * SHARE },
  ]);
});
