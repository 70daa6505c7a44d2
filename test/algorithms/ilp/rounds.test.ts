import { expect, it } from 'vitest';
import { solveIntegerProgram } from '../../../src/algorithms/ilp/solve.js';
import { seededRandom } from '../../../src/numbers/random.js';
import { compareRatios, ratio } from '../../../src/numbers/ratio.js';
import { sparseDot, sparseRow } from '../../../src/numbers/sparse.js';
import { createContext } from '../../../src/tasks/context.js';
import { run } from '../../../src/tasks/task.js';

const list = (length, entry) => Array.from({ length }, (_, index) => entry(index));

/** A 0/1 knapsack with two resources and many optima. Its last item may be divisible. */
function knapsack(seed, isMixed = false) {
  const random = seededRandom(seed);
  const items = 16;
  const weights = list(2, () => list(items, () => 5 + Math.floor(20 * random())));
  const profits = list(items, (item) => weights[0][item] + weights[1][item] + 10);
  const capacities = weights.map((row) => row.reduce((a, b) => a + b) >> 1);
  const program = {
    dimension: items,
    rows: weights.map((row) => sparseRow(row.map(BigInt))),
    lower: [...list(items, () => 0n), undefined, undefined],
    upper: [...list(items, () => 1n), ...capacities.map(BigInt)],
    objective: sparseRow(profits.map(BigInt)),
    isInteger: list(items, (item) => !isMixed || item < items - 1),
  };
  return { program, weights, profits, capacities };
}

function byDynamicProgramming({ weights: [first, second], profits, capacities: [a, b] }) {
  const best = list(a + 1, () => new Int32Array(b + 1));
  profits.forEach((profit, item) => {
    for (let i = a; i >= first[item]; i--) {
      for (let j = b; j >= second[item]; j--)
        best[i][j] = Math.max(best[i][j], best[i - first[item]][j - second[item]] + profit);
    }
  });
  return ratio(BigInt(best[a][b]));
}

const valueAt = ({ objective }, point) => ratio(sparseDot(objective, point, 1), point[0]);

/** Runs the jobs backwards on copies of their data, and pauses at random, as threads might. */
function scrambled(context, seen) {
  const random = seededRandom(1);
  function* scheduler({ kind, shared, jobs, collect }) {
    const runner = kind.open(structuredClone(shared()), context);
    for (const job of jobs.toReversed()) {
      collect(structuredClone(runner.run(structuredClone(job)).result));
      seen.jobs++;
      while (random() < 0.7) yield;
    }
  }
  return { ...context, scheduler };
}

it.each([
  {},
  { branching: 'coordinates' },
  { branching: 'coordinates', nodes: 'depth-first' },
  { branching: 'directions' },
])('rounds by %o find the optimum, the same point in any order of the jobs, and no false bound', (routes) => {
  const context = createContext({ routes: { ...routes, rounds: 'always' } });
  const seen = { jobs: 0 };
  for (const seed of [1, 2]) {
    const problem = knapsack(seed);
    const optimum = byDynamicProgramming(problem);
    const watch = ({ bound }) => expect(!bound || compareRatios(bound, optimum) >= 0).toBe(true);
    const { point } = run(solveIntegerProgram(problem.program, context, watch));
    expect(valueAt(problem.program, point)).toEqual(optimum);
    expect(run(solveIntegerProgram(problem.program, scrambled(context, seen))).point).toEqual(point);
  }
  expect(seen.jobs).toBeGreaterThan(0);
});

it('rounds keep the optimum of a mixed program, and its point on every back end', () => {
  const { program } = knapsack(3, true);
  const solve = (rounds, backend) =>
    run(solveIntegerProgram(program, createContext({ backend, routes: { branching: 'coordinates', rounds } }))).point;
  const point = solve('always', 'auto');
  expect(valueAt(program, point)).toEqual(valueAt(program, solve('never', 'auto')));
  expect(solve('always', 'js')).toEqual(point);
});
