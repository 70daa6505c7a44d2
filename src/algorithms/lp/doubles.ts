// Rows of integers rounded to doubles, as the kernel takes them.
import type { SparseRow } from '../../numbers/sparse.js';

export interface RoundedRow {
  readonly indices: readonly number[];
  /** Infinite where an entry is too long. */
  readonly values: readonly number[];
}

/** Each round of cuts makes a program of nearly the same rows. */
const rounded = new WeakMap<SparseRow, RoundedRow>();

export function roundedRow(row: SparseRow): RoundedRow {
  let known = rounded.get(row);
  if (!known) rounded.set(row, (known = { indices: row.indices, values: row.values.map(Number) }));
  return known;
}

export function packedRows(rows: readonly SparseRow[]): {
  ends: Int32Array;
  indices: Int32Array;
  entries: Float64Array;
} {
  const ends = new Int32Array(rows.length);
  let count = 0;
  for (let row = 0; row < rows.length; row++) ends[row] = count += rows[row].indices.length;
  const [indices, entries] = [new Int32Array(count), new Float64Array(count)];
  for (let row = 0, start = 0; row < rows.length; start = ends[row++]) {
    indices.set(rows[row].indices, start);
    entries.set(roundedRow(rows[row]).values, start);
  }
  return { ends, indices, entries };
}
