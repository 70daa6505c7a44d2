// Short questions about large objects. Each case runs once, in a process of its own.
import assert from 'node:assert/strict';
import { MemoryError, Polytope, cube, knapsack, product, simplex } from '../dist/index.js';
import { alone, seconds, table } from './harness.js';
import { list } from './inputs.js';

const N = 10 ** 7;
const weightsUpTo = (n) => list(n, (index) => index + 2);

function refusal(ask) {
  assert.throws(ask, MemoryError);
  return 'refused, with its length';
}

const digits = (count) => `${`${count}`.length} digits`;

const CASES = {
  'count of a tetrahedron with edges of 10^9': () => digits(simplex(3).scale(1e9).countLatticePoints()),
  'counts of 26 knapsacks in 15 to 40 variables, capacity 150': () =>
    `up to ${digits(list(26, (index) => knapsack(weightsUpTo(15 + index), 150).countLatticePoints()).at(-1))}`,
  'count of a skew tetrahedron of length 10^160': () => {
    const points = [
      [0, 0, 0],
      [10n ** 160n, 0, 0],
      [0, 1e12 + 1, 1e12],
      [0, 1e12, 1e12 - 1],
    ];
    return digits(Polytope.fromPoints(points).countLatticePoints());
  },
  'Ehrhart series of the segment from 1/1009 to 10^12': () =>
    `${Polytope.fromPoints([['1/1009'], [1e12]]).ehrhartSeries().numerator.length} coefficients`,
  'Ehrhart series of the segment from 0 to 1/720720': () =>
    `\`${Polytope.fromPoints([[0], ['1/720720']]).ehrhartSeries()}\``,
  'boundary points of the triangle (0, 0), (10^7, 1), (1, 10^7 + 1)': () =>
    `${
      Polytope.fromPoints([
        [0, 0],
        [N, 1],
        [1, N + 1],
      ]).boundaryLatticePoints().length
    } points`,
  'interior points of a box of 10^7 × 10^7 × 10^7 × 1': () =>
    `${product(cube(3, N, 0), cube(1, 1, 0)).interiorLatticePoints().length} points`,
  'normality of a square of side 10^7': () => `${cube(2, N, 0).isNormal()}`,
  'Hilbert basis of the segment from 0 to 10^25': () =>
    refusal(() => Polytope.fromPoints([[0], [10n ** 25n]]).hilbertBasis()),
};

export function timeOne(name) {
  const start = performance.now();
  return { answer: CASES[name](), seconds: (performance.now() - start) / 1000 };
}

export default function counting({ selects }) {
  const rows = Object.keys(CASES)
    .filter(selects)
    .map((name) => {
      const result = alone(import.meta.url, 'timeOne', name);
      return [name, result.answer, seconds(result.seconds)];
    });
  return table(['Question', 'Answer', 'Time'], rows);
}
