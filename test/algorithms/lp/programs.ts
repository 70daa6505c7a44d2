// Small sparse programs that are hard on a solver, their solution by brute force, and a guide that lies.
import fc from 'fast-check';
import { expect, vi } from 'vitest';
import { Guide } from '../../../src/algorithms/lp/guide.js';
import { inverse } from '../../../src/linalg/echelon.js';
import { compareVectors, dot, primitive, scaled, unitVector, zeros } from '../../../src/linalg/vectors.js';
import { seededRandom } from '../../../src/numbers/random.js';
import { denseRow, sparseDot, sparseRow } from '../../../src/numbers/sparse.js';
import { small, vector } from '../../support.js';

export const formsOf = ({ dimension, rows }) => [
  ...Array.from({ length: dimension }, (_, id) => unitVector(dimension, id)),
  ...rows.map((row) => denseRow(row, dimension)),
];

/** For a point, or for a ray, which leads with 0. */
export const isWithin = (program, [scale, ...x]) =>
  formsOf(program).every((form, id) => {
    const [value, low, high] = [dot(form, x), program.lower[id], program.upper[id]];
    return (low === undefined || value >= low * scale) && (high === undefined || value <= high * scale);
  });

/** Ties and zeros; ordinary numbers; entries 10^12 apart; and entries that differ by less than a double can see. */
export const ENTRIES = {
  degenerate: small(1),
  ordinary: small(9),
  'badly scaled': fc.tuple(small(9), fc.nat(12)).map(([digit, power]) => digit * 10n ** BigInt(power)),
  'nearly parallel': fc.tuple(small(1), small(2)).map(([whole, rest]) => whole * 10n ** 20n + rest),
};

const range = (entry, isBoxed) =>
  fc
    .tuple(
      entry,
      entry,
      fc.constantFrom(...(isBoxed ? ['both'] : ['both', 'lower', 'lower', 'upper', 'none', 'equal'])),
    )
    .map(([a, b, kind]) => {
      const [low, high] = a < b ? [a, b] : [b, a];
      return { both: [low, high], lower: [low], upper: [undefined, high], none: [], equal: [a, a] }[kind];
    });

export const programs = (entry, { dimension, height, isBoxed = false }) =>
  fc
    .tuple(
      vector(range(isBoxed ? small(4) : entry, isBoxed), dimension),
      fc.array(fc.tuple(vector(entry, dimension), range(entry, false)), { maxLength: height, size: 'max' }),
      vector(entry, dimension),
    )
    .map(([box, rows, objective]) => {
      const ranges = [...box, ...rows.map(([, sides]) => sides)];
      return {
        dimension,
        rows: rows.map(([row]) => sparseRow(row)),
        lower: ranges.map(([low]) => low),
        upper: ranges.map(([, high]) => high),
        objective: sparseRow(objective),
      };
    });

export function* subsets(items, size) {
  if (size === 0) return yield [];
  for (const [index, item] of items.entries()) {
    for (const rest of subsets(items.slice(index + 1), size - 1)) yield [item, ...rest];
  }
}

/** The best vertex, and of several the lexicographically least: every choice of tight bounds is tried. */
export function bestVertex(program) {
  const planes = formsOf(program).flatMap((form, id) =>
    [program.lower[id], program.upper[id]].filter((bound) => bound !== undefined).map((bound) => ({ form, bound })),
  );
  const vertices = [...subsets(planes, program.dimension)].flatMap((tight) => {
    const solved = inverse(tight.map(({ form }) => form));
    const bounds = tight.map(({ bound }) => bound);
    const point = solved && [solved.denominator, ...solved.numerators.map((row) => dot(row, bounds))];
    return point && isWithin(program, point) ? [primitive(point)] : [];
  });
  const valueAt = (point) => sparseDot(program.objective, point, 1);
  return vertices.sort(
    (a, b) => Number(valueAt(b) * a[0] - valueAt(a) * b[0]) || compareVectors(scaled(a, b[0]), scaled(b, a[0])),
  )[0];
}

/** Checks a certificate by its definition. */
export function expectCertificate(program, { status, point, ray, proof }) {
  if (status !== 'infeasible') expect(point[0] > 0n && isWithin(program, point)).toBe(true);
  if (status === 'unbounded') {
    expect(ray[0] === 0n && isWithin(program, ray) && sparseDot(program.objective, ray, 1) > 0n).toBe(true);
    return;
  }
  const { numerators, denominator } = proof;
  const forms = formsOf(program);
  const sum = zeros(program.dimension).map((_, j) =>
    forms.reduce((all, form, id) => all + numerators[id] * form[j], 0n),
  );
  const bound = numerators.reduce((all, y, id) => all + (y && y * (y > 0n ? program.upper : program.lower)[id]), 0n);
  expect(denominator).toBeGreaterThan(0n);
  if (status === 'infeasible') {
    expect([sum, bound < 0n]).toEqual([zeros(program.dimension), true]);
  } else {
    expect(sum).toEqual(scaled(denseRow(program.objective, program.dimension), denominator));
    expect(bound * point[0]).toBe(denominator * sparseDot(program.objective, point, 1));
  }
}

const { solve } = Guide.prototype;

/** Each replaces what the guide does. */
export const SABOTAGES = {
  'does nothing': function* () {
    return 'optimal';
  },
  'gives any verdict on any basis': function* (random) {
    const states = this.arrays.states.slice();
    for (let swap = 0; swap < 4; swap++) {
      const [a, b] = [0, 0].map(() => Math.floor(random() * states.length));
      [states[a], states[b]] = [states[b], -states[a]];
    }
    this.arrays.states.set(states);
    return ['optimal', 'infeasible', 'unbounded', 'cut off', 'unfinished'][Math.floor(5 * random())];
  },
  'solves for other costs': function* (random, ...limits) {
    const { costs } = this.arrays;
    costs.set(costs.map((cost) => cost + random() - 0.5));
    return yield* solve.apply(this, limits);
  },
  'solves within other bounds': function* (random, ...limits) {
    const lower = this.arrays.lower.slice();
    this.arrays.lower.set(lower.map((bound) => bound + random()));
    const verdict = yield* solve.apply(this, limits);
    this.arrays.lower.set(lower);
    return verdict;
  },
  'meets NaN': function* (random, ...limits) {
    const { costs, upper } = this.arrays;
    for (const array of [costs, upper]) array[Math.floor(random() * array.length)] = NaN;
    return yield* solve.apply(this, limits);
  },
};

/** Until `vi.restoreAllMocks`. */
export function sabotage(name) {
  const random = seededRandom(1);
  vi.spyOn(Guide.prototype, 'solve').mockImplementation(function (...limits) {
    return SABOTAGES[name].call(this, random, ...limits);
  });
}
