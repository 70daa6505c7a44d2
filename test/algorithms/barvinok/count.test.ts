import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { coneOver } from '../../../src/algorithms/barvinok/vertex-cones.js';
import { countPoints, countShard } from '../../../src/algorithms/lattice/count.js';
import { countAsDilate } from '../../../src/algorithms/lattice/dilates.js';
import { DomainError } from '../../../src/errors.js';
import { Polytope, crossPolytope, cube, knapsack as knapsackPolytope, product } from '../../../src/index.js';
import { dot, negated } from '../../../src/linalg/vectors.js';
import { sumOf } from '../../../src/numbers/lists.js';
import { PrimeField, isPrime } from '../../../src/numbers/prime-field.js';
import { createContext } from '../../../src/tasks/context.js';
import { Forecast } from '../../../src/tasks/rivals.js';
import { run } from '../../../src/tasks/task.js';
import { withSettings } from '../../geometry/support.js';
import { matrix, small } from '../../support.js';
import { RADIUS, binomial, box, bruteForce, knapsack, orthant, regionOf, unimodular } from '../lattice/support.js';

const BACKENDS = ['auto', 'js'] as const;
const byCones = (settings = {}, routes = {}) => createContext({ ...settings, routes: { ...routes, count: 'cones' } });
const count = (rows, context = byCones()) => run(countPoints(regionOf(rows), context));

const conesContext = fc
  .tuple(
    fc.constantFrom({}, {}, { backend: 'js' }, { overflowBits: 20 }),
    fc.record({
      coneSplit: fc.constantFrom(undefined, undefined, 'search', 'reduction'),
      coneDirection: fc.constantFrom(undefined, 'short'),
    }),
  )
  .map(([settings, routes]) => byCones(settings, routes));

/** Rational vertices, some of them not simple. A pair of opposite rows makes the polytope flat. */
const smallRows = fc
  .integer({ min: 1, max: 4 })
  .chain((dimension) =>
    fc
      .tuple(matrix(small(dimension < 4 ? 9 : 2), dimension + 1, 0, 4), matrix(small(3), dimension + 1, 0, 1))
      .map(([rows, equations]) => [
        ...rows.map((row) => row.with(0, 2n * row[0] + 9n)),
        ...equations.flatMap((row) => [row, negated(row)]),
        ...box(dimension, -RADIUS, RADIUS),
      ]),
  );

/** The numbers of ways to make each total up to the capacity, by dynamic programming. */
function waysToPack(weights, capacity) {
  const ways = [1n, ...new Array(capacity).fill(0n)];
  for (const weight of weights) for (let sum = weight; sum <= capacity; sum++) ways[sum] += ways[sum - weight];
  return ways;
}

describe('both methods agree with brute force', () => {
  it('on small regions, flat and empty ones included', () => {
    const byWalk = createContext({ routes: { count: 'walk' } });
    fc.assert(
      fc.property(smallRows, conesContext, (rows, context) => {
        const expected = BigInt(bruteForce(rows).length);
        expect([count(rows, context), count(rows, byWalk)]).toEqual([expected, expected]);
      }),
      { numRuns: 150 },
    );
  });

  it('on hulls of rational points in a sublattice', () => {
    const points = matrix(small(6), 3, 1, 6).map((rows) => rows.map((row) => row.map((entry) => `${entry}/2`)));
    fc.assert(
      fc.property(points, matrix(small(2), 4, 1, 1), fc.bigInt(1n, 3n), (points, [form], modulus) => {
        const plain = Polytope.fromPoints(points);
        const inside = bruteForce([...plain.facets(), ...plain.equations().flatMap((row) => [row, negated(row)])]);
        const expected = inside.filter((point) => dot(form, [1n, ...point]) % modulus === 0n).length;
        const polytope = Polytope.fromPoints(points, { sublattice: { congruences: [{ form, modulus }] } });
        for (const count of ['walk', 'cones']) {
          expect(withSettings(polytope, { routes: { count } }).countLatticePoints()).toBe(BigInt(expected));
        }
      }),
      { numRuns: 40 },
    );
  });

  it('on each shard', () => {
    fc.assert(
      fc.property(smallRows, fc.integer({ min: 1, max: 3 }), (rows, parts) => {
        const shards = (count) =>
          Array.from({ length: parts }, (_, index) =>
            run(countShard(regionOf(rows), { index, count: parts }, createContext({ routes: { count } }))),
          );
        expect(shards('cones')).toEqual(shards('walk'));
        expect(sumOf(shards('cones'))).toBe(BigInt(bruteForce(rows).length));
      }),
      { numRuns: 25 },
    );
  });
});

