import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DomainError, InputError, MemoryError } from '../../../src/errors.js';
import { bodyOf } from '../../../src/geometry/body.js';
import {
  decompose,
  hilbertBasis,
  latticeLineality,
  withAlgorithm,
} from '../../../src/geometry/properties/hilbert-basis.js';
import { isNormal } from '../../../src/geometry/properties/normality.js';
import { rank } from '../../../src/linalg/echelon.js';
import { combination, dot, identity, matrixTimes, scaled, vectorTimes } from '../../../src/linalg/vectors.js';
import { toMatrix } from '../../../src/numbers/rows.js';
import { createContext } from '../../../src/tasks/context.js';
import { run } from '../../../src/tasks/task.js';
import { EDGES, around, everyContext, matrix, small, vector } from '../../support.js';
import {
  PRIMAL_ROUTES,
  ROUTES,
  SKEWED,
  basisOf,
  big,
  boxPoints,
  constrained,
  contextsOf,
  generated,
  magicSquares,
  minimalAmong,
  sorted,
  supportingForms,
  unimodular,
} from './hilbert-support.js';

const forced = (hilbert, settings = {}) => createContext({ ...settings, routes: { hilbert } });

/** Rays of a pointed, full-dimensional cone. */
const rays = (width, bound, most) =>
  fc
    .array(fc.tuple(fc.integer({ min: 1, max: bound }), vector(small(bound), width - 1)), {
      minLength: width,
      maxLength: most,
    })
    .map((rows) => rows.map(([lead, rest]) => [BigInt(lead), ...rest]))
    .filter((rows) => rank(rows) === width);

/** By Hirzebruch and Jung, vectors with u[i-1] + u[i+1] = b[i] u[i], all b[i] >= 2, are the basis of their cone. */
function chainOf(factors) {
  const chain = identity(2);
  for (const factor of factors) chain.push(combination(factor, chain.at(-1), -1n, chain.at(-2)));
  return chain;
}

