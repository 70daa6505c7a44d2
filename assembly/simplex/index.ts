// The simplex kernel: exact changes to a tableau. src/kernels/simplex/steps.ts gives the terms.
//
// A tableau is a header and then its rows, which are those of linalg/pivot.ts. Entry 0 of a row is its value, so column
// j is entry j + 1. A step checks all its bounds before it writes.
import { Pointer } from '../arith/array';
import { allocate, reserve } from '../arith/memory';
import { checkBound } from '../arith/overflow';
import { magnitudeOf } from '../arith/word-vector';
import { Row } from '../linalg/pivot';

export * from '../arith/kernel';

/** The words of a row before its entries. */
const ROW_HEADER = <i32>(offsetof<Row>() >> 3);

@unmanaged
class Tableau {
  determinant: i64 = 0;
  rows: i32 = 0;
  columns: i32 = 0;

  get bytes(): usize {
    return changetype<usize>(this.row(this.rows)) - changetype<usize>(this);
  }

  @inline row(index: i32): Row {
    return changetype<Row>(changetype<usize>(this) + offsetof<Tableau>() + 8 * index * (ROW_HEADER + 1 + this.columns));
  }
}

let tableau = changetype<Tableau>(0);

/** Makes room for a tableau of `count` words in a block, which is 0 at first. Returns where it now lies. */
export function reserveCells(block: usize, count: i32): usize {
  tableau = changetype<Tableau>(reserve(block, count, sizeof<i64>()));
  return changetype<usize>(tableau);
}

export function save(): usize {
  const saved = allocate(tableau.bytes);
  memory.copy(saved, changetype<usize>(tableau), tableau.bytes);
  return saved;
}

export function restore(saved: usize): void {
  memory.copy(changetype<usize>(tableau), saved, changetype<Tableau>(saved).bytes);
}

/** Completes a row whose denominator and entries the host wrote. */
export function finishRow(index: i32): void {
  const row = tableau.row(index);
  row.magnitude = <f64>magnitudeOf(row.entries, 1 + tableau.columns);
  row.setDenominator(row.denominator);
}

export function refresh(index: i32): void {
  const row = tableau.row(index);
  if (row.denominator == tableau.determinant) return;
  row.rescale(tableau.determinant, 1 + tableau.columns);
  row.setDenominator(tableau.determinant);
}

export function pivot(index: i32, column: i32): void {
  const place = 1 + column;
  const length = 1 + tableau.columns;
  const solved = tableau.row(index);
  const determinant = abs(solved.entries[place]);
  const magnitude = max(solved.magnitude, <f64>tableau.determinant);
  for (let other = 0; other < tableau.rows; other++) {
    const row = tableau.row(other);
    if (other != index && row.entries[place] != 0) row.checkElimination(row.entries[place], determinant, magnitude);
  }
  const isPositive = solved.entries[place] > 0;
  solved.entries[place] = -tableau.determinant;
  if (isPositive) for (let i = 0; i < length; i++) solved.entries[i] = -solved.entries[i];
  solved.magnitude = magnitude;
  solved.setDenominator((tableau.determinant = determinant));
  for (let other = 0; other < tableau.rows; other++) {
    const row = tableau.row(other);
    const factor = row.entries[place];
    if (other == index || factor == 0) continue;
    row.entries[place] = 0;
    row.eliminate(factor, solved, length);
  }
}

/** The column may be the denominator's, which lies just before the value. */
export function shift(first: i32, end: i32, column: i32, amount: i64): void {
  for (let index = first; index < end; index++) {
    const entries = tableau.row(index).entries;
    checkBound(abs(<f64>entries[0]) + abs(<f64>amount * <f64>entries[1 + column]));
  }
  for (let index = first; index < end; index++) {
    const row = tableau.row(index);
    row.entries[0] += amount * row.entries[1 + column];
    row.magnitude = max(row.magnitude, <f64>abs(row.entries[0]));
  }
}

/** Keeps the `count` columns of an ascending list. No word moves up, so the rows can be packed in place. */
export function keepColumns(list: usize, count: i32): void {
  const kept = Pointer.at<i32>(list);
  let target = tableau.row(0).entries.from(1);
  for (let index = 0; index < tableau.rows; index++, target = target.from(ROW_HEADER + 1 + count)) {
    const source = tableau.row(index).entries.from(1);
    for (let i = -1 - ROW_HEADER; i < count; i++) target[i] = source[i < 0 ? i : kept[i]];
  }
  tableau.columns = count;
}
