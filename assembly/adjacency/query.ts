// Queries of the trees for the rays that miss few of a source's constraints. neighbours.ts gives the terms.
//
// The generic functions are compiled twice: for `Width` = u64 the compiler knows that a set is one word.
import { List, Pointer } from '../arith/array';
import { unset } from '../arith/memory';
import { Node, hasBit, treeIndices, treeSets, words } from './tree';

/** `scanColumns` counts this far. */
const MAX_COLUMN_TOLERANCE = 3;

/** The rays found that miss one constraint. */
export let singles = unset<List<i32>>();
/** Those that miss more, and their *signatures*: their missed sets, folded into one word. */
export let candidates = unset<Pointer<i32>>();
export let signatures = unset<Pointer<u64>>();
export let candidateCount = 0;
export let work = 0;

let excluded = unset<Pointer<u64>>();
/** The offsets of the columns of the source's constraints, the excluded ones first. */
let ownColumns = unset<Pointer<i32>>();
let ownCount = 0;
let excludedCount = 0;
/** The constraints that a witness must lie on, and the offsets of their columns. */
let shared = unset<Pointer<u64>>();
let sharedColumns = unset<Pointer<i32>>();
let stack = unset<Pointer<usize>>();

export function addWork(amount: i32): void {
  work += amount;
}

export function startQueries(count: i32): void {
  singles = List.create<i32>();
  candidates = Pointer.allocate<i32>(count);
  signatures = Pointer.allocate<u64>(count + 4);
  excluded = Pointer.allocate<u64>(words);
  ownColumns = Pointer.allocate<i32>(64 * words);
  shared = Pointer.allocate<u64>(words);
  sharedColumns = Pointer.allocate<i32>(64 * words);
  stack = Pointer.allocate<usize>(64 * words + 2);
}

/** Writes the offsets of a set's columns, and returns their number. */
function listColumns(set: Pointer<u64>, offsets: Pointer<i32>): i32 {
  let count = 0;
  for (let w = 0; w < words; w++) {
    for (let rest = set[w]; rest != 0; rest &= rest - 1) offsets[count++] = 16 * (64 * w + <i32>ctz(rest));
  }
  return count;
}

/** Forgets the last source. Returns how many constraints this one lies on. */
export function startSource(own: Pointer<u64>): i32 {
  for (let w = 0; w < words; w++) excluded[w] = 0;
  excludedCount = candidateCount = singles.length = 0;
  return (ownCount = listColumns(own, ownColumns));
}

export function widthOf<Width>(): i32 {
  return sizeof<Width>() == 8 ? 1 : words;
}

/** How many of the source's constraints a set misses, or more than any tolerance if one of them is excluded. */
export function countMissed<Width>(own: Pointer<u64>, set: Pointer<u64>): i32 {
  let count: u64 = 0;
  let clash: u64 = 0;
  for (let w = 0; w < widthOf<Width>(); w++) {
    const missed = own[w] & ~set[w];
    count += popcnt(missed);
    clash |= missed & excluded[w];
  }
  return (<i32>count) | ((<i32>(clash != 0)) << 30);
}

/** A subset of a set has a subset of its signature. */
export function signatureOf<Width>(own: Pointer<u64>, set: Pointer<u64>): u64 {
  let signature: u64 = 0;
  for (let w = 0; w < widthOf<Width>(); w++) signature = rotl<u64>(signature, 23) | (own[w] & ~set[w]);
  return signature;
}

