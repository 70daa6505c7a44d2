import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bodyOf } from '../../../src/geometry/body.js';
import { hilbertBasis } from '../../../src/geometry/properties/hilbert-basis.js';
import { latticeGenerators } from '../../../src/geometry/properties/lattice-generators.js';
import { identity } from '../../../src/linalg/vectors.js';
import { toMatrix } from '../../../src/numbers/rows.js';
import { createContext } from '../../../src/tasks/context.js';
import { run } from '../../../src/tasks/task.js';
import { EDGES, matrix, small } from '../../support.js';
import { ROUTES, big, boxPoints, constrained, contextsOf, generated, minimalAmong } from './hilbert-support.js';

const kind = 'polytope';

function generatorsOf(body, context = createContext()) {
  const { points, rays, lineality } = run(latticeGenerators(body, context));
  return { points: toMatrix(points), rays: toMatrix(rays), lineality: toMatrix(lineality) };
}

function expectOnEveryRoute(definition, expected) {
  for (const context of contextsOf(ROUTES)) expect(generatorsOf(bodyOf(definition), context)).toEqual(expected);
}

test('within a box, the generators of a polyhedron in the orthant are what a search finds', () => {
  const box = boxPoints(4, 0, 8).filter(([level]) => level <= 1n);
  fc.assert(
    fc.property(matrix(small(3), 4, 1, 2), (cuts) => {
      const inequalities = [...identity(4), ...cuts];
      const definition = constrained(inequalities, { kind });
      const found = generatorsOf(bodyOf(definition));
      const inBox = [...found.rays, ...found.points].filter((row) => row.every((entry) => entry <= 8n));
      const minimal = minimalAmong(box, inequalities);
      expect(inBox).toEqual(minimal.filter(([level]) => level === 1n || found.points.length > 0));
      expectOnEveryRoute(definition, found);
    }),
    { numRuns: 12 },
  );
});

test.each(EDGES)('a wedge with a fractional apex near %s has two points', (edge) => {
  // |y - 1/2| <= x - edge - 1/2
  const wedge = constrained(
    [
      [-edge, 1n, -1n],
      [-edge - 1n, 1n, 1n],
    ],
    { kind },
  );
  expectOnEveryRoute(wedge, {
    points: [
      [1n, edge + 1n, 0n],
      [1n, edge + 1n, 1n],
    ],
    rays: big([
      [0, 1, -1],
      [0, 1, 0],
      [0, 1, 1],
    ]),
    lineality: [],
  });
});

test('simultaneous congruences have one point and a line', () => {
  const congruences = big([
    [-2, 3],
    [-3, 5],
    [-2, 7],
  ]).map(([offset, modulus]) => ({ form: [offset, 1n], modulus }));
  const line = constrained(big([[1, 0]]), { kind, sublattice: { congruences } });
  expectOnEveryRoute(line, { points: big([[1, 23]]), rays: [], lineality: big([[0, 105]]) });
});

test('a polytope has its lattice points, also once its whole Hilbert basis is known', () => {
  const segment = generated(
    big([
      [2, 1],
      [3, 7],
    ]),
    { kind },
  );
  const expected = {
    points: big([
      [1, 1],
      [1, 2],
    ]),
    rays: [],
    lineality: [],
  };
  expectOnEveryRoute(segment, expected);
  const body = bodyOf(segment);
  run(hilbertBasis(body, createContext()));
  expect(generatorsOf(body)).toEqual(expected);
});

test('a strip or a line between the lattice points has no generators', () => {
  const none = { points: [], rays: [], lineality: [] };
  expectOnEveryRoute(
    constrained(
      big([
        [-1, 3, 0],
        [2, -3, 0],
        [0, 0, 1],
      ]),
      { kind },
    ),
    none,
  );
  expectOnEveryRoute(constrained([], { kind, equations: big([[1, 2, 2]]) }), none);
});

test('a cone has the origin and its Hilbert basis', () => {
  expect(
    generatorsOf(
      bodyOf(
        generated(
          big([
            [1, 0],
            [1, 2],
          ]),
        ),
      ),
    ),
  ).toEqual({
    points: big([[0, 0]]),
    rays: big([
      [1, 0],
      [1, 1],
      [1, 2],
    ]),
    lineality: [],
  });
});
