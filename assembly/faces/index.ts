// The faces kernel: one step down a face lattice, on sets of vertices. src/kernels/faces.ts explains levels and closed
// sets. Nothing here can overflow.
import { Pointer } from '../arith/array';
import { create, unset } from '../arith/memory';
import { findNeighbours, startNeighbours } from './neighbours';
import { Dense, Sets } from './sets';

export { allocate, release, resetHeap } from '../arith/memory';

@unmanaged
class Level {
  sets: Sets = unset<Sets>();
  closed: i32 = 0;
}

let levels = unset<Pointer<Level>>();
/** The face that is being entered, and one set of its level. Both are empty between steps. */
let face = unset<Dense>();
let cover = unset<Dense>();
let members = unset<Pointer<i32>>();
/** Sets of the parent level, and for each set its priority: twice the size of its trace, plus 1 if it is closed. */
let candidates = unset<Pointer<i32>>();
let priorities = unset<Pointer<i32>>();
let kept = unset<Pointer<i32>>();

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
  members = Pointer.allocate<i32>(transposed.count);
  candidates = Pointer.allocate<i32>(facets.count);
  priorities = Pointer.allocate<i32>(facets.count);
  kept = Pointer.allocate<i32>(facets.count);
  startNeighbours(transposed, facets.count);
  return members.address;
}

export function closedCount(depth: i32): i32 {
  return levels[depth].closed;
}

export function listMembers(depth: i32, set: i32): i32 {
  return levels[depth].sets.list(set, members);
}

export function firstMember(depth: i32, set: i32): i32 {
  const sets = levels[depth].sets;
  return (sets.places[sets.starts[set]] << 6) + <i32>ctz(sets.words[sets.starts[set]]);
}

/** Gathers the sets whose trace on the face is large enough to matter. */
function gatherCandidates(depth: i32, entered: i32, closed: i32, least: i32): i32 {
  const sets = levels[depth].sets;
  let total = sets.count;
  if (depth == 0) total = findNeighbours(members, sets.list(entered, members), closed > 0 ? 1 : least, candidates);
  let count = 0;
  for (let i = 0; i < total; i++) {
    const set = depth == 0 ? candidates[i] : i;
    const size = sets.countShared(set, face);
    if (set == entered || size < (set < closed ? 1 : least)) continue;
    priorities[set] = 2 * size + <i32>(set < closed);
    candidates[count++] = set;
  }
  return count;
}

/** Drops the candidates whose trace lies in that of the given set, and returns how many are left. */
function dropCovered(sets: Sets, by: i32, closed: i32, count: i32): i32 {
  sets.toggle(by, cover);
  let left = 0;
  for (let i = 0; i < count; i++) {
    const set = candidates[i];
    if ((set < closed && by >= closed) || !sets.isCovered(set, face, cover)) candidates[left++] = set;
  }
  sets.toggle(by, cover);
  return left;
}

/** Keeps the candidates of highest priority, which nothing covers, drops what they cover, and repeats. */
function keepMaximal(sets: Sets, closed: i32, count: i32): i32 {
  let keptCount = 0;
  while (count > 0) {
    let highest = 0;
    for (let i = 0; i < count; i++) highest = max(highest, priorities[candidates[i]]);
    const first = keptCount;
    let left = 0;
    for (let i = 0; i < count; i++) {
      const set = candidates[i];
      // Closed traces may be equal, so they are taken one at a time.
      if (priorities[set] == highest && (set >= closed || keptCount == first)) kept[keptCount++] = set;
      else candidates[left++] = set;
    }
    count = left;
    for (let i = first; i < keptCount && count > 0; i++) count = dropCovered(sets, kept[i], closed, count);
  }
  return keptCount;
}

export function enter(depth: i32, entered: i32, closed: i32, least: i32): i32 {
  const sets = levels[depth].sets;
  sets.toggle(entered, face);
  const count = keepMaximal(sets, closed, gatherCandidates(depth, entered, closed, least));
  const next = levels[depth + 1];
  next.sets.clear();
  for (let i = 0; i < count; i++) if (kept[i] < closed) next.sets.pushIntersection(sets, kept[i], face);
  next.closed = next.sets.count;
  for (let i = 0; i < count; i++) if (kept[i] >= closed) next.sets.pushIntersection(sets, kept[i], face);
  sets.toggle(entered, face);
  return count;
}
