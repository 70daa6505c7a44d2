// Rows times a matrix: in 64 bits where a row's bound allows, else in Longs. Zeros of the matrix cost nothing.
import { List, Pointer } from '../arith/array';
import { Long } from '../arith/long';
import { LongSum } from '../arith/long-sum';
import { LongVector } from '../arith/long-vector';
import { unset } from '../arith/memory';
import { limitBits } from '../arith/overflow';
import { Rows, RowsWriter } from '../arith/rows';
import { bitLength } from '../arith/word';
import { makePrimitive } from '../arith/word-vector';

let rows = unset<Rows>();
let matrix = unset<Rows>();
let product = unset<RowsWriter>();
let primitive: bool;

// The matrix's entries that are not 0, column by column.
let columnEnds = unset<Pointer<i32>>();
let termRows = unset<List<i32>>();
let termValues = unset<List<i64>>();

let words = unset<Pointer<i64>>();
let wordSums = unset<Pointer<i64>>();
let longs = unset<LongVector>();
let longSums = unset<LongVector>();
let factor = unset<Long>();
let sum = unset<LongSum>();

/** Returns the writer that `multiplyRows` fills. `isPrimitive` divides each row of the product by its gcd. */
export function startMultiply(right: usize, leftBits: i32, isPrimitive: bool): usize {
  matrix = changetype<Rows>(right);
  primitive = isPrimitive;
  product = RowsWriter.create(matrix.width);
  const bits = leftBits + matrix.bits + 32;
  words = Pointer.allocate<i64>(matrix.count);
  wordSums = Pointer.allocate<i64>(matrix.width);
  longs = LongVector.create(matrix.count, bits);
  longSums = LongVector.create(matrix.width, bits);
  factor = Long.allocate(64);
  sum = LongSum.create();
  columnEnds = Pointer.allocate<i32>(matrix.width);
  termRows = List.create<i32>();
  termValues = List.create<i64>();
  for (let column = 0; column < matrix.width; column++) {
    for (let row = 0; row < matrix.count; row++) {
      const entry = matrix.entry(row, column, factor);
      if (entry.sign == 0) continue;
      termRows.push(row);
      termValues.push(matrix.bits < 64 ? entry.toWord() : 0);
    }
    columnEnds[column] = termRows.length;
  }
  return changetype<usize>(product);
}

function multiplyWords(row: i32): void {
  const width = matrix.width;
  const indices = termRows.items;
  const values = termValues.items;
  rows.readWords(row, words);
  for (let column = 0, k = 0; column < width; column++) {
    let entry: i64 = 0;
    for (const end = columnEnds[column]; k < end; k++) entry += words[indices[k]] * values[k];
    wordSums[column] = entry;
  }
  if (primitive) makePrimitive(wordSums, width);
  product.pushWords(wordSums);
}

function multiplyLongs(row: i32): void {
  rows.readLongs(row, longs);
  for (let column = 0, k = 0; column < matrix.width; column++) {
    for (; k < columnEnds[column]; k++) sum.add(1, longs[termRows[k]], matrix.entry(termRows[k], column, factor));
    sum.moveTo(longSums[column]);
  }
  if (primitive) longSums.makePrimitive();
  product.pushLongs(longSums);
}

/** Replaces the product by that of a batch of rows. */
export function multiplyRows(batch: usize): void {
  rows = changetype<Rows>(batch);
  product.clear();
  const room = limitBits - matrix.bits - bitLength(rows.width);
  for (let row = 0; row < rows.count; row++) {
    if (rows.bits <= room || rows.rowBits(row) <= room) multiplyWords(row);
    else multiplyLongs(row);
  }
}
