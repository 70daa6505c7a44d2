import fc from 'fast-check';
import { expect, it } from 'vitest';
import { factorBinomials, dividingFactors, multiply } from '../../../src/algorithms/series/cyclotomic.js';
import {
  ScaledSum,
  commonMultipleOfProducts,
  overProduct,
  product,
  unscale,
} from '../../../src/algorithms/volume/exact-sum.js';
import { ratio } from '../../../src/numbers/ratio.js';
import { run } from '../../../src/tasks/task.js';
import { small } from '../../support.js';

const cyclotomic = (k) => new Map([[k, 1]]);

it('knows the cyclotomic polynomials', () => {
  expect(multiply([1n], cyclotomic(12))).toEqual([1n, 0n, -1n, 0n, 1n]);
  // The first with a coefficient other than 0, 1 and -1.
  const polynomial = multiply([1n], cyclotomic(105));
  expect([polynomial.length - 1, polynomial[7], polynomial[41]]).toEqual([48, -2n, -2n]);
  expect(multiply([1n], factorBinomials([2, 3]))).toEqual([1n, 0n, -1n, -1n, 0n, 1n]);
});

const isDivisible = (polynomial, k) =>
  polynomial.every((c) => c === 0n) || run(dividingFactors(polynomial, [k])).length > 0;

it('finds a cyclotomic factor just where there is one', () => {
  fc.assert(
    fc.property(fc.array(small(), { minLength: 1 }), fc.integer({ min: 1, max: 40 }), (polynomial, k) => {
      const multiple = multiply(polynomial, cyclotomic(k));
      expect(isDivisible(multiple, k)).toBe(true);
      expect(isDivisible(multiple.with(0, multiple[0] + 1n), k)).toBe(false);
    }),
  );
});

it('adds terms whose own denominators cancel', () => {
  const positive = fc.bigInt({ min: 1n, max: 10n ** 30n });
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.bigInt(), positive)), fc.bigInt(), positive, (terms, numerator, denominator) => {
      const parts = [new ScaledSum(denominator), new ScaledSum(denominator)];
      for (const [a, b] of terms) parts[0].add(a, b);
      parts[0].add(numerator, denominator);
      for (const [a, b] of terms.toReversed()) parts[1].add(3n * a, -3n * b);
      expect(unscale(parts[0].scaled + parts[1].scaled)).toBe(numerator);
    }),
  );
});

it('finds a multiple of every product of so many degrees', () => {
  const degrees = fc.array(fc.bigInt({ min: 1n, max: 12n }), { minLength: 4, maxLength: 40, size: 'max' });
  fc.assert(
    fc.property(degrees, fc.integer({ min: 1, max: 4 }), (all, count) => {
      const multiple = product(commonMultipleOfProducts(all, count));
      for (const list of [all, all.toSorted()]) {
        list.forEach((_, i) => expect(multiple % list.slice(i, i + count).reduce((a, b) => a * b)).toBe(0n));
      }
    }),
  );
});

it('reduces a fraction whose denominator is given by its factors', () => {
  const factors = fc.array(fc.bigInt({ min: 1n, max: 30n }), { maxLength: 100, size: 'max' });
  fc.assert(
    fc.property(factors, factors, (above, below) => {
      expect(run(overProduct(product(above), below))).toEqual(ratio(product(above), product(below)));
    }),
  );
});
