import fc from 'fast-check';
import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { formatRows, mapDirections, multiplyRows, sortInPlace, sortedOrder } from '../../src/kernels/rows/index.js';
import { rowsOf, toMatrix } from '../../src/numbers/rows.js';
import { createContext } from '../../src/tasks/context.js';
import { run } from '../../src/tasks/task.js';
import { edgyMatrix, matrix, small } from '../support.js';

const euclid = (a, b) => (b === 0n ? (a < 0n ? -a : a) : euclid(b, a % b));
const limbs = fc.array(fc.oneof(fc.constantFrom(0n, 1n, 2n ** 31n, 2n ** 32n - 1n), fc.bigInt(0n, 2n ** 32n - 1n)));
const long = fc.tuple(limbs, fc.constantFrom(1n, -1n)).map(([all, s]) => s * all.reduce((x, y) => (x << 32n) | y, 0n));
const anyMatrix = (width, min, max) => fc.oneof(edgyMatrix(width, min, max), matrix(long, width, min, max));
const abs = (x) => (x < 0n ? -x : x);
const withCommonStart = (rows) => rows.map((row, i) => [...rows[i >> 1].slice(0, i % 13), ...row.slice(i % 13)]);
const asPoints = (rows) => rows.map(([first, ...rest]) => [first > 0n ? first : 1n - first, ...rest]);

