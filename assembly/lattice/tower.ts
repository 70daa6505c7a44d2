// The tower in memory, and the arithmetic on its rows.
//
// The rows of all levels lie side by side in lanes: level by level, upper bounds before lower bounds, each group padded
// to a multiple of four. A table holds one number for every lane:
//
//   column(j)   the coefficients of coordinate j
//   sums(j)     constant + the terms of the coordinates before j: the running sums
//   divisors    the absolute value of each row's last coefficient
//   margins     for a rounded row, the slack from which on the exact row is sure to hold; else 0
//
// The caller has bounded every row over the whole box: below 2^24 for narrow (i32) lanes, below 2^62 for wide (i64)
// ones. So no sum here can overflow, and none is checked.
import { Pointer } from '../arith/array';
import { allocateArray, unset } from '../arith/memory';
import { floorDivide } from '../arith/word';

/** The host reads and writes the first three fields, which are one span of a path. */
@unmanaged
export class Level {
  /** What is left of the range under the current prefix, and how long that range was. */
  next: i64 = 0;
  last: i64 = 0;
  size: i64 = 0;
  /** The memo key of the current prefix, or 0 if its count is not to be remembered. */
  key: u64 = 0;
  /** The box. */
  low: i64 = 0;
  high: i64 = 0;
  /** Lanes: upper bounds in [uppers, lowers), lower bounds in [lowers, end). */
  uppers: i32 = 0;
  lowers: i32 = 0;
  end: i32 = 0;
  /** The memo key as a form in the prefix, where counts are remembered. */
  keyForm: Pointer<i64> = unset<Pointer<i64>>();
}

export let dimension = 0;
export let narrow = false;
let laneCount = 0;
let laneShift = 0;
let levels: usize = 0;
let tables: usize = 0;

/** Takes the tables in the order divisors, margins, columns, sums. Each level is described next. */
export function startTower(levelCount: i32, lanes: i32, isNarrow: bool, laneTables: usize): void {
  dimension = levelCount;
  laneCount = lanes;
  narrow = isNarrow;
  laneShift = narrow ? 2 : 3;
  levels = allocateArray(dimension, offsetof<Level>());
  tables = laneTables;
}

/** Returns the level's address. */
export function describeLevel(
  index: i32,
  low: i64,
  high: i64,
  uppers: i32,
  lowers: i32,
  end: i32,
  keyForm: usize,
): usize {
  const level = levelAt(index);
  level.low = low;
  level.high = high;
  level.uppers = uppers;
  level.lowers = lowers;
  level.end = end;
  level.keyForm = Pointer.at<i64>(keyForm);
  return changetype<usize>(level);
}

export function levelAt(index: i32): Level {
  return changetype<Level>(levels + index * offsetof<Level>());
}

function table(index: i32): usize {
  return tables + ((index * laneCount) << laneShift);
}

export function divisors(): usize {
  return table(0);
}

function margins(): usize {
  return table(1);
}

export function column(coordinate: i32): usize {
  return table(2 + coordinate);
}

export function sums(coordinate: i32): usize {
  return table(2 + dimension + coordinate);
}

export function entry(lanes: usize, lane: i32): i64 {
  return narrow ? load<i32>(lanes + (lane << 2)) : wideEntry(lanes, lane);
}

function wideEntry(lanes: usize, lane: i32): i64 {
  return load<i64>(lanes + (lane << 3));
}

function fourEntries(lanes: usize, lane: i32): v128 {
  return v128.load(lanes + (lane << 2));
}

/** Sets a coordinate: carries the running sums on, for the levels after the next one. */
export function substitute(coordinate: i32, value: i64): void {
  const source = sums(coordinate);
  const target = sums(coordinate + 1);
  const terms = column(coordinate);
  const end = laneCount;
  let lane = levelAt(coordinate + 1).end;
  if (narrow) {
    const factor = i32x4.splat(<i32>value);
    for (; lane < end; lane += 4) {
      const term = i32x4.mul(fourEntries(terms, lane), factor);
      v128.store(target + (lane << 2), i32x4.add(fourEntries(source, lane), term));
    }
  } else {
    for (; lane < end; lane++) {
      store<i64>(target + (lane << 3), wideEntry(source, lane) + wideEntry(terms, lane) * value);
    }
  }
}

