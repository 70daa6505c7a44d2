import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError, MemoryError } from '../../../src/errors.js';
import { dimension } from '../../../src/geometry/properties/description.js';
import { fVector, faces, triangulation } from '../../../src/geometry/properties/faces.js';
import { coneIncidence, coneRays } from '../../../src/geometry/properties/hull.js';
import { rank } from '../../../src/linalg/echelon.js';
import { toLists } from '../../../src/numbers/incidence.js';
import { toMatrix } from '../../../src/numbers/rows.js';
import { createContext } from '../../../src/tasks/context.js';
import { small, vector } from '../../support.js';
import {
  ask,
  binomial,
  birkhoffOf,
  bounded,
  coneOf,
  crossOf,
  cubeOf,
  cyclicOf,
  empty,
  hullOf,
  polytopes,
  range,
  spanned,
} from './measure-support.js';

const everyWalk = () =>
  ['primal', 'dual'].flatMap((route) =>
    ['auto', 'js'].map((backend) => createContext({ backend, routes: { faces: route } })),
  );

const facesOf = (definition, k, context = undefined) => ask((body, c) => faces(body, k, c), definition, context);

/** All intersections of facets that hold a vertex, by dimension. */
function byDefinition(definition) {
  const rays = toMatrix(ask(coneRays, definition));
  const facets = toLists(ask(coneIncidence, definition));
  const found = new Map(facets.map((facet) => [`${facet}`, facet]));
  for (const face of found.values()) {
    for (const shared of facets.map((facet) => face.filter((ray) => facet.includes(ray))))
      found.set(`${shared}`, shared);
  }
  const near = [...found.values()].filter((face) => face.some((ray) => rays[ray][0] > 0n));
  return (k) => near.filter((face) => rank(face.map((ray) => rays[ray])) === k + 1);
}

const degenerate = polytopes({ entry: small(1), dimensions: [1, 2, 3, 4, 5], points: 11 });

/** Their rays have a positive last entry, so they hold no line. */
const unbounded = fc
  .tuple(
    polytopes({ entry: small(1), dimensions: [4], points: 6 }),
    fc.array(vector(small(1), 3), { minLength: 1, maxLength: 5 }),
  )
  .map(([{ generators }, rays]) => spanned([...toMatrix(generators.rays), ...rays.map((ray) => [0, ...ray, 1])]));

describe('faces', () => {
  it('meets the upper bound theorem on cyclic polytopes', () => {
    // prettier-ignore
    for (const [n, d] of [[9, 4], [10, 5], [12, 6]]) {
      const h = range(d + 1).map((i) => Math.min(i, d - i)).map((i) => binomial(n - d - 1 + i, i));
      const bound = range(d).map((k) => h.reduce((sum, hi, i) => sum + binomial(d - i, k + 1 - i) * hi, 0n));
      for (const context of everyWalk()) expect(ask(fVector, cyclicOf(n, d), context)).toEqual(bound);
    }
  });

  it('counts the faces of cubes, cross-polytopes and a Birkhoff polytope', () => {
    const cube = range(8).map((k) => binomial(8, k) * 2n ** BigInt(8 - k));
    for (const context of everyWalk()) {
      expect(ask(fVector, cubeOf(8), context)).toEqual(cube);
      expect(ask(fVector, crossOf(8), context)).toEqual(cube.toReversed());
      expect(ask(fVector, birkhoffOf(4), context).join()).toBe('24,240,978,1968,2176,1392,528,120,16');
    }
  });

  it('counts the faces of a large simplex without visiting them', () => {
    const simplex = hullOf(range(61).map((i) => range(60).map((j) => +(i === j))));
    expect(ask(fVector, simplex)).toEqual(range(60).map((k) => binomial(61, k + 1)));
  });

  it('finds the intersections of facets, each once', () => {
    fc.assert(
      fc.property(fc.oneof(degenerate, unbounded), (definition) => {
        const expected = range(ask(dimension, definition)).map(byDefinition(definition));
        for (const context of everyWalk()) {
          expect(ask(fVector, definition, context)).toEqual(expected.map((list) => BigInt(list.length)));
          expected.forEach((list, k) =>
            expect(facesOf(definition, k, context).map(String).sort()).toEqual(list.map(String).sort()),
          );
        }
      }),
      { numRuns: 50 },
    );
  });

  it("obeys Euler's relation", () => {
    fc.assert(
      fc.property(polytopes({ entry: small(1), dimensions: [5, 6, 7], points: 18 }), (definition) => {
        const alternating = [...ask(fVector, definition), 1n].reduceRight((sum, count) => count - sum);
        expect(alternating).toBe(1n);
      }),
      { numRuns: 30 },
    );
  });

  it('lists in lexicographic order, with the improper faces', () => {
    // prettier-ignore
    const square = hullOf([[0, 0], [1, 1], [1, 0], [0, 1]]);
    const lists = [-2, -1, 0, 1, 2, 3].map((k) => JSON.stringify(facesOf(square, k)));
    expect(lists).toEqual(['[]', '[[]]', '[[0],[1],[2],[3]]', '[[0,2],[0,3],[1,2],[1,3]]', '[[0,1,2,3]]', '[]']);
    expect(() => facesOf(square, 0.5)).toThrow(InputError);
  });

  it('starts from the rays of a cone, and from the least faces where there are lines', () => {
    // prettier-ignore
    const [pyramid, slab] = [coneOf([[1, 0, 1], [0, 1, 1], [-1, 0, 1], [0, -1, 1]]), bounded([[0, 1, 0], [1, -1, 0]])];
    expect(ask(fVector, pyramid)).toEqual([4n, 4n]);
    expect([0, 1].map((k) => facesOf(pyramid, k))).toEqual([[[]], [[0], [1], [2], [3]]]);
    expect(ask(fVector, slab)).toEqual([2n]);
    expect([0, 1].map((k) => facesOf(slab, k))).toEqual([[], [[0], [1]]]);
  });

  it('finds no proper face in a point or the empty set', () => {
    expect([ask(fVector, hullOf([[1, 2]])), ask(fVector, empty), facesOf(empty, 0)]).toEqual([[], [], []]);
  });
});

describe('triangulation', () => {
  it('has each ridge in two simplices, or in one and a facet', () => {
    fc.assert(
      fc.property(degenerate, (definition) => {
        const simplices = toLists(ask(triangulation, definition));
        expect(toLists(ask(triangulation, definition, createContext({ backend: 'js' })))).toEqual(simplices);
        const rays = toMatrix(ask(coneRays, definition));
        const facets = toLists(ask(coneIncidence, definition));
        for (const simplex of simplices) {
          expect(rank(simplex.map((ray) => rays[ray]))).toBe(rank(rays));
          for (const ridge of simplex.map((_, i) => simplex.toSpliced(i, 1))) {
            const holders = [...simplices, ...facets].filter((set) => ridge.every((ray) => set.includes(ray)));
            expect(holders).toHaveLength(2);
          }
        }
      }),
      { numRuns: 50 },
    );
  });

  it('cuts a cube into d! simplices, and refuses a list that does not fit', () => {
    expect(ask(triangulation, cubeOf(7)).count).toBe(5040);
    expect(() => ask(triangulation, cubeOf(11))).toThrow(MemoryError);
  });

  it('is empty for the empty set, and does not exist for an unbounded one', () => {
    expect(ask(triangulation, empty).count).toBe(0);
    expect(() => ask(triangulation, bounded([[0, 1]]))).toThrow(/unbounded, so it has no triangulation/);
  });
});
