import fc from 'fast-check';
import { expect, it } from 'vitest';
import { BasisExchange } from '../../src/kernels/measure/index.js';
import { determinant, inverse } from '../../src/linalg/echelon.js';
import { vectorTimes } from '../../src/linalg/vectors.js';
import { abs, compare } from '../../src/numbers/integers.js';
import { rowsOf } from '../../src/numbers/rows.js';
import { createContext } from '../../src/tasks/context.js';
import { edgyMatrix, everyContext, small, vector } from '../support.js';

it('has the determinant and the coordinates of each simplex along a path', () => {
  const path = fc.array(fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6], { minLength: 4, maxLength: 4 }), { minLength: 4 });
  fc.assert(
    fc.property(edgyMatrix(4, 8, 8), path, (generators, simplices) => {
      for (const context of everyContext()) {
        const simplex = new BasisExchange(rowsOf(generators, 4), context);
        for (const rays of simplices) {
          const rows = rays.map((ray) => generators[ray]);
          if (determinant(rows) === 0n) continue;
          simplex.moveTo(Int32Array.from(rays));
          expect(simplex.determinant()).toBe(abs(determinant(rows)));
          const expected = vectorTimes(generators[7], inverse(rows).numerators, 4);
          expect(simplex.coordinates(7)[0].sort(compare)).toEqual(expected.sort(compare));
        }
        simplex.close();
      }
    }),
  );
});

it('refuses to count a later simplex in parts, since a hand-over would number its points anew', () => {
  const simplex = new BasisExchange(rowsOf([[2n], [3n]], 1), createContext());
  for (const ray of [0, 1]) simplex.moveTo(Int32Array.of(ray));
  expect(() => simplex.countByDegree(0, 1, 3, { length: 4 })).toThrow('first simplex');
  simplex.close();
});

it('numbers the points of a parallelepiped alike on every back end, so that parts from any of them fit', () => {
  const ray = fc.tuple(fc.bigInt({ min: 1n, max: 3n }), vector(small(6), 3), fc.constantFrom(1n, 2n));
  const rays = vector(
    ray.map(([degree, rest, factor]) => [degree, ...rest].map((entry) => entry * factor)),
    5,
  );
  fc.assert(
    fc.property(rays, fc.nat(), fc.nat(), (generators, a, b) => {
      const size = Number(abs(determinant(generators.slice(0, 4))));
      fc.pre(size > 1);
      const [from, to] = [a % size, b % size].sort((x, y) => x - y);
      const parts = everyContext().map((context) => {
        const simplex = new BasisExchange(rowsOf(generators, 4), context);
        const histogram = { length: 25 };
        simplex.moveTo(Int32Array.of(0, 1, 2, 3));
        simplex.countByDegree(4, from, to, histogram);
        const counts = simplex.takeCounts(histogram);
        simplex.close();
        return counts;
      });
      expect(parts[0].reduce((sum, count) => sum + count)).toBe(to - from);
      for (const counts of parts) expect(counts).toEqual(parts[0]);
    }),
  );
});
