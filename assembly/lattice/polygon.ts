// Counts the lattice points of the last two levels in closed form.
//
// With x and z the last two coordinates, each lane of the last level is a line: z <= U(x) or -z <= L(x). Over x lie
// floor(U) + floor(L) + 1 points, for the lowest U and L, provided that U + L >= 0. So the range of x is cut into
// pieces on which the same two lines are lowest, and each piece takes two floor sums.
//
// The caller has checked that a slack times any coefficient, or times the width of the box, stays below 2^61.
import { floorDivide } from '../arith/word';
import { column, dimension, divisors, entry, levelAt, nextLane, sums } from './system';

function slope(lane: i32): i64 {
  return entry(column(dimension - 2), lane);
}

function divisor(lane: i32): i64 {
  return entry(divisors(), lane);
}

function slackAt(lane: i32, x: i64): i64 {
  return entry(sums(dimension - 2), lane) + slope(lane) * x;
}

export function countPolygon(first: i64, last: i64): i64 {
  const level = levelAt(dimension - 1);
  let count: i64 = 0;
  for (let x = first; x <= last;) {
    const upper = lowestLine(level.uppers, level.lowers, x);
    const lower = lowestLine(level.lowers, level.end, x);
    let steps = stepsWhileLowest(upper, level.uppers, level.lowers, x, last - x);
    steps = stepsWhileLowest(lower, level.lowers, level.end, x, steps);
    count += countPiece(upper, lower, x, steps);
    x += steps + 1;
  }
  return count;
}

function lowestLine(start: i32, end: i32, x: i64): i32 {
  let lowest = start;
  for (let lane = nextLane(start); lane < end; lane = nextLane(lane)) {
    if (slackAt(lane, x) * divisor(lowest) < slackAt(lowest, x) * divisor(lane)) lowest = lane;
  }
  return lowest;
}

/** How far beyond x, up to `steps`, no other line falls below the lowest one. */
function stepsWhileLowest(lowest: i32, start: i32, end: i32, x: i64, steps: i64): i64 {
  for (let lane = start; lane < end; lane = nextLane(lane)) {
    const approach = slope(lowest) * divisor(lane) - slope(lane) * divisor(lowest);
    if (approach <= 0) continue;
    const gap = slackAt(lane, x) * divisor(lowest) - slackAt(lowest, x) * divisor(lane);
    steps = min(steps, gap / approach);
  }
  return steps;
}

/** The points between two lines over x, ..., x + steps. */
function countPiece(upper: i32, lower: i32, x: i64, steps: i64): i64 {
  const gap = slackAt(upper, x) * divisor(lower) + slackAt(lower, x) * divisor(upper);
  const growth = slope(upper) * divisor(lower) + slope(lower) * divisor(upper);
  if (gap < 0 && growth <= 0) return 0;
  const skipped = gap < 0 ? -floorDivide(gap, growth) : 0;
  const length = (growth < 0 ? min(steps, gap / -growth) : steps) - skipped + 1;
  if (length <= 0) return 0;
  return (
    length +
    floorSum(length, slope(upper), slackAt(upper, x + skipped), divisor(upper)) +
    floorSum(length, slope(lower), slackAt(lower, x + skipped), divisor(lower))
  );
}

/**
 * The sum of floor((rise * t + offset) / run) over 0 <= t < length. After the whole parts are taken out, the points
 * under the line are counted by rows instead of columns, which swaps `rise` and `run` as in Euclid's algorithm.
 */
function floorSum(length: i64, rise: i64, offset: i64, run: i64): i64 {
  let sum: i64 = 0;
  while (length > 0) {
    const wholeRise = floorDivide(rise, run);
    const wholeOffset = floorDivide(offset, run);
    sum += ((wholeRise * length * (length - 1)) >> 1) + wholeOffset * length;
    rise -= wholeRise * run;
    const top = rise * length + offset - wholeOffset * run;
    length = top / run;
    offset = top - length * run;
    const previousRun = run;
    run = rise;
    rise = previousRun;
  }
  return sum;
}
