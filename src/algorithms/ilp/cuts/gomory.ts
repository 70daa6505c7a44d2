// Gomory's mixed-integer cuts (1960): the rounding, with the divisor 1, of the tableau's row of a fractional coordinate.
import { roundingCut } from './rounding.js';
import { type Cut, type Vertex, mostEffective } from './vertex.js';

const MOST_DENOMINATOR = 2 ** 20;
const FRACTION_BITS = 40;
const LEAST_MULTIPLIER = 1e-11;

/**
 * Doubles judge the rows of the most fractional coordinates, and the `count` best are formed exactly. A cut with more
 * than `length` entries is not worth its cost.
 */
export function gomoryCuts(vertex: Vertex, count: number, length: number): Cut[] {
  const { kernel, aggregator, relaxation } = vertex;
  const ids = relaxation.fractionals
    .toSorted((a, b) => Math.abs(a.part - 0.5) - Math.abs(b.part - 0.5))
    .slice(0, 5 * count)
    .map(({ id }) => id);
  return mostEffective(ids, (id) => kernel.steps.judgeTableauRow(aggregator, id, 2 * length), count)
    .flatMap((id) => formExactly(vertex, id) ?? [])
    .filter(({ row }) => row.indices.length <= length);
}

function formExactly(vertex: Vertex, basic: number): Cut | undefined {
  const { program, relaxation, values, lower, upper, norms } = vertex;
  const { dimension } = program;
  const { units, simplex } = relaxation;
  const inverse = simplex.guide.inverseRow(basic);
  const rows: number[] = [];
  for (let row = 0; row < inverse.length; row++) if (Math.abs(inverse[row]) > LEAST_MULTIPLIER) rows.push(row);
  const multipliers = rows.map((row) => (inverse[row] * units[basic]) / units[dimension + row]);
  const longest = rows.reduce((most, row) => Math.max(most, norms[dimension + row]), 1);
  const denominator = denominatorOf(multipliers) ?? Math.ceil(longest * 2 ** FRACTION_BITS);
  const numerators = multipliers.map((multiplier) => Math.round(multiplier * denominator));
  if (![denominator, ...numerators].every(Number.isFinite)) return undefined;
  rows.forEach((row, place) => vertex.equation.addDefinition(row, BigInt(numerators[place])));
  return roundingCut(vertex, (id) => upper[id] - values[id] < values[id] - lower[id], BigInt(denominator));
}

function seemsWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) < 1e-10 * Math.abs(value);
}

/** A small common denominator of which the numbers seem to be rounded fractions. With it, the row comes out exactly. */
function denominatorOf(numbers: readonly number[]): number | undefined {
  let common = 1;
  for (const number of numbers) {
    const scaled = number * common;
    // The denominators of the convergents of its continued fraction.
    let denominator = 1;
    for (let previous = 0, rest = scaled - Math.floor(scaled); !seemsWhole(scaled * denominator);) {
      const quotient = Math.floor(1 / rest);
      [previous, denominator, rest] = [denominator, quotient * denominator + previous, 1 / rest - quotient];
      if (!(common * denominator < MOST_DENOMINATOR)) return undefined;
    }
    common *= denominator;
  }
  return common;
}
