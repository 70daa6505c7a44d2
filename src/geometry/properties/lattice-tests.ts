// The tests of toric geometry. Each refers to the polytope's own lattice.
import { leadingWith } from '../../algorithms/hull/system.js';
import { determinant } from '../../linalg/echelon.js';
import { dot } from '../../linalg/vectors.js';
import { membersOf, transposeIncidence } from '../../numbers/incidence.js';
import { abs } from '../../numbers/integers.js';
import { rowAt, toMatrix } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { Body } from '../body.js';
import { described } from '../descriptor.js';
import { isSimple } from './combinatorics.js';
import { isBounded } from './description.js';
import { vertices } from './hull.js';
import { coordinateMap, hullIn, inCoordinates, normalForm } from './normal-form.js';
import { isNormal } from './normality.js';

/** Whether every vertex is a lattice point, modulo the lineality. */
export function* isLattice(body: Body, context: Context): Task<boolean> {
  const form = yield* normalForm(body, context);
  if (form.level > 1n) return false;
  const points = yield* inCoordinates(yield* vertices(body, context), 'generators', form, context);
  return leadingWith(1, points).every((index) => rowAt(points, index)[0] === 1n);
}

/** Whether it is a full-dimensional, bounded lattice polytope whose facets all have lattice distance 1 from the origin. */
export function* isReflexive(body: Body, context: Context): Task<boolean> {
  const { width } = body.definition;
  const form = yield* normalForm(body, context);
  if (form.dimension < width || !(yield* isBounded(body, context)) || !(yield* isLattice(body, context))) return false;
  const { numerators, denominator } = coordinateMap(form, width);
  const [origin] = numerators;
  if (origin.some((entry) => entry % denominator !== 0n)) return false;
  return toMatrix((yield* hullIn(form, body, context)).facets).every((facet) => dot(facet, origin) === denominator);
}

/** Whether it is a lattice polytope, at each of whose vertices the facet normals are a basis of the dual lattice. */
export function* isSmooth(body: Body, context: Context): Task<boolean> {
  if (!(yield* isLattice(body, context)) || !(yield* isSimple(body, context))) return false;
  const { rays, facets, incidence } = yield* hullIn(yield* normalForm(body, context), body, context);
  const normals = toMatrix(facets).map((facet) => facet.slice(1));
  const facetsOnRays = transposeIncidence(incidence);
  for (const vertex of leadingWith(1, rays)) {
    if (abs(determinant(Array.from(membersOf(facetsOnRays, vertex), (facet) => normals[facet]))) !== 1n) return false;
    yield;
  }
  return true;
}

export const LATTICE_TESTS = {
  isLattice: described(isLattice),
  isReflexive: described(isReflexive),
  isSmooth: described(isSmooth),
  isNormal: described(isNormal, { growsWith: 'entries' }),
};
