import fc from 'fast-check';
import { expect, it } from 'vitest';
import { magnitudeOn, roundForm } from '../../src/kernels/lattice/bounds.js';
import { openWalker } from '../../src/kernels/lattice/index.js';
import { dot, identity } from '../../src/linalg/vectors.js';
import { floorDivide } from '../../src/numbers/integers.js';
import { toMatrix } from '../../src/numbers/rows.js';
import { createContext } from '../../src/tasks/context.js';
import { EDGES, around, small, vector } from '../support.js';

/** One step over the points (x, y) with 0 <= x <= 3 and |y| <= height, on which the row is >= 0. */
function step(row, height, mode) {
  const levels = [
    { low: 0n, high: 3n, rows: [], cuts: [] },
    { low: -height, high: height, rows: [row], cuts: [] },
  ];
  const walker = openWalker({ levels, image: identity(3) }, mode, createContext());
  try {
    const { count, points, rest } = walker.walk([{ next: 0n, last: 3n, size: 4n }]);
    return { count, points: toMatrix(points), rest };
  } finally {
    walker.close();
  }
}

it('divides exactly next to a whole quotient, on both sides of the limit of narrow lanes', () => {
  const sizes = fc.tuple(fc.integer({ min: 20, max: 27 }), fc.bigInt(1n, 5000n), small(2), fc.constantFrom(1n, -1n));
  fc.assert(
    fc.property(sizes, ([bits, divisor, offset, sign]) => {
      const height = (1n << BigInt(bits)) / divisor;
      const constant = sign * (height - 6n) * divisor + offset;
      const expected = [0n, 1n, 2n, 3n].reduce((sum, x) => sum + floorDivide(constant + x, divisor) + height + 1n, 0n);
      expect(step([constant, 1n, -divisor], height, 'count').count).toBe(expected);
    }),
    { numRuns: 300 },
  );
});

it('hands over only the line that a rounded row leaves in doubt', () => {
  // The bound on y is 1/3, 2/3, a hair below 1, and 4/3.
  const unit = 10n ** 40n;
  const { points, rest } = step([unit - 1n, unit, -3n * unit], 1n, 'ends');
  expect(rest).toEqual([[{ next: 2n, last: 2n, size: 0n }], []]);
  expect(points.join(';')).toBe('1,0,-1;1,0,0;1,1,-1;1,1,0;1,3,-1;1,3,1');
});

it('rounds a form between an outer and an inner one', () => {
  const forms = fc.constantFrom(...EDGES).chain((edge) => vector(around(edge), 4));
  fc.assert(
    fc.property(
      forms,
      fc.array(vector(small(3), 3), { minLength: 20 }),
      fc.integer({ min: 7, max: 61 }),
      (exact, points, bits) => {
        const radii = [3n, 3n, 3n];
        const { form, margin } = roundForm(exact, radii, bits);
        expect(magnitudeOn(form, radii)).toBeLessThan(1n << BigInt(bits));
        for (const point of points.map((point) => [1n, ...point])) {
          if (dot(exact, point) >= 0n) expect(dot(form, point)).toBeGreaterThanOrEqual(0n);
          else expect(dot(form, point)).toBeLessThan(margin);
        }
      },
    ),
  );
});
