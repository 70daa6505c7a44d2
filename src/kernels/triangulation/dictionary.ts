// A dictionary of steps.ts, in bigint.
import { eliminate } from '../../linalg/pivot.js';
import { type IntegerMatrix, negated } from '../../linalg/vectors.js';

export interface Dictionary {
  /** The generator of each row, in ascending order, and that of each column but the target's. */
  readonly basic: readonly number[];
  readonly nonbasic: readonly number[];
  readonly rows: IntegerMatrix;
  readonly determinant: bigint;
}

/** After the exchange of one row's generator for one column's. */
export function pivoted(source: Dictionary, leaving: number, entering: number): Dictionary {
  const isNegative = source.rows[leaving][entering] < 0n;
  const pivotRow = isNegative ? negated(source.rows[leaving]) : source.rows[leaving].slice();
  const determinant = pivotRow[entering];
  const rows = source.rows.toSpliced(leaving, 1).map((old) => {
    const row = old.slice();
    eliminate(row, determinant, -old[entering], pivotRow, source.determinant);
    row[entering] = isNegative ? old[entering] : -old[entering];
    return row;
  });
  pivotRow[entering] = isNegative ? -source.determinant : source.determinant;
  const generator = source.nonbasic[entering];
  const basic = source.basic.toSpliced(leaving, 1);
  const place = basic.findLastIndex((other) => other < generator) + 1;
  basic.splice(place, 0, generator);
  rows.splice(place, 0, pivotRow);
  return { basic, nonbasic: source.nonbasic.with(entering, source.basic[leaving]), rows, determinant };
}
