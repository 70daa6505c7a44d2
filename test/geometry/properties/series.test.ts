import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError, MemoryError } from '../../../src/errors.js';
import { dimension, equations } from '../../../src/geometry/properties/description.js';
import { coneFacets } from '../../../src/geometry/properties/hull.js';
import { hStarVector, quasiPolynomial, series } from '../../../src/geometry/properties/series.js';
import { QuasiPolynomial } from '../../../src/geometry/quasi-polynomial.js';
import { RationalSeries } from '../../../src/geometry/rational-series.js';
import { toMatrix } from '../../../src/numbers/rows.js';
import { createContext } from '../../../src/tasks/context.js';
import { EDGES, everyContext, small } from '../../support.js';
import {
  ask,
  birkhoffOf,
  bounded,
  coneOf,
  cubeOf,
  empty,
  hullOf,
  polytopes,
  range,
  spanned,
} from './measure-support.js';

const seriesOf = (definition, context = undefined) => new RationalSeries(ask(series, definition, context));
const polynomialOf = (definition) => new QuasiPolynomial(ask(quasiPolynomial, definition));
const bySimplices = () => everyContext({ series: 'simplices' });
const everyRoute = () => [
  ...bySimplices(),
  createContext({ routes: { series: 'dilations' } }),
  createContext({ routes: { series: 'cones' } }),
];

/** Scans the box [-2n, 2n]^d for the points of the n-th dilation on which each facet is at least `margin`. */
function countDilation(definition, n, margin) {
  const [facets, flat] = [toMatrix(ask(coneFacets, definition)), ask(equations, definition)];
  const [above, on] = [facets, flat].map((rows) => rows.map((row) => row.map(Number)));
  const value = (row, point) => row.reduce((sum, entry, i) => sum + entry * point[i], 0);
  function count(point) {
    if (point.length < definition.width)
      return range(4 * n + 1).reduce((sum, x) => sum + count([...point, x - 2 * n]), 0);
    return +(above.every((row) => value(row, point) >= margin) && on.every((row) => value(row, point) === 0));
  }
  return BigInt(count([n]));
}

const rational = polytopes({ denominators: [1n, 1n, 2n, 3n], dimensions: [1, 2, 3], points: 7 });

