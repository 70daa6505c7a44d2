// Turns rows `[b, a_0, ...]` into bounded variables of a simplex dictionary.
//
// Rows whose linear parts are equal or opposite bound one variable, and a row on a single coordinate
// with the coefficient 1 or -1 bounds that coordinate. So a knapsack with n binary items needs one
// row of the tableau rather than 2n + 1.

import { type IntegerMatrix, type Vector, zeros } from '../../linalg/vectors.js';
import type { Context } from '../../tasks/context.js';
import { Simplex, type Term } from './simplex.js';
import type { Bound } from './variable.js';

/** The points in `dimension` coordinates where the inequalities are at least 0 and the equations are 0. */
export interface Constraints {
  readonly dimension: number;
  readonly inequalities: IntegerMatrix;
  readonly equations: IntegerMatrix;
}

/** The row behind a bound: its index among inequalities and then equations, and its sign there. */
interface Source {
  readonly index: number;
  readonly sign: bigint;
}

/** The tightest bounds that the rows put on one linear form. */
interface Range {
  readonly form: Vector;
  lower?: Bound;
  upper?: Bound;
  lowerSource?: Source;
  upperSource?: Source;
}

/** A dictionary that holds a system, and the way back from its variables to the rows. */
export class LoadedSimplex extends Simplex {
  /** By variable. */
  readonly ranges: readonly Range[];

  constructor(
    private readonly constraints: Constraints,
    context: Context,
  ) {
    super(constraints.dimension, context);
    this.ranges = rangesOf(constraints);
    this.ranges.forEach(({ form, lower, upper }, id) => {
      if (id < this.dimension) this.setBounds(id, lower, upper);
      else this.addVariable(form, lower, upper);
    });
  }

  /** The multiple of each inequality, and then each equation, that the terms stand for. */
  multipliers(terms: readonly Term[]): bigint[] {
    const { inequalities, equations } = this.constraints;
    const multipliers = zeros(inequalities.length + equations.length);
    for (const { id, factor } of terms) {
      const source = factor > 0n ? this.ranges[id].lowerSource : this.ranges[id].upperSource;
      if (source) multipliers[source.index] += factor * source.sign;
    }
    return multipliers;
  }
}

/** One range a coordinate, then those of the other forms. No range is empty. */
function rangesOf({ dimension, inequalities, equations }: Constraints): Range[] {
  const ranges: Range[] = Array.from({ length: dimension }, () => ({ form: [] }));
  const known = new Map<string, Range>(ranges.map((range, coordinate) => [`${coordinate + 1}:1,`, range]));
  [...inequalities, ...equations].forEach((row, index) => {
    const sign = (row.find((entry, place) => place > 0 && entry !== 0n) ?? 1n) < 0n ? -1n : 1n;
    const key = row.reduce((text, entry, place) => (place && entry ? `${text}${place}:${sign * entry},` : text), '');
    const bound = -sign * row[0];
    const isEquation = index >= inequalities.length;
    const isLower = isEquation || sign > 0n;
    const isUpper = isEquation || sign < 0n;
    let range = known.get(key);
    // A row that contradicts an earlier one gets a variable of its own, and the simplex method finds the proof.
    if (!range || (isLower && bound > (range.upper ?? bound)) || (isUpper && bound < (range.lower ?? bound))) {
      range = { form: row.map((entry, place) => (place ? sign * entry : 0n)) };
      known.set(key, range);
      ranges.push(range);
    }
    if (isLower && (range.lower === undefined || bound > range.lower)) {
      range.lower = bound;
      range.lowerSource = { index, sign };
    }
    if (isUpper && (range.upper === undefined || bound < range.upper)) {
      range.upper = bound;
      range.upperSource = { index, sign };
    }
  });
  return ranges;
}
