// The figures that polymake's tutorial "ILP and Hilbert bases" prints for its own integer hull.
import { expect, test } from 'vitest';
import { Polytope } from '../src/index.js';

// prettier-ignore
const VERTICES = [
  [-1, -1, -1], [-1, -1, 0], [-1, 0, 1], [-1, 1, 0], [-1, 1, 1], [0, -1, 0],
  [0, -1, 1], [0, 1, -1], [1, 0, 0], [1, 0, 1], [1, 1, -1], [1, 1, 1],
];

test.each([
  ['auto', 'wasm'],
  ['js', 'bigint'],
])('the back end %s gives them, on %s alone', (backend, used) => {
  const hull = Polytope.fromPoints(VERTICES, { backend });
  expect([hull.vertices().length, hull.facets().length, hull.latticePoints().length]).toEqual([12, 10, 19]);
  const [best, worst] = [hull.maximize([0, 1, 1, 1]), hull.minimize([0, 1, 1, 1])];
  expect([best.value.toFraction(), best.vertexIndices()]).toEqual(['3', [11]]);
  expect([worst.value.toFraction(), worst.vertexIndices()]).toEqual(['-3', [0]]);
  expect(hull.hilbertBasis()).toEqual(hull.latticePoints().map((point) => [1n, ...point]));
  expect(hull.backendsUsed()).toEqual([used]);
});
