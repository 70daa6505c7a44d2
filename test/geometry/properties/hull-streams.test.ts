import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { shardOfHull, streamHull } from '../../../src/geometry/properties/hull-streams.js';
import { facets, rays, vertices } from '../../../src/geometry/properties/hull.js';
import { MemoryError, Polytope, birkhoff, crossPolytope, cube, cyclic, permutahedron } from '../../../src/index.js';
import { seededRandom } from '../../../src/numbers/random.js';
import { toMatrix } from '../../../src/numbers/rows.js';
import { anyCone, anyPolytope, withSettings } from '../support.js';

const LISTS = { vertices, rays, facets };
const REVERSE = { routes: { hull: 'reverse' } };

const lines = (rows) => toMatrix(rows).map(String);
const streamed = (object, list, shard) =>
  [...(object.ask((body, context) => streamHull(list, body, shard, context)) ?? [])].flatMap(lines);
const listed = (object, list, shard) => lines(object.ask((body, context) => shardOfHull(list, body, shard, context)));
const shards = (count) => Array.from({ length: count }, (_, index) => ({ index, count }));
const byInequalities = (p) => Polytope.fromInequalities(p.facets(), { equations: p.equations() });

describe.each([
  ['polytopes', anyPolytope],
  ['cones', anyCone],
])('on %s of every kind', (_, objects) => {
  test('a stream has the rows of the double description, in one order on both back ends', () => {
    const property = fc.property(objects, fc.constantFrom({}, REVERSE), (object, settings) => {
      for (const [list, whole] of Object.entries(LISTS)) {
        const rows = streamed(withSettings(object, settings), list);
        expect(rows.toSorted()).toEqual(lines(withSettings(object, { routes: { hull: 'lexMin' } }).ask(whole)).sort());
        expect(streamed(withSettings(object, { ...settings, backend: 'js' }), list)).toEqual(rows);
      }
    });
    fc.assert(property, { numRuns: 80 });
  });

  test('two shards make the whole, and each keeps its order', () => {
    const property = fc.property(objects, (object) => {
      for (const [list, whole] of Object.entries(LISTS)) {
        const all = lines(object.ask(whole));
        expect(lines(withSettings(object, REVERSE).ask(whole))).toEqual(all);
        const parts = shards(2).map((shard) => listed(withSettings(object, REVERSE), list, shard));
        expect(parts.flat().sort()).toEqual(all.toSorted());
        for (const part of parts) expect(part).toEqual(all.filter((row) => part.includes(row)));
      }
    });
    fc.assert(property, { numRuns: 20 });
  });
});

test('three shards of the permutahedron are disjoint, make the whole, and are of about equal size', () => {
  const p = byInequalities(permutahedron(6));
  const parts = shards(3).map((shard) => streamed(p, 'vertices', shard));
  const isPermutation = (row) => row.split(',').sort().join('') === '11234567';
  expect(parts.flat()).toHaveLength(5040);
  expect(new Set(parts.flat().filter(isPermutation)).size).toBe(5040);
  for (const { length } of parts) expect(Math.abs(length / (5040 / 3) - 1)).toBeLessThan(0.15);
  expect(listed(p, 'vertices', shards(3)[1])).toEqual(parts[1].toSorted());
});

test('a shard is the same on both back ends, where numbers pass a word and bases are degenerate', () => {
  const random = seededRandom(3);
  const side = () => BigInt(Math.floor(random() * 3)) * 1000003n;
  const p = Polytope.fromPoints(Array.from({ length: 30 }, () => [side(), side(), side(), side() + 1n]));
  const [wasm, js] = ['auto', 'js'].map((backend) => withSettings(p, { ...REVERSE, backend }));
  expect(streamed(wasm, 'facets', shards(3)[2])).toEqual(streamed(js, 'facets', shards(3)[2]));
  expect(wasm.backendsUsed()).toEqual(['wasm']);
});

test.each([20, 25, 30, 35, 40])('minors of three entries of %d bits are exact, in a Wide or beyond', (bits) => {
  const random = seededRandom(bits);
  const entry = () => Math.floor((2 * random() - 1) * 2 ** bits);
  const p = Polytope.fromPoints(Array.from({ length: 60 }, () => [entry(), 8 * entry(), entry()]));
  expect(withSettings(p, REVERSE).facets()).toEqual(p.facets());
});

test('the iterators give what the methods give', () => {
  const texts = (rows) => Array.from(rows, String).sort();
  const wedge = byInequalities(Polytope.fromPoints(cyclic(4, 7).scale('1/3').vertices(), { rays: [[0, 0, 0, 2]] }));
  expect(texts(wedge.iterateVertices())).toEqual(texts(wedge.vertices()));
  expect([...wedge.iterateRays()]).toEqual([[0n, 0n, 0n, 1n]]);
  expect([...wedge.iterateFacets()]).toEqual(wedge.facets());
  expect(texts(cube(5).cone().iterateRays())).toEqual(texts(cube(5).cone().rays()));
});

test('a stream starts on 2^40 rows, and ends on a few that have 10! bases each', () => {
  const [vertex] = cube(40).iterateVertices();
  expect(vertex.every((x) => x.abs().equals(1))).toBe(true);
  expect([...byInequalities(crossPolytope(11)).iterateVertices()]).toHaveLength(22);
});

test('a degenerate stream whose hull does not fit in memory goes on by reverse search, unless it is a shard', () => {
  const open = (shard) =>
    withSettings(birkhoff(9), { maxMemory: 2 ** 22 }).ask((body, context) =>
      streamHull('vertices', body, shard, context),
    );
  let vertex;
  for (const batch of open()) if (([vertex] = toMatrix(batch)).length > 0) break;
  const columns = [...vertex.slice(1).keys()].filter((at) => vertex[1 + at] !== 0n).map((at) => at % 9);
  expect([vertex.filter((entry) => entry === 1n).length, columns.toSorted().join('')]).toEqual([10, '012345678']);
  expect(() => open(shards(2)[0])).toThrow(MemoryError);
});
