import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { withBounds } from '../../../src/algorithms/ilp/bounding.js';
import { aggregatedCuts } from '../../../src/algorithms/ilp/cuts/aggregation.js';
import { coverCut } from '../../../src/algorithms/ilp/cuts/covers.js';
import { gomoryCuts } from '../../../src/algorithms/ilp/cuts/gomory.js';
import { Vertex } from '../../../src/algorithms/ilp/cuts/vertex.js';
import { Incumbent } from '../../../src/algorithms/ilp/incumbent.js';
import { presolve } from '../../../src/algorithms/ilp/presolve.js';
import { Relaxation } from '../../../src/algorithms/ilp/relaxation.js';
import { solveIntegerProgram } from '../../../src/algorithms/ilp/solve.js';
import { solveLinearProgram } from '../../../src/algorithms/lp/solve.js';
import { dot, identity } from '../../../src/linalg/vectors.js';
import { seededRandom } from '../../../src/numbers/random.js';
import { compareRatios, ratio } from '../../../src/numbers/ratio.js';
import { denseRow, sparseDot, sparseRow } from '../../../src/numbers/sparse.js';
import { createContext } from '../../../src/tasks/context.js';
import { run } from '../../../src/tasks/task.js';
import { small, vector } from '../../support.js';
import { ENTRIES, SABOTAGES, isWithin, sabotage } from '../lp/programs.js';

const context = createContext({ routes: { branching: 'coordinates' } });
const valueAt = (form, point) => point && ratio(sparseDot(form, point, 1), point[0]);

afterEach(() => vi.restoreAllMocks());

/** Coordinates run from 0 to their tops. Each row passes near one point of that box, so that it cuts. */
const boxed = (entry, tops, integers) =>
  fc
    .tuple(
      fc.array(fc.tuple(vector(entry, tops.length), small(3), fc.nat(5)), { minLength: 1, maxLength: 4 }),
      fc.tuple(...tops.map((top) => fc.bigInt(0n, top))),
      vector(entry, tops.length),
    )
    .map(([rows, near, objective]) => {
      const levels = rows.map(([row, offset, kind]) => dot(row, near) + (kind === 0 ? 0n : offset));
      return {
        dimension: tops.length,
        rows: rows.map(([row]) => sparseRow(row)),
        lower: [...tops.map(() => 0n), ...levels.map((level, k) => (rows[k][2] < 3 ? level : undefined))],
        upper: [...tops, ...levels.map((level, k) => (rows[k][2] % 3 === 0 || rows[k][2] > 2 ? level : undefined))],
        objective: sparseRow(objective),
        isInteger: tops.map((_, id) => id < integers),
      };
    });

const anyBoxed = (tops, integers) => fc.oneof(...Object.values(ENTRIES).map((entry) => boxed(entry, tops, integers)));
const PURE = anyBoxed([1n, 1n, 1n, 1n, 1n, 2n, 3n], 7);
const MIXED = anyBoxed([1n, 1n, 2n, 5n, 7n], 3);

/** The greatest value of a form at a solution: all whole values are tried, with a linear program for the rest. */
function bruteForce(program, form = program.objective, id = 0) {
  const { dimension, lower, upper, isInteger } = program;
  if (id === dimension && !isInteger.includes(false)) {
    const point = [1n, ...lower.slice(0, dimension)];
    return isWithin(program, point) ? valueAt(form, point) : undefined;
  }
  if (id === dimension) return valueAt(form, run(solveLinearProgram({ ...program, objective: form }, context)).point);
  if (!isInteger[id]) return bruteForce(program, form, id + 1);
  let best;
  for (let value = lower[id]; value <= upper[id]; value++) {
    const found = bruteForce({ ...program, lower: lower.with(id, value), upper: upper.with(id, value) }, form, id + 1);
    if (found && (!best || compareRatios(found, best) > 0)) best = found;
  }
  return best;
}

const optimum = (program, watch) => valueAt(program.objective, run(solveIntegerProgram(program, context, watch)).point);

