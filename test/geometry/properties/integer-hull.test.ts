import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bodyOf } from '../../../src/geometry/body.js';
import { rays, vertices } from '../../../src/geometry/properties/hull.js';
import { integerHull } from '../../../src/geometry/properties/integer-hull.js';
import { Polytope } from '../../../src/index.js';
import { noRows, rowsOf, toMatrix } from '../../../src/numbers/rows.js';
import { createContext } from '../../../src/tasks/context.js';
import { run } from '../../../src/tasks/task.js';
import { boundedRows, bruteForce, knapsack, sorted } from '../../algorithms/lattice/support.js';
import { everyContext, matrix, small } from '../../support.js';

const contexts = [undefined, 'filtering', 'programs'].flatMap((integerHull) => everyContext({ integerHull }));
const text = (rows) => rows.join(';');

function polyhedron(rows) {
  const width = rows[0].length;
  return bodyOf({
    kind: 'polytope',
    width,
    constraints: { inequalities: rowsOf(rows, width), equations: noRows(width) },
  });
}

const hullVertices = (body, context) => toMatrix(run(vertices(bodyOf(run(integerHull(body, context))), context)));

/** The vertices of the hull of all the points and directions. */
function verticesAmong(points, directions, width) {
  const rows = [...points.map((point) => [1n, ...point]), ...directions];
  const body = bodyOf({ kind: 'polytope', width, generators: { rays: rowsOf(rows, width), lines: noRows(width) } });
  return sorted(toMatrix(run(vertices(body, createContext()))));
}

describe('on every route and back end', () => {
  it('is the hull of all lattice points of a polytope', () => {
    fc.assert(
      fc.property(boundedRows, fc.constantFrom(...contexts), (rows, context) => {
        const expected = verticesAmong(bruteForce(rows), [], rows[0].length);
        expect(text(hullVertices(polyhedron(rows), context))).toBe(text(expected));
      }),
      { numRuns: 60 },
    );
  });

  it('is the hull of the lattice points near the vertices, plus the rays, in the plane', () => {
    // The rows' minors are at most 18, and the rays' entries at most 3, so all vertices lie within 18 + 2 * 3.
    const pointed = matrix(small(3), 3, 2, 4).filter(([[, a, b], [, c, d]]) => a * d !== b * c);
    fc.assert(
      fc.property(pointed, fc.constantFrom(...contexts), (rows, context) => {
        const directions = toMatrix(run(rays(polyhedron(rows), createContext())));
        const points = bruteForce(rows, 24);
        const hull = bodyOf(run(integerHull(polyhedron(rows), context)));
        expect(text(toMatrix(run(vertices(hull, context))))).toBe(text(verticesAmong(points, directions, 3)));
        expect(text(toMatrix(run(rays(hull, context))))).toBe(text(points.length > 0 ? sorted(directions) : []));
      }),
    );
  });
});

it('gives the same by sifting as by integer programs, where survivors pile up', () => {
  const [bySifting, byPrograms] = ['filtering', 'programs'].map((integerHull) =>
    hullVertices(polyhedron(knapsack([2, 3, 5, 8, 13], 300)), createContext({ routes: { integerHull } })),
  );
  expect(bySifting.length).toBeGreaterThan(6);
  expect(text(bySifting)).toBe(text(byPrograms));
});

it('takes a triangle with 10^40 lattice points', () => {
  // Lattice points lie on 2x + 2y = 2n, and none on 2x + 2y = 2n + 1.
  const n = 10n ** 20n;
  const hull = hullVertices(polyhedron(knapsack([2, 2], 2n * n + 1n)), createContext());
  expect(text(hull)).toBe(`1,0,0;1,0,${n};1,${n},0`);
});

it('keeps lines, and puts each vertex on the lattice', () => {
  const hull = Polytope.fromInequalities([
    [-1, 4, -6],
    [9, -4, 6],
  ]).integerHull();
  expect(
    hull.equals(
      Polytope.fromInequalities([
        [-1, 2, -3],
        [4, -2, 3],
      ]),
    ),
  ).toBe(true);
  expect(hull.lineality()).toEqual([[3n, 2n]]);
});

it('refers to the sublattice', () => {
  const sublattice = { congruences: [{ form: [-1, 1], modulus: 5 }] };
  const hull = Polytope.fromPoints([[-3], [19]], { sublattice }).integerHull();
  expect(hull.vertices().map(String)).toEqual(['1', '16']);
  expect(hull.countLatticePoints()).toBe(4n);
});

it('is empty where there is no lattice point', () => {
  expect(
    Polytope.fromInequalities([
      [-1, 3, -3],
      [2, -3, 3],
      [0, 1, 0],
    ])
      .integerHull()
      .isEmpty(),
  ).toBe(true);
});
