// Gomory's mixed-integer cuts (1960): the rounding, with the divisor 1, of the tableau's row of a fractional coordinate.
import type { Relaxation } from '../relaxation.js';
import { Equation, roundingCut } from './rounding.js';
import type { Cut, Vertex } from './vertex.js';

/** A value nearer to an integer gives a cut that rounding errors would dominate. */
const LEAST_PART = 0.01;
const MOST_DENOMINATOR = 2 ** 20;
const FRACTION_BITS = 44;

/** At most `count` rows are tried, the most fractional first. A cut with more than `length` entries is not worth its cost. */
export function gomoryCuts(vertex: Vertex, relaxation: Relaxation, count: number, length: number): Cut[] {
  const { dimension, values, lower, upper, rows } = vertex;
  const { guide } = relaxation.simplex;
  const isFromUpper = (id: number): boolean => upper[id] - values[id] < values[id] - lower[id];
  const sources = relaxation.fractionals
    .filter(({ part }) => Math.abs(part - 0.5) < 0.5 - LEAST_PART)
    .sort((a, b) => Math.abs(a.part - 0.5) - Math.abs(b.part - 0.5));
  const cuts: Cut[] = [];
  for (const { id } of sources.slice(0, count)) {
    const inverse = guide.inverseRow(id);
    const used: number[] = [];
    for (let row = 0; row < inverse.length; row++) if (Math.abs(inverse[row]) > 1e-11) used.push(row);
    if (used.reduce((sum, row) => sum + rows[row].indices.length, 0) > 6 * length) continue;
    const shifts = used.map((row) => guide.exponents[id] - guide.exponents[dimension + row]);
    const multipliers = used.map((row, place) => inverse[row] * 2 ** shifts[place]);
    const extraBits = shifts.reduce((most, shift) => Math.max(most, -shift), 0);
    const denominator = denominatorOf(multipliers) ?? 2 ** (FRACTION_BITS + extraBits);
    const numerators = multipliers.map((multiplier) => Math.round(multiplier * denominator));
    if (![denominator, ...numerators].every(Number.isFinite)) continue;
    const equation = new Equation(vertex.program);
    used.forEach((row, place) => equation.addRow(row, BigInt(numerators[place])));
    const cut = roundingCut(vertex, equation, isFromUpper, BigInt(denominator));
    if (cut && cut.row.indices.length <= length) cuts.push(cut);
  }
  return cuts;
}

/** A small common denominator of which the numbers seem to be rounded fractions. With it, the row comes out exactly. */
function denominatorOf(numbers: readonly number[]): number | undefined {
  let common = 1;
  for (const number of numbers) {
    const scaled = number * common;
    // The denominators of the convergents of its continued fraction.
    let [previous, denominator, rest] = [0, 1, scaled - Math.floor(scaled)];
    while (
      !(Math.abs(scaled * denominator - Math.round(scaled * denominator)) < 1e-10 * Math.abs(scaled * denominator))
    ) {
      const quotient = Math.floor(1 / rest);
      [previous, denominator, rest] = [denominator, quotient * denominator + previous, 1 / rest - quotient];
      if (!(common * denominator < MOST_DENOMINATOR)) return undefined;
    }
    common *= denominator;
  }
  return common;
}
