// Sorts the indices of rows lexicographically, some columns at a time: a range of rows that agree so far is sorted by a
// double for each, and every run of equal doubles goes on to the next columns. Equal rows keep their order.
//
// As points, rows compare by their entries divided by the first, and those that lead with 0 come last. Where doubles may
// not tell entries apart, a run holds all neighbours within their error, and is sorted exactly unless its entries are
// equal. Small entries are the *digits* of one key. The digit of a fraction p/q of b-bit integers is floor(4^b p/q), since
// two such fractions differ by more than 4^-b.
import { List, Pointer } from '../arith/array';
import { Long } from '../arith/long';
import { LongVector } from '../arith/long-vector';
import { unset } from '../arith/memory';
import { Rows } from '../arith/rows';

let rows = unset<Rows>();
let asPoints: bool;
/** The most bits of the entries behind the keys of the present range. */
let keyBits = 0;
/** The columns in a key. If more than one, a digit is an entry times `scale`, and below half the `radix` in magnitude. */
let digits = 0;
let scale: f64 = 0;
let radix: f64 = 0;
let order = unset<Pointer<i32>>();
let keys = unset<Pointer<f64>>();
/** Triples of start, end and column: ranges still to sort. A complemented column asks for exact comparisons. */
let pending = unset<List<i32>>();
let scratch = unset<LongVector>();
let one = unset<Long>();
let randomState: u32;

function haveOneDenominator(): bool {
  for (let row = 1; row < rows.count; row++) if (rows.shortRow(row)[0] != rows.shortRow(0)[0]) return false;
  return true;
}

/** Returns the indices that `sortSome` puts in order. */
export function startSort(matrix: usize, points: bool): usize {
  rows = changetype<Rows>(matrix);
  asPoints = points && !(rows.isShort && haveOneDenominator());
  const digitBits = asPoints ? 3 * rows.bits + 2 : rows.bits + 1;
  digits = rows.isShort ? max(53 / digitBits, 1) : 1;
  scale = NativeMath.scalbn(1, asPoints ? 2 * rows.bits : 0);
  radix = NativeMath.scalbn(1, digitBits);
  order = Pointer.allocate<i32>(rows.count);
  keys = Pointer.allocate<f64>(rows.count);
  scratch = LongVector.create(6, 2 * rows.bits + 64);
  one = Long.allocate(1);
  one.setWord(1);
  pending = List.create<i32>();
  randomState = 1;
  for (let i = 0; i < rows.count; i++) order[i] = i;
  if (asPoints) scheduleByKind();
  else schedule(0, rows.count, 0);
  return order.address;
}

/** Separates the points from the directions. In either layout, a row's first word has the sign of its first entry. */
function scheduleByKind(): void {
  let points = 0;
  for (let i = 0; i < rows.count; i++) if (rows.wordsOf(i)[0] != 0) swap(i, points++);
  schedule(0, points, 1);
  schedule(points, rows.count, 1);
}

function schedule(start: i32, end: i32, column: i32): void {
  if (end - start < 2) return;
  pending.push(start);
  pending.push(end);
  pending.push(column);
}

function shortKey(entries: Pointer<i32>, column: i32): f64 {
  const denominator = <f64>(asPoints ? max(entries[0], 1) : 1);
  if (digits == 1) return <f64>entries[column] / denominator;
  let key: f64 = 0;
  for (const end = min(column + digits, rows.width); column < end; column++) {
    const entry = <f64>entries[column];
    key = key * radix + (asPoints ? floor((entry * scale) / denominator) : entry);
  }
  return key;
}

function denominatorOf(row: i32, room: Long): Long {
  const first = rows.entry(row, 0, room);
  return first.sign == 0 ? one : first;
}

function longKey(row: i32, column: i32): f64 {
  const entry = rows.entry(row, column, scratch[0]);
  const denominator = asPoints ? denominatorOf(row, scratch[1]) : one;
  const shift = asPoints ? denominator.bits : 0;
  const bits = max(entry.bits, shift);
  keyBits = max(keyBits, bits);
  if (bits < 64) return <f64>entry.toWord() / <f64>denominator.toWord();
  if (!asPoints) return entry.toFloat(0);
  return entry.toFloat(shift) / denominator.toFloat(shift);
}

