// The faces kernel: one step down a face lattice, on sets of vertices. src/kernels/faces/steps.ts explains levels and
// closed sets. Nothing here can overflow. The kernel also maps sets by permutations, in images.ts.
//
// The members of a deep face are few, and far apart. Its level then numbers them anew, so that its sets take few words.
import { Pointer } from '../arith/array';
import { create, unset } from '../arith/memory';
import { findNeighbours, startNeighbours } from './neighbours';
import { Dense, Sets } from './sets';

export * from '../arith/kernel';
export * from './images';

/** Numbering anew pays where it divides the words by more than this, and where the face has more than a few facets. */
const SPREAD = 2;
const FEW_FACETS = 4;

@unmanaged
class Level {
  sets: Sets = unset<Sets>();
  closed: i32 = 0;
  /** For each set, the set of the level above whose trace it is. */
  parents: Pointer<i32> = unset<Pointer<i32>>();
  /** The cone's ray for each member, unless they are the same. It is `ownNames` or that of the level above. */
  names: Pointer<i32> = unset<Pointer<i32>>();
  ownNames: Pointer<i32> = unset<Pointer<i32>>();
}

let levels = unset<Pointer<Level>>();
/** The face that is being entered, and one set of its level. Both are empty between steps. */
let face = unset<Dense>();
let cover = unset<Dense>();
let members = unset<Pointer<i32>>();
let faceSize = 0;
/** For each word of the face, the number of its members in the earlier words. */
let ranks = unset<Pointer<i32>>();
/** Lists of sets of the parent level, each narrower than the one before. */
let nearby = unset<Pointer<i32>>();
let candidates = unset<Pointer<i32>>();
let candidateCount = 0;
let keptOpen = unset<Pointer<i32>>();
let keptClosed = unset<Pointer<i32>>();
/** For each candidate set, the size of its trace. */
let sizes = unset<Pointer<i32>>();

export function readSets(count: i32, starts: usize, lists: usize): usize {
  return changetype<usize>(Sets.fromLists(count, Pointer.at<i32>(starts), Pointer.at<i32>(lists)));
}

/** Returns where `listMembers` writes. */
export function start(facetSets: usize, holderSets: usize, levelCount: i32): usize {
  const facets = changetype<Sets>(facetSets);
  const transposed = changetype<Sets>(holderSets);
  levels = Pointer.allocate<Level>(levelCount);
  for (let depth = 0; depth < levelCount; depth++) {
    levels[depth] = create<Level>();
    levels[depth].sets = depth == 0 ? facets : Sets.create();
  }
  face = Pointer.zeroed<u64>((transposed.count + 63) >> 6);
  cover = Pointer.zeroed<u64>((transposed.count + 63) >> 6);
  ranks = Pointer.allocate<i32>((transposed.count + 63) >> 6);
  members = Pointer.allocate<i32>(transposed.count);
  nearby = Pointer.allocate<i32>(facets.count);
  candidates = Pointer.allocate<i32>(facets.count);
  keptOpen = Pointer.allocate<i32>(facets.count);
  keptClosed = Pointer.allocate<i32>(facets.count);
  sizes = Pointer.allocate<i32>(facets.count);
  startNeighbours(transposed, facets.count);
  return members.address;
}

export function closedCount(depth: i32): i32 {
  return levels[depth].closed;
}

export function sourceOf(depth: i32, set: i32): i32 {
  for (; depth > 0; depth--) set = levels[depth].parents[set];
  return set;
}

export function listMembers(depth: i32, set: i32): i32 {
  const names = levels[depth].names;
  const count = levels[depth].sets.list(set, members);
  if (names.address != 0) for (let i = 0; i < count; i++) members[i] = names[members[i]];
  return count;
}

export function firstMember(depth: i32, set: i32): i32 {
  const sets = levels[depth].sets;
  const names = levels[depth].names;
  const member = (sets.places[sets.starts[set]] << 6) + <i32>ctz(sets.words[sets.starts[set]]);
  return names.address == 0 ? member : names[member];
}

