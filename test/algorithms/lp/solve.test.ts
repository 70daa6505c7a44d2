import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { Dependence } from '../../../src/algorithms/lp/dependence.js';
import { Dixon } from '../../../src/algorithms/lp/dixon.js';
import { Simplex } from '../../../src/algorithms/lp/simplex.js';
import { solveLinearProgram } from '../../../src/algorithms/lp/solve.js';
import { SimplexKernel } from '../../../src/kernels/simplex/index.js';
import { inverse } from '../../../src/linalg/echelon.js';
import { dot, identity, primitive, transpose } from '../../../src/linalg/vectors.js';
import { seededRandom } from '../../../src/numbers/random.js';
import { denseRow, sparseRow } from '../../../src/numbers/sparse.js';
import { createContext } from '../../../src/tasks/context.js';
import { run } from '../../../src/tasks/task.js';
import { around, matrix, small, vector } from '../../support.js';
import { ENTRIES, SABOTAGES, bestVertex, expectCertificate, programs, sabotage } from './programs.js';

const solve = (program, settings = {}) => run(solveLinearProgram(program, createContext(settings)));
const anyPrograms = (shape) => fc.oneof(...Object.values(ENTRIES).map((entry) => programs(entry, shape)));

afterEach(() => vi.restoreAllMocks());

describe.each(Object.entries(ENTRIES))('a %s program', (_, entry) => {
  it('has the best and least vertex that brute force finds', () => {
    fc.assert(
      fc.property(programs(entry, { dimension: 3, height: 3, isBoxed: true }), (program) => {
        const solution = solve(program);
        expect(solution.point).toEqual(bestVertex(program));
        expect(solve(program, { routes: { presolve: 'always' } }).point).toEqual(solution.point);
        expectCertificate(program, solution);
      }),
    );
  });

  it('has a certificate for each status, the same on both back ends', () => {
    const statuses = new Set();
    fc.assert(
      fc.property(fc.oneof(...[3, 12].map((size) => programs(entry, { dimension: size, height: size }))), (program) => {
        const solution = solve(program);
        statuses.add(solution.status);
        expectCertificate(program, solution);
        expect(solve(program, { backend: 'js' })).toEqual(solution);
      }),
    );
    expect([...statuses].sort()).toEqual(['infeasible', 'optimal', 'unbounded']);
  });
});

it.each(Object.keys(SABOTAGES))('the answer is the same when the guide %s', (name) => {
  const cases = fc.sample(
    fc.oneof(anyPrograms({ dimension: 4, height: 5 }), anyPrograms({ dimension: 9, height: 9, isBoxed: true })),
    60,
  );
  const honest = cases.map((program) => solve(program));
  sabotage(name);
  cases.forEach((program, index) => {
    const solution = solve(program);
    expect(solution.status).toBe(honest[index].status);
    expectCertificate(program, solution);
    if (program.dimension === 9) expect(solution.point).toEqual(honest[index].point);
  });
});

/** Each of `size` workers takes one job. */
function assignment(size, gainOf) {
  const cells = Array.from({ length: size * size }, (_, cell) => cell);
  const line = (isOn) => sparseRow(cells.map((cell) => BigInt(isOn(cell))));
  const rows = cells
    .slice(0, size)
    .flatMap((k) => [line((cell) => cell % size === k), line((cell) => Math.floor(cell / size) === k)]);
  return {
    dimension: cells.length,
    rows,
    lower: [...cells.map(() => 0n), ...rows.map(() => 1n)],
    upper: [...cells.map(() => undefined), ...rows.map(() => 1n)],
    objective: sparseRow(cells.map((cell) => gainOf(Math.floor(cell / size), cell % size))),
  };
}

describe('a large degenerate program', () => {
  const jobsOf = ({ point }, size) => point.slice(1).flatMap((entry, cell) => (entry ? [cell % size] : []));

  it('has its least vertex, the antidiagonal, when all are optimal', () => {
    const solution = solve(assignment(30, (worker, job) => BigInt(worker + job)));
    expect(jobsOf(solution, 30)).toEqual(Array.from({ length: 30 }, (_, worker) => 29 - worker));
  });

  it('is refined, without an exact pivot, where its gains differ in the 30th digit', () => {
    const exact = vi.spyOn(Simplex.prototype, 'pivotExactly');
    // By the rearrangement inequality, the sum of worker * job is greatest on the diagonal.
    const solution = solve(assignment(20, (worker, job) => 10n ** 30n + BigInt(worker * job)));
    expect(jobsOf(solution, 20)).toEqual(Array.from({ length: 20 }, (_, worker) => worker));
    expect(exact).not.toHaveBeenCalled();
  });
});

