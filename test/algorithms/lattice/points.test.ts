import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { countPoints, countShard } from '../../../src/algorithms/lattice/count.js';
import { listPoints } from '../../../src/algorithms/lattice/list.js';
import { findPoint, streamPoints } from '../../../src/algorithms/lattice/stream.js';
import { DomainError, MemoryError } from '../../../src/errors.js';
import { compareVectors, dot, matrixTimes, negated, transpose } from '../../../src/linalg/vectors.js';
import { toMatrix } from '../../../src/numbers/rows.js';
import { createContext } from '../../../src/tasks/context.js';
import { run } from '../../../src/tasks/task.js';
import { EDGES, SETTINGS, around, everyContext, small } from '../../support.js';
import { binomial, boundedRows, box, bruteForce, knapsack, orthant, regionOf, sorted, unimodular } from './support.js';

const count = (rows, context = createContext({ routes: { count: 'walk' } }), shard?) =>
  run(shard ? countShard(regionOf(rows), shard, context) : countPoints(regionOf(rows), context));
const list = (rows, context = createContext(), shard?) =>
  run(listPoints(regionOf(rows), context, shard)).flatMap(toMatrix);
const stream = (rows, options, context = createContext()) =>
  [...run(streamPoints(regionOf(rows), options, context))].flatMap(toMatrix);

const anyContext = fc
  .tuple(
    fc.constantFrom(...SETTINGS, { overflowBits: 18 }),
    fc.record({
      count: fc.constantFrom('walk', 'walk', undefined),
      latticeBasis: fc.constantFrom(undefined, 'given', 'banded', 'reduced'),
      latticeCuts: fc.constantFrom(undefined, 'never', 'always'),
      latticeMemo: fc.constantFrom(undefined, 'never', 'always'),
      latticeLanes: fc.constantFrom(undefined, 'wide'),
      latticeSearch: fc.constantFrom(undefined, 'branch', 'walk'),
    }),
  )
  .map(([settings, routes]) => createContext({ ...settings, routes }));

/** Tangents of a ball, from every vector with entries -1, 0 and 1. */
const ball = (dimension, radius) =>
  bruteForce(box(dimension, -1, 1), 1).map((normal) => [
    BigInt(Math.round(radius * Math.sqrt(Number(dot(normal, normal))))),
    ...normal,
  ]);

describe('against brute force, on every route and back end', () => {
  it('counts, lists and streams', () => {
    fc.assert(
      fc.property(boundedRows, anyContext, (rows, context) => {
        const expected = bruteForce(rows);
        expect(count(rows, context)).toBe(BigInt(expected.length));
        expect(list(rows, context).join(';')).toBe(expected.join(';'));
        expect(sorted(stream(rows, {}, context)).join(';')).toBe(expected.join(';'));
      }),
      { numRuns: 250 },
    );
  });

  it('finds a point exactly when there is one', () => {
    fc.assert(
      fc.property(boundedRows, anyContext, (rows, context) => {
        const points = bruteForce(rows).map(String);
        const point = run(findPoint(regionOf(rows), context));
        if (point) expect(points).toContain(String(point));
        else expect(points).toEqual([]);
      }),
    );
  });

  it('counts wide polygons in closed form', () => {
    const line = fc.tuple(fc.bigInt(-500n, 4000n), small(40), small(40));
    fc.assert(
      fc.property(
        fc.array(line, { maxLength: 6 }),
        fc.constantFrom(1n, ...EDGES),
        anyContext,
        (lines, scale, context) => {
          const rows = [...lines.map(([b, x, y]) => [b * scale, x * scale + 1n, y * scale]), ...box(2, -50, 50)];
          expect(count(rows, context)).toBe(BigInt(bruteForce(rows, 50).length));
        },
      ),
    );
  });
});

it('follows a unimodular change of coordinates, however large', () => {
  const changed = fc
    .tuple(boundedRows, fc.constantFrom(small(9), ...EDGES.map(around)))
    .chain(([rows, entry]) => fc.tuple(fc.constant(rows), unimodular(rows[0].length - 1, entry)));
  fc.assert(
    fc.property(changed, fc.constantFrom(...everyContext()), ([rows, [forward, backward]], context) => {
      const size = forward.length;
      const moved = matrixTimes(rows, transpose(backward, size), size);
      const points = bruteForce(rows).map((point) => [1n, ...point]);
      const expected = sorted(matrixTimes(points, forward, size).map((point) => point.slice(1)));
      expect(count(moved, context)).toBe(BigInt(expected.length));
      expect(list(moved, context).join(';')).toBe(expected.join(';'));
    }),
  );
});

