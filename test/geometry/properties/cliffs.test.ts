// Short questions about large objects. Each would run for hours if its cost followed the object's volume.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Cone, MemoryError, Polytope, crossPolytope, cube, product, simplex } from '../../../src/index.js';
import { sumOf } from '../../../src/numbers/lists.js';
import { binomial } from '../../algorithms/lattice/support.js';
import { matrix, small } from '../../support.js';
import { polytopeIn, withSettings } from '../support.js';

const N = 10n ** 7n;
const HUGE = 10n ** 25n;
const cutCube = Polytope.fromInequalities([...cube(3, N, 0).facets(), [-1, 1, 1, 1]]);
const reeve = (height) =>
  Polytope.fromPoints([
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
    [1, 1, height],
  ]);

describe('boundary and interior points', () => {
  it('come from the facets and from tightened rows', () => {
    const corners = [
      [0n, 0n],
      [1n, N + 1n],
      [N, 1n],
    ];
    // The edge from (1, N + 1) to (N, 1) is primitive as well.
    expect(Polytope.fromPoints(corners).boundaryLatticePoints()).toEqual(corners);
    const slab = product(cube(3, N, 0), cube(1, 1, 0));
    expect(slab.interiorLatticePoints()).toEqual([]);
    const shear = [
      [1, 0, 0, 0, 0],
      [0, 1, 0, 0, 12345],
      [0, 0, 1, 0, 777],
      [0, 0, 0, 1, 99],
      [0, 0, 0, 0, 1],
    ];
    expect(slab.transform(shear).interiorLatticePoints()).toEqual([]);
  });

  it('are the same on both routes', () => {
    const outcome = (polytope, boundary) => {
      try {
        return withSettings(polytope, { routes: { boundary } }).boundaryLatticePoints();
      } catch (error) {
        return error.name;
      }
    };
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 4 }).chain(polytopeIn), (polytope) => {
        expect(outcome(polytope, 'facets')).toEqual(outcome(polytope, 'filtering'));
      }),
      { numRuns: 60 },
    );
  });
});

describe('a list that cannot fit is refused with its length', () => {
  const segment = Polytope.fromPoints([[0], [HUGE]]);
  const square = cube(2, 10n ** 9n, 0);

  it.each([
    ['latticePoints', segment, HUGE + 1n],
    ['latticeGenerators', segment, HUGE + 1n],
    ['hilbertBasis', segment, HUGE + 1n],
    [
      'hilbertBasis',
      Cone.fromRays([
        [1, 0],
        [1, HUGE],
      ]),
      HUGE + 1n,
    ],
    ['hilbertBasis', square, (10n ** 9n + 1n) ** 2n],
    ['hilbertBasis', cutCube, (N + 1n) ** 3n - 1n],
    [
      'hilbertBasis',
      Cone.fromRays([
        [0, 1],
        [HUGE + 1n, -HUGE],
      ]),
      HUGE + 2n,
    ],
    ['interiorLatticePoints', square, (10n ** 9n - 1n) ** 2n],
    ['boundaryLatticePoints', square, 4n * 10n ** 9n],
  ])('%s', (method, object, length) => {
    expect(() => object[method]()).toThrow(MemoryError);
    expect(() => object[method]()).toThrow(new RegExp(` ${length} .*stream`));
  });

  it('also if only a higher degree has many elements', () => {
    // Reeve's tetrahedron has 4 points, and its double has the height and 9 more.
    expect(() => reeve(HUGE).hilbertBasis()).toThrow(`at least ${HUGE + 9n - 16n} elements of degree 2`);
  });

  it('but not for the length of an inequality, where the points are short', () => {
    const long = 10n ** 300n;
    const square = Polytope.fromInequalities([...cube(2, 100, 0).facets(), [1000n * long, -long - 1n, -long]]);
    expect(withSettings(square, { maxMemory: 2 ** 22 }).hilbertBasis()).toHaveLength(101 ** 2);
  });

  it('also if it would fit packed, but not as arrays', () => {
    const asked = (method) => () =>
      withSettings(product(simplex(2), cube(1, 5000, 0)), { maxMemory: 2 ** 20 })[method]();
    expect(asked('latticePoints')).toThrow(/^15003 lattice points .* as arrays/);
    expect(asked('latticePointArray')()).toHaveLength(3 * 15003);
  });

  it('and so is a series', () => {
    const short = Polytope.fromPoints([[0], [`1/${HUGE}`]]);
    expect(() => short.ehrhartSeries()).toThrow(`too long to write down, with up to ${HUGE + 1n} coefficients`);
    const coprime = Polytope.fromPoints([
      [0, 0],
      ['1/10007', 0],
      [0, '1/10009'],
    ]);
    expect(coprime.ehrhartSeries().numerator).toEqual([1n]);
    expect(() => coprime.hStarVector()).toThrow(`up to ${3 * 10007 * 10009} coefficients`);
  });
});

