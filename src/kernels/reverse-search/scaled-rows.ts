// The constraints in doubles, for the filters of both back ends.
//
// Columns and then rows are scaled by powers of two, so that the largest entry of each row is just below 1. A vector
// takes the inverse scales of the columns. If its n entries then have magnitudes that add up to N, its product with any
// row is off by less than (n + 5) N 2^-53. Four times that is allowed. The excess makes every bound strict, and covers
// underflow and the few roundings of the filters' own comparisons.
import type { IntegerMatrix } from '../../linalg/vectors.js';
import { scaledDouble } from '../../numbers/floats.js';
import { bitLength } from '../../numbers/integers.js';

export const BLOCK = 16;

export interface ScaledRows {
  /** In blocks of `BLOCK` rows, each column by column. Rows of zeros fill the last. */
  readonly blocks: Float64Array;
  /** Entry k of a vector is to be multiplied by 2 to the `columnBits[k]`. */
  readonly columnBits: readonly number[];
  /** The error allowed, over N. */
  readonly relativeError: number;
}

export function placeOf(row: number, width: number): number {
  return (row - (row % BLOCK)) * width + (row % BLOCK);
}

export function scaledRows(rows: IntegerMatrix, width: number): ScaledRows {
  const bits = rows.map((row) => row.map(bitLength));
  const columnBits = Array.from({ length: width }, (_, k) => bits.reduce((most, row) => Math.max(most, row[k]), 0));
  const blocks = new Float64Array(Math.ceil(rows.length / BLOCK) * BLOCK * width);
  rows.forEach((row, index) => {
    const spare = Math.min(...bits[index].map((used, k) => (used > 0 ? columnBits[k] - used : Infinity)));
    row.forEach((entry, k) => {
      if (entry !== 0n) blocks[placeOf(index, width) + k * BLOCK] = scaledDouble(entry, spare - columnBits[k]);
    });
  });
  return { blocks, columnBits, relativeError: (width + 5) * 2 ** -51 };
}
