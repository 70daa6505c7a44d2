// The two operations of a hull: on which side of a constraint a ray lies, and the ray between two on opposite sides.
//
// Each tries the cheapest arithmetic that a bound allows: 16-bit lanes, words, doubles with a proven error, Longs.
// Those have any length, so this kernel never hands over to bigint.
import { Pointer } from '../arith/array';
import { Long } from '../arith/long';
import { LongSum } from '../arith/long-sum';
import { LongVector } from '../arith/long-vector';
import { unset } from '../arith/memory';
import { limit, limitBits } from '../arith/overflow';
import { Rows, RowsWriter } from '../arith/rows';
import { bitLength, gcd } from '../arith/word';
import { dot, makePrimitive } from '../arith/word-vector';
import { MAX_COFACTOR_DIMENSION } from './cofactors';
import {
  Constraint,
  EPSILON,
  columnScales,
  constraints,
  dimension,
  floatStride,
  narrowBits,
  narrowConstraint,
  narrowStride,
  sumBits,
  wordConstraint,
} from './constraints';
import {
  Form,
  Ray,
  bitsOf,
  forms,
  narrowRay,
  narrowRayBits,
  narrowRoom,
  readLongs,
  startRays,
  storeLazily,
  storeLongs,
  storeWords,
  wordsOf,
} from './rays';

/** What `wordProduct` returns for a product that may not fit. */
const TOO_LARGE = i64.MIN_VALUE;
/** Covers every underflow in the doubles. */
const TINY: f64 = 1e-280;

let firstWords = unset<Pointer<i64>>();
let secondWords = unset<Pointer<i64>>();
let newWords = unset<Pointer<i64>>();
let constraintRow = unset<LongVector>();
let firstRow = unset<LongVector>();
let secondRow = unset<LongVector>();
let scalars = unset<LongVector>();
let longSum = unset<LongSum>();

export function startArithmetic(): void {
  startRays();
  firstWords = Pointer.allocate<i64>(dimension);
  secondWords = Pointer.allocate<i64>(dimension);
  newWords = Pointer.allocate<i64>(dimension);
  constraintRow = LongVector.create(dimension, constraints.bits);
  firstRow = LongVector.create(dimension, 0);
  secondRow = LongVector.create(dimension, 0);
  scalars = LongVector.create(2, 0);
  longSum = LongSum.create();
}

export function storeRow(slot: i32, rows: Rows, index: i32): void {
  firstRow.reserve(rows.bits);
  rows.readLongs(index, firstRow);
  storeLongs(slot, firstRow, newWords);
}

export function writeRay(slot: i32, writer: RowsWriter): void {
  if (forms[slot] != Form.Wide) {
    writer.pushWords(wordsOf(slot, firstWords));
  } else {
    readLongs(slot, firstRow, 0, false);
    writer.pushLongs(firstRow);
  }
}

export function narrowProduct(slot: i32, index: i32): i32 {
  const ray = narrowRay(slot);
  const constraint = narrowConstraint(index);
  let sums = i32x4.dot_i16x8_s(v128.load(ray), v128.load(constraint));
  for (let at = 16; at < narrowStride; at += 16) {
    sums = i32x4.add(sums, i32x4.dot_i16x8_s(v128.load(ray + at), v128.load(constraint + at)));
  }
  sums = i32x4.add(sums, i32x4.shuffle(sums, sums, 2, 3, 0, 1));
  return i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
}

/** The last estimate of `wordProduct`, or 0 where its error leaves the sign open. */
let estimate: f64 = 0;

/**
 * The exact product, or TOO_LARGE. Where the terms may overflow, doubles can still prove that the sum fits, and
 * arithmetic modulo 2^64 then gives it exactly.
 */