/** Sets `next` and `last` of the level after `coordinate`, given that coordinate's value. */
export function findRange(coordinate: i32, value: i64): void {
  const level = levelAt(coordinate + 1);
  if (narrow) findNarrowRange(level, sums(coordinate), column(coordinate), <i32>value);
  else findWideRange(level, sums(coordinate), column(coordinate), value);
}

/**
 * Each side of the range is the least floor(slack / divisor) over its lanes.
 *
 * Integers below 2^24 are exact in f32. A quotient s / a that is not whole lies at least 1 / a from every integer, and
 * rounding moves it by at most |s / a| * 2^-24, which is less. So the rounded quotient has the floor of the exact one.
 */
function findNarrowRange(level: Level, running: usize, terms: usize, value: i32): void {
  const factor = i32x4.splat(value);
  const by = divisors();
  let upper = f32x4.splat(<f32>(<i32>level.high));
  let lower = f32x4.splat(<f32>(<i32>-level.low));
  let lane = level.uppers;
  for (const end = level.lowers; lane < end; lane += 4)
    upper = f32x4.pmin(upper, quotients(running, terms, factor, by, lane));
  for (const end = level.end; lane < end; lane += 4)
    lower = f32x4.pmin(lower, quotients(running, terms, factor, by, lane));
  const halves = f32x4.pmin(v128.shuffle<f32>(upper, lower, 0, 4, 1, 5), v128.shuffle<f32>(upper, lower, 2, 6, 3, 7));
  const least = f32x4.pmin(halves, v128.shuffle<f32>(halves, halves, 2, 3, 2, 3));
  const bounds = i32x4.trunc_sat_f32x4_s(f32x4.floor(least));
  level.last = i32x4.extract_lane(bounds, 0);
  level.next = -i32x4.extract_lane(bounds, 1);
}

function quotients(running: usize, terms: usize, factor: v128, by: usize, lane: i32): v128 {
  const slacks = i32x4.add(fourEntries(running, lane), i32x4.mul(fourEntries(terms, lane), factor));
  return f32x4.div(f32x4.convert_i32x4_s(slacks), f32x4.convert_i32x4_s(fourEntries(by, lane)));
}

function findWideRange(level: Level, running: usize, terms: usize, value: i64): void {
  level.last = wideBound(running, terms, value, level.uppers, level.lowers, level.low, level.high);
  level.next = -wideBound(running, terms, value, level.lowers, level.end, -level.last, -level.low);
}

/** The least floor(slack / divisor) over some lanes, and at most `bound`. Gives up below `hopeless`. */
function wideBound(running: usize, terms: usize, value: i64, start: i32, end: i32, hopeless: i64, bound: i64): i64 {
  const by = divisors();
  for (let lane = start; lane < end && bound >= hopeless; lane++) {
    const slack = wideEntry(running, lane) + wideEntry(terms, lane) * value;
    const divisor = wideEntry(by, lane);
    if (slack < divisor * bound) bound = floorDivide(slack, divisor);
  }
  return bound;
}

/** Whether the non-empty range just found comes so near a rounded row that it may be too long. */
export function isDoubtful(coordinate: i32, value: i64): bool {
  const level = levelAt(coordinate + 1);
  const running = sums(coordinate);
  const terms = column(coordinate);
  for (let lane = level.uppers; lane < level.end; lane++) {
    const reach = lane < level.lowers ? level.last : -level.next;
    const slack = entry(running, lane) + entry(terms, lane) * value;
    if (slack - entry(divisors(), lane) * reach < entry(margins(), lane)) return true;
  }
  return false;
}
