// The passes over all constraints, in doubles. They leave the few that exact arithmetic has to look at.
// src/kernels/reverse-search/scaled-rows.ts has the layout of the rows, and the bound on the error.
import { List, Pointer } from '../arith/array';
import { unset } from '../arith/memory';
import { count, width } from './dictionary';
import { Wide } from './wide';

const BLOCK = 16;

let blocks = unset<Pointer<f64>>();
let columnScales = unset<Pointer<f64>>();
let relativeError: f64 = 0;
/** The entries of the vector at hand that are not 0, and where their columns start in a block. */
let terms = unset<Pointer<f64>>();
let offsets = unset<Pointer<i32>>();
let termCount = 0;
/** For each constraint, an upper bound on minus its slack. -Infinity takes it out of the ratio test. */
let deficits = unset<Pointer<f64>>();
let slackError: f64 = 0;
/** One block. */
let zeros = unset<Pointer<f64>>();
/** For each constraint, an upper bound on its fall along an edge. */
let falls = unset<Pointer<f64>>();
/** The first row of each block: ascending, and in the order of their reversed bits. */
let ascending = unset<List<i32>>();
let scattered = unset<List<i32>>();

/** The result of the last pass. */
export let suspects = unset<List<i32>>();

export function startFilter(scaledRows: usize, scales: usize, error: f64): void {
  blocks = Pointer.at<f64>(scaledRows);
  columnScales = Pointer.at<f64>(scales);
  relativeError = error;
  terms = Pointer.allocate<f64>(width);
  offsets = Pointer.allocate<i32>(width);
  deficits = Pointer.allocate<f64>(count + BLOCK);
  zeros = Pointer.zeroed<f64>(BLOCK);
  falls = Pointer.allocate<f64>(count + BLOCK);
  suspects = List.create<i32>();
  ascending = List.create<i32>();
  for (let first = 0; first < count; first += BLOCK) ascending.push(first);
  scattered = List.create<i32>();
  scattered.push(0);
  for (let step = 1 << (31 - clz(count)); step >= BLOCK; step >>= 1) {
    for (let at = 0, end = scattered.length; at < end; at++) {
      if (scattered[at] + step < count) scattered.push(scattered[at] + step);
    }
  }
}

/** Takes the negative of a vector. Returns the bound on the error of its products. */
function setOpposite(vector: Wide): f64 {
  let norm: f64 = 0;
  let used = 0;
  for (let k = 0; k < width; k++) {
    const term = -vector[k].rounded * columnScales[k];
    terms[used] = term;
    offsets[used] = k * BLOCK;
    used += i32(term != 0);
    norm += abs(term);
  }
  termCount = used;
  return norm * relativeError;
}

/** All bits are set in the lanes where two bounds exceed `factor` times their deficits. */
function exceed(bounds: v128, factor: v128, given: Pointer<f64>, at: i32): v128 {
  return f64x2.lt(f64x2.mul(factor, v128.load(given.from(at).address)), bounds);
}

/**
 * Bounds the products with the vector at hand, for the blocks from place `at` of an order on. Stops at a block in which a
 * bound exceeds `factor` times its row's deficit, and writes its bounds. Returns its place, or the length of the order.
 * The bounds of a ray are the deficits themselves: all are written, and the scan stops at a positive one.
 */
