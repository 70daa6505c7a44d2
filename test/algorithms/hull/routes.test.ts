import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { coneHull } from '../../../src/algorithms/hull/index.js';
import { rank } from '../../../src/linalg/echelon.js';
import { combination, dot, matrixTimes } from '../../../src/linalg/vectors.js';
import { toLists } from '../../../src/numbers/incidence.js';
import { seededRandom } from '../../../src/numbers/random.js';
import { rowsOf, toMatrix } from '../../../src/numbers/rows.js';
import { createContext } from '../../../src/tasks/context.js';
import { run } from '../../../src/tasks/task.js';
import { EDGES, around, everyContext, matrix, small, vector } from '../../support.js';
import { facetIndicesByDefinition, raysByDefinition } from './brute-force.js';

const ROUTES = ['farthest', 'shuffled', 'sorted', 'lexMin', 'maxCutoff', 'reverse'];
// Under a lower limit of bits, reverse search only runs its twin.
const contexts = (hull) =>
  hull === 'reverse'
    ? ['auto', 'js'].map((backend) => createContext({ backend, routes: { hull } }))
    : [...everyContext({ hull }), createContext({ overflowBits: 2, routes: { hull } })];

function hullOf(rows, context) {
  const { facets, extreme, incidence } = run(coneHull(rowsOf(rows, rows[0].length), context));
  return { facets: toMatrix(facets), extreme: [...extreme], incidence: toLists(incidence) };
}

function expectDefinition(rows, route) {
  const width = rows[0].length;
  fc.pre(rank(rows) === width);
  const facets = raysByDefinition(rows, width);
  fc.pre(rank(facets) === width);
  const extreme = facetIndicesByDefinition(rows, facets, width);
  const incidence = facets.map((facet) =>
    extreme.flatMap((row, index) => (dot(rows[row], facet) === 0n ? [index] : [])),
  );
  for (const context of contexts(route)) expect(hullOf(rows, context)).toEqual({ facets, extreme, incidence });
}

const widths = fc.integer({ min: 2, max: 6 });
const points = (lead, entry, width) =>
  fc.array(
    fc.tuple(lead, vector(entry, width - 1)).map(([first, rest]) => [first, ...rest]),
    { minLength: width, maxLength: 10, size: 'max' },
  );

describe.each(ROUTES)('the route %s', (route) => {
  test('meets the definition on degenerate points', () => {
    const input = widths.chain((width) => points(fc.constantFrom(1n, 1n, 2n), small(1), width));
    fc.assert(
      fc.property(input, (rows) => expectDefinition(rows, route)),
      { numRuns: 60 },
    );
  });

  test.each(EDGES)('meets it on entries around %d', (edge) => {
    const input = widths.chain((width) => points(fc.constantFrom(1n, 3n, edge), around(edge), width));
    fc.assert(
      fc.property(input, (rows) => expectDefinition(rows, route)),
      { numRuns: 15 },
    );
  });

  test('meets it on cones that are slanted by a large map', () => {
    const input = fc.tuple(widths, fc.constantFrom(small(), ...EDGES.map(around)));
    const slanted = input.chain(([width, entry]) =>
      fc.tuple(points(fc.constant(1n), small(1), width), matrix(entry, width, width, width)),
    );
    fc.assert(
      fc.property(slanted, ([rows, map]) => expectDefinition(matrixTimes(rows, map, map.length), route)),
      { numRuns: 30 },
    );
  });

  // Products of such entries underflow in the doubles, and their rows take every form at once.
  test('meets it on entries whose sizes differ by more than the range of doubles', () => {
    const entry = fc
      .tuple(small(2), fc.constantFrom(0n, 0n, 0n, 30n, 61n, 130n, 540n, 1075n, 2200n), small(1))
      .map(([factor, shift, nudge]) => (factor << shift) + nudge);
    const lead = route === 'farthest' ? entry.map((x) => (x > 0n ? x : 1n - x)) : entry;
    const input = fc.integer({ min: 2, max: 4 }).chain((width) => points(lead, entry, width));
    fc.assert(
      fc.property(input, (rows) => expectDefinition(rows.slice(0, 7), route)),
      { numRuns: 15 },
    );
  });

  // Points of one plane, far apart, that are moved off it by a unit in the last place of a double or far less.
  test.each([40n, 50n, 53n, 56n, 64n, 200n, 1100n])('is not misled by nearly coplanar points of %d bits', (bits) => {
    const huge = fc.bigInt(-(2n ** bits), 2n ** bits);
    const input = fc.tuple(
      matrix(huge, 3, 3, 3),
      matrix(small(3), 2, 5, 8),
      matrix(small(1), 3, 8, 8),
      fc.constantFrom(1n, 2n ** bits, 10n ** 17n),
    );
    fc.assert(
      fc.property(input, ([[origin, u, v], weights, nudges, lead]) => {
        const near = weights.map(([s, t], i) =>
          combination(1n, combination(s, u, t, v), 1n, combination(1n, origin, 1n, nudges[i])),
        );
        expectDefinition(
          [...near, [0n, 0n, 0n]].map((point) => [lead, ...point]),
          route,
        );
      }),
      { numRuns: 12 },
    );
  });
});

describe('on inputs too large for the definition', () => {
  const random = seededRandom(7);
  const sample = (count, width, bound) =>
    Array.from({ length: count }, () =>
      Array.from({ length: width }, (_, j) => (j === 0 ? 1n : BigInt(Math.floor(random() * bound)))),
    );

  test.each([
    ['0/1 points', sample(30, 10, 2)],
    ['many points of a small cube', sample(400, 6, 4)],
    ['points in general position', sample(24, 9, 1000)],
    ['points with long coordinates', sample(150, 5, 2 ** 50)],
    [
      'one long point among short ones',
      [[10n ** 30n, -1n, 10n ** 30n + 1n, 10n ** 30n, 7n, 10n ** 29n], ...sample(40, 6, 3)],
    ],
  ])('all routes and back ends agree on %s, and every facet is one', (_, rows) => {
    const expected = hullOf(rows, createContext());
    for (const hull of ROUTES) {
      // Degenerate points have too many bases for the twin of reverse search.
      for (const backend of hull === 'reverse' ? ['auto'] : ['auto', 'js'])
        expect(hullOf(rows, createContext({ backend, routes: { hull } }))).toEqual(expected);
    }
    for (const facet of expected.facets.filter((_, index) => index % 20 === 0)) {
      expect(rows.every((row) => dot(row, facet) >= 0n)).toBe(true);
      expect(rank(rows.filter((row) => dot(row, facet) === 0n))).toBe(facet.length - 1);
    }
  });

  test.each(['farthest', 'lexMin'])('%s finds the 368 facets of the cut polytope of K6', (hull) => {
    const pairs = [0, 1, 2, 3, 4, 5].flatMap((i) => [0, 1, 2, 3, 4, 5].slice(i + 1).map((j) => [i, j]));
    const cuts = Array.from({ length: 32 }, (_, side) => [
      1n,
      ...pairs.map(([i, j]) => BigInt(((side >> i) ^ (side >> j)) & 1)),
    ]);
    expect(hullOf(cuts, createContext({ routes: { hull } })).facets).toHaveLength(368);
  });

  test('the hull stays in WebAssembly, where Longs take what words cannot', () => {
    const used = (settings) => {
      const context = createContext(settings);
      hullOf(sample(40, 6, 100), context);
      return [...context.used].sort();
    };
    expect(used({})).toEqual(['wasm']);
    expect(used({ overflowBits: 0 })).toEqual(['wasm']);
    expect(used({ backend: 'js' })).toEqual(['bigint']);
  });
});
