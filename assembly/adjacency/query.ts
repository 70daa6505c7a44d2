// Queries of the trees for the rays that miss few of a source's constraints. neighbours.ts gives the terms.
//
// The generic functions are compiled twice: for `Width` = u64 the compiler knows that a set is one word.
import { List, Pointer } from '../arith/array';
import { unset } from '../arith/memory';
import { MAX_COUNT, lackingAny, lackingThree, lackingTwo, listColumns, reaching } from './columns';
import { Node, hasBit, treeIndices, treeSets, words } from './tree';

/** The rays found that miss one constraint. */
export let singles = unset<List<i32>>();
/** Those that miss more, and their *signatures*. */
export let candidates = unset<Pointer<i32>>();
export let signatures = unset<Pointer<u64>>();
export let candidateCount = 0;
export let work = 0;

let excluded = unset<Pointer<u64>>();
/** The offsets of the columns of the source's constraints, the excluded ones first. */
let ownColumns = unset<Pointer<i32>>();
let ownCount = 0;
/** All ones where signatures fold missed sets. */
let missedFlip: u64 = 0;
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
  ownColumns = Pointer.allocate<i32>(words, 64);
  shared = Pointer.allocate<u64>(words);
  sharedColumns = Pointer.allocate<i32>(words, 64);
  stack = Pointer.allocate<usize>(words + 1, 64);
}

/** Forgets the last source, and returns this one's tolerance. */
export function startSource(own: Pointer<u64>, minShared: i32): i32 {
  for (let w = 0; w < words; w++) excluded[w] = 0;
  excludedCount = candidateCount = singles.length = 0;
  ownCount = listColumns(own, words, ownColumns);
  missedFlip = ownCount <= 2 * minShared ? u64.MAX_VALUE : 0;
  return ownCount - minShared;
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

/**
 * A witness's signature is a subset of its partner's. Several words are folded into one, which says little once most
 * bits are set: so this folds the missed set or the shared one, whichever is the smaller for this source.
 */
export function signatureOf<Width>(own: Pointer<u64>, set: Pointer<u64>): u64 {
  if (sizeof<Width>() == 8) return own[0] & ~set[0];
  const flip = missedFlip;
  let folded: u64 = 0;
  for (let w = 0; w < words; w++) folded = rotl<u64>(folded, 23) | (own[w] & (set[w] ^ flip));
  return folded ^ ~flip;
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
    const missed = countMissed<Width>(own, set);
    if (missed > 1) {
      candidates[candidateCount] = treeIndices[place];
      signatures[candidateCount++] = signatureOf<Width>(own, set);
    } else if (missed == 1) {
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

/** Counts what a set misses or what it shares, whichever the counters can reach. */
function scanColumns<Width>(own: Pointer<u64>, leaf: Node, tolerance: i32): void {
  const columns = leaf.columns;
  const open = ownColumns.from(excludedCount);
  const openCount = ownCount - excludedCount;
  let tooMany: v128;
  if (tolerance == 1) tooMany = lackingTwo(columns, open, openCount);
  else if (tolerance == 2) tooMany = lackingThree(columns, open, openCount);
  else if (tolerance < MAX_COUNT) tooMany = reaching(columns, open, openCount, tolerance + 1, false);
  else tooMany = v128.not(reaching(columns, open, openCount, openCount - tolerance, true));
  work += ownCount;
  const chosen = v128.not(v128.or(tooMany, lackingAny(columns, ownColumns, excludedCount)));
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
        if (node.columns != 0 && min(tolerance + 1, ownCount - tolerance) <= MAX_COUNT)
          scanColumns<Width>(own, node, tolerance);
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
  const set = treeSets.from(place * widthOf<Width>());
  if (countMissed<Width>(own, set) == 0) return false;
  candidates[candidateCount] = treeIndices[place];
  signatures[candidateCount++] = signatureOf<Width>(own, set);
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
  const out = lackingAny(leaf.columns, sharedColumns, sharedCount);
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
  const sharedCount = listColumns(shared, words, sharedColumns);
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