/**
 * Shipments between places of even supply and demand. Before them in the order stand a share of their total, which no
 * rerouting changes, and sums of a few shipments, which some do. The matrix is totally unimodular in the shipments.
 */
function shipments(size, random) {
  const [sums, count] = [4, size * size];
  const cells = Array.from({ length: count }, (_, cell) => cell);
  const row = (head, isOn) => sparseRow([...head, ...cells.map((cell) => BigInt(isOn(cell)))]);
  const none = new Array(2 * sums).fill(0n);
  const rows = [
    row(none.with(sums - 1, -1n), () => true),
    ...[0, 1, 2].map((k) => row(none.with(k, -1n).with(k + 1, 2n), () => false)),
    ...cells.slice(0, sums).map((k) => {
      const chosen = Math.floor(count * random());
      return row(none.with(sums + k, -1n).with(0, 1n), (cell) => cell === chosen);
    }),
    ...cells.slice(0, size).map((k) => row(none, (cell) => cell % size === k)),
    ...cells.slice(1, size).map((k) => row(none, (cell) => Math.floor(cell / size) === k)),
  ];
  const levels = rows.map((_, index) => (index < 2 * sums ? 0n : 7n));
  return {
    dimension: 2 * sums + count,
    rows,
    lower: [...none, ...cells.map(() => 0n), ...levels],
    upper: [...none.map(() => undefined), ...cells.map(() => BigInt(2 + Math.floor(4 * random()))), ...levels],
    objective: sparseRow([]),
  };
}

it('finds the least vertex where terms cancel, as one minimum after another does', () => {
  const exchanges = vi.spyOn(Dependence.prototype, 'findCancelled');
  const random = seededRandom(5);
  for (let trial = 0; trial < 12; trial++) {
    const program = shipments(5, random);
    const simplex = new Simplex(program, createContext());
    const expected = [1n];
    for (let id = 0; id < program.dimension; id++) {
      run(simplex.maximize({ indices: [id], values: [-1n] }));
      const point = simplex.point();
      expected.push(point[1 + id] / point[0]);
      simplex.setBounds(id, expected[1 + id], expected[1 + id]);
    }
    simplex.close();
    expect(solve(program).point).toEqual(expected);
  }
  expect(exchanges.mock.results.some(({ value }) => value !== undefined)).toBe(true);
});

describe.each(['auto', 'js'])('lifting on the back end %s', (backend) => {
  function lifted(rows, b, isTransposed) {
    const context = createContext({ backend });
    const kernel = new SimplexKernel(context);
    const dixon = new Dixon(kernel, context);
    const pivots = dixon.factor(
      rows.map((row) => sparseRow(row)),
      3,
    );
    const solution = pivots ? undefined : run(dixon.solve(sparseRow(b), isTransposed));
    kernel.close();
    return solution && primitive([solution.denominator, ...denseRow(solution.numerators, b.length)]);
  }

  it('agrees with fraction-free elimination, on entries of any length', () => {
    const entries = [small(1), small(1000), fc.oneof(small(0), small(3), around(1n << 53n), around(1n << 200n))];
    const systems = entries.map((entry) => fc.tuple(matrix(entry, 9, 9, 9), vector(entry, 9), fc.boolean()));
    fc.assert(
      fc.property(fc.oneof(...systems), ([rows, b, isTransposed]) => {
        const solved = inverse(isTransposed ? transpose(rows, 9) : rows);
        const expected = solved && primitive([solved.denominator, ...solved.numerators.map((row) => dot(row, b))]);
        expect(lifted(rows, b, isTransposed)).toEqual(expected);
      }),
      { numRuns: 40 },
    );
  });

  it('takes another prime where the first divides the determinant', () => {
    const prime = 2n ** 26n - 5n;
    const rows = identity(8).with(0, [prime, 1n, 0n, 0n, 0n, 0n, 0n, 0n]);
    expect(lifted(rows, [3n, 1n, 0n, 0n, 0n, 0n, 0n, 0n], false).slice(0, 3)).toEqual([prime, 2n, prime]);
  });

  it('finds a denominator for each unknown of a diagonal system', () => {
    const random = seededRandom(2);
    const diagonal = Array.from({ length: 60 }, () => BigInt(2 + Math.floor(250 * random())));
    const rows = identity(60).map((row, k) => row.with(k, diagonal[k]));
    const [denominator, ...numerators] = lifted(
      rows,
      diagonal.map(() => 1n),
      false,
    );
    expect(numerators.map((numerator, k) => numerator * diagonal[k])).toEqual(diagonal.map(() => denominator));
  });
});
