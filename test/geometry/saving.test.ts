import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import { latticeBasis } from '../../src/geometry/properties/normal-form.js';
import * as library from '../../src/index.js';
import { hermiteForm } from '../../src/linalg/hermite.js';
import { ratio, toFraction } from '../../src/numbers/ratio.js';
import { matrix, small, vector } from '../support.js';
import { coneIn, polytopeIn } from './support.js';

const { Cone, DomainError, Matrix, Polytope, cube, simplex } = library;
const saved = (value) => JSON.parse(JSON.stringify(value));

function expectReopened(object) {
  const other = object.constructor.fromJSON(saved(object));
  expect(other.equals(object)).toBe(true);
  const [lattice, otherLattice] = [object, other].map(({ body }) => hermiteForm(latticeBasis(body.definition)));
  expect(otherLattice).toEqual(lattice);
  const gradingOf = ({ body }) =>
    body.definition.grading && [body.definition.grading.form, !!body.definition.grading.undivided];
  expect(gradingOf(other)).toEqual(gradingOf(object));
}

describe('a saved object opens as an equal one', () => {
  const sublatticeOf = (width) =>
    fc.oneof(
      fc.constant(undefined),
      fc.record({ generators: matrix(small(2), 2, 1, 3) }),
      vector(small(2), width).map((form) => ({ congruences: [{ form, modulus: 3 }] })),
    );
  const withOptions = (objects, options) =>
    fc.tuple(objects, options).map(([object, more]) => object.constructor.fromJSON({ ...object.toJSON(), ...more }));
  const polytopes = withOptions(polytopeIn(2), fc.record({ sublattice: sublatticeOf(3) }));
  const cones = withOptions(
    coneIn(2),
    fc.record({ sublattice: sublatticeOf(2), grading: fc.constantFrom(undefined, [1, 2]) }),
  );
  const affine = (rows) => rows.map((row, index) => row.with(0, index === 0 ? 2n : 0n));
  const faceOf = (optimum) => optimum.face?.();

  /** Each gets two objects and a square matrix as wide as their rows. */
  const SHARED = {
    transform: (a, _, rows) => a.transform(rows),
    preimage: (a, _, rows) => a.preimage(affine(rows)),
    project: (a) => a.project([1]),
    ...Object.fromEntries(
      ['intersection', 'convexHull', 'minkowskiSum', 'product'].map((name) => [name, (a, b) => library[name](a, b)]),
    ),
  };
  const OF_POLYTOPES = {
    ...SHARED,
    scale: (a, _, [[factor]]) => a.scale(`${factor}/3`),
    translate: (a, _, [[x, y]]) => a.translate([x, `${y}/2`]),
    ...Object.fromEntries(['polar', 'cone', 'recessionCone', 'integerHull'].map((name) => [name, (a) => a[name]()])),
    pyramid: (a) => library.pyramid(a),
    prism: (a) => library.prism(a),
    face: (a, _, [form]) => faceOf(a.maximize(form)),
    'the face of an integer program': (a, _, [form]) => faceOf(a.minimize(form, { integer: true })),
  };
  const cases = (operations, objects, width) => Object.entries(operations).map((entry) => [...entry, objects, width]);

  test.each([...cases(OF_POLYTOPES, polytopes, 3), ...cases({ ...SHARED, dual: (a) => a.dual() }, cones, 2)])(
    'after %s (%#)',
    (_, operation, objects, width) =>
      fc.assert(
        fc.property(objects, objects, matrix(small(2), width, width, width), (...operands) => {
          let result;
          try {
            result = operation(...operands);
          } catch (error) {
            if (!(error instanceof DomainError)) throw error;
          }
          fc.pre(result !== undefined);
          expectReopened(result);
        }),
        { numRuns: 15 },
      ),
  );

  test('after every operation on a large cloud of points', () => {
    const grid = Array.from({ length: 2500 }, (_, index) => [(index % 50) / 4, Math.floor(index / 50)]);
    const cloud = Polytope.fromPoints(grid);
    const rows = [
      [0n, 1n, 0n],
      [1n, 2n, 0n],
      [0n, 1n, 1n],
    ];
    for (const operation of Object.values({ ...OF_POLYTOPES, transform: (a) => a.transform(affine(rows)) }))
      expectReopened(operation(cloud, simplex(2), rows));
    const edge = Polytope.fromPoints([
      [12.25, 0],
      [12.25, 49],
    ]);
    expect(Polytope.fromJSON(saved(cloud.maximize([0, 1, 0]).face())).equals(edge)).toBe(true);
  });

  test.each([
    ['birkhoff', 3],
    ['crossPolytope', 3],
    ['cube', 0],
    ['cyclic', 2, 5],
    ['hypersimplex', 2, 4],
    ['knapsack', ['1/2', 3], 7],
    ['permutahedron', 2],
    ['randSphere', 3, 6, { seed: 1 }],
    ['simplex', 2],
  ])('if it is from %s', (name, ...parameters) => expectReopened(library[name](...parameters)));
});

