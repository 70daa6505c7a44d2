import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  Cone,
  DomainError,
  InputError,
  MemoryError,
  Polytope,
  birkhoff,
  cube,
  cyclic,
  randSphere,
} from '../../src/index.js';
import { determinant, rank } from '../../src/linalg/echelon.js';
import { hermiteForm } from '../../src/linalg/hermite.js';
import { compareVectors, dot, leadingIndex } from '../../src/linalg/vectors.js';
import { subsets } from '../algorithms/hull/brute-force.js';
import { matrix, small } from '../support.js';
import { anyCone, anyPolytope, fractions, homogeneous, withSettings } from './support.js';

const sides = (p) => ({
  vertices: p.vertices?.(),
  rays: p.rays(),
  lineality: p.lineality(),
  facets: p.facets(),
  equations: p.equations(),
});
const generators = (p) => [
  ...(p.vertices?.().map(homogeneous) ?? []),
  ...p.rays().map((ray) => (p.kind === 'cone' ? ray : [0n, ...ray])),
];

/** The rank of generators, modulo the lineality. */
function rankIn(p, rows) {
  const lines = p.lineality().map((line) => (p.kind === 'cone' ? line : [0n, ...line]));
  return rank([...rows, ...lines]) - lines.length;
}

describe('any polytope or cone', () => {
  const anyObject = fc.oneof(anyPolytope, anyCone);

  test('has the same hull, order included, on every route and back end', () => {
    fc.assert(
      fc.property(anyObject, (p) => {
        for (const hull of ['sorted', 'maxCutoff']) {
          expect(sides(withSettings(p, { routes: { hull, redundancy: 'hull' }, backend: 'js' }))).toEqual(sides(p));
          expect(sides(withSettings(p, { routes: { hull, redundancy: 'programs' }, overflowBits: 0 }))).toEqual(
            sides(p),
          );
        }
      }),
    );
  });

  test('has two descriptions of the same set, both irredundant', () => {
    fc.assert(
      fc.property(anyObject, (p) => {
        fc.pre(p.dimension() >= 0);
        const all = generators(p);
        const coneRank = p.dimension() + (p.kind === 'cone' ? 0 : 1) - p.lineality().length;
        expect(hermiteForm(p.equations())).toEqual(p.equations());
        expect(p.equations()).toHaveLength(p.ambientDimension() - p.dimension());
        expect(new Set(all.map(String)).size).toBe(all.length);
        for (const facet of p.facets()) {
          expect(all.every((row) => dot(facet, row) >= 0n)).toBe(true);
          expect(
            rankIn(
              p,
              all.filter((row) => dot(facet, row) === 0n),
            ),
          ).toBe(coneRank - 1);
        }
        const options = { equations: p.equations(), ambientDimension: p.ambientDimension() };
        const again = p.constructor.fromInequalities(p.facets(), options);
        expect(again.facets()).toEqual(p.facets());
        expect(generators(again)).toHaveLength(all.length);
        expect(again.equals(p)).toBe(true);
      }),
    );
  });

  test('has the edges and ridges of their definition, by both searches', () => {
    fc.assert(
      fc.property(anyObject, fc.constantFrom('bits', 'lists'), (given, graph) => {
        const p = withSettings(given, { routes: { graph } });
        const [all, facets] = [generators(p), p.facets()];
        const bounds = p.kind === 'cone' ? facets : [...facets, [1n, ...Array(p.ambientDimension()).fill(0n)]];
        const face = (members) =>
          all.filter((row) => bounds.every((f) => dot(f, row) === 0n || members.some((m) => dot(f, m) !== 0n)));
        const nodes = [...(p.vertices?.() ?? all).keys()];
        expect(p.edges()).toEqual(subsets(nodes, 2).filter(([a, b]) => face([all[a], all[b]]).length === 2));
        const ridges = subsets([...facets.keys()], 2).filter((pair) => {
          const shared = all.filter((row) => pair.every((index) => dot(facets[index], row) === 0n));
          return rankIn(p, shared) === rankIn(p, all) - 2 && (p.kind === 'cone' || shared.some(([lead]) => lead > 0n));
        });
        expect(p.adjacentFacets()).toEqual(ridges);
        const on = (rows) =>
          facets.map((facet) => rows.flatMap((row, index) => (dot(facet, row) === 0n ? [index] : [])));
        expect(p.raysInFacets()).toEqual(on(all.slice(all.length - p.rays().length)));
        if (p.kind === 'polytope') expect(p.verticesInFacets()).toEqual(on(all.slice(0, nodes.length)));
      }),
      { numRuns: 200 },
    );
  });
});

