import fc from 'fast-check';
import { expect } from 'vitest';
import { dot, vectorTimes } from '../../../src/linalg/vectors.js';
import { commonDenominator } from '../../../src/numbers/ratio.js';
import { around, small, vector } from '../../support.js';

export const big = (rows) => rows.map((row) => row.map(BigInt));

/** Rows of very different sizes, among them those at which a double, or a product of two, overflows. */
export function mixedScales(width, minLength, maxLength) {
  const entries = [small(1), small(9), ...[510n, 1000n, 1023n, 2000n].map((bits) => around(1n << bits))];
  const row = fc.oneof(vector(fc.oneof(...entries), width), ...entries.map((entry) => vector(entry, width)));
  return fc.array(row, { minLength, maxLength, size: 'max' });
}

export const satisfies = ({ inequalities, equations }, point) =>
  inequalities.every((row) => dot(row, point) >= 0n) && equations.every((row) => dot(row, point) === 0n);

/** Checks the proof that comes with the solution of a linear program. A proof that holds needs no second solver. */
export function expectProof(constraints, objective, solution) {
  const { inequalities, equations } = constraints;
  if (solution.status !== 'infeasible') {
    expect(solution.point[0]).toBeGreaterThan(0n);
    expect(satisfies(constraints, solution.point)).toBe(true);
  }
  if (solution.status === 'unbounded') {
    expect(solution.ray[0]).toBe(0n);
    expect(satisfies(constraints, solution.ray)).toBe(true);
    expect(dot(objective, solution.ray)).toBeGreaterThan(0n);
    return;
  }
  const { numerators, denominator } = commonDenominator(solution.multipliers);
  expect(numerators.slice(0, inequalities.length).every((multiplier) => multiplier >= 0n)).toBe(true);
  const sum = vectorTimes(numerators, [...inequalities, ...equations], objective.length);
  if (solution.status === 'infeasible') {
    expect(sum).toEqual(objective.map((_, place) => (place === 0 ? -denominator : 0n)));
  } else {
    const total = sum.map((entry, place) => entry + denominator * objective[place]);
    expect(total.slice(1).every((entry) => entry === 0n)).toBe(true);
    expect(total[0] * solution.point[0]).toBe(denominator * dot(objective, solution.point));
  }
}

/** The rows of `low <= x_i <= high`. */
export const box = (dimension, low, high) =>
  Array.from({ length: dimension }, (_, i) => {
    const unit = Array.from({ length: dimension }, (_, j) => BigInt(i === j));
    return [
      [-low, ...unit],
      [high, ...unit.map((entry) => -entry)],
    ];
  }).flat();

/** Every list of `length` integers from `low` to `high`. */
export function* grid(length, low, high) {
  if (length === 0) return yield [];
  for (const rest of grid(length - 1, low, high)) for (let entry = low; entry <= high; entry++) yield [...rest, entry];
}
