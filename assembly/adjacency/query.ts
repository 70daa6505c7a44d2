// Queries of the trees for the rays that miss few of a source's constraints. neighbours.ts gives the terms.
//
// The generic functions are compiled twice: for `Width` = u64 the compiler knows that a set is one word.
import { List, Pointer } from '../arith/array';
import { unset } from '../arith/memory';
import { MAX_COUNT, lackingAny, lackingThree, lackingTwo, listColumns, reaching } from './columns';
import { Node, treeIndices, treeSets, words } from './tree';

/** The rays found that miss one constraint. */
export let singles = unset<List<i32>>();
/** The places in the tree of those that miss more. */
export let candidates = unset<Pointer<i32>>();
export let candidateCount = 0;
/** A source with 2^16 neighbours alone takes 2^31 tests. */
export let work: i64 = 0;

let own = unset<Pointer<u64>>();
let excluded = unset<Pointer<u64>>();
/** The offsets of the columns of the source's constraints, the excluded ones first. */
let ownColumns = unset<Pointer<i32>>();
let ownCount = 0;
let excludedCount = 0;
/** The constraints that a witness must lie on, and the offsets of their columns. */
let shared = unset<Pointer<u64>>();
let sharedColumns = unset<Pointer<i32>>();
let sharedCount = 0;

export function addWork(amount: i64): void {
  work += amount;
}

export function startQueries(count: i32): void {
  singles = List.create<i32>();
  candidates = Pointer.allocate<i32>(count);
  excluded = Pointer.allocate<u64>(words);
  ownColumns = Pointer.allocate<i32>(words, 64);
  shared = Pointer.allocate<u64>(words);
  sharedColumns = Pointer.allocate<i32>(words, 64);
}

/** Forgets the last source, and returns this one's tolerance. */
export function startSource(source: Pointer<u64>, minShared: i32): i32 {
  own = source;
  for (let w = 0; w < words; w++) excluded[w] = 0;
  excludedCount = candidateCount = singles.length = 0;
  ownCount = listColumns(own, words, ownColumns);
  return ownCount - minShared;
}

export function widthOf<Width>(): i32 {
  return sizeof<Width>() == 8 ? 1 : words;
}

export function setAt<Width>(place: i32): Pointer<u64> {
  return treeSets.from(place * widthOf<Width>());
}

/** How many of the source's constraints a set misses, or more than any tolerance if one of them is excluded. */
export function countMissed<Width>(set: Pointer<u64>): i32 {
  let count: u64 = 0;
  let clash: u64 = 0;
  for (let w = 0; w < widthOf<Width>(); w++) {
    const missed = own[w] & ~set[w];
    count += popcnt(missed);
    clash |= missed & excluded[w];
  }
  return (<i32>count) | ((<i32>(clash != 0)) << 30);
}

function addSingle(place: i32): void {
  const set = treeSets.from(place * words);
  let w = 0;
  while ((own[w] & ~set[w]) == 0) w++;
  excluded[w] |= own[w] & ~set[w];
  const column = 16 * (64 * w + <i32>ctz(own[w] & ~set[w]));
  let at = excludedCount;
  while (ownColumns[at] != column) at++;
  ownColumns[at] = ownColumns[excludedCount];
  ownColumns[excludedCount++] = column;
  singles.push(treeIndices[place]);
}

/** Keeps the rays at the chosen ones of the 64 places from `start`, which are within the tolerance. */
function keep<Width>(start: i32, chosen: u64): void {
  for (; chosen != 0; chosen &= chosen - 1) {
    const place = start + <i32>ctz(chosen);
    const missed = countMissed<Width>(setAt<Width>(place));
    if (missed > 1) candidates[candidateCount++] = place;
    else if (missed == 1) addSingle(place);
  }
}

/** The items within the tolerance, of up to 64 from `start`. A loop without stores and branches is several times as fast. */
function scanItems<Width>(node: Node, start: i32, tolerance: i32): u64 {
  let chosen: u64 = 0;
  for (let index = min(start + 64, node.count) - 1; index >= start; index--) {
    chosen = (chosen << 1) | (<u64>(countMissed<Width>(node.items.from(index * widthOf<Width>())) <= tolerance));
  }
  work += 32 * words;
  return chosen;
}

