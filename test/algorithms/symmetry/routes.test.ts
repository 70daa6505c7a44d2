import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MemoryError } from '../../../src/errors.js';
import { Cone, Polytope, birkhoff, crossPolytope, cube, hypersimplex } from '../../../src/index.js';
import { factorial } from '../../../src/numbers/integers.js';
import {
  cubePoints,
  cutPoints,
  disguised,
  orderPoints,
  plainly,
  symmetricObject,
  symmetricPolytope,
} from '../../geometry/properties/symmetry-support.js';
import { withSettings } from '../../geometry/support.js';
import { SETTINGS } from '../../support.js';

const forced = (object, symmetry, settings = {}) =>
  withSettings(object, { ...settings, routes: { symmetry, hilbert: 'primal' } });
const [anyRoute, anySettings] = [fc.constantFrom('always', 'recursive'), fc.constantFrom(...SETTINGS)];

const hullOf = (object) => [
  object.vertices?.(),
  object.rays(),
  object.facets(),
  object.verticesInFacets?.(),
  object.raysInFacets(),
];

test.each([
  ['hull', symmetricObject(16), hullOf],
  ['f-vector', symmetricObject(14), (object) => object.fVector()],
  ['volume', symmetricPolytope(14), (object) => object.latticeVolume()],
  ['series', symmetricPolytope(10, 3), (object) => object.hStarVector()],
  ['Hilbert basis', symmetricObject(14), (object) => object.hilbertBasis()],
])('the %s by orbits is the plain one, order included', (_, objects, ask) => {
  const property = fc.property(objects, anyRoute, anySettings, (object, route, settings) => {
    expect(ask(forced(object, route, settings))).toEqual(ask(plainly(object)));
  });
  fc.assert(property, { numRuns: 40 });
});

test.each([
  ['the cut polytope of K6', cutPoints(6), 368],
  ['the linear orders of 5 items', orderPoints(5), 40],
])('%s has its published number of facets, and those give the vertices back', (_, points, count) => {
  const polytope = forced(Polytope.fromPoints(disguised(points, 3)), 'always');
  expect(polytope.facets()).toHaveLength(count);
  const back = forced(Polytope.fromInequalities(polytope.facets()), 'always');
  expect(back.vertices().map(String).sort()).toEqual(polytope.vertices().map(String).sort());
});

test.each(SETTINGS)('facets are mapped by symmetries that do not keep the lattice, under %o', (settings) => {
  // The cross polytope with these half-axes has the facets sum of ±x_i / a_i <= 1.
  const axes = [1n, 3n, 5n, 2n ** 31n - 1n, 2n ** 70n];
  const points = axes.flatMap((axis, i) => [axis, -axis].map((end) => axes.map((_, j) => (i === j ? end : 0n))));
  const all = axes.reduce((product, axis) => product * axis);
  const facets = cubePoints(5).map((bits) => [all, ...axes.map((axis, i) => (bits[i] > 0 ? all : -all) / axis)]);
  const found = forced(Polytope.fromPoints(points), 'always', settings).facets();
  expect(found.map(String).sort()).toEqual(facets.map(String).sort());
});

test('classes of faces give the published volumes', () => {
  // The Birkhoff polytope B5, and the Eulerian number A(8, 3).
  expect(forced(birkhoff(5), 'always').latticeVolume().n).toBe(4718075n);
  expect(forced(hypersimplex(4, 9), 'always').latticeVolume().n).toBe(15619n);
});

test('a hull that cannot be listed has its measures all the same', () => {
  const binomial = (n, k) => factorial(n) / factorial(k) / factorial(n - k);
  const cross = forced(crossPolytope(12), 'recursive');
  const faces = Array.from({ length: 12 }, (_, k) => 2n ** BigInt(k + 1) * binomial(12, k + 1));
  expect([cross.latticeVolume().n, cross.fVector()]).toEqual([2n ** 12n, faces]);
  expect(cross.ehrhartSeries().numerator).toEqual(Array.from({ length: 13 }, (_, k) => binomial(12, k)));
  const box = forced(Polytope.fromInequalities(cube(12).facets()), 'recursive');
  expect([box.volume().n, box.fVector()]).toEqual([2n ** 12n, faces.toReversed()]);
  for (const { body } of [cross, box]) expect(body.known.has('dual')).toBe(false);
});

test('irreducible vectors in faces that the cover leaves out are found as images', () => {
  // Two disjoint triangles of a graph with no edge between them are a hole of its edge cone.
  const edges = [0, 1, 2, 3].flatMap((t) => [
    [3 * t, 3 * t + 1],
    [3 * t + 1, 3 * t + 2],
    [3 * t, 3 * t + 2],
    [3 * t, 12],
  ]);
  const rays = edges.map((edge) => Array.from({ length: 13 }, (_, vertex) => Number(edge.includes(vertex))));
  const cone = Cone.fromRays(rays, { sublattice: { generators: rays } });
  expect(forced(cone, 'always').hilbertBasis()).toHaveLength(16 + 6);
});

test('a small group with more orbits than blocks may nest has all its faces counted', () => {
  const polygon = Polytope.fromPoints(Array.from({ length: 201 }, (_, x) => [x, x * x]));
  expect(forced(polygon, 'always').fVector()).toEqual([201n, 201n]);
});

test('the linear program of a decomposition counts against the memory limit', () => {
  const box = forced(Polytope.fromPoints(cubePoints(10)), 'always', { maxMemory: 2 ** 20 });
  expect(() => box.facets()).toThrow(MemoryError);
});