describe.each(['auto', 'js'])('backend %s', (backend) => {
  const context = createContext({ backend });
  const text = (rows, format) =>
    Array.from(formatRows(rowsOf(rows, 3), format, context), (chunk) => new TextDecoder().decode(chunk)).join('');

  test('multiplies', () => {
    fc.assert(
      fc.property(anyMatrix(3), anyMatrix(2, 3, 3), (a, b) => {
        const expected = a.map((row) => [0, 1].map((j) => row.reduce((sum, x, i) => sum + x * b[i][j], 0n)));
        expect(toMatrix(run(multiplyRows(rowsOf(a, 3), b, 2, context)))).toEqual(expected);
      }),
      { numRuns: 300 },
    );
  });

  test.each([1, 6, 7, 12, 13])('prints the widest entries and fractions of %d bits', (bits) => {
    const most = 2 ** bits - 1;
    const denominators = [most, most - 1, 2, 1, 0, -most].filter((denominator) => denominator <= most);
    const rows = denominators.flatMap((first) => [most, most - 1, 1, 0].map((entry) => [first, -entry, entry]));
    const packed = rows.map((row) => row.map(BigInt));
    const jsonOf = (value) => (value.d === 1n ? Number(value.s * value.n) : value.toFraction());
    const points = rows.map((row) => row.map((entry) => jsonOf(new Fraction(entry, Math.max(row[0], 1)))));
    expect(`[${text(packed, { json: true, points: true })}]`).toBe(JSON.stringify(points));
    expect(text(packed, { json: false })).toBe(rows.map((row) => `${row.join(' ')}\n`).join(''));
  });

  test('multiplies on either side of the bound of 31 bits', () => {
    const upTo = (bits) =>
      fc.oneof(
        fc.constantFrom(-1n, 0n, 1n).map((sign) => sign * (2n ** bits - 1n)),
        small(1),
      );
    const factors = fc
      .tuple(fc.bigInt(1n, 26n), fc.bigInt(27n, 32n))
      .chain(([left, both]) => fc.tuple(matrix(upTo(left), 3, 4, 13), matrix(upTo(both - left), 2, 3, 3)));
    fc.assert(
      fc.property(factors, ([a, b]) => {
        const expected = a.map((row) => [0, 1].map((j) => row.reduce((sum, x, i) => sum + x * b[i][j], 0n)));
        const product = run(multiplyRows(rowsOf(a, 3), b, 2, context));
        expect([toMatrix(product), product.bits]).toEqual([expected, rowsOf(expected, 2).bits]);
      }),
      { numRuns: 300 },
    );
  });

  test('divides each row by its gcd', () => {
    fc.assert(
      fc.property(anyMatrix(2), long, (a, factor) => {
        const scaling = [
          [factor, 0n],
          [0n, factor],
        ];
        const expected = a.map((row) =>
          row.map((x) => (x * factor) / (euclid(row[0] * factor, row[1] * factor) || 1n)),
        );
        expect(toMatrix(run(mapDirections(rowsOf(a, 2), scaling, 2, context)))).toEqual(expected);
      }),
      { numRuns: 1000 },
    );
  });

  test.each(['integers', 'points'])('sorts %s, and keeps equal rows in order', (order) => {
    const huge = matrix(
      small(2).map((x) => x * 10n ** 400n + (x & 1n)),
      3,
      0,
      30,
    );
    // Several small entries make one key.
    const digits = [1, 3, 255].map((bound) => matrix(small(bound), 12, 0, 60).map(withCommonStart));
    fc.assert(
      fc.property(fc.oneof(anyMatrix(3, 0, 80), huge, ...digits), (given) => {
        const rows = order === 'points' ? given.map(([first, ...rest]) => [abs(first), ...rest]) : given;
        const values = rows.map((row) => {
          if (order === 'integers') return row.map((x) => new Fraction(x));
          return [new Fraction(row[0] === 0n ? 1n : 0n), ...row.map((x) => new Fraction(x, row[0] || 1n))];
        });
        const expected = rows
          .map((_, index) => index)
          .sort((a, b) => values[a].map((x, i) => x.compare(values[b][i])).find(Boolean) ?? 0);
        const packed = rowsOf(rows, rows[0]?.length ?? 3);
        expect([...run(sortedOrder(packed, order, context))]).toEqual(expected);

        const sorted = expected.map((index) => rows[index]);
        const places = [...sorted.keys()].filter((place) => `${sorted[place]}` !== `${sorted[place - 1]}`);
        const found = run(sortInPlace(packed, order, context));
        expect([[...found.order], [...found.groupStarts]]).toEqual([expected, places]);
        expect(toMatrix(found.distinct)).toEqual(places.map((place) => sorted[place]));
      }),
      { numRuns: 200 },
    );
  });

  test('prints the integers around each power of ten', () => {
    const rows = Array.from({ length: 45 }, (_, k) => [
      10n ** BigInt(k) - 1n,
      -(10n ** BigInt(k)),
      10n ** BigInt(k) + 1n,
    ]);
    expect(text(rows, { json: false })).toBe(rows.map((row) => `${row.join(' ')}\n`).join(''));
  });

  test('prints integers and points', () => {
    fc.assert(
      fc.property(anyMatrix(3), (rows) => {
        expect(text(rows, { json: false, lead: 1 })).toBe(rows.map((row) => `1 ${row.join(' ')}\n`).join(''));
        const points = asPoints(rows);
        const expected = points.map((row) =>
          row.map((x) => new Fraction(x, row[0]).toFraction()).map((x) => (Number.isSafeInteger(+x) ? +x : x)),
        );
        expect(JSON.parse(`[${text(points, { json: true, points: true })}]`)).toEqual(expected);
      }),
      { numRuns: 300 },
    );
  });

  test('divides only by a first entry that is positive', () => {
    const rows = [
      [-2n, 4n, 3n],
      [0n, 4n, -6n],
      [2n, 4n, 3n],
    ];
    expect(text(rows, { json: false, points: true })).toBe('-2 4 3\n0 4 -6\n1 2 3/2\n');
  });

  test('prints many short rows beside one very long entry', () => {
    const rows = Array.from({ length: 4000 }, (_, index) => [1n, BigInt(index), 0n]);
    rows[3999][2] = 10n ** 120_000n;
    expect(text(rows, { json: false })).toBe(rows.map((row) => `${row.join(' ')}\n`).join(''));
  });
});
