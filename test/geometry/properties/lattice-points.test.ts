import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DomainError } from '../../../src/errors.js';
import { bodyOf } from '../../../src/geometry/body.js';
import { coneRays, facets } from '../../../src/geometry/properties/hull.js';
import {
  boundaryLatticePoints,
  countLatticePoints,
  interiorLatticePoints,
  latticePoints,
  someLatticePoint,
  streamLatticePoints,
} from '../../../src/geometry/properties/lattice-points.js';
import { Cone, Polytope, cube } from '../../../src/index.js';
import { dot } from '../../../src/linalg/vectors.js';
import { noRows, rowsOf, toMatrix } from '../../../src/numbers/rows.js';
import { createContext } from '../../../src/tasks/context.js';
import { run } from '../../../src/tasks/task.js';
import { boundedRows, bruteForce, orthant, sorted } from '../../algorithms/lattice/support.js';
import { everyContext, matrix, small, vector } from '../../support.js';

const text = (points) => points.join(';');
const big = (rows) => rows.map((row) => row.map(BigInt));

/** Bounded, and perhaps flat or with a congruence. */
const definitions = boundedRows.chain((rows) => {
  const width = rows[0].length;
  const congruence = fc.record({ form: vector(small(), width), modulus: fc.bigInt(1n, 4n) });
  return fc.tuple(matrix(small(2), width, 0, 1), fc.array(congruence, { maxLength: 1 })).map(([flat, congruences]) => ({
    kind: 'polytope',
    width,
    constraints: { inequalities: rowsOf(rows, width), equations: rowsOf(flat, width) },
    sublattice: { congruences },
  }));
});

function pointsByDefinition({ constraints, sublattice }) {
  return bruteForce(toMatrix(constraints.inequalities)).filter(
    (point) =>
      toMatrix(constraints.equations).every((row) => dot(row, [1n, ...point]) === 0n) &&
      sublattice.congruences.every(({ form, modulus }) => dot(form, [1n, ...point]) % modulus === 0n),
  );
}

it('agrees with brute force, from inequalities and from vertices', () => {
  fc.assert(
    fc.property(definitions, fc.boolean(), fc.constantFrom(...everyContext()), (definition, byVertices, context) => {
      const expected = pointsByDefinition(definition);
      const original = bodyOf(definition);
      const generators = { rays: run(coneRays(original, context)), lines: noRows(definition.width) };
      const body = bodyOf(byVertices ? { ...definition, constraints: undefined, generators } : definition);
      const walls = toMatrix(run(facets(original, context)));
      const isInner = (point) => walls.every((wall) => dot(wall, [1n, ...point]) > 0n);

      expect(run(countLatticePoints(body, undefined, context))).toBe(BigInt(expected.length));
      expect(text(toMatrix(run(latticePoints(body, context))))).toBe(text(expected));
      expect(text(sorted([...run(streamLatticePoints(body, {}, context))].flatMap(toMatrix)))).toBe(text(expected));
      expect(text(toMatrix(run(interiorLatticePoints(body, context))))).toBe(text(expected.filter(isInner)));
      expect(text(toMatrix(run(boundaryLatticePoints(body, context))))).toBe(text(expected.filter((p) => !isInner(p))));
      const found = run(someLatticePoint(body, context));
      expect(found ? expected.map(String).includes(String(found)) : expected.length === 0).toBe(true);
    }),
    { numRuns: 80 },
  );
});

describe('0/1 polytopes', () => {
  const corners = matrix(fc.bigInt(4n, 5n), 5, 1, 12).map((points) => points.map((point) => [1n, ...point]));

  it('have their generators as lattice points, with and without the shortcut, also in shards', () => {
    fc.assert(
      fc.property(corners, fc.constantFrom(undefined, 'never'), (rows, cubeCorners) => {
        const context = createContext({ routes: { cubeCorners } });
        const body = bodyOf({ kind: 'polytope', width: 6, generators: { rays: rowsOf(rows, 6), lines: noRows(6) } });
        const expected = [...new Set(sorted(rows).map((row) => `${row.slice(1)}`))];
        expect(toMatrix(run(latticePoints(body, context))).map(String)).toEqual(expected);
        const shards = [0, 1, 2].map((index) => run(countLatticePoints(body, { index, count: 3 }, context)));
        expect(shards[0] + shards[1] + shards[2]).toBe(BigInt(expected.length));
      }),
      { numRuns: 30 },
    );
  });

  it('need no facets: the cut polytope of K9 has 256 lattice points', () => {
    const edges = [...Array(9).keys()].flatMap((i) => [...Array(i).keys()].map((j) => [i, j]));
    const cuts = [...Array(256).keys()].map((side) => edges.map(([i, j]) => ((side >> i) ^ (side >> j)) & 1));
    expect(Polytope.fromPoints(cuts).countLatticePoints()).toBe(256n);
  });
});

