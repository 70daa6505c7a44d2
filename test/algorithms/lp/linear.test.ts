import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LoadedSimplex } from '../../../src/algorithms/lp/constraints.js';
import { solveLinear } from '../../../src/algorithms/lp/linear.js';
import { inverse, rank } from '../../../src/linalg/echelon.js';
import { compareVectors, dot, primitive, scaled } from '../../../src/linalg/vectors.js';
import { ratio } from '../../../src/numbers/ratio.js';
import { createContext } from '../../../src/tasks/context.js';
import { run } from '../../../src/tasks/task.js';
import { edgyMatrix, everyContext, matrix, small, vector } from '../../support.js';
import { big, box, expectProof, mixedScales, satisfies } from './support.js';

const solve = (constraints, objective, context = createContext()) => run(solveLinear(constraints, objective, context));
const system = (dimension, inequalities, equations = []) => ({ dimension, inequalities, equations });

const programs = (rows) =>
  fc.integer({ min: 0, max: 5 }).chain((dimension) =>
    fc.tuple(
      fc.record({
        dimension: fc.constant(dimension),
        inequalities: rows(dimension + 1, 0, 10),
        equations: fc.oneof(fc.constant([]), rows(dimension + 1, 0, 2)),
      }),
      vector(small(), dimension + 1),
    ),
  );

/** Mostly zeros and ones, so that ties and degenerate vertices abound. */
const degenerate = (width, least, most) => matrix(small(1), width, least, most + 4);

function* subsets(items, size) {
  if (size === 0) return yield [];
  for (const [index, item] of items.entries()) {
    for (const rest of subsets(items.slice(index + 1), size - 1)) yield [item, ...rest];
  }
}

function verticesOf(constraints) {
  return [...subsets(constraints.inequalities, constraints.dimension)].flatMap((rows) => {
    const solved = inverse(rows.map((row) => row.slice(1)));
    const constants = rows.map((row) => -row[0]);
    const point = solved && [solved.denominator, ...solved.numerators.map((row) => dot(row, constants))];
    return point && satisfies(constraints, point) ? [primitive(point)] : [];
  });
}

describe('solveLinear', () => {
  it.each([
    ['entries near the edges', edgyMatrix, {}],
    ['rows beyond the range of doubles', mixedScales, {}],
    ['degenerate rows', degenerate, {}],
  ])('proves its answer, the same on every back end, for %s', (_, rows, routes) => {
    fc.assert(
      fc.property(programs(rows), ([constraints, objective]) => {
        const [first, ...others] = everyContext(routes).map((context) => solve(constraints, objective, context));
        expectProof(constraints, objective, first);
        for (const other of others) expect(other).toEqual(first);
      }),
      { numRuns: 200 },
    );
  });

  it('returns the lexicographically least optimal vertex', () => {
    fc.assert(
      fc.property(matrix(small(2), 4, 0, 4), vector(small(1), 4), (cuts, objective) => {
        const constraints = system(3, [...cuts, ...box(3, -2n, 2n)]);
        const order = (a, b) =>
          Number(dot(objective, b) * a[0] - dot(objective, a) * b[0]) ||
          compareVectors(scaled(a, b[0]), scaled(b, a[0]));
        expect(solve(constraints, objective).point).toEqual(verticesOf(constraints).sort(order)[0]);
      }),
    );
  });

  it('returns a point of a minimal face when the optimal face is unbounded', () => {
    fc.assert(
      fc.property(matrix(small(3), 4, 1, 5), (rows) => {
        const { point } = solve(system(3, rows), [0n, 0n, 0n, 0n]);
        fc.pre(point !== undefined);
        const linear = (list) => list.map((row) => row.slice(1));
        expect(rank(linear(rows.filter((row) => dot(row, point) === 0n)))).toBe(rank(linear(rows)));
      }),
    );
  });

  it("does not cycle on Beale's example", () => {
    const rows = big([
      [0, -1, 32, 4, -36],
      [0, -1, 24, 1, -6],
      [1, 0, 0, -1, 0],
    ]);
    const signs = box(4, 0n, 0n).filter((_, index) => index % 2 === 0);
    const { point } = solve(system(4, [...rows, ...signs]), [0n, 3n, -80n, 2n, -24n]);
    expect(point).toEqual([1n, 1n, 0n, 1n, 0n]);
  });

  it('is not led through the 2^40 vertices of the Klee-Minty cube', () => {
    const size = 40;
    const indices = Array.from({ length: size }, (_, index) => BigInt(index));
    const rows = indices.map((i) => [
      5n ** (i + 1n),
      ...indices.map((j) => (j > i ? 0n : j < i ? -(2n ** (i - j + 1n)) : -1n)),
    ]);
    const signs = box(size, 0n, 0n).filter((_, index) => index % 2 === 0);
    const objective = [0n, ...indices.map((j) => 2n ** (39n - j))];
    expect(dot(objective, solve(system(size, [...rows, ...signs]), objective).point)).toBe(5n ** 40n);
  });

  it('lets a tight row block an edge when another row is too long for a double', () => {
    const huge = 10n ** 320n;
    const constraints = system(2, [[huge, -huge - 1n, -huge], [0n, -1n, 2n], ...box(2, 0n, 5n)]);
    expectProof(constraints, [0n, 1n, 0n], solve(constraints, [0n, 1n, 0n]));
    const steep = system(2, [
      [huge, -huge - 1n, -huge],
      [0n, -1n, 2n],
      [0n, 0n, -1n],
      [0n, 1n, 0n],
    ]);
    expect(solve(steep, [0n, 1n, 0n]).point).toEqual([1n, 0n, 0n]);
  });

  it('stays in WebAssembly on ordinary numbers', () => {
    const context = createContext();
    solve(system(3, [[100n, -7n, -11n, -13n], ...box(3, 0n, 9n)]), [0n, 5n, 8n, 9n], context);
    expect([...context.used]).toEqual(['wasm']);
  });
});

describe('a warm start', () => {
  it('gives the optima of a cold one', () => {
    fc.assert(
      fc.property(matrix(small(), 5, 3, 9), matrix(small(), 5, 6, 6), (rows, objectives) => {
        const simplex = new LoadedSimplex(system(4, rows), createContext());
        for (const objective of objectives) {
          const cold = solve(system(4, rows), objective);
          const valueAt = (point) => ratio(dot(objective, point), point[0]);
          expect(run(simplex.maximize(objective))).toBe(cold.status);
          if (cold.status === 'optimal') expect(valueAt(simplex.point())).toEqual(valueAt(cold.point));
        }
        simplex.close();
      }),
    );
  });
});
