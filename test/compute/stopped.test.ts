// A search that is stopped hands over its best point and its bound.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { CancelledError, compute } from '../../src/compute/index.js';
import { write } from '../../src/formats/index.js';
import { Polytope, Program } from '../../src/index.js';
import { seededRandom } from '../../src/numbers/random.js';
import { latticehull, temporaryFolder } from '../cli/process.js';

/**
 * A market split (Cornuéjols and Dawande 1999): solutions abound, but the bound stays at the relaxation's 7 for ages.
 * The fractions have the rows and the continuous variables scaled on their way to the solver.
 */
function marketSplit() {
  const random = seededRandom(5);
  const items = Array.from({ length: 90 }, (_, index) => `x${index}`);
  const markets = Array.from({ length: 12 }, (_, index) => `short${index}`);
  const rowOf = (market) => {
    const terms = Object.fromEntries(items.map((item) => [item, Math.floor(100 * random())]));
    return [`${market}_row`, { terms: { ...terms, [market]: 1 }, equal: 2200 }];
  };
  return Program.from({
    minimize: Object.fromEntries(markets.map((market) => [market, 0.5])),
    constant: 7,
    variables: Object.fromEntries([
      ...items.map((item) => [item, { max: 1, integer: true }]),
      ...markets.map((market) => [market, { max: 2200.25 }]),
    ]),
    rows: Object.fromEntries(markets.map(rowOf)),
  });
}

const program = marketSplit();
const objective = [7, ...Array(90).fill(0), ...Array(12).fill(0.5)];

/** All these numbers are small multiples of 1/2, so doubles hold them. */
function expectSound({ value, bound, gap }, point) {
  expect(program.polytope().contains(point)).toBe(true);
  expect(point.slice(0, 90).every((x) => x === 0 || x === 1)).toBe(true);
  expect(value).toBe([1, ...point].reduce((sum, x, place) => sum + x * objective[place], 0));
  expect(bound).toBeCloseTo(7, 0);
  expect(gap).toBeCloseTo((value - bound) / value, 9);
}

const dense = Polytope.fromJSON(program.polytope().toJSON());

test.each([
  ['a program', (limits) => compute(program, 'solve', limits), ({ values }) => Object.values(values)],
  [
    'a polytope',
    (limits) => compute(dense, 'minimize', { objective, integer: [...Array(90).keys()], ...limits }),
    ({ point }) => point,
  ],
])('the error of %s has what its progress showed, and the solution', async (_, solve, pointOf) => {
  const controller = new AbortController();
  let shown;
  function onProgress(progress) {
    shown = progress;
    if (progress.gap !== undefined) controller.abort();
  }
  const error = await solve({ signal: controller.signal, onProgress }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(CancelledError);
  const { value, bound, gap } = error.unproven;
  expect(shown).toMatchObject({ value, bound, gap });
  expectSound({ value: value.valueOf(), bound: bound.valueOf(), gap }, pointOf(error.unproven).map(Number));
});

test('the command prints them under keys of their own, and keeps its exit code', async () => {
  const path = join(temporaryFolder(), 'split.mps');
  writeFileSync(path, write(program, 'mps'));
  const { code, stdout } = await latticehull(['optimize', path, '--json', '--timeout', '2']).ended;
  const { status, value, bestValue, bound, gap, bestPoint } = JSON.parse(stdout);
  expect([code, status, value]).toEqual([3, 'stopped', undefined]);
  const numberOf = (text) => new Fraction(text).valueOf();
  expectSound({ value: numberOf(bestValue), bound: numberOf(bound), gap }, bestPoint.slice(1));
});
