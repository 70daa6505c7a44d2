// Rows times a matrix: four at a time in lanes of 32 bits where a batch's bound allows, else one by one in 64 bits or in
// Longs. Zeros of the matrix cost nothing.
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

/** The bits of the largest sum of the magnitudes in a column, if the matrix is short. */
let growth = 0;

/** For each column of four rows, its entries. */
let lanes = unset<Pointer<v128>>();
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
  lanes = Pointer.allocate<v128>(matrix.count);
  words = Pointer.allocate<i64>(matrix.count);
  wordSums = Pointer.allocate<i64>(matrix.width);
  longs = LongVector.create(matrix.count, bits);
  longSums = LongVector.create(matrix.width, bits);
  factor = Long.allocate(64);
  sum = LongSum.create();
  columnEnds = Pointer.allocate<i32>(matrix.width);
  termRows = List.create<i32>();
  termValues = List.create<i64>();
  growth = 0;
  for (let column = 0; column < matrix.width; column++) {
    let norm: i64 = 0;
    for (let row = 0; row < matrix.count; row++) {
      const entry = matrix.entry(row, column, factor);
      if (entry.sign == 0) continue;
      termRows.push(row);
      termValues.push(matrix.bits < 64 ? entry.toWord() : 0);
      if (matrix.isShort) norm += abs(entry.toWord());
    }
    growth = max(growth, bitLength(norm));
    columnEnds[column] = termRows.length;
  }
  return changetype<usize>(product);
}

/** Multiplies the first rows, whose number is a multiple of 4. No entry of the product may have over 31 bits. */
function multiplyLanes(count: i32): void {
  const length = rows.width;
  const width = matrix.width;
  const indices = termRows.items;
  const values = termValues.items;
  const ends = columnEnds;
  const entries = lanes;
  const all = product.pushShortRows(count);
  let magnitudes = i32x4.splat(0);
  for (let row = 0; row < count; row += 4) {
    const left = rows.shortRow(row);
    for (let i = 0; i < length; i++)
      entries[i] = i32x4(left[i], left[i + length], left[i + 2 * length], left[i + 3 * length]);
    const out = all.from(row * width);
    for (let column = 0, k = 0; column < width; column++) {
      let sums = i32x4.splat(0);
      for (const end = ends[column]; k < end; k++)
        sums = i32x4.add(sums, i32x4.mul(entries[indices[k]], i32x4.splat(<i32>values[k])));
      magnitudes = v128.or(magnitudes, i32x4.abs(sums));
      out[column] = i32x4.extract_lane(sums, 0);
      out[column + width] = i32x4.extract_lane(sums, 1);
      out[column + 2 * width] = i32x4.extract_lane(sums, 2);
      out[column + 3 * width] = i32x4.extract_lane(sums, 3);
    }
  }
  const pairs = i64x2.extract_lane(magnitudes, 0) | i64x2.extract_lane(magnitudes, 1);
  product.bits = bitLength(<i32>(pairs | (pairs >> 32)));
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
  const fitsLanes = !primitive && rows.isShort && matrix.isShort && rows.bits + growth <= 31;
  if (fitsLanes) multiplyLanes(rows.count & ~3);
  for (let row = product.count; row < rows.count; row++) {
    if (rows.bits <= room || rows.rowBits(row) <= room) multiplyWords(row);
    else multiplyLongs(row);
  }
}
