import fc from 'fast-check';
import { compareVectors, dot, identity, matrixTimes, negated } from '../../../src/linalg/vectors.js';
import { EDGES, around, matrix, small } from '../../support.js';

/** The region's points are written without their leading 1. */
export const regionOf = (rows, dimension = rows[0].length - 1) => ({
  rows,
  image: identity(dimension + 1).map((row) => row.slice(1)),
});

export const box = (dimension, low, high) =>
  orthant(dimension).flatMap((unit) => [unit.with(0, -BigInt(low)), negated(unit).with(0, BigInt(high))]);

export const orthant = (dimension) => identity(dimension + 1).slice(1);

export const knapsack = (weights, capacity) => [
  [BigInt(capacity), ...weights.map((weight) => -BigInt(weight))],
  ...orthant(weights.length),
];

export const RADIUS = 3;

/** By definition: scans the box of the given radius, in lexicographic order. */
export function bruteForce(rows, radius = RADIUS) {
  let points = [[1n]];
  const values = Array.from({ length: 2 * radius + 1 }, (_, index) => BigInt(index - radius));
  for (let j = 1; j < rows[0].length; j++) points = points.flatMap((point) => values.map((value) => [...point, value]));
  return points.filter((point) => rows.every((row) => dot(row, point) >= 0n)).map((point) => point.slice(1));
}

/** Rows inside a box of RADIUS. Entries around an edge put lattice points on facets, and barely off them. */
export const boundedRows = fc
  .tuple(fc.integer({ min: 1, max: 4 }), fc.constantFrom(small(), small(30), ...EDGES.map(around)))
  .chain(([dimension, entry]) =>
    matrix(entry, dimension + 1, 0, 5).map((rows) => [
      ...rows.map(([constant, ...rest], index) => [index > 0 && constant < 0n ? -2n * constant : constant, ...rest]),
      ...box(dimension, -RADIUS, RADIUS),
    ]),
  );

/** A product of shears and shifts, as `[forward, backward]`: a point goes to `[1, x] * forward`. */
export const unimodular = (dimension, entry) =>
  fc
    .array(fc.tuple(fc.nat(dimension), fc.integer({ min: 1, max: dimension }), entry), { maxLength: 6 })
    .map((shears) => {
      const size = dimension + 1;
      const shear = (from, to, factor) => identity(size).with(from, identity(size)[from].with(to, factor));
      let [forward, backward] = [identity(size), identity(size)];
      for (const [from, to, factor] of shears.filter(([from, to]) => from !== to)) {
        forward = matrixTimes(forward, shear(from, to, factor), size);
        backward = matrixTimes(shear(from, to, -factor), backward, size);
      }
      return [forward, backward];
    });

export const sorted = (points) => points.toSorted(compareVectors);

export function binomial(n, k) {
  let value = 1n;
  for (let i = 1n; i <= k; i++) value = (value * (BigInt(n) - BigInt(k) + i)) / i;
  return value;
}