describe('the Hilbert basis', () => {
  test.each([
    [1, 3, 2],
    [2, 6, 4],
    [3, 2, 6],
    [4, 1, 8],
  ])('of rays in dimension %i is what a search of their zonotope finds, on every route', (width, bound, most) => {
    const box = boxPoints(width, -width * bound, width * bound).filter(([lead]) => lead > 0n);
    fc.assert(
      fc.property(rays(width, bound, most), (generators) => {
        const expected = minimalAmong(box, supportingForms(generators));
        for (const context of contextsOf(ROUTES)) expect(basisOf(generated(generators), context)).toEqual(expected);
      }),
      { numRuns: 6 },
    );
  });

  test('of constraints and a congruence is, within a box, what a search finds, on every route', () => {
    const box = boxPoints(4, 0, 7);
    const modulus = fc.bigInt(1n, 4n);
    fc.assert(
      fc.property(
        matrix(small(3), 4, 0, 2),
        matrix(small(3), 4, 0, 1),
        vector(small(3), 4),
        modulus,
        (cuts, equations, form, modulus) => {
          const inequalities = [...identity(4), ...cuts];
          const definition = constrained(inequalities, { equations, sublattice: { congruences: [{ form, modulus }] } });
          const lattice = box.filter((x) => dot(form, x) % modulus === 0n && equations.every((row) => !dot(row, x)));
          const [basis, ...others] = contextsOf(ROUTES).map((context) => basisOf(definition, context));
          expect(basis.filter((x) => x.every((entry) => entry <= 7n))).toEqual(minimalAmong(lattice, inequalities));
          for (const other of others) expect(other).toEqual(basis);
        },
      ),
      { numRuns: 8 },
    );
  });

  test('is the same by both algorithms on larger cones', () => {
    const cones = fc.oneof(
      rays(5, 2, 7).map((rows) => generated(rows)),
      matrix(small(5), 7, 2, 2).map((equations) => constrained(identity(7), { equations })),
      matrix(small(1), 8, 2, 3).map((cuts) => constrained([...identity(8), ...cuts])),
    );
    fc.assert(
      fc.property(cones, (cone) => {
        expect(basisOf(cone, forced('dual')).join(';')).toBe(basisOf(cone, forced('primal')).join(';'));
      }),
      { numRuns: 30 },
    );
  });

  test.each(EDGES)('follows a unimodular map with entries around %s', (edge) => {
    fc.assert(
      fc.property(rays(3, 3, 5), unimodular(3, around(edge)), (generators, map) => {
        const expected = sorted(matrixTimes(basisOf(generated(generators)), map, 3));
        const image = generated(matrixTimes(generators, map, 3));
        for (const routes of ROUTES) expect(basisOf(image, createContext({ routes }))).toEqual(expected);
      }),
      { numRuns: 5 },
    );
  });

  test.each(EDGES)('is the chain of a continued fraction with terms around %s', (edge) => {
    const factor = fc.oneof(
      fc.bigInt(2n, 5n),
      small(2).map((offset) => edge + offset),
    );
    fc.assert(
      fc.property(fc.array(factor, { minLength: 1, maxLength: 4 }), (factors) => {
        const chain = chainOf(factors);
        for (const context of contextsOf([PRIMAL_ROUTES[1], PRIMAL_ROUTES[3]])) {
          expect(basisOf(generated([chain[0], chain.at(-1)]), context)).toEqual(sorted(chain));
        }
      }),
      { numRuns: 5 },
    );
  });

  test.each([2, 6, 14, 28, 36, 90])('is a chain of %i terms, whose values need ever wider lanes', (length) => {
    const chain = chainOf(Array.from({ length }, (_, index) => BigInt(3 + (index % 3))));
    for (const context of contextsOf([{ hilbert: 'primal' }, { hilbert: 'dual' }])) {
      expect(basisOf(generated([chain[0], chain.at(-1)]), context)).toEqual(sorted(chain));
    }
  });

  test('of a sum of two cones with large determinants is the union of theirs', () => {
    const [first, second] = [chainOf([1000n, 2n, 70000n, 3n]), chainOf([5n, 2n ** 31n, 4n])];
    const parts = [first.map((u) => [...u, 0n, 0n]), second.map((u) => [0n, 0n, ...u])];
    const cone = generated(parts.flatMap((chain) => [chain[0], chain.at(-1)]));
    for (const context of everyContext()) expect(basisOf(cone, context)).toEqual(sorted(parts.flat()));
  });

  test.each([100n, 200n, 40000n])('has all %s + 1 points of a segment, on each width of the walk', (length) => {
    const points = Array.from({ length: Number(length) + 1 }, (_, index) => [1n, BigInt(index)]);
    for (const backend of [undefined, 'js']) {
      const basis = basisOf(generated([points[0], points.at(-1)]), forced('primal', { backend }));
      expect(basis.join(';')).toBe(points.join(';'));
    }
  });

  // Ahmed, De Loera and Hemmecke 2003; Birkhoff's theorem gives the permutation matrices.
  test.each([
    [3, true, 5, ['primal', 'dual']],
    [4, true, 20, ['primal', 'dual']],
    [4, false, 24, ['primal', 'dual']],
    [5, true, 4828, [undefined]],
  ])('of magic squares of size %i (diagonals: %s) has %i elements', (size, diagonals, count, algorithms) => {
    for (const name of algorithms) expect(basisOf(magicSquares(size, diagonals), forced(name))).toHaveLength(count);
  });

  test('is taken modulo the lines, in the sublattice', () => {
    const sublattice = { congruences: [{ form: [1n, 0n, 1n], modulus: 2n }] };
    const definition = generated(
      big([
        [1, 0, 9],
        [1, 2, -4],
      ]),
      { lines: big([[0, 0, 3]]), sublattice },
    );
    for (const context of contextsOf(ROUTES)) {
      const body = bodyOf(definition);
      expect(toMatrix(run(hilbertBasis(body, context)))).toEqual(
        big([
          [1, 0, 1],
          [1, 1, 1],
          [1, 2, 1],
        ]),
      );
      expect(run(latticeLineality(body, context))).toEqual(big([[0, 0, 2]]));
    }
  });

  test('is empty for a subspace and for an empty polytope', () => {
    expect(basisOf(generated([], { lines: big([[1, 1]]) }))).toEqual([]);
    expect(
      basisOf(
        constrained(
          big([
            [-1, 1],
            [0, -1],
          ]),
          { kind: 'polytope' },
        ),
      ),
    ).toEqual([]);
  });

  test('stays in WebAssembly on ordinary input, and leaves it only when told to', () => {
    for (const [definition, name] of [
      [SKEWED, 'primal'],
      [magicSquares(4, true), 'primal'],
      [magicSquares(4, true), 'dual'],
    ]) {
      for (const [backend, used] of [
        ['auto', 'wasm'],
        ['js', 'bigint'],
      ]) {
        const context = forced(name, { backend });
        basisOf(definition, context);
        expect([...context.used]).toEqual([used]);
      }
    }
  });

  test('that does not fit in memory is a MemoryError, after which all is well', () => {
    const cone = generated([
      [1n, 0n],
      [1n, 10n ** 9n],
    ]);
    for (const name of ['primal', 'dual']) {
      expect(() => basisOf(cone, forced(name, { maxMemory: 2 ** 18 }))).toThrow(MemoryError);
    }
    expect(basisOf(magicSquares(3, true))).toHaveLength(5);
  });

  test('refuses an unknown algorithm', () => {
    expect(withAlgorithm(createContext(), 'dual').routes).toEqual({ hilbert: 'dual' });
    expect(() => withAlgorithm(createContext(), 'fastest')).toThrow(InputError);
  });
});

