// Drops the points that lie deep inside: those whose slacks, on all rows, reach one of the given lists of depths.
//
// Only the rows on which a point has less slack than the greatest depth can keep it, and they are few, so they are
// collected first. The list of depths that dropped the last point is tried first. The caller has checked that every
// slack fits.
import { Pointer } from '../arith/array';
import { unset } from '../arith/memory';

let width = 0;
let rowCount = 0;
let testCount = 0;
let rows = unset<Pointer<i64>>();
let depths = unset<Pointer<i64>>();
let greatestDepths = unset<Pointer<i64>>();
let nearRows = unset<Pointer<i32>>();
let nearSlacks = unset<Pointer<i64>>();
let lastTest = 0;

export function startSieve(pointWidth: i32, forms: usize, formCount: i32, tests: usize, count: i32): void {
  width = pointWidth;
  rowCount = formCount;
  testCount = count;
  lastTest = 0;
  rows = Pointer.at<i64>(forms);
  depths = Pointer.at<i64>(tests);
  greatestDepths = Pointer.zeroed<i64>(rowCount);
  nearRows = Pointer.allocate<i32>(rowCount);
  nearSlacks = Pointer.allocate<i64>(rowCount);
  for (let at = 0; at < testCount * rowCount; at++) {
    greatestDepths[at % rowCount] = max(greatestDepths[at % rowCount], depths[at]);
  }
}

function findNearRows(point: Pointer<i32>): i32 {
  let near = 0;
  for (let index = 0; index < rowCount; index++) {
    const row = rows.from(index * width);
    let slack: i64 = 0;
    for (let i = 0; i < width; i++) slack += row[i] * point[i];
    nearRows[near] = index;
    nearSlacks[near] = slack;
    near += <i32>(slack < greatestDepths[index]);
  }
  return near;
}

function isDeep(point: Pointer<i32>): bool {
  const near = findNearRows(point);
  for (let tried = 0; tried < testCount; tried++) {
    const test = depths.from(lastTest * rowCount);
    let passed = 0;
    while (passed < near && nearSlacks[passed] >= test[nearRows[passed]]) passed++;
    if (passed == near) return true;
    if (++lastTest == testCount) lastTest = 0;
  }
  return false;
}

/** Moves the points that stay to the front, and returns their number. */
export function sift(address: usize, count: i32): i32 {
  const points = Pointer.at<i32>(address);
  let kept = 0;
  for (let index = 0; index < count; index++) {
    const point = points.from(index * width);
    if (!isDeep(point)) memory.copy(points.from(kept++ * width).address, point.address, width << 2);
  }
  return kept;
}