describe.each(BACKENDS)('large counts on the back end %s', (backend) => {
  const N = 10n ** 9n;
  const skewed = (rows, [, backward]) => rows.map((row) => backward.map((vector) => dot(vector, row)));

  it('match the closed forms for simplices and boxes, in any lattice basis', () => {
    const cases = fc.integer({ min: 2, max: 6 }).chain((d) => fc.tuple(fc.constant(d), unimodular(d, small(1000))));
    fc.assert(
      fc.property(cases, ([d, map]) => {
        const context = createContext({ backend });
        expect(count(skewed(knapsack(new Array(d).fill(1), N), map), context)).toBe(binomial(N + BigInt(d), BigInt(d)));
        expect(count(skewed(box(d, -N, N), map), context)).toBe((2n * N + 1n) ** BigInt(d));
      }),
      { numRuns: 8 },
    );
  });

  it('take numbers of any length', () => {
    const long = 10n ** 1200n;
    expect(count(knapsack([1, 1, 1], long), byCones({ backend }))).toBe(binomial(long + 3n, 3n));
    // By Pick's theorem, for the triangle with the coprime legs a and b.
    const [a, b] = [3n ** 70n, 2n ** 100n];
    expect(count(knapsack([a, b], a * b), byCones({ backend }))).toBe(((a + 1n) * (b + 1n)) / 2n + 1n);
  });

  it('match dynamic programming on knapsacks with large indices', () => {
    const weights = backend === 'js' ? [9973, 541, 1223, 360] : [70001, 9973, 541, 1223, 360, 77];
    const ways = waysToPack(weights, 300_000);
    expect(count(knapsack(weights, 300_000), byCones({ backend }))).toBe(sumOf(ways));
  });
});

it('loses no primes to directions that are not generic', () => {
  const side = 10n ** 210n;
  const rows = knapsack(new Array(14).fill(1), side);
  expect(count(rows, byCones({}, { coneDirection: 'short' }))).toBe(binomial(side + 14n, 14n));
});

it('counts the 4 × 4 tables of Diaconis and Efron (1985), and adds up their shards', () => {
  const [rowSums, columnSums] = [
    [220, 215, 93, 64],
    [108, 286, 71, 127],
  ];
  const line = (sum, holds) => [-sum, ...Array.from({ length: 16 }, (_, cell) => Number(holds(cell)))];
  const equations = [
    ...rowSums.map((sum, i) => line(sum, (cell) => cell >> 2 === i)),
    ...columnSums.map((sum, j) => line(sum, (cell) => cell % 4 === j)),
  ];
  expect(Polytope.fromInequalities(orthant(16), { equations }).countLatticePoints()).toBe(1225914276768514n);
  const simplex = regionOf(knapsack([1, 1, 1, 1], 10 ** 9));
  const shards = [0, 1, 2].map((index) => run(countShard(simplex, { index, count: 3 }, createContext())));
  expect(sumOf(shards)).toBe(binomial(10n ** 9n + 4n, 4n));
});

it('counts a large dilate whose normals are too many for cones', () => {
  // The cross polytope has 2^k binomial(d, k) binomial(n, k) points with k coordinates that are not 0.
  const n = 10n ** 9n;
  const terms = Array.from(
    { length: 10 },
    (_, k) => 2n ** BigInt(k) * binomial(9n, BigInt(k)) * binomial(n, BigInt(k)),
  );
  expect(crossPolytope(9).scale(n).translate([1, 2, 3, 4, 5, 6, 7, 8, 9]).countLatticePoints()).toBe(sumOf(terms));
});

it('counts rational dilates as the cones do', () => {
  const halves = matrix(small(5), 3, 4, 6).map((rows) =>
    rows.map((row, i) => row.map((x) => `${1001n * x}/${1 + (i % 3)}`)),
  );
  fc.assert(
    fc.property(halves, (points) => {
      const polytope = Polytope.fromPoints(points);
      fc.pre(polytope.dimension() === 3);
      const context = createContext();
      const hull = run(coneOver(polytope.facets(), 4, context));
      const expected = count(polytope.facets());
      expect(run(countAsDilate(hull, new Forecast(context, () => 0), context))).toBe(expected);
    }),
    { numRuns: 20 },
  );
});

it('counts knapsacks of many small weights', () => {
  for (const n of [21, 30, 40]) {
    const weights = Array.from({ length: n }, (_, i) => i + 2);
    expect(knapsackPolytope(weights, 150).countLatticePoints()).toBe(sumOf(waysToPack(weights, 150)));
  }
});

it('multiplies the counts of a product, and tells an empty one from an infinite one', () => {
  const triangle = Polytope.fromInequalities(knapsack([1, 1], 10 ** 9));
  expect(product(triangle, triangle, cube(30)).countLatticePoints()).toBe(
    binomial(10n ** 9n + 2n, 2n) ** 2n * 3n ** 30n,
  );
  const quadrant = [
    [0n, 1n, 1n, 0n],
    [0n, 1n, -1n, 0n],
  ];
  expect(() => count([...quadrant, [0n, 0n, 0n, 1n], [1n, 0n, 0n, -1n]])).toThrow(DomainError);
  expect(count([...quadrant, [-1n, 0n, 0n, 3n], [2n, 0n, 0n, -3n]])).toBe(0n);
});

it('computes in prime fields as bigints do', () => {
  const field = new PrimeField(2 ** 31 - 1);
  const element = fc.oneof(
    fc.nat(field.prime - 1),
    fc.nat(3).map((k) => field.prime - 1 - k),
  );
  fc.assert(
    fc.property(
      element,
      element,
      (a, b) => field.times(a, b) === Number((BigInt(a) * BigInt(b)) % BigInt(field.prime)),
    ),
  );
  const byTrial = (n) =>
    Array.from({ length: Math.floor(Math.sqrt(n)) - 1 }, (_, k) => k + 2).every((k) => n % k !== 0);
  // The last two are strong pseudoprimes to the base 2.
  for (const n of [...Array.from({ length: 60 }, (_, k) => 2 ** 31 - 1 - 2 * k), 2047, 25326001]) {
    expect(isPrime(n)).toBe(byTrial(n));
  }
});