describe.each(SETTINGS)('known counts with %o', (settings) => {
  const context = createContext(settings);

  it('is right past 2^64', () => {
    expect(count(knapsack(new Array(16).fill(1), 120), context)).toBe(binomial(136, 16));
    expect(count(box(30, -100, 100), context)).toBe(201n ** 30n);
    expect(count(box(3, 0, 10n ** 40n), context)).toBe((10n ** 40n + 1n) ** 3n);
  });

  it.each(EDGES)('counts a triangle with sides around %i', (edge) => {
    for (const side of [edge - 1n, edge, edge + 1n]) {
      expect(count(knapsack([1, 1], side), context)).toBe(binomial(side + 2n, 2));
      // Pick's theorem, for coprime legs.
      const legs = [[side * (side + 1n), -side, -side - 1n], ...orthant(2)];
      expect(count(legs, context)).toBe(((side + 1n) * (side + 2n)) / 2n + 1n);
    }
  });

  it('counts the ways to pay with coins', () => {
    const coins = [1, 2, 5, 10, 20, 50, 100, 200];
    const ways = new Array(601).fill(1n);
    for (const coin of coins) for (let sum = coin; sum <= 600; sum++) ways[sum] += ways[sum - coin];
    expect(count(knapsack(coins, 600), context)).toBe(ways[600]);
  });

  it('takes a thin, slanted set with equations given as pairs of inequalities', () => {
    // 89643481 is the Frobenius number of these weights (Aardal and Lenstra 2004, cuww1).
    const weights = [12223, 12224, 36674, 61119, 85569];
    const exactly = (sum) => [...knapsack(weights, sum), negated(knapsack(weights, sum)[0])];
    expect(count(exactly(89643481), context)).toBe(0n);
    expect(run(findPoint(regionOf(exactly(89643481)), context))).toBeNull();
    expect(count(exactly(89643482), context)).toBeGreaterThan(0n);
  });
});

it('gives the same answers when the walk takes many steps', () => {
  const simplex = knapsack([1, 1, 1, 1], 30);
  for (const context of everyContext({ latticeMemo: 'never' })) {
    const points = list(simplex, context);
    expect(BigInt(points.length)).toBe(binomial(34, 4));
    expect(points.every((point, i) => i === 0 || compareVectors(points[i - 1], point) < 0)).toBe(true);
    expect(points.every((point) => simplex.every((row) => dot(row, [1n, ...point]) >= 0n))).toBe(true);
    expect(count(knapsack([1, 1, 1, 1, 1, 1], 24), context)).toBe(binomial(30, 6));
  }
  const larger = knapsack([1, 1, 1, 1, 1, 1], 70);
  expect(count(larger, createContext({ routes: { latticeMemo: 'never' } }))).toBe(binomial(76, 6));
});

it('counts right when the memo is too small for all states', () => {
  const rows = knapsack(new Array(4).fill(1), 1200);
  expect(count(rows, createContext({ maxMemory: 60_000, routes: { latticeMemo: 'always' } }))).toBe(binomial(1204, 4));
});

it('stays in WebAssembly on ordinary input', () => {
  const context = createContext();
  count(ball(4, 30), context);
  count(knapsack([2, 3, 5, 8, 13, 21, 34], 900), context);
  list(knapsack([10 ** 6 + 3, 10 ** 6 + 33, 10 ** 6 + 37], 2 * 10 ** 7), context);
  expect([...context.used]).toEqual(['wasm']);
});

describe('unbounded regions', () => {
  const slab = (low, high) => [
    [-low, 3n, -3n],
    [high, -3n, 3n],
  ];

  it('have no points or infinitely many', () => {
    expect(count(slab(1n, 2n))).toBe(0n);
    expect(list(slab(1n, 2n))).toEqual([]);
    expect(() => count(slab(1n, 3n))).toThrow(DomainError);
    expect(() => list(orthant(2))).toThrow(/infinitely many/);
  });

  it('yield one point', () => {
    const [x, y] = run(findPoint(regionOf(slab(1n, 3n)), createContext()));
    expect(x - y).toBe(1n);
  });
});

describe('long lists', () => {
  it('are refused with a pointer to counting and streaming', () => {
    for (const context of everyContext()) {
      expect(() => list(box(3, 0, 10 ** 6), context)).toThrow(MemoryError);
      expect(() => list(box(30, 0, 9), { ...context, maxMemory: 2 ** 22 })).toThrow(/count them or stream them/);
    }
  });

  it('can be streamed up to a limit', () => {
    for (const rows of [box(30, 0, 9), knapsack([3, 5, 7, 11], 10n ** 30n), ball(5, 10 ** 4)]) {
      const points = stream(rows, { limit: 1000 });
      expect(new Set(points.map(String)).size).toBe(1000);
      expect(points.every((point) => rows.every((row) => dot(row, [1n, ...point]) >= 0n))).toBe(true);
    }
  });
});

describe('shards', () => {
  const shards = (count) => Array.from({ length: count }, (_, index) => ({ index, count }));

  it('are disjoint and add up to the whole, whichever back end takes each', () => {
    fc.assert(
      fc.property(
        boundedRows,
        fc.array(fc.constantFrom(...everyContext()), { minLength: 1, maxLength: 5 }),
        (rows, contexts) => {
          const parts = shards(contexts.length).map((shard) => {
            const points = list(rows, contexts[shard.index], shard);
            expect(count(rows, createContext(), shard)).toBe(BigInt(points.length));
            return points;
          });
          expect(sorted(parts.flat()).join(';')).toBe(bruteForce(rows).join(';'));
        },
      ),
    );
  });

  it('add up where subproblems are remembered', () => {
    const rows = knapsack(new Array(12).fill(1), 60);
    const counts = shards(7).map((shard) => count(rows, everyContext()[shard.index % 4], shard));
    expect(counts.reduce((sum, part) => sum + part)).toBe(binomial(72, 12));
  });

  it.each([
    [2, 5],
    [3, 3],
    [3, 200],
    [4, 20],
  ])('none of five holds a quarter of a ball in dimension %i with radius %i', (dimension, radius) => {
    const rows = ball(dimension, radius);
    const total = count(rows);
    const counts = shards(5).map((shard) => count(rows, createContext(), shard));
    expect(counts.reduce((sum, part) => sum + part)).toBe(total);
    for (const part of counts) expect(4n * part).toBeLessThan(total);
  });
});
