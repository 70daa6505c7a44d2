import { expect, test } from 'vitest';
import { Polytope, birkhoff, crossPolytope, cube, hypersimplex, product } from '../../src/index.js';
import { withSettings } from '../geometry/support.js';

const byVertices = (p) => Polytope.fromPoints(p.vertices());

// Between them: one word and several, and tolerances from 1 to far past what the column counters hold.
test.each([
  ['a cube', cube(10), 10 * 2 ** 9],
  ['a cross-polytope', crossPolytope(8), 2 * 8 * 7],
  ['a hypersimplex', hypersimplex(4, 10), (210 * 4 * 6) / 2],
  ['the Birkhoff polytope', birkhoff(5), (120 * (10 + 20 + 30 + 24)) / 2],
  ['a product of cross-polytopes', product(crossPolytope(6), crossPolytope(7)), 60 * 14 + 12 * 84],
  ['a cross-polytope times a cube', product(crossPolytope(5), cube(5)), 40 * 32 + 10 * 80],
])('%s has its known number of edges, on both back ends', (_, p, count) => {
  expect(p.edges()).toHaveLength(count);
  expect(withSettings(p, { backend: 'js' }).edges()).toEqual(p.edges());
});

test('a hull through large degenerate cones finds the facets that it came from', () => {
  expect(withSettings(byVertices(hypersimplex(4, 11)), { routes: { hull: 'lexMin' } }).facets()).toHaveLength(22);
  expect(
    withSettings(byVertices(product(crossPolytope(8), cube(4))), { routes: { hull: 'lexMin' } }).facets(),
  ).toHaveLength(256 + 8);
});
