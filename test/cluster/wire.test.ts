import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { schemaNamed } from '../../src/cluster/schemas.js';
import { ClusterError } from '../../src/cluster/errors.js';
import { splitIntoParcels, readJobs, readManifest, writeManifest } from '../../src/cluster/parcels.js';
import { decode, digest, encode, integer, list, rows } from '../../src/cluster/wire.js';
import { taskOf } from '../../src/compute/questions.js';
import { Cone, Polytope, RationalSeries, crossPolytope, knapsack } from '../../src/index.js';
import { rowsOf, toMatrix } from '../../src/numbers/rows.js';
import { runJobs } from '../../src/tasks/agenda.js';
import { createContext } from '../../src/tasks/context.js';
import { run } from '../../src/tasks/task.js';
import { magicCone, magicSquares } from '../compute/support.js';
import { edgyMatrix, matrix, small } from '../support.js';

test('integers and packed rows come back as they were', () => {
  fc.assert(
    fc.property(edgyMatrix(3), (entries) => {
      expect(decode(encode(entries), list(list(integer)))).toEqual(entries);
      expect(toMatrix(decode(encode(rowsOf(entries, 3)), rows))).toEqual(entries);
    }),
  );
});

test.each([
  [[[5n, -6n]], { bits: 2 }],
  [[[5n, -6n]], { count: 2 }],
  [[[5n, -6n]], { words: Int32Array.of(0, -(2 ** 31)), bits: 32 }],
  [[[5n, -6n]], { code: 'process.exit()' }],
  [[[0n, 2n ** 40n]], { bits: 40 }],
  [[[0n, 2n ** 40n]], { words: Int32Array.of(0, 7, 0, 256) }],
  [[[0n, 2n ** 40n]], { starts: Uint32Array.of(0, 3) }],
])('refuses rows that are not what they claim (%#)', (entries, change) => {
  expect(() => decode(encode({ ...rowsOf(entries, 2), ...change }), rows)).toThrow(ClusterError);
});

test('splitting loses no job, and fills no parcel beyond 64', () => {
  fc.assert(
    fc.property(fc.nat(1000), (count) => {
      const parcels = splitIntoParcels([...Array(count).keys()]);
      expect(parcels.flat().sort((a, b) => a - b)).toEqual([...Array(count).keys()]);
      expect(parcels.every(({ length }) => length >= 1 && length <= 64)).toBe(true);
    }),
  );
});

/** Computes with every job and result sent over the wire, and returns the last manifest and job of each kind. */
function overTheWire(object, name, settings = {}) {
  const samples = {};
  function scheduler(work, context) {
    const alone = { ...context, scheduler: undefined };
    const schema = schemaNamed(work.kind.name);
    if (!schema) return runJobs(work, alone);
    const content = writeManifest({ schema, settings: context, shared: work.shared() });
    const manifest = readManifest(content, digest(content));
    function open() {
      const runner = schema.kind.open(manifest.shared, alone);
      const run = (job) => {
        samples[work.kind.name] = { manifest, job };
        const { result, remainder } = runner.run(readJobs(encode([job]), manifest)[0]);
        const received = decode(encode(schema.merge([result])[0]), schema.result);
        schema.checkResult?.(received, manifest.shared);
        return { result: received, remainder };
      };
      return { run, close: () => runner.close() };
    }
    return runJobs({ ...work, local: undefined, kind: { open } }, alone);
  }
  return { value: run(taskOf({ name }, object.body, { ...createContext(settings), scheduler })), samples };
}

test('the checks pass every honest job', () => {
  const settings = fc.record({
    overflowBits: fc.constantFrom(62, 12),
    routes: fc.record({ hilbert: fc.constantFrom('primal', 'dual') }),
  });
  fc.assert(
    fc.property(matrix(small(5), 3, 4, 7), settings, (points, settings) => {
      for (const name of ['latticePoints', 'hilbertBasis']) {
        const { value } = overTheWire(Polytope.fromPoints(points), name, settings);
        expect(toMatrix(value)).toEqual(Polytope.fromPoints(points)[name]());
      }
    }),
    { numRuns: 25 },
  );
  expect(overTheWire(magicSquares(5, 5), 'countLatticePoints', { routes: { count: 'walk' } }).value).toBe(484_419n);
  const weights = [70001, 9973, 541, 1223];
  for (const settings of [{ backend: 'js' }, { routes: { count: 'cones', coneSplit: 'reduction' } }]) {
    const { value } = overTheWire(knapsack(weights, 200_000), 'countLatticePoints', {
      routes: { count: 'cones' },
      ...settings,
    });
    expect(value).toBe(BigInt(knapsack(weights, 200_000).latticePointArray().length / weights.length));
  }
});

const halfCross = () => Polytope.fromPoints(crossPolytope(4).scale('1/2').vertices());

test.each(['triangulation', 'signed', 'search'])('they pass those of a volume by %s', (volume) => {
  const { value, samples } = overTheWire(halfCross(), 'latticeVolume', { routes: { volume, sharing: 'always' } });
  expect([value, Object.keys(samples).length]).toEqual([{ numerator: 1n, denominator: 1n }, 1]);
});

