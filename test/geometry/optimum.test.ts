import Fraction from 'fraction.js';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DomainError, InputError, Polytope, cube } from '../../src/index.js';
import { matrix, vector } from '../support.js';

const fraction = fc
  .tuple(fc.integer({ min: -6, max: 6 }), fc.integer({ min: 1, max: 4 }))
  .map(([n, d]) => new Fraction(n, d));
const texts = (values) => values.map((value) => value.toFraction());

/** Checks that the rows times their multipliers sum to what the result promises. */
function expectCertificate(best, sign, objective, inequalities, equations) {
  const found = best.multipliers();
  expect([found.inequalities.length, found.equations.length]).toEqual([inequalities.length, equations.length]);
  expect(found.inequalities.every((multiplier) => multiplier.gte(0))).toBe(true);
  const multipliers = [...found.inequalities, ...found.equations];
  const sum = objective.map((_, place) =>
    [...inequalities, ...equations].reduce(
      (total, row, index) => total.add(multipliers[index].mul(row[place])),
      new Fraction(0),
    ),
  );
  const promised = objective.map((entry, place) =>
    best.status === 'infeasible' ? new Fraction(place ? 0 : -1) : entry.sub(place ? 0 : best.value).mul(-sign),
  );
  expect(texts(sum)).toEqual(texts(promised));
}

const SENSES = [
  ['maximize', 1],
  ['minimize', -1],
];

describe('maximize and minimize', () => {
  it.each(SENSES)('%s certifies its result on the fractional rows that were given', (sense, sign) => {
    fc.assert(
      fc.property(
        matrix(fraction, 3, 1, 7),
        matrix(fraction, 3, 0, 1),
        vector(fraction, 3),
        (rows, equations, objective) => {
          const best = Polytope.fromInequalities(rows, { equations })[sense](objective);
          fc.pre(best.status !== 'unbounded');
          expectCertificate(best, sign, objective, rows, equations);
        },
      ),
    );
  });

  it.each(SENSES)('%s certifies its result on the facets of a hull', (sense, sign) => {
    fc.assert(
      fc.property(matrix(fraction, 3, 0, 6), vector(fraction, 4), (points, objective) => {
        const hull = Polytope.fromPoints(points, { ambientDimension: 3 });
        expectCertificate(hull[sense](objective), sign, objective, hull.facets(), hull.equations());
      }),
      { numRuns: 50 },
    );
  });

  it('gives the optimal face as a polytope and as vertex indices', () => {
    const square = Polytope.fromVertices([
      [1, 1],
      [0, 0],
      [1, 0],
      [0, 1],
    ]);
    const best = square.maximize(['1/2', 3, 0]);
    expect([best.value.toFraction(), texts(best.point), best.vertexIndices()]).toEqual(['7/2', ['1', '0'], [0, 2]]);
    expect(
      best.face().equals(
        Polytope.fromPoints([
          [1, 0],
          [1, 1],
        ]),
      ),
    ).toBe(true);
  });

  it('has all optima of an integer program as the lattice points of its face', () => {
    const triangle = Polytope.fromInequalities([
      [0, 1, 0],
      [0, 0, 1],
      [5, -2, -2],
    ]);
    const best = triangle.maximize([0, 1, 1], { integer: true });
    expect(best.face().latticePoints()).toEqual([
      [0n, 2n],
      [1n, 1n],
      [2n, 0n],
    ]);
    expect(() => best.multipliers()).toThrow(DomainError);
  });

  it('gives a point and a ray when unbounded', () => {
    const best = Polytope.fromInequalities([[-1, 2, 0]], { equations: [[0, 3, 2]] }).minimize([0, 0, 1]);
    expect([best.status, texts(best.point), best.ray]).toEqual(['unbounded', ['1/2', '-3/4'], [2n, -3n]]);
  });

  it('refuses bad arguments', () => {
    expect(() => cube(2).maximize([1, 1])).toThrow(InputError);
    expect(() => cube(2).maximize([0, 1, NaN])).toThrow(/objective/);
    for (const integer of [[2], [-1], [0.5], [undefined], 'x', 1]) {
      expect(() => cube(2).maximize([0, 1, 1], { integer })).toThrow(/from 0 to 1/);
    }
  });
});