/** The same for all items of a refined node. It counts what an item misses or shares, whichever the counters can reach. */
function scanColumns<Width>(node: Node, tolerance: i32): v128 {
  const columns = node.columns;
  const open = ownColumns.from(excludedCount);
  const openCount = ownCount - excludedCount;
  let tooMany: v128;
  work += ownCount;
  if (tolerance == 1) tooMany = lackingTwo(columns, open, openCount);
  else if (tolerance == 2) tooMany = lackingThree(columns, open, openCount);
  else if (tolerance < MAX_COUNT) tooMany = reaching(columns, open, openCount, tolerance + 1, false);
  else if (openCount - tolerance > MAX_COUNT)
    return i64x2(scanItems<Width>(node, 0, tolerance), scanItems<Width>(node, 64, tolerance));
  else tooMany = v128.not(reaching(columns, open, openCount, openCount - tolerance, true));
  return v128.not(v128.or(tooMany, lackingAny(columns, ownColumns, excludedCount)));
}

function halfOf(places: v128, half: i32): u64 {
  return half == 0 ? i64x2.extract_lane(places, 0) : i64x2.extract_lane(places, 1);
}

function collectChildren<Width>(node: Node, chosen: v128, tolerance: i32): void {
  for (let half = 0, known = 0; half < 2; half++, known = 0) {
    for (let rest = halfOf(chosen, half); ; rest &= rest - 1) {
      for (; known < excludedCount; known++) rest &= ~load<u64>(node.columns + ownColumns[known] + 8 * half, 16);
      if (rest == 0) break;
      const index = <i32>ctz(rest);
      collect<Width>(node.child(64 * half + index), tolerance);
    }
  }
}

/** Visits first the children that hold all the source's constraints, where its nearest rays are: they exclude others. */
export function collect<Width>(node: Node, tolerance: i32): void {
  if (node.columns == 0) node.visit();
  if (node.columns == 0) {
    for (let start = 0; start < node.count; start += 64)
      keep<Width>(node.start + start, scanItems<Width>(node, start, tolerance));
    return;
  }
  const chosen = scanColumns<Width>(node, tolerance);
  if (!v128.any_true(chosen)) return;
  if (node.children == 0) {
    keep<Width>(node.start, halfOf(chosen, 0));
    keep<Width>(node.start + 64, halfOf(chosen, 1));
  } else {
    const far = lackingAny(node.columns, ownColumns, ownCount);
    collectChildren<Width>(node, v128.andnot(chosen, far), tolerance);
    collectChildren<Width>(node, v128.and(chosen, far), tolerance);
  }
}

function liesOnShared<Width>(set: Pointer<u64>): bool {
  let lacking: u64 = 0;
  for (let w = 0; w < widthOf<Width>(); w++) lacking |= shared[w] & ~set[w];
  return lacking == 0;
}

/** The place of a ray below the node, but not the source, that lies on the shared constraints; or -1. */
function findBelow<Width>(node: Node): i32 {
  if (node.columns == 0) node.visit();
  if (node.columns == 0) {
    work += node.count * words;
    for (let place = node.start; place < node.end; place++) {
      if (liesOnShared<Width>(setAt<Width>(place)) && countMissed<Width>(setAt<Width>(place)) != 0) return place;
    }
    return -1;
  }
  work += sharedCount;
  const chosen = v128.not(lackingAny(node.columns, sharedColumns, sharedCount));
  if (!v128.any_true(chosen)) return -1;
  for (let half = 0; half < 2; half++) {
    for (let rest = halfOf(chosen, half); rest != 0; rest &= rest - 1) {
      const index = 64 * half + <i32>ctz(rest);
      const place = node.children == 0 ? node.start + index : findBelow<Width>(node.child(index));
      if (place >= 0 && countMissed<Width>(setAt<Width>(place)) != 0) return place;
    }
  }
  return -1;
}

/** The place of a third ray that lies on all that the source shares with a partner, or -1. */
export function findWitness<Width>(partner: Pointer<u64>, root: Node): i32 {
  for (let w = 0; w < widthOf<Width>(); w++) shared[w] = own[w] & partner[w];
  sharedCount = listColumns(shared, words, sharedColumns);
  return findBelow<Width>(root);
}
