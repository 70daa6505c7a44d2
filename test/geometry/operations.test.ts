import fc from 'fast-check';
import Fraction from 'fraction.js';
import { describe, expect, test } from 'vitest';
import {
  Cone,
  DomainError,
  InputError,
  Matrix,
  Polytope,
  convexHull,
  crossPolytope,
  cube,
  intersection,
  minkowskiSum,
  prism,
  product,
  pyramid,
  simplex,
} from '../../src/index.js';
import { matrix, small, vector } from '../support.js';
import { anyCone, anyPolytope, coneIn, polytopeIn, withSettings } from './support.js';

const pairs = fc
  .integer({ min: 1, max: 3 })
  .chain((size) => fc.tuple(polytopeIn(size), polytopeIn(size), vector(small(2), size)));
const forms = (p) => ({ equations: p.equations(), ambientDimension: p.ambientDimension() });
const byConstraints = (p) => p.constructor.fromInequalities(p.facets(), forms(p));
const byGenerators = (p) =>
  Polytope.fromPoints(p.vertices(), {
    rays: p.rays(),
    lineality: p.lineality(),
    ambientDimension: p.ambientDimension(),
  });
const value = (form, point) =>
  point.reduce((sum, x, i) => new Fraction(x).mul(form[i + 1]).add(sum), new Fraction(form[0]));
const holds = (p, point) =>
  p.facets().every((form) => value(form, point).s >= 0n) && p.equations().every((form) => value(form, point).n === 0n);

/** The support function, which determines a closed convex set. */
function height(p, direction) {
  const best = p.maximize([0, ...direction]);
  return best.status === 'optimal' ? best.value.valueOf() : best.status === 'unbounded' ? Infinity : -Infinity;
}

test('containment agrees with the facets, by hull and by programs', () => {
  fc.assert(
    fc.property(pairs, fc.constantFrom('hull', 'programs'), ([a, b, point], containment) => {
      const outer = withSettings(a, { routes: { containment } });
      expect(outer.contains(point)).toBe(holds(a, point));
      const bounds = [...a.facets(), ...a.equations(), ...a.equations().map((form) => form.map((x) => -x))];
      expect(outer.contains(b)).toBe(
        bounds.every(
          ([constant, ...form]) =>
            height(
              b,
              form.map((x) => -x),
            ) <= Number(constant),
        ),
      );
    }),
    { numRuns: 200 },
  );
  expect(cube(30, 2).contains(cube(30))).toBe(true);
  expect(crossPolytope(30).contains(Array(30).fill('1/29'))).toBe(false);
  expect(cube(2).equals(cube(3))).toBe(false);
});

test('operations on two polytopes meet their definitions', () => {
  fc.assert(
    fc.property(pairs, ([a, b, x]) => {
      expect(intersection(a, b).contains(x)).toBe(holds(a, x) && holds(b, x));
      expect(product(a, b).contains([...x, ...x])).toBe(holds(a, x) && holds(b, x));
      expect(height(convexHull(a, b), x)).toBe(Math.max(height(a, x), height(b, x)));
      const sum = a.isEmpty() || b.isEmpty() ? -Infinity : height(a, x) + height(b, x);
      expect(height(minkowskiSum(a, b), x)).toBeCloseTo(sum, 9);
      expect(height(product(a, b), [...x, ...x])).toBeCloseTo(sum, 9);
    }),
  );
});

test('operations on one polytope do not depend on the side it was given from', () => {
  const input = fc.tuple(polytopeIn(2), matrix(small(2), 2, 3, 3), small(2));
  fc.assert(
    fc.property(input, ([p, rows, factor]) => {
      const affine = rows.map((row, index) => [index === 0 ? 1 : 0, ...row]);
      const operations = [
        (q) => q.transform(affine),
        (q) => q.preimage(affine),
        (q) => q.scale(factor),
        (q) => q.translate(rows[0]),
        (q) => q.polar(),
        (q) => q.cone(),
        (q) => q.recessionCone(),
        pyramid,
        prism,
      ];
      for (const operation of operations)
        expect(operation(byConstraints(p)).equals(operation(byGenerators(p)))).toBe(true);
      const map = ([x, y]) =>
        [0, 1].map((j) => new Fraction(x).mul(rows[1][j]).add(new Fraction(y).mul(rows[2][j])).add(rows[0][j]));
      expect(p.vertices().every((vertex) => holds(p.transform(affine), map(vertex)))).toBe(true);
      expect(p.preimage(affine).contains(rows[1])).toBe(holds(p, map(rows[1])));
    }),
  );
});

test('the polar of the polar is the hull of the polytope and the origin, and the dual of the dual is the cone', () => {
  fc.assert(
    fc.property(anyPolytope, anyCone, (p, cone) => {
      const origin = Polytope.fromPoints([Array(p.ambientDimension()).fill(0)]);
      expect(byConstraints(p.polar()).polar().equals(convexHull(p, origin))).toBe(true);
      expect(byConstraints(cone.dual()).dual().equals(cone)).toBe(true);
    }),
  );
});

