import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { write } from '../../src/formats/index.js';
import * as library from '../../src/index.js';
import { small, vector } from '../support.js';
import { polytopeIn } from './support.js';

const { Cone, DomainError, InputError, Matrix, MemoryError, Polytope, cube, cyclic, product } = library;

describe('the multipliers of a polytope whose rows the user did not give', () => {
  /** With the facets and equations, they sum to `value - objective`, or to -1. */
  function expectProof(polytope, objective) {
    const best = polytope.maximize(objective);
    if (best.status === 'unbounded') return;
    const { inequalities, equations } = best.multipliers();
    expect([inequalities.length, equations.length]).toEqual([polytope.facets().length, polytope.equations().length]);
    expect(inequalities.filter((multiplier) => multiplier.lt(0))).toEqual([]);
    const [sum] = Matrix.from([[0, ...inequalities, ...equations]]).times([
      objective,
      ...polytope.facets(),
      ...polytope.equations(),
    ]);
    const expected =
      best.status === 'optimal'
        ? objective.map((entry, column) => (column === 0 ? best.value.sub(entry).toFraction() : `${-entry}`))
        : objective.map((_, column) => (column === 0 ? '-1' : '0'));
    expect(sum.map((entry) => entry.toFraction())).toEqual(expected);
  }

  test.each([
    ['intersection', (a, b) => library.intersection(a, b)],
    ['translate', (a) => a.translate(['1/2', 3])],
    ['scale', (a) => a.scale(-2)],
    ['polar', (a) => a.polar()],
    ['face', (a, b) => a.maximize([0, 1, 0]).face?.() ?? b.scale(1)],
  ])('go with its facets after %s', (_, operation) =>
    fc.assert(
      fc.property(polytopeIn(2), polytopeIn(2), vector(small(), 3), (a, b, objective) =>
        expectProof(operation(a, b), objective),
      ),
      { numRuns: 40 },
    ),
  );

  test.each([
    ['birkhoff', 2],
    ['hypersimplex', 1, 4],
    ['permutahedron', 3],
    ['cube', 4, 2, 2],
  ])('go with the facets of %s', (name, ...parameters) =>
    expectProof(library[name](...parameters), [1n, 2n, -1n, 5n, 3n]),
  );
});

describe('a sublattice', () => {
  const square = (sublattice) => Polytope.fromInequalities(cube(2).facets(), { sublattice });
  const OPERATIONS = [
    (p) => p.scale(2),
    (p) => p.translate([1, 2]),
    (p) => p.preimage(Matrix.diagonal([1, 2, 3])),
    (p) => p.polar(),
    (p) => p.cone().dual(),
    ...['convexHull', 'minkowskiSum', 'product'].map((name) => (p) => library[name](cube(2), p)),
    library.pyramid,
    library.prism,
  ];

  test.each([
    {},
    { congruences: [] },
    {
      congruences: [
        { form: [0, 1, 1], modulus: 1 },
        { form: [2, 4, 0], modulus: 2 },
      ],
    },
    {
      generators: [
        [2, 1],
        [1, 1],
      ],
      offset: [5, 7],
    },
  ])('that is the whole lattice counts as none: %j', (sublattice) => {
    for (const operation of OPERATIONS) expect(operation(square(sublattice)).equals(operation(cube(2)))).toBe(true);
    expect(write(square(sublattice), 'ine')).toBe(write(cube(2), 'ine'));
  });

  test.each([
    { congruences: [{ form: [1, 2, 2], modulus: 2 }] },
    { generators: [[1, 0]] },
    {
      generators: [
        [1, 1],
        [1, -1],
      ],
    },
  ])('that lacks a point is refused: %j', (sublattice) => {
    for (const operation of OPERATIONS) expect(() => operation(square(sublattice))).toThrow(DomainError);
  });
});

describe('the limits of a file', () => {
  const zeros = (length) => new Array(length).fill(0);
  const point = (dimension) => Polytope.fromPoints([zeros(dimension)]);
  const column = (count) => Array.from({ length: count }, (_, index) => [index]);

  test.each([
    ['a constructor', () => point(10_001)],
    ['a product of polytopes', () => product(point(6000), point(6000))],
    ['a product of cones', () => product(Cone.fromRays([zeros(6000)]), Cone.fromRays([zeros(6000)]))],
    ['a pyramid', () => library.pyramid(point(10_000))],
    ['a prism', () => library.prism(point(10_000))],
    ['a translation', () => point(10_000).translate(zeros(10_000))],
    ['an image', () => Polytope.fromPoints(column(6000)).transform([zeros(9000).with(0, 1), zeros(9000)])],
    ['a product of matrices', () => Matrix.from(column(9000)).times([zeros(9000)])],
    ['cyclic', () => cyclic(5000, 5001)],
    ['hypersimplex', () => library.hypersimplex(1, 6000)],
  ])('hold for %s', (_, make) => {
    expect(make).toThrow(InputError);
    expect(make).toThrow('past the limit');
  });

  test('randSphere refuses more points than fit in memory', () => {
    expect(() => library.randSphere(2, 20_000_000)).toThrow(MemoryError);
  });
});
