import { expect, test } from 'vitest';
import {
  Matrix,
  Polytope,
  birkhoff,
  crossPolytope,
  cube,
  hypersimplex,
  knapsack,
  permutahedron,
  randSphere,
  simplex,
} from '../../src/index.js';
import { fractions } from './support.js';

test.each([
  ['a simplex', simplex(4), [5, 10, 10, 5]],
  ['a cube', cube(4), [16, 32, 24, 8]],
  ['a cross-polytope', crossPolytope(4), [8, 24, 32, 16]],
  ['the rectified 5-cell', hypersimplex(2, 5), [10, 30, 30, 10]],
  ['the omnitruncated 5-cell', permutahedron(4), [120, 240, 150, 30]],
  ['the Birkhoff polytope', birkhoff(3), [6, 15, 18, 9]],
  ['a knapsack polytope', knapsack([2, '7/2', 5], 9), [4, 6, 4]],
])('%s has its published f-vector', (_, p, expected) => {
  expect(p.fVector()).toEqual(expected.map(BigInt));
});

test("a cube's bounds follow polymake", () => {
  const ends = (...bounds) => fractions(cube(1, ...bounds).vertices()).flat();
  expect([ends(), ends(0), ends(0, 0), ends(3), ends(3, 1), ends(0, -1)]).toEqual([
    ['-1', '1'],
    ['0', '1'],
    ['0', '1'],
    ['-3', '3'],
    ['1', '3'],
    ['-1', '0'],
  ]);
});

test.each([1, 2, 3, 6])(
  'random points in dimension %d are distinct, on the sphere, and fixed by their seed',
  (dimension) => {
    const count = dimension === 1 ? 2 : 25;
    const points = randSphere(dimension, count, { seed: 3 }).vertices();
    expect(points.map((point) => point.reduce((sum, x) => x.mul(x).add(sum), 0).toFraction())).toEqual(
      Array(count).fill('1'),
    );
    expect(randSphere(dimension, count, { seed: 3 }).vertices()).toEqual(points);
  },
);

test("the steps of polymake's tutorial fit together", () => {
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => [1, bits & 1, (bits >> 1) & 1, bits >> 2]);
  const p = Polytope.fromHomogeneous({ points: corners });
  expect([p.facets().length, p.isSimple(), p.equals(cube(3, 0))]).toEqual([6, true, true]);
  const sphere = randSphere(3, 20, { seed: 1 });
  const scaled = sphere.transform(Matrix.diagonal([1, 2, 2, 2]));
  expect(scaled.vertices()).toEqual(sphere.vertices().map((point) => point.map((x) => x.mul(2))));
  expect(Polytope.fromPoints(scaled.latticePoints()).equals(scaled.integerHull())).toBe(true);
  expect(scaled.backendsUsed()).toEqual(['wasm']);
});