describe('unbounded polyhedra', () => {
  it('with a line have no lattice point or infinitely many', () => {
    const strip = (high) =>
      Polytope.fromInequalities([
        [-1, 3, 0],
        [high, -3, 0],
      ]);
    expect(strip(2).countLatticePoints()).toBe(0n);
    expect(strip(2).findLatticePoint()).toBeUndefined();
    expect(strip(3).findLatticePoint()[0]).toBe(1n);
    expect(() => strip(3).latticePoints()).toThrow(DomainError);
    expect(strip(3).interiorLatticePoints()).toEqual([]);
    expect(() => strip(3).boundaryLatticePoints()).toThrow(/infinitely many/);
    expect(strip(4).boundaryLatticePoints()).toEqual([]);
  });

  it('may have finitely many on the boundary', () => {
    const corner = Polytope.fromInequalities([
      [1, 2, 0],
      [1, 0, 2],
      [-1, 1, 1],
    ]);
    expect(corner.boundaryLatticePoints()).toEqual(
      big([
        [0, 1],
        [1, 0],
      ]),
    );
  });
});

describe('published counts', () => {
  /** Non-negative matrices with the given margins. */
  function tables(rowSums, columnSums) {
    const cells = rowSums.flatMap((_, i) => columnSums.map((_, j) => [i, j]));
    const sums = [rowSums, columnSums].flatMap((side, axis) =>
      side.map((sum, index) => [-sum, ...cells.map((cell) => Number(cell[axis] === index))]),
    );
    return Polytope.fromInequalities(orthant(cells.length), { equations: sums });
  }

  it("has MacMahon's numbers of semi-magic squares of order 3", () => {
    for (const sum of [0n, 1n, 7n, 300n]) {
      const expected = ((sum + 1n) * (sum + 2n) * (sum * sum + 3n * sum + 4n)) / 8n;
      expect(tables([sum, sum, sum], [sum, sum, sum]).countLatticePoints()).toBe(expected);
    }
  });

  it('has the permutation matrices of order 9', () => {
    const ones = new Array(9).fill(1);
    expect(tables(ones, ones).countLatticePoints()).toBe(362880n);
  });

  it('has the monomials as the points of degree 1 of a cone', () => {
    const veronese = Cone.fromRays(
      big([
        [2, 0, 0],
        [0, 2, 0],
        [0, 0, 2],
      ]),
      {
        grading: [1, 1, 1],
        sublattice: { congruences: [{ form: [1, 1, 1], modulus: 2 }] },
      },
    );
    expect(text(veronese.latticePoints())).toBe('0,0,2;0,1,1;0,2,0;1,0,1;1,1,0;2,0,0');
  });
});

it('gives the points as one flat array, in 64 bits where they need it', () => {
  expect(cube(2, 0).latticePointArray()).toEqual(Int32Array.of(0, 0, 0, 1, 1, 0, 1, 1));
  const far = (start) => Polytope.fromPoints([[start], [start + 2n]]);
  expect(far(2n ** 40n).latticePointArray()).toEqual(BigInt64Array.of(2n ** 40n, 2n ** 40n + 1n, 2n ** 40n + 2n));
  expect(() => far(2n ** 63n - 2n).latticePointArray()).toThrow(DomainError);
});

it('iterates over more points than memory could hold', () => {
  const [first, second] = cube(20, 1000).iterateLatticePoints();
  expect(first).not.toEqual(second);
  expect([...first, ...second].every((entry) => entry >= -1000n && entry <= 1000n)).toBe(true);
});

it('takes a point in no dimensions', () => {
  for (const backend of ['auto', 'js'] as const) {
    expect(Polytope.fromInequalities([[1]], { backend }).latticePoints()).toEqual([[]]);
  }
});

it('stays in WebAssembly on a polytope given by ordinary points', () => {
  const simplex = Polytope.fromPoints(
    orthant(5)
      .map((unit) => unit.slice(1).map((entry) => 3n + 20n * entry))
      .concat([[0n, 1n, 2n, 0n, 1n]]),
  );
  expect(simplex.latticePoints().length).toBe(Number(Polytope.fromInequalities(simplex.facets()).countLatticePoints()));
  expect(simplex.backendsUsed()).toEqual(['wasm']);
});