test('computed rows are sorted, and reduced modulo the equations', () => {
  const p = Polytope.fromPoints(birkhoff(3).vertices());
  expect(p.facets().toSorted(compareVectors)).toEqual(p.facets());
  expect(p.facets().every((facet) => p.equations().every((equation) => facet[leadingIndex(equation)] === 0n))).toBe(
    true,
  );
  expect(fractions(cube(2, '1/2', '1/3').vertices())).toEqual([
    ['1/3', '1/3'],
    ['1/3', '1/2'],
    ['1/2', '1/3'],
    ['1/2', '1/2'],
  ]);
});

test('given rows keep their order, and the first of equals counts', () => {
  const p = Polytope.fromPoints([
    [2, 0],
    [1, 0],
    [0, 2],
    [2, 0],
    [0, 0],
  ]);
  expect(p.vertexIndices()).toEqual([0, 2, 4]);
  const segment = Polytope.fromInequalities(
    [
      [4, 0, -1],
      [0, 0, 0],
      [4, 1, -2],
      [0, 2, 0],
      [0, 0, 1],
    ],
    { equations: [[0, 1, -1]] },
  );
  expect(segment.facetIndices()).toEqual([0, 3]);
  expect(segment.facets()).toEqual([
    [4n, 0n, -1n],
    [0n, 1n, 0n],
  ]);
  expect(() => segment.vertexIndices()).toThrow(DomainError);
});

test('an inequality that is constant on the affine hull is no facet', () => {
  const ray = Polytope.fromInequalities(
    [
      [0, 0, 1],
      [0, 1, 0],
    ],
    { equations: [[-3, 0, 1]] },
  );
  expect(ray.facets()).toEqual([[0n, 1n, 0n]]);
});

test('a point that is not a vertex is an error once the hull is known', () => {
  const p = Polytope.fromVertices([[0], [1], [2]]);
  expect(p.dimension()).toBe(1);
  expect(() => p.facets()).toThrow(/vertices, row 2: this point is not a vertex/);
  expect(() => p.vertices()).toThrow(InputError);
});

test('the empty set, a point and the whole space follow the conventions', () => {
  const nothing = { vertices: [], rays: [], lineality: [], facets: [], equations: [[1n, 0n, 0n]] };
  for (const p of [
    Polytope.fromPoints([], { ambientDimension: 2 }),
    Polytope.fromInequalities([
      [-1, 1, 0],
      [0, -1, 0],
    ]),
  ]) {
    expect([sides(p), p.dimension(), p.isEmpty(), p.isBounded()]).toEqual([nothing, -1, true, true]);
  }
  expect(Polytope.fromPoints([[3]]).facets()).toEqual([]);
  expect(cube(0).vertices()).toEqual([[]]);
  const plane = Polytope.fromInequalities([[1, 0, 0]]);
  expect([plane.facets(), plane.lineality(), plane.isBounded()]).toEqual([
    [],
    [
      [1n, 0n],
      [0n, 1n],
    ],
    false,
  ]);
  expect(Cone.fromRays([], { ambientDimension: 2 }).dimension()).toBe(0);
});

test('facets need no vertices', () => {
  expect(cube(40).facets()).toHaveLength(80);
});

test('polygons turn counter-clockwise from outside, with coplanar triangles merged', () => {
  fc.assert(
    fc.property(matrix(small(2), 3, 4, 30), (points) => {
      const p = Polytope.fromPoints(points);
      fc.pre(p.dimension() === 3);
      const vertices = p.vertices().map(homogeneous);
      expect(p.polygons().map((cycle) => cycle.toSorted((a, b) => a - b))).toEqual(p.verticesInFacets());
      for (const cycle of p.polygons()) {
        const inner = vertices.find((_, index) => !cycle.includes(index));
        for (const turn of subsets(cycle, 3))
          expect(determinant([inner, ...turn.map((index) => vertices[index])])).toBeGreaterThan(0n);
      }
    }),
  );
  expect(() => cube(4).polygons()).toThrow(DomainError);
});

test('a cloud on a sphere has 2n - 4 facets and 3n - 6 edges', () => {
  const p = randSphere(3, 3000, { seed: 5 });
  expect(p.vertices().every((point) => point.reduce((sum, x) => x.mul(x).add(sum), 0).equals(1))).toBe(true);
  expect([p.facets().length, p.edges().length, p.polygons().length, p.isSimplicial()]).toEqual([
    5996,
    8994,
    5996,
    true,
  ]);
  expect(p.backendsUsed()).toEqual(['wasm']);
});

test.each(['auto', 'js'])(
  'running out of memory on the back end %s is an error that leaves the library usable',
  (backend) => {
    expect(() => withSettings(cyclic(12, 40), { backend, maxMemory: 2 ** 23 }).facets()).toThrow(MemoryError);
    expect(withSettings(cyclic(4, 8), { backend }).facets()).toHaveLength(20);
  },
);
