import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { maximizeOverIntegers, solveMixed } from '../../../src/algorithms/ilp/integer.js';
import { solveLinear } from '../../../src/algorithms/lp/linear.js';
import { addMultiple, dot, identity, negated, unitVector, vectorTimes, zeros } from '../../../src/linalg/vectors.js';
import { seededRandom } from '../../../src/numbers/random.js';
import { ratio } from '../../../src/numbers/ratio.js';
import { createContext } from '../../../src/tasks/context.js';
import { run } from '../../../src/tasks/task.js';
import { edgyMatrix, everyContext, matrix, small, vector } from '../../support.js';
import { big, box, grid, mixedScales, satisfies } from '../lp/support.js';

const ROUTES = [
  {},
  { branching: 'coordinates' },
  { branching: 'directions' },
  { branching: 'directions', slices: 'always' },
  { branching: 'coordinates', nodes: 'depth-first' },
];

const pure = (inequalities, objective, equations = []) => {
  const isInteger = objective.slice(1).map(() => true);
  return { dimension: isInteger.length, inequalities, equations, objective, isInteger };
};

/** The optimal value or the status, after checking the point and the ray. */
function outcome(program, solution) {
  if (solution.status === 'infeasible') return solution.status;
  const { point } = solution;
  expect(point[0] > 0n && satisfies(program, point)).toBe(true);
  expect(program.isInteger.every((marked, index) => !marked || point[1 + index] % point[0] === 0n)).toBe(true);
  if (solution.status === 'optimal') return ratio(dot(program.objective, point), point[0]);
  expect(satisfies(program, solution.ray) && dot(program.objective, solution.ray) > 0n).toBe(true);
  return solution.status;
}

const solve = (program, routes = {}) => outcome(program, run(solveMixed(program, createContext({ routes }))));

/** Tries every value from -2 to 2 of the integer coordinates, with a linear program for the others. */
function bruteForce(program) {
  const { dimension, isInteger, objective } = program;
  const marked = [...isInteger.keys()].filter((index) => isInteger[index]);
  let best = 'infeasible';
  for (const values of grid(marked.length, -2n, 2n)) {
    let point = [1n, ...values];
    if (marked.length < dimension) {
      const fixed = marked.map((index, k) => unitVector(1 + dimension, 1 + index).with(0, -values[k]));
      const solution = run(
        solveLinear({ ...program, equations: [...program.equations, ...fixed] }, objective, createContext()),
      );
      if (solution.status === 'unbounded') return solution.status;
      point = solution.point;
    }
    if (!point || !satisfies(program, point)) continue;
    const value = ratio(dot(objective, point), point[0]);
    if (best === 'infeasible' || value.numerator * best.denominator > best.numerator * value.denominator) best = value;
  }
  return best;
}

/** The same program after `x = y U`, for a unimodular U made of the given shears. */
function sheared(program, shears) {
  const change = identity(1 + program.dimension);
  for (const [from, step, factor] of shears) {
    const to = (from + step) % program.dimension;
    if (to !== from % program.dimension) addMultiple(change[1 + to], factor, change[1 + (from % program.dimension)]);
  }
  const map = (row) => vectorTimes(row, change, row.length);
  return pure(program.inequalities.map(map), map(program.objective), program.equations.map(map));
}

const shears = (size) => fc.array(fc.tuple(fc.nat(5), fc.nat(5), small(size)), { minLength: 8, maxLength: 8 });

const boxed = (rows) =>
  fc
    .integer({ min: 1, max: 4 })
    .chain((dimension) =>
      fc
        .tuple(
          rows(dimension + 1, 0, 4),
          vector(small(9), dimension + 1),
          fc.oneof(fc.constant([]), rows(dimension + 1, 1, 1)),
        )
        .map(([cuts, objective, equations]) => pure([...cuts, ...box(dimension, -2n, 2n)], objective, equations)),
    );

const ordinary = (width, least, most) => matrix(small(9), width, least, most);

