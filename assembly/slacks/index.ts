// The slacks kernel: drops points by their slacks on some rows. The caller has checked that twice any slack fits.
//
// `dropDeep` drops a point whose slacks all reach one of the given lists of thresholds. Only the few rows on which it has less
// slack than the greatest threshold can keep it, so these are collected first. `dropMidpoints` drops a point v if, for
// another point p of the batch, 2v - p satisfies all rows. Each tries first what decided the last case.
import { Pointer } from '../arith/array';
import { unset } from '../arith/memory';

export * from '../arith/kernel';

let width = 0;
let rowCount = 0;
let testCount = 0;
let rows = unset<Pointer<i64>>();
let thresholds = unset<Pointer<i64>>();
let greatestThresholds = unset<Pointer<i64>>();
let nearRows = unset<Pointer<i32>>();
let nearSlacks = unset<Pointer<i64>>();
let lastTest = 0;

export function start(pointWidth: i32, forms: usize, formCount: i32, tests: usize, count: i32): void {
  width = pointWidth;
  rowCount = formCount;
  testCount = count;
  lastTest = 0;
  rows = Pointer.at<i64>(forms);
  thresholds = Pointer.at<i64>(tests);
  greatestThresholds = Pointer.zeroed<i64>(rowCount);
  nearRows = Pointer.allocate<i32>(rowCount);
  nearSlacks = Pointer.allocate<i64>(rowCount);
  for (let at = 0; at < testCount * rowCount; at++) {
    greatestThresholds[at % rowCount] = max(greatestThresholds[at % rowCount], thresholds[at]);
  }
}

function slackOf(point: Pointer<i32>, index: i32): i64 {
  const row = rows.from(index * width);
  let slack: i64 = 0;
  for (let i = 0; i < width; i++) slack += row[i] * point[i];
  return slack;
}

function findNearRows(point: Pointer<i32>): i32 {
  let near = 0;
  for (let index = 0; index < rowCount; index++) {
    const slack = slackOf(point, index);
    nearRows[near] = index;
    nearSlacks[near] = slack;
    near += <i32>(slack < greatestThresholds[index]);
  }
  return near;
}

function isDeep(point: Pointer<i32>): bool {
  const near = findNearRows(point);
  for (let tried = 0; tried < testCount; tried++) {
    const test = thresholds.from(lastTest * rowCount);
    let passed = 0;
    while (passed < near && nearSlacks[passed] >= test[nearRows[passed]]) passed++;
    if (passed == near) return true;
    if (++lastTest == testCount) lastTest = 0;
  }
  return false;
}

function movePoint(points: Pointer<i32>, from: i32, to: i32): void {
  for (let i = 0; i < width; i++) points[to * width + i] = points[from * width + i];
}

/** Moves the points that stay to the front, and returns their number. */
export function dropDeep(address: usize, count: i32): i32 {
  const points = Pointer.at<i32>(address);
  let kept = 0;
  for (let index = 0; index < count; index++) {
    if (!isDeep(points.from(index * width))) movePoint(points, index, kept++);
  }
  return kept;
}

function isMidpoint(own: Pointer<i64>, slacks: Pointer<i64>, count: i32): bool {
  let blocking = 0;
  for (let index = 0; index < count; index++) {
    const other = slacks.from(index * rowCount);
    if (other[blocking] > 2 * own[blocking]) continue;
    let row = 0;
    let differs: i64 = 0;
    for (; row < rowCount && other[row] <= 2 * own[row]; row++) differs |= other[row] ^ own[row];
    if (row < rowCount) blocking = row;
    else if (differs != 0) return true;
  }
  return false;
}

/** Leaves its result like `dropDeep`. */
export function dropMidpoints(address: usize, count: i32): i32 {
  const points = Pointer.at<i32>(address);
  const slacks = Pointer.allocate<i64>(count, rowCount);
  for (let index = 0; index < count; index++) {
    for (let row = 0; row < rowCount; row++) slacks[index * rowCount + row] = slackOf(points.from(index * width), row);
  }
  let kept = 0;
  for (let index = 0; index < count; index++) {
    if (!isMidpoint(slacks.from(index * rowCount), slacks, count)) movePoint(points, index, kept++);
  }
  slacks.release();
  return kept;
}
