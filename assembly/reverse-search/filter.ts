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

/** Writes `start` plus the product with the vector at hand, for the block of rows from `first` on. */
function multiplyBlock(first: i32, start: f64, out: Pointer<f64>): void {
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
}

/** Bit k is set where `factor * left[k] < right[k]`, for k = at and at + 1. */
function maskOfPair(factor: v128, left: Pointer<f64>, right: Pointer<f64>, at: i32): i32 {
  const product = f64x2.mul(factor, v128.load(left.from(at).address));
  return i64x2.bitmask(f64x2.lt(product, v128.load(right.from(at).address))) << at;
}

/** The same for a block. */
function maskOfBlock(factor: f64, left: Pointer<f64>, right: Pointer<f64>): i32 {
  const factors = f64x2.splat(factor);
  const lower = maskOfPair(factors, left, right, 0) | maskOfPair(factors, left, right, 2);
  return lower | maskOfPair(factors, left, right, 4) | maskOfPair(factors, left, right, 6);
}

export function exclude(row: i32): void {
  leastSlacks[row] = Infinity;
}

/** Bounds the slacks at a ray. The suspects are the constraints outside its basis that may be 0 on it. */
export function boundSlacks(ray: Wide, basis: Pointer<i32>): void {
  slackError = setVector(ray, 1);
  for (let first = 0; first < count; first += BLOCK) multiplyBlock(first, -slackError, leastSlacks.from(first));
  for (let row = count; row < count + BLOCK; row++) exclude(row);
  for (let k = 0; k < width - 1; k++) exclude(basis[k]);
  for (let k = 0; k < BLOCK; k++) sums[k] = 0;
  suspects.length = 0;
  for (let first = 0; first < count; first += BLOCK) {
    for (let mask = maskOfBlock(1, leastSlacks.from(first), sums); mask != 0; mask &= mask - 1) {
      suspects.push(first + ctz(mask));
    }
  }
}

/**
 * An edge from that ray ends at the constraint whose fall along it, over its slack, is greatest. `floor` is a lower bound
 * on that ratio, and the suspects are the constraints that may reach it.
 */
export function boundRatios(edge: Wide): void {
  const error = setVector(edge, -1);
  let floor: f64 = 0;
  suspects.length = 0;
  for (let first = 0; first < count; first += BLOCK) {
    multiplyBlock(first, error, sums);
    for (let mask = maskOfBlock(floor, leastSlacks.from(first), sums); mask != 0; mask &= mask - 1) {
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