describe('branch and cut', () => {
  it('equals brute force', () => {
    fc.assert(
      fc.property(fc.oneof(PURE, MIXED), (program) => void expect(optimum(program)).toEqual(bruteForce(program))),
    );
  });

  it('equals brute force where linear programs must bound the continuous coordinates', () => {
    // The last coordinate u becomes v - w, and the one before it loses its bounds to two rows in all three.
    function freed({ dimension, rows, lower, upper, objective, isInteger }) {
      const split = (row) => {
        const dense = denseRow(row, dimension);
        return sparseRow([...dense, -dense[dimension - 1]]);
      };
      const more = [1n, -1n].map((sign) => sparseRow([0n, 0n, 0n, 1n, sign, -sign]));
      const widened = (bounds, added) => [...bounds.slice(0, 3), ...new Array(3), ...bounds.slice(dimension), ...added];
      return {
        dimension: dimension + 1,
        rows: [...rows.map(split), ...more],
        lower: widened(lower, [0n, -7n]),
        upper: widened(upper, [12n, 5n]),
        objective: split(objective),
        isInteger: [...isInteger, false],
      };
    }
    const forced = createContext({ routes: { branching: 'coordinates', bounding: 'always' } });
    fc.assert(
      fc.property(MIXED.map(freed), (program) => {
        expect(valueAt(program.objective, run(solveIntegerProgram(program, forced)).point)).toEqual(
          bruteForce(program),
        );
        const sides = [3, 4, 5].flatMap((id) => [
          [id, 1],
          [id, -1],
        ]);
        const bounded = run(withBounds(program, sides, undefined, context));
        const best = bruteForce(program);
        expect(bruteForce(bounded)).toEqual(best);
        expect(!best || sides.every(([id]) => bounded.upper[id] - bounded.lower[id] < 100n)).toBe(true);
      }),
    );
  });

  const cases = fc.sample(fc.oneof(PURE, MIXED), 25);
  const expected = cases.map((program) => bruteForce(program));
  it.each(Object.keys(SABOTAGES))('equals brute force when the guide %s', (name) => {
    sabotage(name);
    expect(cases.map((program) => optimum(program))).toEqual(expected);
  });

  it('equals dynamic programming on a strongly correlated knapsack, and never reports a false bound', () => {
    const random = seededRandom(3);
    const weights = Array.from({ length: 60 }, () => 100 + Math.floor(900 * random()));
    const best = new Array(15001).fill(0);
    for (const weight of weights) {
      for (let room = 15000; room >= weight; room--)
        best[room] = Math.max(best[room], best[room - weight] + weight + 100);
    }
    const program = {
      dimension: 60,
      rows: [sparseRow(weights.map(BigInt))],
      lower: [...weights.map(() => 0n), undefined],
      upper: [...weights.map(() => 1n), 15000n],
      objective: sparseRow(weights.map((weight) => BigInt(weight + 100))),
      isInteger: weights.map(() => true),
    };
    const standings = [];
    const value = ratio(BigInt(best[15000]));
    expect(optimum(program, (standing) => standings.push(standing))).toEqual(value);
    expect(standings.some(({ point, bound }) => point && bound)).toBe(true);
    for (const { point, bound } of standings) {
      expect([!point || isWithin(program, point), !bound || compareRatios(bound, value) >= 0]).toEqual([true, true]);
    }
  });
});

