// The store of rays. A ray lives in a numbered slot, in the cheapest form that holds it:
//
//   Narrow   a primitive row in 16-bit lanes, small enough that its product with a narrow constraint fits 32 bits
//   Word     a primitive row in 64-bit words
//   Wide     doubles with a proven error, and the primitive row in Longs. That row may be left out for a ray that is
//            given by the constraints it lies on, until a sign or the output needs it.
import { List, Pointer } from '../arith/array';
import { Long } from '../arith/long';
import { LongVector } from '../arith/long-vector';
import { allocate, release, unset } from '../arith/memory';
import { limitBits } from '../arith/overflow';
import { bitLength } from '../arith/word';
import { magnitudeOf } from '../arith/word-vector';
import { approximateKernel, exactKernel, startCofactors } from './cofactors';
import {
  EPSILON,
  columnShifts,
  constraints,
  dimension,
  floatStride,
  narrowBits,
  narrowStride,
  packNarrow,
  sumBits,
} from './constraints';
import { Pages } from './pages';

export const enum Form {
  Free,
  Narrow,
  Word,
  Wide,
}

export let forms = unset<List<u8>>();
export let narrowRayBits = 0;
let freeSlots = unset<List<i32>>();
let narrowRays = unset<Pages>();
let records = unset<Pages>();

/** The record of a Word or Wide ray. */
@unmanaged
export class Ray {
  /** Of the largest entry; for a ray without its row, a bound on that. */
  bits: i32 = 0;
  /** Wide: the Longs one after the other, or 0. */
  exact: usize = 0;
  /** Wide, without its row: the `dimension - 1` constraints that it lies on, and the sign of their cofactors. */
  basis: Pointer<i32> = unset<Pointer<i32>>();
  orientation: i32 = 0;
  /** Wide: bounds the error of each double, with that of a scalar product. */
  error: f64 = 0;
  /** Wide: bounds the sum of the true magnitudes. */
  size: f32 = 0;
  /** Wide: a constraint that it lies on, or the row of zeros. Subtracting that from another saves cancellation. */
  anchor: i32 = 0;

  @inline static at(slot: i32): Ray {
    return changetype<Ray>(records.at(slot));
  }

  @inline get words(): Pointer<i64> {
    return Pointer.at<i64>(changetype<usize>(this) + offsetof<Ray>());
  }

  /** A positive multiple of the ray, with the columns shifted against those of the constraints. */
  @inline get floats(): Pointer<f64> {
    return Pointer.at<f64>(changetype<usize>(this) + offsetof<Ray>());
  }

  /** Sets the bounds from the doubles, each of which is within `error` of its true value. */
  setBounds(error: f64): void {
    let largest: f64 = 0;
    for (let j = 0; j < dimension; j++) largest = max(largest, abs(this.floats[j]));
    if (dimension & 1) this.floats[dimension] = 0;
    this.error = 1.001 * error + (dimension + 2) * EPSILON * largest;
    this.size = <f32>((largest + error) * dimension * 1.001 + 1e-37);
  }
}

export function startRays(): void {
  forms = List.create<u8>();
  freeSlots = List.create<i32>();
  narrowRays = Pages.create(narrowStride);
  records = Pages.create(offsetof<Ray>() + floatStride);
  narrowRayBits = narrowBits == 0 ? 0 : min(15, min(31, limitBits) - narrowBits - sumBits);
  startCofactors();
}

/** Slots in use are below this. */
export function slotCount(): i32 {
  return forms.length;
}

export function newSlot(): i32 {
  if (freeSlots.length > 0) return freeSlots.pop();
  forms.push(<u8>Form.Free);
  return forms.length - 1;
}

export function freeSlot(slot: i32): void {
  if (forms[slot] == Form.Wide) release(Ray.at(slot).exact);
  forms[slot] = <u8>Form.Free;
  freeSlots.push(slot);
}

export function narrowRay(slot: i32): usize {
  return narrowRays.at(slot);
}