function compareExactly(a: i32, b: i32, column: i32): i32 {
  const left = rows.entry(a, column, scratch[0]);
  const right = rows.entry(b, column, scratch[1]);
  if (!asPoints) return left.compare(right);
  const crossLeft: Long = scratch[4];
  const crossRight: Long = scratch[5];
  crossLeft.multiply(left, denominatorOf(b, scratch[2]));
  crossRight.multiply(right, denominatorOf(a, scratch[3]));
  return crossLeft.compare(crossRight);
}

function swap(i: i32, j: i32): void {
  const key = keys[i];
  const row = order[i];
  keys[i] = keys[j];
  order[i] = order[j];
  keys[j] = key;
  order[j] = row;
}

function randomIndex(start: i32, end: i32): i32 {
  randomState = randomState * 1664525 + 1013904223;
  return start + <i32>((<u64>randomState * <u64>(end - start)) >> 32);
}

/** Quicksort in three parts. Its partitions have no branch that depends on the keys. */
function sortByKeys(start: i32, end: i32): void {
  while (end - start > 12) {
    const a = keys[randomIndex(start, end)];
    const b = keys[randomIndex(start, end)];
    const c = keys[randomIndex(start, end)];
    const pivot = max(min(a, b), min(max(a, b), c));
    let less = start;
    for (let i = start; i < end; i++) {
      const moves = <i32>(keys[i] < pivot);
      swap(i, less);
      less += moves;
    }
    let greater = less;
    if (less == start || a == b || b == c || a == c) {
      for (let i = less; i < end; i++) {
        const moves = <i32>(keys[i] == pivot);
        swap(i, greater);
        greater += moves;
      }
    }
    sortByKeys(start, less);
    start = greater;
  }
  for (let i = start + 1; i < end; i++) for (let j = i; j > start && keys[j] < keys[j - 1]; j--) swap(j, j - 1);
}

/** Splits a run whose keys are too close at the exact value of one entry. */
function partitionExactly(start: i32, end: i32, column: i32): void {
  const pivot = order[randomIndex(start, end)];
  let less = start;
  let greater = end;
  for (let i = start; i < greater;) {
    const side = compareExactly(order[i], pivot, column);
    if (side < 0) swap(i++, less++);
    else if (side > 0) swap(i, --greater);
    else i++;
  }
  schedule(start, less, ~column);
  schedule(less, greater, column + 1);
  schedule(greater, end, ~column);
}

/** A key is within 2^-50 of its entry, or has left the range of doubles. */
function surelyBelow(a: f64, b: f64): bool {
  return b - a > 1e-14 * (abs(a) + abs(b)) + 1e-290;
}

function sortRange(start: i32, end: i32, column: i32): void {
  keyBits = rows.isShort ? rows.bits : 0;
  const isPastEnd = column >= rows.width;
  if (isPastEnd) for (let i = start; i < end; i++) keys[i] = <f64>order[i];
  else if (rows.isShort) for (let i = start; i < end; i++) keys[i] = shortKey(rows.shortRow(order[i]), column);
  else for (let i = start; i < end; i++) keys[i] = longKey(order[i], column);
  sortByKeys(start, end);
  if (isPastEnd) return;
  // Distinct fractions of b-bit integers differ by more than 2^-2b of their size.
  const keysAreExact = keyBits <= (asPoints ? 25 : 52);
  for (let run = start, i = start + 1; i <= end; i++) {
    if (i < end && !(keysAreExact ? keys[i - 1] < keys[i] : surelyBelow(keys[i - 1], keys[i]))) continue;
    schedule(run, i, keysAreExact ? column + digits : ~column);
    run = i;
  }
}

/** Sorts ranges of about `budget` rows in all. Returns whether any are left. */
export function sortSome(budget: i32): bool {
  while (pending.length > 0 && budget > 0) {
    const column = pending.pop();
    const end = pending.pop();
    const start = pending.pop();
    if (column < 0) partitionExactly(start, end, ~column);
    else sortRange(start, end, column);
    budget -= end - start;
  }
  return pending.length > 0;
}