describe('beyond the integers of doubles', () => {
  const unforced = createContext();

  // The bounds become rows that each involve two coordinates, so that presolve cannot move the origin back.
  function translated({ dimension, rows, lower, upper, ...rest }, offset, isHidden) {
    const origin = Array.from({ length: dimension }, (_, id) => offset * BigInt(id % 2 ? -3 : 2));
    const shear = (row) =>
      denseRow(row, dimension).map((entry, id, all) => (isHidden && id ? entry + all[id - 1] : entry));
    const forms = [...identity(dimension).map((row) => sparseRow(row)), ...rows].map(shear);
    const moved = (bound, id) => (bound === undefined ? bound : bound + dot(forms[id], origin));
    const free = new Array(dimension).fill(undefined);
    const objective = sparseRow(shear(rest.objective));
    const program = { ...rest, dimension, objective, rows: forms.map((form) => sparseRow(form)) };
    return [{ ...program, lower: [...free, ...lower.map(moved)], upper: [...free, ...upper.map(moved)] }, origin];
  }

  it.each([16n, 320n])('a translation by 10^%s keeps the optimum', (digits) => {
    const property = fc.property(PURE, fc.boolean(), (program, isHidden) => {
      const [far, origin] = translated(program, 10n ** digits, isHidden);
      const { point } = run(solveIntegerProgram(far, unforced));
      const value = point && sparseDot(far.objective, point, 1) - sparseDot(far.objective, origin);
      expect(value).toBe(bruteForce(program)?.numerator);
    });
    fc.assert(property, { numRuns: 15 });
  });

  it.each(['coordinates', 'directions'])(
    'a sliver whose widths differ by 500 digits has its best point, by %s',
    (branching) => {
      // 0 <= 3y - ax <= 1 and 3x <= b. Since 3 divides a + 1, the x that is greatest and 0 or 1 modulo 3 is the best.
      const [a, b] = [3n * 10n ** 500n - 1n, 9n * 10n ** 250n + 7n];
      const program = {
        dimension: 2,
        rows: [sparseRow([-a, 3n]), sparseRow([3n, 0n])],
        lower: [0n, undefined, 0n, undefined],
        upper: [undefined, undefined, 1n, b],
        objective: sparseRow([1n, 0n]),
        isInteger: [true, true],
      };
      const { point } = run(solveIntegerProgram(program, createContext({ routes: { branching } })));
      expect(point[1]).toBe(3n * 10n ** 250n + 1n);
    },
  );

  it('a wide face that only ties with the incumbent is not searched', () => {
    // In 2x - 5y + 6z = 1 with x and z whole, 5y is odd. So the least y from 0 up is 1/5.
    const wide = 10n ** 18n;
    const program = {
      dimension: 3,
      rows: [sparseRow([2n, -5n, 6n])],
      lower: [0n, 0n, -wide, 1n],
      upper: [wide, 2n, wide, 1n],
      objective: sparseRow([0n, -1n, 0n]),
      isInteger: [true, false, true],
    };
    expect(valueAt(program.objective, run(solveIntegerProgram(program, unforced)).point)).toEqual(ratio(-1n, 5n));
  });

  it('a knapsack far past its Frobenius number is filled to the brim', () => {
    const row = sparseRow([4n, 13n, 4n, 14n, 20n]);
    for (const capacity of [10n ** 13n + 3n, 10n ** 40n + 1n]) {
      const lower = [0n, 0n, 0n, 0n, 0n, undefined];
      const upper = [...new Array(5), capacity];
      const program = { dimension: 5, rows: [row], lower, upper, objective: row, isInteger: new Array(5).fill(true) };
      expect(valueAt(row, run(solveIntegerProgram(program, unforced)).point)).toEqual(ratio(capacity));
    }
  });
});

it('presolve keeps the optimum, and adds no solution', () => {
  fc.assert(
    fc.property(fc.oneof(PURE, MIXED), (program) => {
      const presolved = run(presolve(program));
      const point = presolved && run(solveIntegerProgram(presolved.program, context)).point;
      expect(valueAt(program.objective, point && presolved.lift(point))).toEqual(bruteForce(program));
      expect(!point || isWithin(program, presolved.lift(point))).toBe(true);
    }),
  );
});

describe('at the root', () => {
  function atRoot(programs, check) {
    const property = fc.property(programs, (program) => {
      const relaxation = new Relaxation(program, Incumbent.of(program), context);
      if (run(relaxation.solve()) === 'open') check(relaxation.narrowed(), relaxation, program);
      relaxation.close();
    });
    fc.assert(property, { numRuns: 60 });
  }

  it('propagation and the safe bound lose no solution', () => {
    atRoot(fc.oneof(PURE, MIXED), (narrowed, { bound }, program) => {
      const best = bruteForce(program);
      expect(bruteForce(narrowed)).toEqual(best);
      expect(!best || best.numerator / best.denominator <= bound).toBe(true);
    });
  });

  const rowsOf = (vertex) => [...vertex.program.rows.keys()];
  it.each([
    ["Gomory's cuts", fc.oneof(PURE, MIXED), (vertex) => gomoryCuts(vertex, 2, 100)],
    ['aggregated cuts', MIXED, (vertex) => aggregatedCuts(vertex, rowsOf(vertex), 4)],
    [
      'covers',
      PURE,
      (vertex) => rowsOf(vertex).flatMap((row) => [1, -1].flatMap((s) => coverCut(vertex, row, s) ?? [])),
    ],
  ])('%s hold at every solution, and some cut the vertex off', (_, programs, separate) => {
    let deep = 0;
    atRoot(programs, (program, relaxation) => {
      const vertex = new Vertex(relaxation, program.rows.length);
      for (const cut of separate(vertex)) {
        const most = bruteForce(program, cut.row);
        expect(!most || compareRatios(most, ratio(cut.limit)) <= 0).toBe(true);
        if (vertex.efficacyOf(cut) > 1e-6) deep++;
      }
    });
    expect(deep).toBeGreaterThan(2);
  });
});