describe('Ehrhart series', () => {
  it('has the Eulerian numbers as the h*-vector of a cube', () => {
    for (const context of everyRoute()) expect(ask(hStarVector, cubeOf(5), context)).toEqual([1n, 26n, 66n, 26n, 1n]);
    expect(ask(hStarVector, cubeOf(8)).join()).toBe('1,247,4293,15619,15619,4293,247,1');
  });

  it('counts the semi-magic 4 x 4 squares as Stanley does', () => {
    for (const context of everyRoute())
      expect(ask(hStarVector, birkhoffOf(4), context).join()).toBe('1,14,87,148,87,14,1');
  });

  it('counts the points of dilations, and obeys reciprocity', () => {
    fc.assert(
      fc.property(rational, (definition) => {
        const polynomial = polynomialOf(definition);
        const counts = range(5).map((n) => countDilation(definition, n, 0));
        expect(seriesOf(definition).coefficients(5)).toEqual(counts);
        expect(range(5).map((n) => polynomial.evaluate(n))).toEqual(counts);
        expect(polynomial.degree).toBe(ask(dimension, definition));
        const sign = (-1n) ** BigInt(polynomial.degree);
        for (const n of [1, 2, 3]) expect(sign * polynomial.evaluate(-n)).toBe(countDilation(definition, n, 1));
      }),
      { numRuns: 50 },
    );
  });

  it('has one form on every route and back end', () => {
    const inputs = fc.oneof(rational, polytopes({ entry: small(4), dimensions: [4] }));
    fc.assert(
      fc.property(inputs, (definition) => {
        expect(new Set(everyRoute().map((context) => `${seriesOf(definition, context)}`)).size).toBe(1);
      }),
      { numRuns: 40 },
    );
  });

  it('is unchanged by cutting simplices at low points', () => {
    fc.assert(
      fc.property(
        polytopes({ entry: small(9), denominators: [1n, 3n, 4n], dimensions: [1, 2, 3], points: 5 }),
        (definition) => {
          for (const backend of ['auto', 'js']) {
            const context = createContext({ backend, routes: { series: 'simplices', seriesSplit: 'always' } });
            expect(`${seriesOf(definition, context)}`).toBe(`${seriesOf(definition)}`);
          }
        },
      ),
      { numRuns: 20 },
    );
  });

  it('counts the solutions of a knapsack whose simplex has 25 billion points', () => {
    const weights = [2, 3, 5, 8, 13, 21];
    const ways = range(301).map(() => 1n);
    for (const weight of weights) for (let total = weight; total <= 300; total++) ways[total] += ways[total - weight];
    const corners = weights.map((weight, i) => [weight, ...weights.map((_, j) => (i === j ? 100 : 0))]);
    const knapsack = spanned([[1, ...weights.map(() => 0)], ...corners]);
    expect(seriesOf(knapsack).coefficients(4)).toEqual([0, 100, 200, 300].map((total) => ways[total]));
  });

  it('is unchanged by a shear with long entries', () => {
    fc.assert(
      fc.property(
        polytopes({ denominators: [1n, 2n], dimensions: [3] }),
        fc.constantFrom(...EDGES),
        (definition, edge) => {
          const rows = toMatrix(definition.generators.rays).map(([d, x, y, z]) => [d, x + edge * d, y + edge * x, z]);
          for (const context of bySimplices())
            expect(`${seriesOf(spanned(rows), context)}`).toBe(`${seriesOf(definition)}`);
        },
      ),
      { numRuns: 25 },
    );
  });

  it('splits a simplex with millions of points into jobs', () => {
    // Pick's theorem: twice the area is 2999 * 2003 - 7 * 11, and the sides hold 1, 1 and 8 steps.
    // prettier-ignore
    const triangle = hullOf([[0, 0], [2999, 11], [7, 2003]]);
    const [area, boundary] = [2999n * 2003n - 77n, 2n + 8n];
    const interior = (area - boundary + 2n) / 2n;
    for (const context of everyRoute()) {
      expect(ask(hStarVector, triangle, context)).toEqual([1n, interior + boundary - 3n, interior]);
    }
  });

  it('walks groups with many generators, of orders around the size of a block', () => {
    // prettier-ignore
    for (const [dimension, side] of [[5, 4], [4, 6], [3, 23], [2, 300], [2, 511], [2, 512], [2, 513]]) {
      const counts = range(dimension + 1).map((n) => BigInt(side * n + 1) ** BigInt(dimension));
      for (const context of bySimplices()) {
        expect(seriesOf(cubeOf(dimension, side), context).coefficients(dimension + 1)).toEqual(counts);
      }
    }
  });

  it('counts dilations where the simplices are too large', () => {
    expect(polynomialOf(cubeOf(3, 10 ** 9)).evaluate(7)).toBe((7n * 10n ** 9n + 1n) ** 3n);
  });

  it('cancels the poles of a polytope whose period collapses', () => {
    // McAllister and Woods 2005: this triangle has the polynomial of the one with the vertices (0, 0), (1, 1), (2, 0).
    // prettier-ignore
    const triangle = spanned([[1, 0, 0], [3, 3, 2], [1, 3, 0]]);
    expect(`${seriesOf(triangle)}`).toBe('(1 + t) / (1 - t)^3');
    expect(polynomialOf(triangle).period).toBe(1);
    expect(ask(hStarVector, triangle).join()).toBe('1,4,9,13,13,9,4,1');
  });

  it('has gaps where the affine hull misses the lattice', () => {
    // prettier-ignore
    const segment = spanned([[2, 0, 1], [2, 2, 1]]);
    expect(`${seriesOf(segment)}`).toBe('(1 + t^2) / (1 - t^2)^2');
    expect(`${polynomialOf(segment)}`).toBe('n = 0 mod 2: n + 1\nn = 1 mod 2: 0');
  });

  it('is 0 for the empty set, and does not exist for an unbounded one', () => {
    expect([`${seriesOf(empty)}`, `${polynomialOf(empty)}`, polynomialOf(empty).degree]).toEqual(['0', '0', -1]);
    expect(ask(hStarVector, empty)).toEqual([]);
    expect(() => seriesOf(bounded([[0, 1]]))).toThrow(/unbounded, so it has no Ehrhart series/);
  });

  it('refuses a series that is too long to hold', () => {
    // prettier-ignore
    expect(() => seriesOf(spanned([[1, 0], [10n ** 12n, 1]]))).toThrow(MemoryError);
  });
});

describe('Hilbert series', () => {
  const orthant = (rank) => range(rank).map((i) => range(rank).map((j) => +(i === j)));

  it('counts partitions into at most four parts', () => {
    const partitions = seriesOf(coneOf(orthant(4), [1, 2, 3, 4]));
    expect(partitions.coefficients(11).join()).toBe('1,1,2,3,5,6,9,11,15,18,23');
    expect(partitions.denominator).toEqual([1, 1, 2, 12]);
  });

  it('keeps the factors apart where the period is long', () => {
    expect(`${seriesOf(coneOf(orthant(2), [1009, 1013]))}`).toBe('1 / ((1 - t^1009) (1 - t^1013))');
  });

  it('divides the grading by its gcd, unless told not to', () => {
    expect(`${seriesOf(coneOf(orthant(2), [3, 3]))}`).toBe('1 / (1 - t)^2');
    expect(`${seriesOf(coneOf(orthant(2), [3, 3], true))}`).toBe('1 / (1 - t^3)^2');
    expect(`${seriesOf(coneOf([[0, 0]], [1, 1]))}`).toBe('1');
  });
});

describe('QuasiPolynomial', () => {
  it('prints signs and fractions', () => {
    // Reeve's tetrahedron of height r has r/6 n^3 + n^2 + (2 - r/6) n + 1.
    // prettier-ignore
    const reeve = polynomialOf(hullOf([[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 13]]));
    expect(`${reeve}`).toBe('13/6 n^3 + n^2 - 1/6 n + 1');
    expect(reeve.coefficients().map((c) => c.toFraction())).toEqual(['1', '-1/6', '1', '13/6']);
  });

  it('takes any integer, and nothing else', () => {
    // prettier-ignore
    const thirds = polynomialOf(spanned([[1, 0], [3, 1]]));
    expect(thirds.evaluate('1e30')).toBe(10n ** 30n / 3n + 1n);
    expect(thirds.coefficients(-1).map((c) => c.toFraction())).toEqual(['1/3', '1/3']);
    expect(() => thirds.evaluate(0.5)).toThrow(InputError);
    expect(() => seriesOf(cubeOf(1)).coefficients(-1)).toThrow(InputError);
  });
});
