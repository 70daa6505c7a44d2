// Finds the neighbours of one ray, the *source*, in a pointed cone.
//
// Another ray *misses* the constraints that the source lies on and it does not. The neighbours are exactly the rays
// whose missed sets are minimal: two rays span an edge if no third lies on all that they share, and a larger face holds
// a neighbour that misses strictly less. An edge of a d-cone lies on at least d - 2 constraints, which bounds how many a
// neighbour can miss; that is the *tolerance*. So one query of the tree finds all candidates and all witnesses at once.
//
// A ray that misses a single constraint is a neighbour, and rules out every other ray that misses it too. For a simple
// source, whose tolerance is 1, that is the whole search.
import { List, Pointer } from '../arith/array';
import { unset } from '../arith/memory';
import { Node, hasBit, plantTree, treeIndices, treeSets, words } from './tree';

let sets = unset<Pointer<u64>>();
let root = unset<Node>();
let minShared = 0;
let firstPartner = 0;
let partnerEnd = 0;
let pairs = unset<List<i32>>();

let source = 0;
let tolerance = 0;
/** The constraints that some ray misses alone. */
let excluded = unset<Pointer<u64>>();
let stack = unset<Pointer<usize>>();
/** Rays that miss two or more constraints, by how many: their indices, and their missed sets. */
let candidates = unset<Pointer<usize>>();
let minimal = unset<List<u64>>();
let work = 0;

/** Returns the list that `findNeighbours` fills with pairs of a source and a neighbour in [partnersFrom, partnersTo). */
export function startSearch(
  bits: usize,
  count: i32,
  setWords: i32,
  shared: i32,
  partnersFrom: i32,
  partnersTo: i32,
): usize {
  sets = Pointer.at<u64>(bits);
  root = plantTree(sets, count, setWords);
  minShared = shared;
  firstPartner = partnersFrom;
  partnerEnd = partnersTo;
  pairs = List.create<i32>();
  excluded = Pointer.allocate<u64>(words);
  stack = Pointer.allocate<usize>(64 * words + 2);
  candidates = Pointer.allocate<usize>(64 * words + 1);
  for (let missed = 0; missed <= 64 * words; missed++) candidates[missed] = changetype<usize>(List.create<u64>());
  minimal = List.create<u64>();
  return changetype<usize>(pairs);
}

function candidatesMissing(missed: i32): List<u64> {
  return changetype<List<u64>>(candidates[missed]);
}

/** The functions below are compiled twice: for `Width` = u64 the compiler knows that a set is one word. */
function widthOf<Width>(): i32 {
  return sizeof<Width>() == 8 ? 1 : words;
}

function report(index: i32): void {
  if (index < firstPartner || index >= partnerEnd) return;
  pairs.push(source);
  pairs.push(index);
}

/** How many of the source's constraints a set misses, or more than the tolerance if one of them is excluded. */
function countMissed<Width>(own: Pointer<u64>, set: Pointer<u64>): i32 {
  let count: u64 = 0;
  let clash: u64 = 0;
  for (let w = 0; w < widthOf<Width>(); w++) {
    const missed = own[w] & ~set[w];
    count += popcnt(missed);
    clash |= missed & excluded[w];
  }
  return clash != 0 ? i32.MAX_VALUE : <i32>count;
}

function scanLeaf<Width>(own: Pointer<u64>, leaf: Node): void {
  const width = widthOf<Width>();
  for (let i = leaf.start, end = leaf.end; i < end; i++) {
    const set = treeSets.from(i * width);
    const missed = countMissed<Width>(own, set);
    if (missed > tolerance || missed == 0) continue;
    if (missed == 1) {
      for (let w = 0; w < width; w++) excluded[w] |= own[w] & ~set[w];
      report(treeIndices[i]);
    } else {
      const list = candidatesMissing(missed);
      list.push(treeIndices[i]);
      for (let w = 0; w < width; w++) list.push(own[w] & ~set[w]);
    }
  }
  work += leaf.end - leaf.start;
}

/** Visits first the child that agrees with the source, where its nearest rays are, so that exclusions come early. */
function collectCandidates<Width>(own: Pointer<u64>): void {
  let depth = 0;
  stack[depth++] = changetype<usize>(root);
  while (depth > 0) {
    const node = changetype<Node>(stack[--depth]);
    if (countMissed<Width>(own, node.union) > tolerance) continue;
    if (node.children != 0 || node.splitsNow()) {
      const agreeing = hasBit(own, node.bit);
      stack[depth++] = changetype<usize>(node.child(!agreeing));
      stack[depth++] = changetype<usize>(node.child(agreeing));
    } else {
      scanLeaf<Width>(own, node);
    }
  }
}

/** Whether a missed set holds one of the first `end` words of `minimal`. A witness moves up, as it will serve again. */
function hasWitness<Width>(missed: Pointer<u64>, end: i32): bool {
  const width = widthOf<Width>();
  const items = minimal.items;
  for (let at = 0; at < end; at += width) {
    let outside: u64 = 0;
    for (let w = 0; w < width; w++) outside |= items[at + w] & ~missed[w];
    if (outside == 0) {
      work += at;
      return true;
    }
  }
  work += end;
  return false;
}

function reportMinimal<Width>(): void {
  const width = widthOf<Width>();
  minimal.length = 0;
  for (let count = 2; count <= tolerance; count++) {
    const list = candidatesMissing(count);
    const smaller = minimal.length;
    for (let at = 0; at < list.length; at += width + 1) {
      const missed = list.items.from(at + 1);
      let clash: u64 = 0;
      for (let w = 0; w < width; w++) clash |= missed[w] & excluded[w];
      if (clash != 0 || hasWitness<Width>(missed, smaller)) continue;
      for (let w = 0; w < width; w++) minimal.push(missed[w]);
      report(<i32>list[at]);
    }
    list.length = 0;
  }
}

function searchFromSource<Width>(): void {
  const own = sets.from(source * words);
  tolerance = -minShared;
  for (let w = 0; w < widthOf<Width>(); w++) {
    tolerance += <i32>popcnt(own[w]);
    excluded[w] = 0;
  }
  collectCandidates<Width>(own);
  reportMinimal<Width>();
}

/** Replaces the pairs by those of the sources from `from` on, for about `budget` tests. Returns the next source. */
export function findNeighbours(from: i32, to: i32, budget: i32): i32 {
  pairs.length = 0;
  for (source = from, work = 0; source < to && work < budget; source++) {
    if (words == 1) searchFromSource<u64>();
    else searchFromSource<v128>();
  }
  return source;
}
