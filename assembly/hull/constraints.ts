// The constraints, in each form that a scalar product may want: 16-bit lanes, words, doubles and Longs.
//
// The doubles of a row are its entries over a positive *scale*, with each column shifted by a power of two so that all
// are at most 2 in magnitude. Where every row leads with a positive entry, as points do, that entry is the scale: then
// nearby points have nearby doubles, and products with one ray compare as distances.
import { Pointer } from '../arith/array';
import { Long } from '../arith/long';
import { LongVector } from '../arith/long-vector';
import { allocateArray, allocateZeroed, unset } from '../arith/memory';
import { limitBits } from '../arith/overflow';
import { Rows } from '../arith/rows';
import { bitLength } from '../arith/word';

/** Twice the relative error of one rounding, which leaves room for the roundings of the bounds themselves. */
export const EPSILON: f64 = 2.220446049250313e-16;

const NARROW_BITS = 10;

export let constraints = unset<Rows>();
export let dimension = 0;
/** Bits that a sum of `dimension` terms may gain. */
export let sumBits = 0;
/** Constraints of up to this many bits have 16-bit lanes. */
export let narrowBits = 0;
/** Bytes of a row in 16-bit lanes and in doubles: whole vectors, padded with zeros. */
export let narrowStride = 0;
export let floatStride = 0;
/** Then all rows have the same first double, and it is exact. */
export let isScaledByLead = false;
export let columnShifts = unset<Pointer<i32>>();
/** 2^shift over that of the largest shift. */
export let columnScales = unset<Pointer<f64>>();

let narrowRows: usize = 0;
let wordRows = unset<Pointer<i64>>();
let records: usize = 0;

@unmanaged
export class Constraint {
  /** Bounds the error of each double. */
  error: f32 = 0;
  bits: i32 = 0;
  inverseScale: f64 = 0;

  /** The index past the last is a row of zeros. */
  @inline static at(index: i32): Constraint {
    return changetype<Constraint>(records + index * (16 + floatStride));
  }

  @inline get floats(): Pointer<f64> {
    return Pointer.at<f64>(changetype<usize>(this) + 16);
  }
}

export function narrowConstraint(index: i32): usize {
  return narrowRows + index * narrowStride;
}

/** Valid where the row has at most `limitBits` bits. */
export function wordConstraint(index: i32): Pointer<i64> {
  return wordRows.from(index * dimension);
}

/** Whether the value has at most `most` bits between its highest and its lowest 1. */
function hasFewBits(value: Long, most: i32): bool {
  if (value.length == 0) return true;
  let lowest = 0;
  while (value.limb(lowest) == 0) lowest++;
  return value.bits - 32 * lowest - <i32>ctz(value.limb(lowest)) <= most;
}

function measureRows(row: LongVector): bool {
  let leadPositive = true;
  for (let index = 0; index < constraints.count; index++) {
    const bits = constraints.rowBits(index);
    Constraint.at(index).bits = bits;
    if (bits <= min(NARROW_BITS, limitBits)) narrowBits = max(narrowBits, bits);
    if (constraints.entry(index, 0, row[0]).sign <= 0) leadPositive = false;
  }
  for (let j = 0; j < dimension; j++) columnShifts[j] = i32.MIN_VALUE / 2;
  for (let index = 0; index < constraints.count; index++) {
    constraints.readLongs(index, row);
    const scaleBits = leadPositive ? row[0].bits : Constraint.at(index).bits;
    for (let j = 0; j < dimension; j++) {
      if (row[j].sign != 0) columnShifts[j] = max(columnShifts[j], row[j].bits - scaleBits);
    }
  }
  let largest = i32.MIN_VALUE;
  for (let j = 0; j < dimension; j++) largest = max(largest, columnShifts[j]);
  for (let j = 0; j < dimension; j++) columnScales[j] = NativeMath.scalbn(1, columnShifts[j] - largest);
  return leadPositive;
}

function approximate(constraint: Constraint, row: LongVector, byLead: bool): void {
  const scaleBits = byLead ? row[0].bits : constraint.bits;
  const scale = byLead ? row[0].toFloat(scaleBits) : 1;
  let exact = !byLead || hasFewBits(row[0], 1);
  let largest: f64 = 0;
  for (let j = 0; j < dimension; j++) {
    const value = row[j].toFloat(scaleBits + columnShifts[j]) / scale;
    constraint.floats[j] = value;
    largest = max(largest, abs(value));
    exact = exact && hasFewBits(row[j], 53);
  }
  // Two conversions and a division. The constant keeps the bound inside the range of f32.
  constraint.error = exact ? 0 : <f32>(largest * 4 * EPSILON + 1e-37);
  constraint.inverseScale = NativeMath.scalbn(1 / scale, -scaleBits);
}

export function loadConstraints(rows: usize): void {
  constraints = changetype<Rows>(rows);
  dimension = constraints.width;
  sumBits = bitLength(dimension - 1);
  narrowBits = 0;
  narrowStride = 2 * ((dimension + 7) & ~7);
  floatStride = 8 * ((dimension + 1) & ~1);
  columnShifts = Pointer.allocate<i32>(dimension);
  columnScales = Pointer.allocate<f64>(dimension);
  records = allocateZeroed(constraints.count + 1, 16 + floatStride);
  narrowRows = allocateArray(constraints.count, narrowStride);
  wordRows = Pointer.allocate<i64>(constraints.count, dimension);
  const row = LongVector.create(dimension, constraints.bits);
  isScaledByLead = measureRows(row);
  for (let index = 0; index < constraints.count; index++) {
    const constraint = Constraint.at(index);
    constraints.readLongs(index, row);
    approximate(constraint, row, isScaledByLead);
    if (constraint.bits <= limitBits) constraints.readWords(index, wordConstraint(index));
    if (constraint.bits <= narrowBits) packNarrow(narrowConstraint(index), wordConstraint(index));
  }
}

export function packNarrow(lanes: usize, words: Pointer<i64>): void {
  v128.store(lanes + narrowStride - 16, i16x8.splat(0));
  for (let j = 0; j < dimension; j++) store<i16>(lanes + 2 * j, <i16>words[j]);
}
