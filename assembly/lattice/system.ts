// A project-and-lift system in memory, and the arithmetic on its rows.
//
// The rows of all levels lie side by side in lanes: level by level, upper bounds before lower bounds. The first levels
// have narrow (i32) lanes, in groups of four, and the others wide (i64) ones. A lane is named by its offset in bytes,
// and a table holds one number for every lane:
//
//   divisors    the absolute value of each row's last coefficient
//   margins     for a rounded row, the slack from which on the exact row is sure to hold; else 0
//   column(j)   the coefficients of coordinate j
//   sums(j)     constant + the terms of the coordinates before j: the running sums
//
// The caller has bounded every row over the whole box: below 2^24 in narrow lanes, and below 2^61 in wide ones. So no
// sum here can overflow, and none is checked.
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
  /** Whether some margin is not 0. */
  isRounded: bool = false;
}

/** Rounded up, so that every level's i64 are aligned for the host's view. */
const LEVEL_BYTES = (<i32>offsetof<Level>() + 7) & ~7;

export let dimension = 0;
let firstWideLane = 0;
let tableBytes = 0;
let levels: usize = 0;
let tables: usize = 0;

/** Takes the tables, in the order above. Each level is described next. */
export function startSystem(levelCount: i32, narrowBytes: i32, bytes: i32, laneTables: usize): void {
  dimension = levelCount;
  firstWideLane = narrowBytes;
  tableBytes = bytes;
  levels = allocateArray(dimension, LEVEL_BYTES);
  tables = laneTables;
}

/** The level's lanes follow those of the level before. Returns its address. */
export function describeLevel(
  index: i32,
  low: i64,
  high: i64,
  upperBytes: i32,
  lowerBytes: i32,
  keyForm: usize,
): usize {
  const level = levelAt(index);
  level.low = low;
  level.high = high;
  level.uppers = index == 0 ? 0 : levelAt(index - 1).end;
  level.lowers = level.uppers + upperBytes;
  level.end = level.lowers + lowerBytes;
  level.keyForm = Pointer.at<i64>(keyForm);
  level.isRounded = false;
  for (let lane = level.uppers; lane < level.end; lane = nextLane(lane)) {
    if (entry(margins(), lane) != 0) level.isRounded = true;
  }
  return changetype<usize>(level);
}

export function levelAt(index: i32): Level {
  return changetype<Level>(levels + index * LEVEL_BYTES);
}

export function divisors(): usize {
  return tables;
}

function margins(): usize {
  return tables + tableBytes;
}

export function column(coordinate: i32): usize {
  return tables + (2 + coordinate) * tableBytes;
}

export function sums(coordinate: i32): usize {
  return column(dimension + coordinate);
}

export function isNarrow(lane: i32): bool {
  return lane < firstWideLane;
}

export function nextLane(lane: i32): i32 {
  return lane + (isNarrow(lane) ? 4 : 8);
}

export function entry(table: usize, lane: i32): i64 {
  return isNarrow(lane) ? load<i32>(table + lane) : load<i64>(table + lane);
}

/** The running sums of four narrow lanes, with one more term. */
function narrowSlacks(running: usize, terms: usize, factor: v128, lane: i32): v128 {
  return i32x4.add(v128.load(running + lane), i32x4.mul(v128.load(terms + lane), factor));
}

function wideSlack(running: usize, terms: usize, value: i64, lane: i32): i64 {
  return load<i64>(running + lane) + load<i64>(terms + lane) * value;
}

/** Sets a coordinate: carries the running sums on, for the levels after the next one. */
export function substitute(coordinate: i32, value: i64): void {
  const running = sums(coordinate);
  const target = sums(coordinate + 1);
  const terms = column(coordinate);
  const factor = i32x4.splat(<i32>value);
  let lane = levelAt(coordinate + 1).end;
  for (const end = firstWideLane; lane < end; lane += 16)
    v128.store(target + lane, narrowSlacks(running, terms, factor, lane));
  for (const end = tableBytes; lane < end; lane += 8) store<i64>(target + lane, wideSlack(running, terms, value, lane));
}

/** Sets `next` and `last` of the level after `coordinate`, given that coordinate's value. */
export function findRange(coordinate: i32, value: i64): void {
  const level = levelAt(coordinate + 1);
  if (isNarrow(level.uppers)) findNarrowRange(level, sums(coordinate), column(coordinate), <i32>value);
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
  for (const end = level.lowers; lane < end; lane += 16) {
    upper = f32x4.pmin(upper, quotients(narrowSlacks(running, terms, factor, lane), v128.load(by + lane)));
  }
  for (const end = level.end; lane < end; lane += 16) {
    lower = f32x4.pmin(lower, quotients(narrowSlacks(running, terms, factor, lane), v128.load(by + lane)));
  }
  const halves = f32x4.pmin(v128.shuffle<f32>(upper, lower, 0, 4, 1, 5), v128.shuffle<f32>(upper, lower, 2, 6, 3, 7));
  const least = f32x4.pmin(halves, v128.shuffle<f32>(halves, halves, 2, 3, 2, 3));
  const bounds = i32x4.trunc_sat_f32x4_s(f32x4.floor(least));
  level.last = i32x4.extract_lane(bounds, 0);
  level.next = -i32x4.extract_lane(bounds, 1);
}

function quotients(slacks: v128, by: v128): v128 {
  return f32x4.div(f32x4.convert_i32x4_s(slacks), f32x4.convert_i32x4_s(by));
}

function findWideRange(level: Level, running: usize, terms: usize, value: i64): void {
  level.last = wideBound(running, terms, value, level.uppers, level.lowers, level.low, level.high);
  level.next = -wideBound(running, terms, value, level.lowers, level.end, -level.last, -level.low);
}

/** The least floor(slack / divisor) over some lanes, and at most `bound`. Gives up below `hopeless`. */
function wideBound(running: usize, terms: usize, value: i64, start: i32, end: i32, hopeless: i64, bound: i64): i64 {
  const by = divisors();
  for (let lane = start; lane < end && bound >= hopeless; lane += 8) {
    const slack = wideSlack(running, terms, value, lane);
    const divisor = load<i64>(by + lane);
    if (slack < divisor * bound) bound = floorDivide(slack, divisor);
  }
  return bound;
}

/** Whether the non-empty range just found comes so near a rounded row, which is wide, that it may be too long. */
export function isDoubtful(coordinate: i32, value: i64): bool {
  const level = levelAt(coordinate + 1);
  const running = sums(coordinate);
  const terms = column(coordinate);
  for (let lane = level.uppers; lane < level.end; lane += 8) {
    const reach = lane < level.lowers ? level.last : -level.next;
    const slack = wideSlack(running, terms, value, lane) - entry(divisors(), lane) * reach;
    if (slack < entry(margins(), lane)) return true;
  }
  return false;
}
