// The passes over all constraints, in doubles. They leave the few that exact arithmetic has to look at.
// src/kernels/reverse-search/scaled-rows.ts has the layout of the rows, and the bound on the error.
import { List, Pointer } from '../arith/array';
import { unset } from '../arith/memory';
import { count, width } from './dictionary';
import { Wide } from './wide';

const BLOCK = 8;

let blocks = unset<Pointer<f64>>();
let columnScales = unset<Pointer<f64>>();
let relativeError: f64 = 0;
/** The entries of the vector at hand that are not 0, and where their columns start in a block. */
let terms = unset<Pointer<f64>>();
let offsets = unset<Pointer<i32>>();
let termCount = 0;
/** For each constraint, a lower bound on its slack. Infinity takes it out of the ratio test. */
let leastSlacks = unset<Pointer<f64>>();
let slackError: f64 = 0;
/** The first row of each block, in the order of their reversed bits. */
let scattered = unset<List<i32>>();
/** The products of one block. */
let sums = unset<Pointer<f64>>();
/** For each of the `suspects` of a ratio test, an upper bound on its fall. */
let greatestFalls = unset<Pointer<f64>>();

/** The result of the last pass. */
export let suspects = unset<List<i32>>();

export function startFilter(scaledRows: usize, scales: usize, error: f64): void {
  blocks = Pointer.at<f64>(scaledRows);
  columnScales = Pointer.at<f64>(scales);
  relativeError = error;
  terms = Pointer.allocate<f64>(width);
  offsets = Pointer.allocate<i32>(width);
  leastSlacks = Pointer.allocate<f64>(count + BLOCK);
  sums = Pointer.allocate<f64>(BLOCK);
  greatestFalls = Pointer.allocate<f64>(count);
  suspects = List.create<i32>();
  scattered = List.create<i32>();
  scattered.push(0);
  for (let step = 1 << (31 - clz(count)); step >= BLOCK; step >>= 1) {
    for (let at = 0, end = scattered.length; at < end; at++) {
      if (scattered[at] + step < count) scattered.push(scattered[at] + step);
    }
  }
}

/** Returns the bound on the error of its products. */
function setVector(vector: Wide, sign: f64): f64 {
  let norm: f64 = 0;
  let used = 0;
  for (let k = 0; k < width; k++) {
    const term = sign * vector[k].rounded * columnScales[k];
    terms[used] = term;
    offsets[used] = k * BLOCK;
    used += i32(term != 0);
    norm += abs(term);
  }
  termCount = used;
  return norm * relativeError;
}

/** All bits are set in the lanes where `factor * leastSlacks[at] < bounds`. */
function isBelow(factor: v128, at: i32, bounds: v128): v128 {
  return f64x2.lt(f64x2.mul(factor, v128.load(leastSlacks.from(at).address)), bounds);
}

/**
 * Writes `start` plus the product with the vector at hand, for the block of rows from `first` on. Bit k of the result is
 * set where that exceeds `floor` times the least slack of row `first + k`.
 */
function multiplyBlock(first: i32, start: f64, floor: f64, out: Pointer<f64>): i32 {
  const block = blocks.from(first * width);
  let a = f64x2.splat(start);
  let b = a;
  let c = a;
  let d = a;
  for (let at = 0, end = termCount, values = terms, places = offsets; at < end; at++) {
    const term = v128.load64_splat(values.from(at).address);
    const column = block.from(places[at]).address;
    a = f64x2.add(a, f64x2.mul(term, v128.load(column)));
    b = f64x2.add(b, f64x2.mul(term, v128.load(column, 16)));
    c = f64x2.add(c, f64x2.mul(term, v128.load(column, 32)));
    d = f64x2.add(d, f64x2.mul(term, v128.load(column, 48)));
  }
  v128.store(out.address, a);
  v128.store(out.address, b, 16);
  v128.store(out.address, c, 32);
  v128.store(out.address, d, 48);
  const factor = f64x2.splat(floor);
  const lower = i16x8.narrow_i32x4_s(isBelow(factor, first, a), isBelow(factor, first + 2, b));
  const upper = i16x8.narrow_i32x4_s(isBelow(factor, first + 4, c), isBelow(factor, first + 6, d));
  return i16x8.bitmask(i16x8.narrow_i32x4_s(lower, upper));
}

export function exclude(row: i32): void {
  leastSlacks[row] = Infinity;
}

export function isExcluded(row: i32): bool {
  return leastSlacks[row] == Infinity;
}

/** Bounds the slacks at a ray. The suspects are the constraints that may be 0 on it. */
export function boundSlacks(ray: Wide): void {
  slackError = setVector(ray, 1);
  suspects.length = 0;
  for (let first = 0; first < count; first += BLOCK) {
    // With a floor of 0, the bits are those of the bounds that are positive.
    let mask = ~multiplyBlock(first, -slackError, 0, leastSlacks.from(first)) & ((1 << min(count - first, BLOCK)) - 1);
    for (; mask != 0; mask &= mask - 1) suspects.push(first + ctz(mask));
  }
  for (let row = count; row < count + BLOCK; row++) exclude(row);
}

/**
 * An edge from that ray ends at the constraint whose fall along it, over its slack, is greatest. `floor` is a lower bound
 * on that ratio, and the suspects are the constraints that may reach it. In a scattered order, few rows raise the floor.
 */
export function boundRatios(edge: Wide): void {
  const error = setVector(edge, -1);
  let floor: f64 = 0;
  suspects.length = 0;
  for (let at = 0; at < scattered.length; at++) {
    const first = scattered[at];
    for (let mask = multiplyBlock(first, error, floor, sums); mask != 0; mask &= mask - 1) {
      const row = first + ctz(mask);
      const fall = sums[ctz(mask)];
      greatestFalls[suspects.length] = fall;
      suspects.push(row);
      const ratio = (fall - 2 * error) / (leastSlacks[row] + 2 * slackError);
      floor = select(ratio, floor, ratio > floor);
    }
  }
  let kept = 0;
  for (let at = 0; at < suspects.length; at++) {
    suspects[kept] = suspects[at];
    kept += i32(floor * leastSlacks[suspects[at]] < greatestFalls[at]);
  }
  suspects.length = kept;
}