describe('normality', () => {
  it('of large polytopes is decided without their points', () => {
    const normal = [
      cube(2, N, 0),
      product(cube(1, N, 0), cube(4, 1, 0)),
      reeve(N).scale(2),
      Polytope.fromPoints([
        [0, 0, 0],
        [N, 0, 0],
        [0, N + 1n, 0],
        [0, 0, 1],
      ]),
      product(simplex(3).scale(N), cube(1, N + 1n, 0)),
      product(simplex(2).scale(N), simplex(2)),
      cutCube,
    ];
    expect(normal.map((polytope) => polytope.isNormal())).toEqual(normal.map(() => true));
    expect(reeve(HUGE).isNormal()).toBe(false);
  });

  it('is that of the Hilbert basis', () => {
    const congruences = fc.constantFrom([], [], [{ form: [0, 1, 1, 1], modulus: 2 }]);
    fc.assert(
      fc.property(matrix(small(2), 3, 1, 6), fc.constantFrom(1, 1, 2), congruences, (points, factor, congruences) => {
        const make = () =>
          Polytope.fromPoints(
            points.map((row) => row.map((x) => x * BigInt(factor))),
            { sublattice: { congruences } },
          );
        expect(make().isNormal()).toBe(
          make()
            .hilbertBasis()
            .every(([level]) => level === 1n),
        );
      }),
      { numRuns: 60 },
    );
  });
});

it('the series of a dilate comes from that of the small polytope', () => {
  // The cross polytope has 2^k binomial(d, k) binomial(n, k) points with k coordinates that are not 0.
  const count = (n) =>
    sumOf(Array.from({ length: 9 }, (_, k) => BigInt(k)).map((k) => 2n ** k * binomial(8n, k) * binomial(n, k)));
  expect(crossPolytope(8).scale(N).ehrhartSeries().coefficients(12)).toEqual(
    Array.from({ length: 12 }, (_, k) => count(N * BigInt(k))),
  );
  const denominators = fc.array(fc.constantFrom(1, 1, 2, 3), { minLength: 5, maxLength: 5 });
  fc.assert(
    fc.property(matrix(small(2), 3, 1, 5), denominators, fc.constantFrom(2n, 5n, 6n), (rows, below, factor) => {
      const points = rows.map((row, i) => row.map((x) => `${factor * x}/${below[i]}`));
      const dilate = () => Polytope.fromPoints(points).translate([1, 0, -2]);
      const bySimplices = withSettings(dilate(), { routes: { series: 'simplices' } });
      expect(dilate().hStarVector()).toEqual(bySimplices.hStarVector());
    }),
    { numRuns: 25 },
  );
});

it('the series of a large or fine polytope comes from its cones', () => {
  const n = 10n ** 9n;
  const counts = [0n, 1n, 2n, 3n, 4n, 5n].map((k) => ((k * n + 1n) * (k * n + 2n) * (k * n + 3n)) / 6n);
  expect(simplex(3).scale(n).ehrhartSeries().coefficients(6)).toEqual(counts);
  const segment = Polytope.fromPoints([['1/1009'], [10n ** 12n]]);
  const inside = Array.from({ length: 3000 }, (_, k) => BigInt(k) * 10n ** 12n - BigInt(Math.ceil(k / 1009)) + 1n);
  expect(segment.ehrhartSeries().coefficients(3000)).toEqual(inside);
});
