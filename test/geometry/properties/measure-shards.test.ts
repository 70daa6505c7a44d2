import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { branchesOf } from '../../../src/algorithms/cones/triangulation.js';
import { ZERO, added, lowestTerms } from '../../../src/algorithms/series/rational-function.js';
import { dag } from '../../../src/geometry/properties/faces.js';
import { series, seriesShard } from '../../../src/geometry/properties/series.js';
import { latticeVolume, latticeVolumeOf } from '../../../src/geometry/properties/volume.js';
import { RationalSeries } from '../../../src/geometry/rational-series.js';
import { addRatios, formatRatio, ratio } from '../../../src/numbers/ratio.js';
import { createContext } from '../../../src/tasks/context.js';
import { run } from '../../../src/tasks/task.js';
import {
  ask,
  birkhoffOf,
  coneOf,
  crossOf,
  cubeOf,
  empty,
  hullOf,
  polytopes,
  range,
  spanned,
} from './measure-support.js';

/** Each shard runs on another kind of machine. */
const MACHINES = [{}, { backend: 'js' }, { overflowBits: 7 }];

const partsOf = (property, definition, routes, count = 3) =>
  range(count).map((index) =>
    ask(
      (body, context) => property(body, { index, count }, context),
      definition,
      createContext({ ...MACHINES[index % 3], routes }),
    ),
  );

const rational = polytopes({ denominators: [1n, 1n, 2n, 3n], dimensions: [1, 2, 3], points: 7 });
// prettier-ignore
const [flat, quadrant, origin] = [spanned([[2, 0, 1], [2, 5, 1]]), [[1, 0], [0, 1]], coneOf([[0, 0]], [1, 1])];

describe.each([undefined, 'triangulation', 'descent', 'signed', 'search'])('shards of a volume by %s', (volume) => {
  const total = (definition, count = 3) =>
    formatRatio(partsOf(latticeVolumeOf, definition, { volume }, count).reduce(addRatios));

  it('add up to known volumes', () => {
    expect(total(birkhoffOf(4))).toBe('352');
    expect(total(crossOf(7))).toBe('128');
    expect(total(crossOf(3), 11)).toBe('8');
    expect(total(flat)).toBe('5/2');
    expect(total(coneOf(quadrant, [4, 6], true))).toBe('1/12');
    expect([total(empty), total(origin), total(spanned([[3, 1, 2]]))]).toEqual(['0', '1', '1']);
  });

  it('add up to the whole, each in lowest terms', () => {
    const property = fc.property(rational, (definition) => {
      const parts = partsOf(latticeVolumeOf, definition, { volume });
      expect(parts.reduce(addRatios)).toEqual(ask(latticeVolume, definition));
      for (const part of parts) expect(part).toEqual(ratio(part.numerator, part.denominator));
    });
    fc.assert(property, { numRuns: 15 });
  });
});

it.each(['triangulation', 'descent'])('a shard by %s has a third of the 720 simplices of the 6-cube', (volume) => {
  expect(partsOf(latticeVolumeOf, cubeOf(6), { volume }).map(formatRatio)).toEqual(['240', '240', '240']);
});

it('a shard by reverse search has about a third of the simplices of a cross-polytope', () => {
  for (const { numerator } of partsOf(latticeVolumeOf, crossOf(13), { volume: 'search' })) {
    expect(Number(numerator) / 2 ** 13).toBeGreaterThan(0.2);
  }
});

it('the branches of shards hold each simplex once, also past 2^53', () => {
  // Each node has three edges to the one below.
  const depth = 40;
  const lists = (starts, members) => ({ starts: Int32Array.from(starts), members: Int32Array.from(members) });
  const chain = {
    rank: depth + 1,
    rays: lists(range(depth + 2), range(depth + 1)),
    children: lists(
      [0, ...range(depth + 1).map((node) => 3 * node)],
      range(3 * depth).map((edge) => edge / 3),
    ),
    paths: Float64Array.from(range(depth + 1), (node) => 3 ** node),
  };
  const branches = range(7).flatMap((index) => branchesOf(chain, { index, count: 7 }));
  expect(branches.reduce((sum, { node }) => sum + 3n ** BigInt(node), 0n)).toBe(3n ** BigInt(depth));
  expect(branchesOf(ask(dag, cubeOf(3)))).toHaveLength(1);
});

describe.each([{}, { series: 'simplices', seriesSplit: 'always' }, { series: 'dilations' }, { series: 'cones' }])(
  'shards of a series by %o',
  (routes) => {
    function total(definition) {
      const sum = partsOf(seriesShard, definition, routes).reduce((a, b) => added(a, b, createContext()));
      return `${new RationalSeries(sum.numerator.some(Boolean) ? run(lowestTerms(sum)) : ZERO)}`;
    }

    it('add up to known series', () => {
      expect(total(cubeOf(3))).toBe('(1 + 4 t + t^2) / (1 - t)^4');
      expect(total(coneOf(quadrant, [1, 2]))).toBe('1 / ((1 - t) (1 - t^2))');
      expect([total(empty), total(origin)]).toEqual(['0', '1']);
      expect(total(hullOf([[0], [1000]]))).toBe('(1 + 999 t) / (1 - t)^2');
    });

    it('add up to the whole', () => {
      const property = fc.property(rational, (definition) => {
        expect(total(definition)).toBe(`${new RationalSeries(ask(series, definition))}`);
      });
      fc.assert(property, { numRuns: 10, examples: [[flat]] });
    });
  },
);

it('shards take whole simplices where there are many, and so have equal shares of the Eulerian numbers', () => {
  const numerators = partsOf(seriesShard, cubeOf(6), {}).map((part) => new RationalSeries(part).numerator);
  const sum = range(6).map((power) => numerators.reduce((all, numerator) => all + (numerator[power] ?? 0n), 0n));
  expect(sum).toEqual([1n, 57n, 302n, 302n, 57n, 1n]);
  for (const numerator of numerators) expect(numerator.reduce((a, b) => a + b)).toBeGreaterThan(180n);
});