describe('integer programs', () => {
  it.each(ROUTES)('equal brute force, with the same point on every back end, by %o', (routes) => {
    fc.assert(
      fc.property(fc.oneof(boxed(ordinary), boxed(edgyMatrix), boxed(mixedScales)), (program) => {
        const [first, ...others] = everyContext(routes).map((context) => run(solveMixed(program, context)));
        expect(outcome(program, first)).toEqual(bruteForce(program));
        for (const other of others) expect(other).toEqual(first);
      }),
    );
  });

  it('equal brute force when only some coordinates are integers', () => {
    const programs = fc.tuple(ordinary(5, 1, 6), vector(small(9), 5), vector(fc.boolean(), 3));
    fc.assert(
      fc.property(programs, ([cuts, objective, marks]) => {
        const isInteger = [marks[0], false, marks[1], marks[2]];
        const bounds = box(4, -2n, 2n).filter((_, index) => isInteger[index >> 1]);
        const program = { ...pure([...cuts, ...bounds], objective), isInteger };
        const expected = bruteForce(program);
        for (const routes of ROUTES) expect(solve(program, routes)).toEqual(expected);
      }),
    );
  });

  it('keep their optimum under a unimodular change with large entries', () => {
    fc.assert(
      fc.property(boxed(ordinary), shears(1000), (program, change) => {
        expect(solve(sheared(program, change))).toEqual(bruteForce(program));
      }),
    );
  });

  it('keep their optimum when a line and a ray are added, and are unbounded along those if feasible', () => {
    const cases = fc.tuple(boxed(ordinary), shears(3), vector(small(), 5), small(1), fc.constantFrom(...ROUTES));
    fc.assert(
      fc.property(cases, ([program, change, slope, gain, routes]) => {
        const widen = (row) => [...row, 0n, 0n];
        const floor = [...slope.slice(0, 1 + program.dimension), 0n, 3n];
        const objective = [...program.objective, 0n, gain * gain];
        const open = pure([...program.inequalities.map(widen), floor], objective, program.equations.map(widen));
        const expected = bruteForce(program);
        expect(solve(sheared(open, change), routes)).toEqual(
          gain && expected !== 'infeasible' ? 'unbounded' : expected,
        );
      }),
      { numRuns: 200 },
    );
  });

  it('end on any region, with one answer on every route', () => {
    fc.assert(
      fc.property(
        ordinary(4, 0, 4),
        ordinary(4, 0, 1),
        vector(small(), 4),
        vector(fc.boolean(), 3),
        (rows, equations, objective, isInteger) => {
          const program = { ...pure(rows, objective, equations), isInteger };
          const [first, ...others] = ROUTES.map((routes) => solve(program, routes));
          for (const other of others) expect(other).toEqual(first);
        },
      ),
      { numRuns: 300 },
    );
  });

  it('find no point in an unbounded prism over a triangle without one', () => {
    // With u = x - z and v = y - z, the triangle lies within 0 < u, v < 1.
    const rows = big([
      [-1, 3, 1, -4],
      [-1, -2, 4, -2],
      [3, -2, -5, 7],
      [0, 0, 0, 1],
    ]);
    const triangle = rows.slice(0, 3).map((row) => row.slice(0, 3));
    expect(bruteForce(pure(triangle, zeros(3)))).toBe('infeasible');
    for (const objective of big([
      [0, 0, 0, 1],
      [0, 0, 0, -1],
      [0, 0, 0, 0],
    ])) {
      expect(run(maximizeOverIntegers(rows, objective, createContext())).status).toBe('infeasible');
    }
  });

  it('tell the Frobenius number of two large coins from the number after it', () => {
    const [a, b] = [10n ** 20n + 39n, 10n ** 19n + 51n];
    const pay = (amount) =>
      solve(
        pure(
          big([
            [0, 1, 0],
            [0, 0, 1],
          ]),
          zeros(3),
          [[-amount, a, b]],
        ),
      );
    expect(pay(a * b - a - b)).toBe('infeasible');
    expect(pay(a * b - a - b + 1n)).toEqual(ratio(0n));
  });

  it('do not creep along a wide slice that lies off the centre', () => {
    const rows = big([
      ['24132599139911222047824', 0, 0, 6, 0],
      ['5481626785500947474864190265785', 356086527284171, 2181725510445797, 277561128571175, -4312568223496976],
      ['-4602736526185245540256066110132', -4755259094242988, 0, 0, 0],
      ['-1563038273461884224750736291624', -2755333202490617, 6738002075844233, 0, 5088353249623762],
      ['-99546349922612328611508087643', -8, -131949717544513, 0, 0],
      ['-6720486437719468018297067723056', 0, -8908067569428255, -5, 0],
      ['6720486437719468018297068546710', 0, 8908067569428255, 5, 0],
    ]);
    const program = pure(rows, big([[0, 2755333202490625, -6606052358299720, -12, -5088353249623762]])[0]);
    const value = solve(program);
    expect(value.denominator).toBe(1n);
    expect(
      solve(
        sheared(program, [
          [0, 1, 7n],
          [1, 2, -5n],
          [3, 1, 11n],
        ]),
      ),
    ).toEqual(value);
  });

  it.each(ROUTES)('equal dynamic programming on knapsacks by %o', (routes) => {
    const random = seededRandom(1);
    for (let trial = 0; trial < 8; trial++) {
      const weights = Array.from({ length: 16 }, () => 1 + Math.floor(200 * random()));
      const profits = weights.map((weight) => weight + Math.floor(30 * random()));
      const best = new Array(801).fill(0);
      weights.forEach((weight, item) => {
        for (let room = 800; room >= weight; room--)
          best[room] = Math.max(best[room], best[room - weight] + profits[item]);
      });
      const [capacity, objective] = big([
        [-800, ...weights],
        [0, ...profits],
      ]);
      expect(solve(pure([negated(capacity), ...box(16, 0n, 1n)], objective), routes)).toEqual(ratio(BigInt(best[800])));
    }
  });
});