describe('decompose', () => {
  const context = createContext();

  test('writes any sum of rays and lines, however large, in elements of the basis', () => {
    const factor = fc.oneof(fc.bigInt(0n, 5n), fc.bigInt(0n, 10n ** 40n));
    fc.assert(
      fc.property(rays(3, 4, 5), matrix(small(2), 3, 0, 1), vector(factor, 6), (generators, lines, factors) => {
        const body = bodyOf(generated(generators, { lines }));
        const terms = [...generators, ...lines.map((line) => scaled(line, -1n))];
        const target = vectorTimes(factors.slice(0, terms.length), terms, 3);
        const summands = run(decompose(body, target, context));
        const spanned = run(latticeLineality(body, context)).flatMap((line) => [line, scaled(line, -1n)]);
        const allowed = [...toMatrix(run(hilbertBasis(body, context))), ...spanned].map(String);
        const multiplicities = summands.map(({ multiplicity }) => multiplicity);
        const elements = summands.map(({ element }) => element);
        expect(vectorTimes(multiplicities, elements, 3)).toEqual(target);
        expect(multiplicities.filter((multiplicity) => multiplicity <= 0n)).toEqual([]);
        expect(elements.filter((element) => !allowed.includes(String(element)))).toEqual([]);
      }),
      { numRuns: 40 },
    );
  });

  test('refuses a vector outside the cone, its span or its lattice', () => {
    const sublattice = { congruences: [{ form: [1n, 1n, 0n], modulus: 2n }] };
    const body = bodyOf(constrained(identity(3), { equations: big([[0, 0, 1]]), sublattice }));
    expect(run(decompose(body, [0n, 0n, 0n], context))).toEqual([]);
    expect(() => run(decompose(body, [-1n, 1n, 0n], context))).toThrow(/not in the cone$/);
    expect(() => run(decompose(body, [1n, 1n, 1n], context))).toThrow(/not in the cone$/);
    expect(() => run(decompose(body, [1n, 2n, 0n], context))).toThrow(DomainError);
  });
});

describe('isNormal', () => {
  const normal = (rows) => run(isNormal(bodyOf(generated(big(rows), { kind: 'polytope' })), createContext()));

  test('holds for every lattice polygon', () => {
    fc.assert(fc.property(matrix(small(6), 2, 1, 6), (points) => normal(points.map((point) => [1n, ...point]))));
  });

  test("holds for Reeve's tetrahedron only at height 1", () => {
    const reeve = (height) => [
      [1, 0, 0, 0],
      [1, 1, 0, 0],
      [1, 0, 1, 0],
      [1, 1, 1, height],
    ];
    expect([1, 2, 7].map((height) => normal(reeve(height)))).toEqual([true, false, false]);
  });

  test('fails with a fractional vertex or a ray', () => {
    expect(
      normal([
        [1, 0],
        [2, 3],
      ]),
    ).toBe(false);
    expect(
      normal([
        [1, 0],
        [0, 1],
      ]),
    ).toBe(false);
  });
});
