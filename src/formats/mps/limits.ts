// A model as MPS can hold it: one range for each row and column, in decimals below the size that stands for infinity.
//
// Nothing is rounded. A row with other numbers is multiplied by a positive factor, and such a bound becomes a row.

import type { RationalRow, SparseConstraints } from '../../geometry/definition.js';
import { type Range, rangesOf } from '../../geometry/sparse/scaling.js';
import { abs, bitLength, lcm } from '../../numbers/integers.js';
import { type Ratio, compareRatios, ratio } from '../../numbers/ratio.js';
import { decimalSplit } from '../writing.js';
import { INFINITE } from './bounds.js';

/** The lower limit is not above the upper. */
export interface Limits {
  readonly lower?: Ratio;
  readonly upper?: Ratio;
}

export interface DecimalRow extends Limits {
  readonly name: string;
  readonly columns: readonly number[];
  readonly coefficients: readonly Ratio[];
  /** Whether it was divided, to keep a limit from being taken for infinity. */
  readonly isShrunk: boolean;
}

/** With room for a range, which is the difference of two limits. */
function isSmall({ numerator, denominator }: Ratio): boolean {
  return 2n * abs(numerator) < INFINITE * denominator;
}

/** At most the number of digits that the limits have to lose. */
function excessDigits(limits: readonly Ratio[]): number {
  const bits = limits.map(({ numerator, denominator }) => bitLength(numerator / (denominator * INFINITE)));
  return Math.floor(0.3 * Math.max(...bits));
}

function decimalRow(name: string, row: RationalRow, { lower, upper }: Limits): DecimalRow {
  const limits = [lower, upper].filter((limit) => limit !== undefined);
  const factor = decimalSplit(limits.reduce((all, limit) => lcm(all, limit.denominator), row.denominator)).rest;
  let divisor = 1n;
  const scaled = (value: Ratio): Ratio => ratio(value.numerator * factor, value.denominator * divisor);
  while (!limits.map(scaled).every(isSmall)) divisor *= 10n ** BigInt(Math.max(1, excessDigits(limits.map(scaled))));
  const coefficients = row.values.map((numerator) => scaled({ numerator, denominator: row.denominator }));
  return {
    name,
    columns: row.indices,
    coefficients,
    isShrunk: divisor > 1n,
    lower: lower && scaled(lower),
    upper: upper && scaled(upper),
  };
}

function limitsOf({ lower, upper }: Range): Limits & { readonly areCrossed: boolean } {
  const areCrossed = lower !== undefined && upper !== undefined && compareRatios(lower.limit, upper.limit) > 0;
  return { lower: lower?.limit, upper: upper?.limit, areCrossed };
}

/** The names of the rows need not be distinct. */
export function decimalModel(
  constraints: SparseConstraints,
  names: { readonly rows: readonly string[]; readonly variables: readonly string[] },
  integers: ReadonlySet<number>,
): { rows: DecimalRow[]; bounds: Limits[] } {
  const ranges = rangesOf(constraints, names.variables.length);
  const rows = ranges.row.flatMap((range, index) => {
    const { lower, upper, areCrossed } = limitsOf(range);
    const parts = areCrossed ? [{ lower }, { upper }] : (lower ?? upper) ? [{ lower, upper }] : [];
    return parts.map((limits) => decimalRow(names.rows[index], constraints.rows[index], limits));
  });
  const bounds = ranges.column.map((range, column) => {
    const limits = limitsOf(range);
    // GLPK refuses an integer variable's fractional bound, and bounds that cross.
    const fits = (bound: Ratio): boolean =>
      isSmall(bound) && (integers.has(column) ? bound.denominator : decimalSplit(bound.denominator).rest) === 1n;
    const [lower, upper] = (['lower', 'upper'] as const).map((side) => {
      const bound = limits[side];
      if (!bound || (fits(bound) && !(limits.areCrossed && side === 'upper'))) return bound;
      const unit = { indices: [column], values: [1n], denominator: 1n };
      rows.push(decimalRow(`${names.variables[column]}_${side}`, unit, { [side]: bound }));
      return undefined;
    });
    return { lower, upper };
  });
  return { rows, bounds };
}