test('JSON.stringify keeps all of every result', () => {
  const half = Polytope.fromPoints([[0], ['1/2']]);
  const ray = Polytope.fromInequalities([[-1, 2]]);
  const long = 2n ** 60n;
  const results = [
    [half.volume(), '1/2'],
    [half.vertices(), [[0], ['1/2']]],
    // It has floor(n / 2) + 1 points.
    [
      half.ehrhartPolynomial(),
      {
        period: 2,
        degree: 1,
        coefficients: [
          [1, '1/2'],
          ['1/2', '1/2'],
        ],
      },
    ],
    [half.ehrhartSeries(), { numerator: [1], denominator: [1, 2] }],
    [cube(1, long, 0).ehrhartSeries(), { numerator: [1, `${long - 1n}`], denominator: [1, 1] }],
    [
      Matrix.diagonal([long, '-1/3']),
      [
        [`${long}`, 0],
        [0, '-1/3'],
      ],
    ],
    [half.maximize([1, 1]), { status: 'optimal', value: '3/2', point: ['1/2'] }],
    [ray.maximize([0, 1]), { status: 'unbounded', point: ['1/2'], ray: [1] }],
    [cube(1, 1, 2).maximize([0, 1]), { status: 'infeasible' }],
    [ray.minimize([0, 1]).multipliers(), { inequalities: ['1/2'], equations: [] }],
    [ray.latticeGenerators(), { points: [[1]], rays: [[1]], lineality: [] }],
    [Cone.fromRays([[1]]).decompose([long]), [{ element: [1], multiplicity: `${long}` }]],
  ];
  for (const [result, expected] of results) expect(saved(result)).toEqual(expected);
});

describe('a fraction that we return', () => {
  test('is as a number the nearest double, however long it is', () =>
    fc.assert(
      fc.property(fc.double({ noNaN: true, min: 1e-300, max: 1e300 }), fc.constantFrom(1n, -1n), (value, sign) => {
        // The decimal that a double prints as, changed far below its last place.
        const [digits, exponent] = value.toExponential(20).replace('.', '').split('e');
        const numerator = sign * (BigInt(digits) * 10n ** BigInt(Number(exponent) + 780) + 1n);
        expect(Number(toFraction(ratio(numerator, 10n ** 800n)))).toBe(Number(sign) * value);
      }),
    ));

  test('is 0 or infinite only beyond the doubles', () => {
    const volumes = [`1/${10n ** 400n}`, 10n ** 400n, `${10n ** 310n + 1n}/1000`].map((end) =>
      cube(1, end, 0).volume(),
    );
    expect(volumes.map(Number)).toEqual([0, Infinity, 1e307]);
  });

  test("equals one of fraction.js's own", () => {
    for (const end of [3n, 10n ** 400n + 1n]) {
      const [ours, theirs] = [cube(1, `${end}/2`, 0).volume(), new Fraction(end, 2n)];
      expect(ours).toStrictEqual(theirs);
      deepStrictEqual(ours, theirs);
      expect(structuredClone(ours)).toStrictEqual({ s: 1n, n: end, d: 2n });
    }
  });

  test('gives long fractions that convert too', () => {
    const third = cube(1, `${10n ** 400n + 1n}/${3n * 10n ** 400n}`, 0).volume();
    expect([third.mul(6), third.neg().add(1).inverse(), third.sub(third)].map(Number)).toEqual([2, 1.5, 0]);
  });

  test('is still a Fraction to a replacer', () => {
    const [point] = Polytope.fromPoints([['-1/4', 3]]).vertices();
    const replaced = (convert) => JSON.stringify(point, (_, item) => (item instanceof Fraction ? convert(item) : item));
    expect(replaced((item) => item.toFraction())).toBe('["-1/4","3"]');
    expect(replaced(Number)).toBe('[-0.25,3]');
    expect(replaced((item) => item)).toBe('["-1/4",3]');
  });

  test("yields to a program's own toJSON, and gives none to other fractions", () => {
    const half = simplex(2).volume();
    expect('toJSON' in new Fraction(1, 2)).toBe(false);
    Fraction.prototype.toJSON = Fraction.prototype.toLatex;
    try {
      expect(saved([half])).toEqual(saved([new Fraction(1, 2)]));
    } finally {
      delete Fraction.prototype.toJSON;
    }
  });
});