describe('projection', () => {
  test('has the support function of its definition, and the same rows by all routes', () => {
    fc.assert(
      fc.property(polytopeIn(4), fc.shuffledSubarray([0, 1, 2, 3]), vector(small(), 4), (p, coordinates, x) => {
        const [first, second, third] = ['vertices', 'elimination', 'programs'].map((projection) =>
          withSettings(p, { routes: { projection } }).project(coordinates),
        );
        expect(first.toJSON()).toEqual(second.toJSON());
        expect(third.toJSON()).toEqual(second.toJSON());
        expect(
          height(
            second,
            coordinates.map((index) => x[index]),
          ),
        ).toBe(
          height(
            p,
            x.map((entry, index) => (coordinates.includes(index) ? entry : 0)),
          ),
        );
      }),
      { numRuns: 200 },
    );
  });

  test('of a cone is the cone of the projected rays', () => {
    fc.assert(
      fc.property(coneIn(4), (cone) => {
        const drop = (rows) => rows.map((row) => [row[3], row[1]]);
        const expected = Cone.fromRays(drop(cone.rays()), { lineality: drop(cone.lineality()), ambientDimension: 2 });
        for (const projection of ['elimination', 'programs'])
          expect(withSettings(cone, { routes: { projection } }).project([3, 1]).equals(expected)).toBe(true);
      }),
    );
  });
});

describe('sublattices', () => {
  const multiples = (modulus) =>
    Polytope.fromPoints(
      [
        [0, 0],
        [12, 0],
      ],
      { sublattice: { congruences: [{ form: [0, 1, 0], modulus }] } },
    );

  test('go along where that is plain', () => {
    expect(intersection(multiples(2), multiples(3)).latticePoints()).toEqual([
      [0n, 0n],
      [6n, 0n],
      [12n, 0n],
    ]);
    expect(multiples(6).project([0]).latticePoints()).toEqual([[0n], [6n], [12n]]);
    expect(multiples(4).cone().countLatticePoints()).toBe(4n);
    expect(multiples(4).isLattice()).toBe(true);
    expect(multiples(5).isLattice()).toBe(false);
  });

  test('are never dropped', () => {
    expect(() => multiples(2).scale(2)).toThrow(DomainError);
  });

  test('cut an object down to their span', () => {
    const diagonal = Polytope.fromPoints(cube(2, 3).vertices(), {
      sublattice: { generators: [[2, 2]], offset: [1, 1] },
    });
    expect([diagonal.dimension(), diagonal.countLatticePoints()]).toEqual([1, 4n]);
  });
});

test('a projective map must keep the polytope on one side of infinity', () => {
  expect(
    cube(1, 0)
      .transform([
        [1, 0],
        [1, 1],
      ])
      .equals(cube(1, '1/2', 0)),
  ).toBe(true);
  expect(() =>
    cube(1, 2).transform([
      [1, 0],
      [1, 1],
    ]),
  ).toThrow(DomainError);
});

test('operands must match', () => {
  expect(() => intersection(cube(2), cube(3))).toThrow('the ambient dimensions differ: 2 and 3');
  expect(() => product(cube(2), cube(2).cone())).toThrow(InputError);
  expect(() => minkowskiSum(cube(2), [1, 1])).toThrow(InputError);
  expect(() => cube(2).transform(Matrix.identity(2))).toThrow('expected 3 rows');
  expect(() => cube(2).project([0, 0])).toThrow(InputError);
});

test('the tests of toric geometry know the textbook cases', () => {
  const projectivePlane = simplex(2).scale(3).translate([-1, -1]);
  const weighted = Polytope.fromPoints([
    [-1, -1],
    [2, -1],
    [-1, 1],
  ]);
  const verdicts = (p) => [p.isLattice(), p.isReflexive(), p.isSmooth()];
  expect(verdicts(projectivePlane)).toEqual([true, true, true]);
  expect(verdicts(weighted)).toEqual([true, true, false]);
  expect(verdicts(cube(3, 2))).toEqual([true, false, true]);
  expect(verdicts(cube(2, 2, 0))).toEqual([true, false, true]);
  expect(verdicts(cube(2, '1/2'))).toEqual([false, false, false]);
});

test('combines any positive number of operands', () => {
  const segments = [cube(1, 4, 0), cube(1, 5, 1), cube(1, 7, 2)];
  expect(intersection(...segments).equals(cube(1, 4, 2))).toBe(true);
  expect(convexHull(...segments).equals(cube(1, 7, 0))).toBe(true);
  expect(minkowskiSum(...segments).equals(cube(1, 16, 3))).toBe(true);
  expect(product(...segments).countLatticePoints()).toBe(5n * 5n * 6n);
  expect(intersection(cube(2)).equals(cube(2))).toBe(true);
  expect(() => intersection()).toThrow(InputError);
  expect(() => convexHull([[0, 0]])).toThrow('Polytope.fromPoints');
});