/** Lists the sets of a level that can have a trace of some size on the entered one, in ascending order. */
function listNearby(depth: i32, entered: i32, least: i32): i32 {
  const sets = levels[depth].sets;
  if (depth == 0) return findNeighbours(members, sets.list(entered, members), least, nearby);
  for (let set = 0; set < sets.count; set++) nearby[set] = set;
  return sets.count;
}

/** The candidates become the nearby sets from `from` up to `to` whose traces have at least `least` members. */
function gather(sets: Sets, from: i32, to: i32, least: i32): void {
  candidateCount = 0;
  for (let i = from; i < to; i++) {
    const set = nearby[i];
    const size = sets.countShared(set, face);
    sizes[set] = size;
    candidates[candidateCount] = set;
    candidateCount += <i32>(size >= least && size < faceSize);
  }
}

/** Drops the candidates whose traces lie in the given set. */
function dropCovered(sets: Sets, by: i32): void {
  sets.toggle(by, cover);
  let left = 0;
  for (let i = 0, count = candidateCount; i < count; i++) {
    const set = candidates[i];
    candidates[left] = set;
    left += <i32>!sets.isCovered(set, face, cover);
  }
  candidateCount = left;
  sets.toggle(by, cover);
}

/**
 * Writes the candidates with maximal traces, and returns their number. Nothing covers the largest, so they are kept and
 * drop what they cover. Where traces may be equal, they are kept one at a time.
 */
function keepMaximal(sets: Sets, kept: Pointer<i32>, mayRepeat: bool): i32 {
  let keptCount = 0;
  while (candidateCount > 0) {
    let largest = 0;
    for (let i = 0; i < candidateCount; i++) largest = max(largest, sizes[candidates[i]]);
    const first = keptCount;
    let left = 0;
    for (let i = 0; i < candidateCount; i++) {
      const set = candidates[i];
      if (sizes[set] == largest && !(mayRepeat && keptCount > first)) kept[keptCount++] = set;
      else candidates[left++] = set;
    }
    candidateCount = left;
    for (let i = first; i < keptCount && candidateCount > 0; i++) dropCovered(sets, kept[i]);
  }
  return keptCount;
}

export function enter(depth: i32, entered: i32, closed: i32, least: i32): i32 {
  const sets = levels[depth].sets;
  const next = levels[depth + 1];
  sets.toggle(entered, face);
  faceSize = sets.countShared(entered, face);
  const nearbyCount = listNearby(depth, entered, closed > 0 ? 1 : least);
  let firstOpen = 0;
  while (nearby[firstOpen] < closed) firstOpen++;

  gather(sets, firstOpen, nearbyCount, least);
  for (let i = firstOpen - 1; i >= 0 && candidateCount > 0; i--) {
    if (sets.countShared(nearby[i], face) >= least) dropCovered(sets, nearby[i]);
  }
  const openCount = keepMaximal(sets, keptOpen, false);
  gather(sets, 0, openCount > 0 ? firstOpen : 0, 1);
  next.closed = keepMaximal(sets, keptClosed, true);

  const isRenumbered = openCount > FEW_FACETS && sets.wordCount(entered) > SPREAD * ((faceSize + 63) >> 6);
  next.names = levels[depth].names;
  if (isRenumbered) {
    next.names = next.ownNames = next.ownNames.reserve(faceSize);
    memory.copy(next.names.address, members.address, 4 * listMembers(depth, entered));
    sets.rankWords(entered, ranks);
  }
  next.sets.clear();
  next.parents = next.parents.reserve(next.closed + openCount);
  for (let i = 0; i < next.closed + openCount; i++) {
    const parent = (next.parents[i] = i < next.closed ? keptClosed[i] : keptOpen[i - next.closed]);
    if (isRenumbered) next.sets.pushRenumbered(sets, parent, face, ranks);
    else next.sets.pushIntersection(sets, parent, face);
  }
  sets.toggle(entered, face);
  return next.sets.count;
}