export function wordProduct(slot: i32, index: i32): i64 {
  const bits = Constraint.at(index).bits;
  if (forms[slot] == Form.Narrow && bits <= narrowBits) return narrowProduct(slot, index);
  estimate = 0;
  if (forms[slot] == Form.Wide || bits > limitBits) return TOO_LARGE;
  const ray = wordsOf(slot, firstWords);
  const constraint = wordConstraint(index);
  if (bitsOf(slot) + bits + sumBits > limitBits) {
    let sum: f64 = 0;
    let magnitude: f64 = 0;
    for (let j = 0; j < dimension; j++) {
      const term = <f64>ray[j] * <f64>constraint[j];
      sum += term;
      magnitude += abs(term);
    }
    const error = (dimension + 2) * EPSILON * magnitude;
    if (abs(sum) > error) estimate = sum;
    if (abs(sum) + error >= limit) return TOO_LARGE;
  }
  return dot(ray, constraint, dimension);
}

/** The product of a Wide ray in doubles, or 0 where their error leaves the sign open. */
function filteredProduct(ray: Ray, constraint: Constraint): f64 {
  const anchor = Constraint.at(ray.anchor);
  let sums = f64x2.splat(0);
  let distances = f64x2.splat(0);
  for (let at = 0; at < floatStride; at += 16) {
    const difference = f64x2.sub(v128.load(constraint.floats.address + at), v128.load(anchor.floats.address + at));
    sums = f64x2.add(sums, f64x2.mul(difference, v128.load(ray.floats.address + at)));
    distances = f64x2.add(distances, f64x2.abs(difference));
  }
  const sum = f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
  const distance = f64x2.extract_lane(distances, 0) + f64x2.extract_lane(distances, 1);
  return abs(sum) > distance * ray.error + (<f64>constraint.error + <f64>anchor.error) * ray.size + TINY ? sum : 0;
}

/** The product of a Narrow or Word ray with a constraint that is too large for words, likewise. */
function mixedProduct(slot: i32, constraint: Constraint): f64 {
  const ray = wordsOf(slot, firstWords);
  let sum: f64 = 0;
  let error: f64 = TINY;
  for (let j = 0; j < dimension; j++) {
    const entry = <f64>ray[j] * columnScales[j];
    sum += entry * constraint.floats[j];
    error += abs(entry) * ((dimension + 2) * EPSILON * abs(constraint.floats[j]) + constraint.error + TINY);
  }
  return abs(sum) > error ? sum : 0;
}

function exactSign(slot: i32, index: i32): i32 {
  scalars.reserve(bitsOf(slot) + Constraint.at(index).bits + sumBits);
  readLongs(slot, firstRow, 0, true);
  constraints.readLongs(index, constraintRow);
  firstRow.dot(constraintRow, longSum);
  longSum.moveTo(scalars[0]);
  return scalars[0].sign;
}

/** A number with the exact sign of the product. For one ray, its size roughly compares the constraints' distances. */
export function sideOf(slot: i32, index: i32): f64 {
  const constraint = Constraint.at(index);
  let side: f64;
  if (forms[slot] == Form.Wide) {
    side = filteredProduct(Ray.at(slot), constraint);
  } else if (constraint.bits > limitBits) {
    side = mixedProduct(slot, constraint);
  } else {
    const product = wordProduct(slot, index);
    if (product != TOO_LARGE) return <f64>product * constraint.inverseScale;
    side = estimate * constraint.inverseScale;
  }
  return side != 0 ? side : exactSign(slot, index) * TINY;
}