test('they pass those of a series, and its pieces', () => {
  const make = () =>
    Polytope.fromPoints([
      [0, 0],
      ['7/2', 1],
      [1, '11/3'],
      [-2, 3],
    ]);
  const { value } = overTheWire(make(), 'ehrhartSeries', { routes: { series: 'simplices', seriesSplit: 'always' } });
  const counts = [1, 2, 3, 4].map((factor) => make().scale(factor).countLatticePoints());
  expect(new RationalSeries(value).coefficients(5)).toEqual([1n, ...counts]);
});

describe('a job is refused before it reaches a kernel', () => {
  const slanted = Cone.fromRays([
    [1, 0, 0, 0],
    [2, 7, 0, 0],
    [3, 1, 11, 0],
    [5, 2, 3, 13],
    [1, -4, 6, 5],
  ]);
  const samples = {
    ...overTheWire(magicSquares(4, 6), 'latticePoints').samples,
    ...overTheWire(magicSquares(4, 6), 'countLatticePoints', { routes: { count: 'cones' } }).samples,
    ...overTheWire(slanted, 'hilbertBasis', { routes: { hilbert: 'primal', hilbertScreen: 'never' } }).samples,
    ...overTheWire(magicCone(4), 'hilbertBasis', { routes: { hilbert: 'dual' } }).samples,
    ...overTheWire(magicSquares(3, 3), 'vertices', { routes: { symmetry: 'always' } }).samples,
    ...overTheWire(magicSquares(3, 3), 'vertices', { routes: { hull: 'reverse' } }).samples,
    ...overTheWire(halfCross(), 'volume', { routes: { volume: 'triangulation' } }).samples,
    ...overTheWire(halfCross(), 'volume', { routes: { volume: 'signed' } }).samples,
    ...overTheWire(halfCross(), 'volume', { routes: { volume: 'search' } }).samples,
    ...overTheWire(crossPolytope(2), 'ehrhartSeries', { routes: { series: 'simplices' } }).samples,
  };

  test.each([
    ['lattice-lifting', { path: [{ next: 0n, last: 10n ** 30n, size: 1n }] }, 'a path within the box'],
    ['lattice-lifting', { path: [] }, 'a path within the system'],
    ['lattice-lifting', { path: [{ next: 0, last: 1, size: 2 }] }, 'an object'],
    ['cones', { from: 0, to: 10 ** 9, corners: new Int32Array(), large: [], weight: 0 }, 'a range of simplices'],
    ['cones', { from: 0, to: 0, corners: Int32Array.of(1, 2, 3), large: [], weight: 0 }, 'whole corners'],
    ['hilbert-pyramids', { pyramids: Int32Array.of(4, 0, 1, 2, 10 ** 6), simplices: [] }, 'indices of generators'],
    ['hilbert-pyramids', { pyramids: Int32Array.of(-1), simplices: [] }, 'whole pyramids'],
    ['hilbert-reduction', { first: 0, rows: rowsOf([[2n ** 60n, 0n, 0n, 0n, 0n]], 5) }, 'candidates like'],
    ['hilbert-completion', { from: 0, to: 10 ** 6 }, 'a range of the elements'],
    ['orbits', { index: 0, facet: [1n], generators: [] }, 'a form on the vectors'],
    ['reverse-search', Int32Array.of(0), 'whole bases'],
    ['reverse-search', Int32Array.of(0, 10 ** 6), 'indices of constraints'],
    ['volume', { from: 0, to: 10 ** 6 }, 'a range within the whole'],
    ['signed volume', { from: 0.5, to: 1 }, 'a range within the whole'],
    ['simplex search', { singles: [], subtrees: [Int32Array.of(0, 1, 2, 3, 99)] }, 'simplices with the apex'],
    [
      'series',
      {
        rays: [
          [1n, 0n, 0n],
          [1n, 1n, 0n],
          [1n, 0n, 2n],
        ],
        isNew: false,
        share: 1,
        from: 0,
        to: 3,
      },
      'a range within',
    ],
    [
      'series',
      {
        rays: [
          [1n, 0n, 0n],
          [0n, 1n, 0n],
          [1n, 0n, 2n],
        ],
        isNew: false,
        share: 1,
        from: 0,
        to: 1,
      },
      'a simplex of the same',
    ],
  ])('of %s (%#)', (kind, job, message) => {
    expect(() => readJobs(encode([job]), samples[kind].manifest)).toThrow(message);
  });

  test('and so is a result of reverse search that does not fit its cone', () => {
    const { schema, shared } = samples['reverse-search'].manifest;
    const rays = rowsOf([shared.image[0]], shared.image[0].length);
    const check = (parts) => () =>
      schema.checkResult({ rays, members: Int32Array.of(0), ends: Int32Array.of(1), ...parts }, shared);
    expect(check({})).not.toThrow();
    expect(check({ members: Int32Array.of(shared.constraints.count) })).toThrow('indices of constraints');
    expect(check({ rays: rowsOf([[1n]], 1) })).toThrow('rays of the image');
    expect(check({ ends: new Int32Array(0) })).toThrow('a list for each ray');
  });

  test('if its manifest is damaged, or of an unknown kind', () => {
    const content = writeManifest(samples['lattice-lifting'].manifest);
    expect(() => readManifest(content.replace('"1"', '"2"'), digest(content))).toThrow('matches its digest');
    const foreign = content.replace('lattice-lifting', 'constructor');
    expect(() => readManifest(foreign, digest(foreign))).toThrow('a known kind');
  });
});