function addSingle(own: Pointer<u64>, place: i32): void {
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
function keep<Width>(own: Pointer<u64>, start: i32, chosen: u64): void {
  for (; chosen != 0; chosen &= chosen - 1) {
    const place = start + <i32>ctz(chosen);
    const set = treeSets.from(place * widthOf<Width>());
    const signature = signatureOf<Width>(own, set);
    if (popcnt(signature) > 1 || countMissed<Width>(own, set) > 1) {
      candidates[candidateCount] = treeIndices[place];
      signatures[candidateCount++] = signature;
    } else if (signature != 0) {
      addSingle(own, place);
    }
  }
}

/** Tests before it keeps, since a loop without stores and branches runs several times as fast. */
function scanSets<Width>(own: Pointer<u64>, leaf: Node, tolerance: i32): void {
  for (let start = leaf.start; start < leaf.end; start += 64) {
    let chosen: u64 = 0;
    for (let place = min(start + 64, leaf.end) - 1; place >= start; place--) {
      chosen = (chosen << 1) | (<u64>(countMissed<Width>(own, treeSets.from(place * widthOf<Width>())) <= tolerance));
    }
    keep<Width>(own, start, chosen);
  }
  work += (leaf.end - leaf.start) * words;
}

/** Tests all the sets of a leaf at once. A lower tolerance starts the count of missed constraints higher. */
function scanColumns<Width>(own: Pointer<u64>, leaf: Node, tolerance: i32): void {
  const columns = leaf.columns;
  const offsets = ownColumns;
  let out = v128.load(columns, 0);
  let at = 0;
  for (const end = excludedCount; at < end; at++) out = v128.or(out, v128.load(columns + offsets[at], 16));
  let once = i64x2.splat(-(<i64>(tolerance < 3)));
  let twice = i64x2.splat(-(<i64>(tolerance < 2)));
  let thrice = i64x2.splat(0);
  for (const end = ownCount; at < end; at++) {
    const missing = v128.load(columns + offsets[at], 16);
    out = v128.or(out, v128.and(thrice, missing));
    thrice = v128.or(thrice, v128.and(twice, missing));
    twice = v128.or(twice, v128.and(once, missing));
    once = v128.or(once, missing);
  }
  work += ownCount;
  const chosen = v128.not(out);
  if (!v128.any_true(chosen)) return;
  keep<Width>(own, leaf.start, i64x2.extract_lane(chosen, 0));
  keep<Width>(own, leaf.start + 64, i64x2.extract_lane(chosen, 1));
}

/** Visits first the child that agrees with the source, where its nearest rays are, so that exclusions come early. */
export function collect<Width>(own: Pointer<u64>, root: Node, tolerance: i32): void {
  const pending = stack;
  let depth = 0;
  pending[depth++] = changetype<usize>(root);
  while (depth > 0) {
    let node = changetype<Node>(pending[--depth]);
    while (countMissed<Width>(own, node.union) <= tolerance) {
      if (node.children == 0 && node.columns == 0) node.visit();
      if (node.children == 0) {
        if (node.columns != 0 && tolerance <= MAX_COLUMN_TOLERANCE) scanColumns<Width>(own, node, tolerance);
        else scanSets<Width>(own, node, tolerance);
        break;
      }
      const agreeing = hasBit(own, node.bit);
      pending[depth++] = changetype<usize>(node.child(!agreeing));
      node = node.child(agreeing);
    }
  }
}

function liesOnShared<Width>(set: Pointer<u64>): bool {
  let lacking: u64 = 0;
  for (let w = 0; w < widthOf<Width>(); w++) lacking |= shared[w] & ~set[w];
  return lacking == 0;
}

/** Makes the ray at a place a candidate, unless it is the source. */
function keepWitness<Width>(own: Pointer<u64>, place: i32): bool {
  const signature = signatureOf<Width>(own, treeSets.from(place * widthOf<Width>()));
  if (signature == 0) return false;
  candidates[candidateCount] = treeIndices[place];
  signatures[candidateCount++] = signature;
  return true;
}

function findInLeaf<Width>(own: Pointer<u64>, leaf: Node, sharedCount: i32): bool {
  work += sharedCount;
  if (leaf.columns == 0) {
    for (let place = leaf.start; place < leaf.end; place++) {
      if (liesOnShared<Width>(treeSets.from(place * widthOf<Width>())) && keepWitness<Width>(own, place)) return true;
    }
    return false;
  }
  const columns = leaf.columns;
  const offsets = sharedColumns;
  let out = v128.load(columns);
  for (let at = 0; at < sharedCount; at++) out = v128.or(out, v128.load(columns + offsets[at], 16));
  for (let half = 0; half < 2; half++) {
    const found = ~(half == 0 ? i64x2.extract_lane(out, 0) : i64x2.extract_lane(out, 1));
    for (let rest = found; rest != 0; rest &= rest - 1) {
      if (keepWitness<Width>(own, leaf.start + 64 * half + <i32>ctz(rest))) return true;
    }
  }
  return false;
}

/** Looks for a ray that lies on all that the source shares with a partner, and makes it the last candidate. */
export function collectWitness<Width>(own: Pointer<u64>, partner: Pointer<u64>, root: Node): bool {
  for (let w = 0; w < widthOf<Width>(); w++) shared[w] = own[w] & partner[w];
  const sharedCount = listColumns(shared, sharedColumns);
  let depth = 0;
  stack[depth++] = changetype<usize>(root);
  while (depth > 0) {
    let node = changetype<Node>(stack[--depth]);
    while (liesOnShared<Width>(node.union)) {
      if (node.children == 0 && node.columns == 0) node.visit();
      if (node.children == 0) {
        if (findInLeaf<Width>(own, node, sharedCount)) return true;
        break;
      }
      const agreeing = hasBit(own, node.bit);
      stack[depth++] = changetype<usize>(node.child(!agreeing));
      node = node.child(agreeing);
    }
  }
  return false;
}
