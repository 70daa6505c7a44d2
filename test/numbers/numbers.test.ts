import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bitLength, ceilDivide, extendedGcd, floorDivide, gcd } from '../../src/numbers/integers.js';
import { areRowsEqual, concatRows, rowBits, rowsOf, selectRows, sliceRows, toMatrix } from '../../src/numbers/rows.js';
import { edgyMatrix } from '../support.js';

const long = fc.nat(1500).chain((bits) => fc.bigInt(-(2n ** BigInt(bits)), 2n ** BigInt(bits)));
const bitsOf = (x) => (x === 0n ? 0 : x.toString(2).replace('-', '').length);

test('the gcd divides both, and is a combination of them', () => {
  fc.assert(
    fc.property(long, long, long, (x, y, factor) => {
      const [a, b] = [x * factor, y * factor];
      const [divisor, s, t] = extendedGcd(a, b);
      expect([gcd(a, b), s * a + t * b]).toEqual([divisor, divisor]);
      if (divisor !== 0n) expect([a % divisor, b % divisor, divisor > 0n]).toEqual([0n, 0n, true]);
    }),
  );
});

test('floor and ceiling enclose the quotient', () => {
  fc.assert(
    fc.property(long, long, (a, b) => {
      fc.pre(b !== 0n);
      const [floor, ceiling] = [floorDivide(a, b), ceilDivide(a, b)];
      expect([floor * b * b <= a * b, a * b <= ceiling * b * b, ceiling - floor]).toEqual([
        true,
        true,
        a % b ? 1n : 0n,
      ]);
      expect(bitLength(a)).toBe(bitsOf(a));
    }),
  );
});

test('packed rows keep every digit through joining, selecting and slicing', () => {
  fc.assert(
    fc.property(fc.array(edgyMatrix(2, 0, 4)), (parts) => {
      const all = parts.flat();
      const rows = concatRows(
        2,
        parts.map((part) => rowsOf(part, 2)),
      );
      expect(toMatrix(rows)).toEqual(all);
      expect(toMatrix(selectRows(rows, [...all.keys()].reverse()))).toEqual(all.toReversed());
      expect(toMatrix(sliceRows(rows, all.length >> 1, all.length))).toEqual(all.slice(all.length >> 1));
      expect(all.map((_, index) => rowBits(rows, index))).toEqual(all.map((row) => Math.max(...row.map(bitsOf))));
      expect(rows.bits).toBeGreaterThanOrEqual(Math.max(0, ...all.flat().map(bitsOf)));
      expect(all.map((_, index) => areRowsEqual(rows, 0, index))).toEqual(all.map((row) => `${row}` === `${all[0]}`));
    }),
  );
});
