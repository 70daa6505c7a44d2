// Walks the tree of prefixes depth first, for a budget of work: the lifting of project-and-lift.
//
// The state is a path, one span a level. Each level above the current one has taken the value `next - 1`. The host
// writes a path, calls `count` or `list`, and reads back the path that is left.
//
// A prefix whose range is in doubt, because a row had to be rounded, is set aside. The host makes it a path of its own.
import { List, Pointer } from '../arith/array';
import { unset } from '../arith/memory';
import { addCount, addRemembered, clearCount, increase, remember, total } from './counts';
import { moveOrigin, room, writePoint } from './points';
import { countPolygon } from './polygon';
import { Level, dimension, findRange, isDoubtful, isNarrow, levelAt, substitute } from './system';

const NODE_COST = 24;
const DOUBT_COST = 1 << 15;

let budget: i64 = 0;
let longestScan: i64 = 0;
/** Each prefix that was set aside: its length, then its values. */
let doubtful = unset<List<i64>>();

/** A polygon of more than `scanLimit` lines is counted in closed form. Returns the list of doubtful prefixes. */
export function startWalk(scanLimit: i64): usize {
  longestScan = scanLimit;
  doubtful = List.create<i64>();
  return changetype<usize>(doubtful);
}

/** In narrow lanes evaluated. A wide lane counts as four. */
function costOf(level: Level): i64 {
  return NODE_COST + ((level.end - level.uppers) >> (isNarrow(level.uppers) ? 2 : 1));
}

/** Takes the next value at a depth. Returns whether the level below has a range that is to be walked. */
function findChildren(depth: i32): bool {
  const child = levelAt(depth + 1);
  const value = levelAt(depth).next - 1;
  budget -= costOf(child);
  findRange(depth, value);
  if (child.next > child.last) return false;
  if (child.isRounded && isDoubtful(depth, value)) {
    doubtful.push(depth + 1);
    for (let i = 0; i <= depth; i++) doubtful.push(levelAt(i).next - 1);
    budget -= DOUBT_COST;
    return false;
  }
  child.size = child.last - child.next + 1;
  return true;
}

function keyOf(depth: i32, form: Pointer<i64>): u64 {
  let key = form[0];
  for (let i = 0; i < depth; i++) key += form[1 + i] * (levelAt(i).next - 1);
  return key;
}

/** Counts under the range of the last level but one, as far as the budget goes. */
function countPlane(depth: i32): void {
  const level = levelAt(depth);
  const line = levelAt(depth + 1);
  let found: i64 = 0;
  if (level.last - level.next >= longestScan) {
    found = countPolygon(level.next, level.last);
    level.next = level.last + 1;
    budget -= longestScan * costOf(line);
  }
  while (level.next <= level.last && budget > 0) {
    level.next++;
    if (findChildren(depth)) found += line.size;
  }
  increase(total(depth), found);
}

/** Returns the depth at which the budget ran out, or -1 at the end. Level 0's total is what this call found. */
export function count(depth: i32, work: i32): i32 {
  budget = work;
  doubtful.length = 0;
  for (let i = 0; i <= depth; i++) {
    if (i < depth) substitute(i, levelAt(i).next - 1);
    clearCount(total(i));
    // Only a part of this subtree is left.
    levelAt(i).key = 0;
  }
  while (budget > 0) {
    const level = levelAt(depth);
    if (level.next > level.last) {
      if (depth == 0) return -1;
      if (level.key != 0) remember(level.key, total(depth));
      addCount(total(depth - 1), total(depth));
      depth--;
    } else if (depth == dimension - 2) {
      countPlane(depth);
    } else if (enterCounting(depth)) {
      depth++;
    }
  }
  for (let i = depth; i > 0; i--) addCount(total(i - 1), total(i));
  return depth;
}

/** Takes the next value at a depth, and says whether its subtree still has to be counted. */
function enterCounting(depth: i32): bool {
  const child = levelAt(depth + 1);
  const value = levelAt(depth).next++;
  if (child.keyForm.address != 0) {
    child.key = keyOf(depth + 1, child.keyForm);
    budget -= 2 * NODE_COST;
    if (addRemembered(total(depth), child.key)) return false;
  } else {
    child.key = 0;
  }
  if (!findChildren(depth)) return false;
  substitute(depth, value);
  clearCount(total(depth + 1));
  return true;
}

/** Writes the points, or only both ends of each line of them. Stops like `count`, and also when the output is full. */
export function list(depth: i32, work: i32, endsOnly: bool): i32 {
  budget = work;
  doubtful.length = 0;
  for (let i = 0; i < depth; i++) enterListing(i);
  while (depth >= 0 && budget > 0 && room() >= 2) {
    const level = levelAt(depth);
    if (level.next > level.last) {
      depth--;
    } else if (depth < dimension - 1) {
      level.next++;
      if (findChildren(depth)) enterListing(depth++);
    } else if (endsOnly) {
      writePoint(level.next);
      if (level.last > level.next) writePoint(level.last);
      depth--;
    } else {
      for (const last = min(level.last, level.next + room() - 1); level.next <= last;) writePoint(level.next++);
    }
  }
  return depth;
}

function enterListing(depth: i32): void {
  const value = levelAt(depth).next - 1;
  substitute(depth, value);
  moveOrigin(depth, value);
}