/** The same for a slot that may never have held a Narrow ray. */
export function narrowRoom(slot: i32): usize {
  narrowRays.reserve(slot);
  return narrowRays.at(slot);
}

export function bitsOf(slot: i32): i32 {
  return forms[slot] == Form.Narrow ? narrowRayBits : Ray.at(slot).bits;
}

/** The words of a Narrow or Word ray. A Narrow one is unpacked into `scratch`. */
export function wordsOf(slot: i32, scratch: Pointer<i64>): Pointer<i64> {
  if (forms[slot] == Form.Word) return Ray.at(slot).words;
  const lanes = narrowRay(slot);
  for (let j = 0; j < dimension; j++) scratch[j] = load<i16>(lanes + 2 * j);
  return scratch;
}

function newRecord(slot: i32, form: Form, bits: i32): Ray {
  records.reserve(slot);
  forms[slot] = <u8>form;
  const ray = Ray.at(slot);
  ray.bits = bits;
  ray.exact = 0;
  return ray;
}

/** The row is primitive, and has at most `limitBits` bits. */
export function storeWords(slot: i32, words: Pointer<i64>): void {
  const bits = bitLength(magnitudeOf(words, dimension));
  if (bits <= narrowRayBits) {
    forms[slot] = <u8>Form.Narrow;
    packNarrow(narrowRoom(slot), words);
  } else {
    const stored = newRecord(slot, Form.Word, bits).words;
    for (let j = 0; j < dimension; j++) stored[j] = words[j];
  }
}

function keepExact(ray: Ray, row: LongVector): void {
  let words = 0;
  for (let j = 0; j < dimension; j++) words += row[j].length + 1;
  ray.exact = allocate(4 * words);
  for (let j = 0, entry = changetype<Long>(ray.exact); j < dimension; j++, entry = entry.next) entry.copy(row[j]);
}

/** The row is primitive. */
export function storeLongs(slot: i32, row: LongVector, scratch: Pointer<i64>): void {
  const bits = row.bits;
  if (bits <= limitBits) {
    for (let j = 0; j < dimension; j++) scratch[j] = row[j].toWord();
    storeWords(slot, scratch);
    return;
  }
  const ray = newRecord(slot, Form.Wide, bits);
  keepExact(ray, row);
  let top = i32.MIN_VALUE;
  for (let j = 0; j < dimension; j++) if (row[j].sign != 0) top = max(top, row[j].bits + columnShifts[j]);
  for (let j = 0; j < dimension; j++) ray.floats[j] = row[j].toFloat(top - columnShifts[j]);
  ray.anchor = constraints.count;
  ray.setBounds(EPSILON);
}

/** Stores the ray on the constraints of `basis`, which must stay in place, without computing its row. */
export function storeLazily(slot: i32, basis: Pointer<i32>, orientation: i32, bits: i32): void {
  const ray = newRecord(slot, Form.Wide, bits);
  ray.basis = basis;
  ray.orientation = orientation;
  ray.anchor = basis[0];
  ray.setBounds(approximateKernel(basis, orientation, ray.floats));
}

/** Writes the primitive row into `row`, with room for `spareBits` more. With `keep`, it is never computed again. */
export function readLongs(slot: i32, row: LongVector, spareBits: i32, keep: bool): void {
  row.reserve(bitsOf(slot) + spareBits);
  if (forms[slot] == Form.Narrow) {
    for (let j = 0; j < dimension; j++) row[j].setWord(load<i16>(narrowRay(slot) + 2 * j));
    return;
  }
  const ray = Ray.at(slot);
  if (forms[slot] == Form.Word) {
    for (let j = 0; j < dimension; j++) row[j].setWord(ray.words[j]);
  } else if (ray.exact != 0) {
    for (let j = 0, entry = changetype<Long>(ray.exact); j < dimension; j++, entry = entry.next) row[j].copy(entry);
  } else {
    exactKernel(ray.basis, ray.orientation, ray.bits, row);
    if (keep) keepExact(ray, row);
  }
}
