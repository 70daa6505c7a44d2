// Fraction-free pivots (Edmonds 1967) on a tableau of i64. src/kernels/simplex-steps.ts gives the terms and formulas.
//
// A tableau is a header and then its rows, each [magnitude, denominator, value, entries...]. The magnitude is at least
// that of every other word in the row. A step proves from it that the results fit, or writes nothing and returns false.
//
// A pivot divides exactly, so its products need not fit. If n = q * odd * 2^k, then n times the inverse of `odd` is
// q * 2^k modulo 2^64, and that is q * 2^k itself as soon as |n| / odd is below 2^63.
import { Pointer } from '../arith/array';
import { allocate, reserve } from '../arith/memory';
import { inverseOfOdd } from '../arith/word';

type Row = Pointer<i64>;

// The places in a row, counted from its first entry.
const MAGNITUDE = -3;
const DENOMINATOR = -2;
const VALUE = -1;

@unmanaged
class Tableau {
  determinant: i64 = 0;
  rows: i32 = 0;
  columns: i32 = 0;

  get bytes(): usize {
    return this.row(this.rows).from(MAGNITUDE).address - changetype<usize>(this);
  }

  @inline row(index: i32): Row {
    const first = Pointer.at<i64>(changetype<usize>(this) + offsetof<Tableau>());
    return first.from(index * (this.columns - MAGNITUDE) - MAGNITUDE);
  }
}

let tableau = changetype<Tableau>(0);

/** At most 2^62, which leaves a factor of 2 for the rounding of the doubles that are compared with it. */
let limit: f64 = 0;

export function start(newLimit: f64): void {
  tableau = changetype<Tableau>(0);
  limit = newLimit;
}

/** Makes room for a tableau of `count` words, and returns where it now lies. */
export function reserveCells(count: i32): usize {
  tableau = changetype<Tableau>(reserve(changetype<usize>(tableau), count, sizeof<i64>()));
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

/** Sets the magnitude of a row that the host wrote. */
export function measureRow(index: i32): void {
  const row = tableau.row(index);
  let magnitude: i64 = 0;
  for (let column = DENOMINATOR; column < tableau.columns; column++) magnitude |= abs(row[column]);
  row[MAGNITUDE] = magnitude;
}

/** Whether `combine` may run. */
function fits(row: Row, scale: i64, other: Row, factor: i64): bool {
  const odd = row[DENOMINATOR] >> ctz(row[DENOMINATOR]);
  return <f64>scale * <f64>row[MAGNITUDE] + <f64>abs(factor) * <f64>other[MAGNITUDE] < limit * <f64>odd;
}

/** Makes `row` into (scale * row + factor * other) / its denominator, with the new denominator `scale`. */
function combine(row: Row, scale: i64, other: Row, factor: i64, columns: i32): void {
  const twos = ctz(row[DENOMINATOR]);
  const inverse = inverseOfOdd(row[DENOMINATOR] >> twos);
  const rowFactor = scale * inverse;
  const otherFactor = factor * inverse;
  let magnitude = scale;
  for (let column = VALUE; column < columns; column++) {
    const entry = (rowFactor * row[column] + otherFactor * other[column]) >> twos;
    row[column] = entry;
    magnitude |= abs(entry);
  }
  row[DENOMINATOR] = scale;
  row[MAGNITUDE] = magnitude;
}

/** Brings a row to the determinant as its denominator. */
export function refresh(index: i32): bool {
  const row = tableau.row(index);
  if (row[DENOMINATOR] == tableau.determinant) return true;
  if (!fits(row, tableau.determinant, row, 0)) return false;
  combine(row, tableau.determinant, row, 0, tableau.columns);
  return true;
}

/** Solves a refreshed row for the variable of `column`, and substitutes it in the other rows. */
export function pivot(index: i32, column: i32): bool {
  const solved = tableau.row(index);
  const determinant = abs(solved[column]);
  for (let other = 0; other < tableau.rows; other++) {
    const row = tableau.row(other);
    if (other != index && row[column] != 0 && !fits(row, determinant, solved, row[column])) return false;
  }
  const isPositive = solved[column] > 0;
  solved[column] = -tableau.determinant;
  if (isPositive) for (let place = VALUE; place < tableau.columns; place++) solved[place] = -solved[place];
  solved[DENOMINATOR] = tableau.determinant = determinant;
  for (let other = 0; other < tableau.rows; other++) {
    const row = tableau.row(other);
    const factor = row[column];
    if (other == index || factor == 0) continue;
    row[column] = 0;
    combine(row, determinant, solved, factor, tableau.columns);
  }
  return true;
}

/** Adds `amount` times a column to the values of the rows from `first` up to `end`. */
export function shift(first: i32, end: i32, column: i32, amount: i64): bool {
  for (let index = first; index < end; index++) {
    const row = tableau.row(index);
    if (abs(<f64>row[VALUE]) + abs(<f64>amount * <f64>row[column]) >= limit) return false;
  }
  for (let index = first; index < end; index++) {
    const row = tableau.row(index);
    row[VALUE] = row[VALUE] + amount * row[column];
    row[MAGNITUDE] = row[MAGNITUDE] | abs(row[VALUE]);
  }
  return true;
}

/** Keeps the `count` columns of an ascending list. No word moves up, so the rows can be packed in place. */
export function keepColumns(list: usize, count: i32): void {
  const kept = Pointer.at<i32>(list);
  let target = tableau.row(0);
  for (let index = 0; index < tableau.rows; index++) {
    const row = tableau.row(index);
    for (let place = MAGNITUDE; place < count; place++) target[place] = row[place < 0 ? place : kept[place]];
    target = target.from(count - MAGNITUDE);
  }
  tableau.columns = count;
}