function scan(order: List<i32>, at: i32, error: f64, factor: f64, out: Pointer<f64>): i32 {
  const factors = f64x2.splat(factor);
  const isRay = out == deficits;
  for (const length = order.length, end = termCount, values = terms, places = offsets; at < length; at++) {
    const first = order[at];
    const block = blocks.from(first * width);
    let a = f64x2.splat(error);
    let b = a;
    let c = a;
    let d = a;
    let e = a;
    let f = a;
    let g = a;
    let h = a;
    for (let k = 0; k < end; k++) {
      const term = v128.load64_splat(values.from(k).address);
      const column = block.from(places[k]).address;
      a = f64x2.add(a, f64x2.mul(term, v128.load(column, 0)));
      b = f64x2.add(b, f64x2.mul(term, v128.load(column, 16)));
      c = f64x2.add(c, f64x2.mul(term, v128.load(column, 32)));
      d = f64x2.add(d, f64x2.mul(term, v128.load(column, 48)));
      e = f64x2.add(e, f64x2.mul(term, v128.load(column, 64)));
      f = f64x2.add(f, f64x2.mul(term, v128.load(column, 80)));
      g = f64x2.add(g, f64x2.mul(term, v128.load(column, 96)));
      h = f64x2.add(h, f64x2.mul(term, v128.load(column, 112)));
    }
    const given = isRay ? zeros : deficits.from(first);
    let hits = exceed(a, factors, given, 0);
    hits = v128.or(hits, exceed(b, factors, given, 2));
    hits = v128.or(hits, exceed(c, factors, given, 4));
    hits = v128.or(hits, exceed(d, factors, given, 6));
    hits = v128.or(hits, exceed(e, factors, given, 8));
    hits = v128.or(hits, exceed(f, factors, given, 10));
    hits = v128.or(hits, exceed(g, factors, given, 12));
    hits = v128.or(hits, exceed(h, factors, given, 14));
    if (!isRay && !v128.any_true(hits)) continue;
    const bounds = out.from(first).address;
    v128.store(bounds, a, 0);
    v128.store(bounds, b, 16);
    v128.store(bounds, c, 32);
    v128.store(bounds, d, 48);
    v128.store(bounds, e, 64);
    v128.store(bounds, f, 80);
    v128.store(bounds, g, 96);
    v128.store(bounds, h, 112);
    if (v128.any_true(hits)) break;
  }
  return at;
}

/** The rows of a block at which `scan` stops, as bits. */
function maskOf(first: i32, factor: f64, bounds: Pointer<f64>): i32 {
  let mask = 0;
  for (let at = 0; at < BLOCK; at += 2) {
    const least = f64x2.mul(f64x2.splat(factor), v128.load(deficits.from(first + at).address));
    mask |= i64x2.bitmask(f64x2.lt(least, v128.load(bounds.from(first + at).address))) << at;
  }
  return mask & ((1 << min(count - first, BLOCK)) - 1);
}

export function exclude(row: i32): void {
  deficits[row] = -Infinity;
}

export function isExcluded(row: i32): bool {
  return deficits[row] == -Infinity;
}

/** Bounds the slacks at a ray. The suspects are the constraints that may be 0 on it. */
export function boundSlacks(ray: Wide): void {
  slackError = setOpposite(ray);
  suspects.length = 0;
  for (let at = 0; (at = scan(ascending, at, slackError, 0, deficits)) < ascending.length; at++) {
    const first = ascending[at];
    for (let mask = maskOf(first, 0, deficits); mask != 0; mask &= mask - 1) suspects.push(first + ctz(mask));
  }
  for (let row = count; row < count + BLOCK; row++) exclude(row);
}

/**
 * An edge from that ray ends at the constraint whose fall along it, over its slack, is greatest. `floor` is a lower bound
 * on that ratio, and the suspects are the constraints that may reach it. In a scattered order, few rows raise the floor.
 */
export function boundRatios(edge: Wide): void {
  const error = setOpposite(edge);
  let floor: f64 = 0;
  suspects.length = 0;
  for (let at = 0; (at = scan(scattered, at, error, -floor, falls)) < scattered.length; at++) {
    const first = scattered[at];
    for (let mask = maskOf(first, -floor, falls); mask != 0; mask &= mask - 1) {
      const row = first + ctz(mask);
      suspects.push(row);
      const ratio = (falls[row] - 2 * error) / (2 * slackError - deficits[row]);
      floor = select(ratio, floor, ratio > floor);
    }
  }
  let kept = 0;
  for (let at = 0; at < suspects.length; at++) {
    const row = suspects[at];
    suspects[kept] = row;
    kept += i32(-floor * deficits[row] < falls[row]);
  }
  suspects.length = kept;
}