/** For Narrow rays and factors below 2^15. Succeeds if the sum is Narrow too, and has an entry that shows it primitive. */
function combineLanes(slot: i32, inside: i32, outside: i32, alpha: i32, beta: i32): bool {
  const p = narrowRay(inside);
  const n = narrowRay(outside);
  const sum = narrowRoom(slot);
  const factors = i32x4.splat(alpha | (beta << 16));
  let magnitudes = i32x4.splat(0);
  let units = magnitudes;
  for (let at = 0; at < narrowStride; at += 16) {
    const first = v128.load(n + at);
    const second = v128.load(p + at);
    const low = i32x4.dot_i16x8_s(i16x8.shuffle(first, second, 0, 8, 1, 9, 2, 10, 3, 11), factors);
    const high = i32x4.dot_i16x8_s(i16x8.shuffle(first, second, 4, 12, 5, 13, 6, 14, 7, 15), factors);
    // What does not fit saturates, to a magnitude that no Narrow ray has.
    const lanes = i16x8.narrow_i32x4_s(low, high);
    magnitudes = v128.or(magnitudes, i16x8.abs(lanes));
    units = v128.or(units, i16x8.eq(i16x8.abs(lanes), i16x8.splat(1)));
    v128.store(sum + at, lanes);
  }
  if (!v128.any_true(units) || v128.any_true(i16x8.shr_u(magnitudes, min(narrowRayBits, 14)))) return false;
  forms[slot] = <u8>Form.Narrow;
  return true;
}

function combineWords(slot: i32, inside: i32, outside: i32, index: i32): bool {
  if (forms[outside] == Form.Wide) return false;
  let alpha = wordProduct(inside, index);
  if (alpha == TOO_LARGE) return false;
  let beta = wordProduct(outside, index);
  if (beta == TOO_LARGE) return false;
  const divisor = gcd(alpha, beta);
  alpha /= divisor;
  beta /= -divisor;
  const areNarrow = forms[inside] == Form.Narrow && forms[outside] == Form.Narrow && (alpha | beta) < 1 << 15;
  if (areNarrow && combineLanes(slot, inside, outside, <i32>alpha, <i32>beta)) return true;
  if (max(bitLength(alpha) + bitsOf(outside), bitLength(beta) + bitsOf(inside)) >= limitBits) return false;
  const p = wordsOf(inside, firstWords);
  const n = wordsOf(outside, secondWords);
  for (let j = 0; j < dimension; j++) newWords[j] = alpha * n[j] + beta * p[j];
  makePrimitive(newWords, dimension);
  storeWords(slot, newWords);
  return true;
}

function combineLongs(slot: i32, inside: i32, outside: i32, index: i32): void {
  const bits = bitsOf(inside) + bitsOf(outside) + Constraint.at(index).bits + sumBits + 1;
  scalars.reserve(bits);
  const alpha: Long = scalars[0];
  const beta: Long = scalars[1];
  readLongs(inside, firstRow, bits - bitsOf(inside), true);
  readLongs(outside, secondRow, 0, true);
  constraints.readLongs(index, constraintRow);
  firstRow.dot(constraintRow, longSum);
  longSum.moveTo(alpha);
  secondRow.dot(constraintRow, longSum);
  longSum.moveTo(beta);
  for (let j = 0; j < dimension; j++) {
    longSum.add(1, alpha, secondRow[j]);
    longSum.add(-1, beta, firstRow[j]);
    longSum.moveTo(firstRow[j]);
  }
  firstRow.makePrimitive();
  storeLongs(slot, firstRow, newWords);
}

/** For a constraint a with a(inside) >= 0 > a(outside), stores a(inside) outside - a(outside) inside, on which a is 0. */
export function combine(slot: i32, inside: i32, outside: i32, index: i32): void {
  if (!combineWords(slot, inside, outside, index)) combineLongs(slot, inside, outside, index);
}

/** The same, for a caller who knows the constraints that the new ray lies on: a large row can then wait. */
export function combineOnBasis(
  slot: i32,
  inside: i32,
  outside: i32,
  index: i32,
  basis: Pointer<i32>,
  orientation: i32,
): void {
  if (combineWords(slot, inside, outside, index)) return;
  let bits = 0;
  for (let k = 0; k < dimension - 1; k++) bits += Constraint.at(basis[k]).bits + sumBits;
  if (dimension <= MAX_COFACTOR_DIMENSION) storeLazily(slot, basis, orientation, bits);
  else combineLongs(slot, inside, outside, index);
}
