// The rank of a sparse integer matrix, by Gaussian elimination that keeps it sparse.
//
// Each pivot is in a shortest row, and there in the column with the fewest entries (after Markowitz 1957). So the
// triangular part of the matrix, which is most of a model's, costs no arithmetic.
import { gcd } from '../numbers/integers.js';
import type { SparseRow } from '../numbers/sparse.js';

/** By column. No entry is 0. */
type Row = Map<number, bigint>;

function leastOf<Item>(items: Iterable<Item>, sizeOf: (item: Item) => number): Item {
  let [least, size] = [undefined as Item, Infinity];
  for (const item of items) {
    if (sizeOf(item) < size) [least, size] = [item, sizeOf(item)];
    if (size <= 1) break;
  }
  return least;
}

function makePrimitive(row: Row): void {
  let divisor = 0n;
  for (const value of row.values()) if ((divisor = gcd(value, divisor)) === 1n) return;
  for (const [column, value] of row) row.set(column, value / divisor);
}

/** Pauses after each pivot. */
export function* sparseRank(matrix: readonly SparseRow[], width: number): Generator<undefined, number, void> {
  const rows = new Set<Row>(
    matrix.map(({ indices, values }) => new Map(indices.map((column, entry) => [column, values[entry]]))),
  );
  const columns = Array.from({ length: width }, () => new Set<Row>());
  for (const row of rows) for (const column of row.keys()) columns[column].add(row);

  function eliminate(row: Row, pivotRow: Row, pivotColumn: number): void {
    const divisor = gcd(pivotRow.get(pivotColumn)!, row.get(pivotColumn)!);
    const [scale, factor] = [pivotRow.get(pivotColumn)! / divisor, row.get(pivotColumn)! / divisor];
    if (scale !== 1n) for (const [column, value] of row) row.set(column, scale * value);
    for (const [column, value] of pivotRow) {
      const entry = (row.get(column) ?? 0n) - factor * value;
      if (entry !== 0n) columns[column].add(row.set(column, entry));
      else if (row.delete(column)) columns[column].delete(row);
    }
    makePrimitive(row);
  }

  let rank = 0;
  while (rows.size > 0) {
    const pivotRow = leastOf(rows, (row) => row.size);
    rows.delete(pivotRow);
    if (pivotRow.size === 0) continue;
    rank++;
    for (const column of pivotRow.keys()) columns[column].delete(pivotRow);
    const pivotColumn = leastOf(pivotRow.keys(), (column) => columns[column].size + 1);
    for (const row of columns[pivotColumn]) {
      if (pivotRow.size === 1) row.delete(pivotColumn);
      else eliminate(row, pivotRow, pivotColumn);
    }
    yield;
  }
  return rank;
}
