import fc from 'fast-check';
import { expect, test } from 'vitest';
import { subdivisionPoint } from '../../../src/algorithms/cones/subdivision-point.js';
import { inverse } from '../../../src/linalg/echelon.js';
import { vectorTimes } from '../../../src/linalg/vectors.js';
import { sumOf } from '../../../src/numbers/lists.js';
import { edgyMatrix, matrix } from '../../support.js';

test('a subdivision point is a non-zero lattice point of the parallelepiped, at any size', () => {
  fc.assert(
    fc.property(edgyMatrix(3, 3, 3), (generators) => {
      const inverted = inverse(generators);
      fc.pre(inverted?.denominator > 1n);
      const { denominator } = inverted;
      const barycentric = subdivisionPoint(inverted, 3);
      expect(sumOf(barycentric)).toBeGreaterThan(0n);
      expect(barycentric.filter((entry) => entry < 0n || entry >= denominator)).toEqual([]);
      expect(vectorTimes(barycentric, generators, 3).map((entry) => entry % denominator)).toEqual([0n, 0n, 0n]);
    }),
  );
});

test('it is low: in a simplex of determinant 10^30, its barycentric coordinates are a thousandth of that', () => {
  const entry = fc.noBias(fc.bigInt(-(10n ** 6n), 10n ** 6n));
  fc.assert(
    fc.property(matrix(entry, 5, 5, 5), (generators) => {
      const inverted = inverse(generators);
      expect(1000n * sumOf(subdivisionPoint(inverted, 1))).toBeLessThan(inverted.denominator);
    }),
    { numRuns: 20 },
  );
});

test('where no point is low, it is central, so that splitting ends soon', () => {
  const length = 10n ** 12n;
  expect(
    subdivisionPoint(
      inverse([
        [1n, 0n],
        [1n, length],
      ]),
      2,
    ),
  ).toEqual([length / 2n, length / 2n]);
});
