// Finds the neighbours of one ray, the *source*, among the *partners* in a pointed cone.
//
// Another ray *misses* the constraints that the source lies on and it does not. The neighbours are exactly the rays
// whose missed sets are minimal: two rays span an edge if no third lies on all that they share, and a larger face holds
// a neighbour that misses strictly less, a *witness*. An edge of a d-cone lies on at least d - 2 constraints, which
// bounds how many a neighbour can miss; that is the *tolerance*.
//
// So a ray that misses a single constraint is a neighbour, and *excludes* every other ray that misses it too. For a
// simple source, whose tolerance is 1, that is the whole search. A partner that misses two and is not excluded is a
// neighbour as well, since a witness would miss just one of the two and so exclude it.
//
// The other partners within the tolerance are *candidates*. The one that misses fewest has no witness among the partners,
// so one is looked for among the other rays. Then that witness, or else the new neighbour, strikes out every candidate
// that misses all that it does. Partners and other rays each have a tree (tree.ts), which query.ts searches.
import { List, Pointer } from '../arith/array';
import { unset } from '../arith/memory';
import {
  addWork,
  candidateCount,
  candidates,
  collect,
  countMissed,
  findWitness,
  setAt,
  singles,
  startQueries,
  startSource,
  widthOf,
  work,
} from './query';
import { Node, createTree, loadSets, treeIndices, treeSets, words } from './tree';

let sets = unset<Pointer<u64>>();
let partnerTree = unset<Node>();
let otherTree = unset<Node>();
let minShared = 0;
let pairs = unset<List<i32>>();
/** The places of the candidates that are left, by the number that they miss. */
let live = unset<Pointer<i32>>();
let missedCounts = unset<Pointer<i32>>();
let bucketEnds = unset<Pointer<i32>>();
let missed = unset<Pointer<u64>>();

/** The first `partnerCount` sets are the partners. Returns the list that `findNeighbours` fills. */
export function startSearch(bits: usize, count: i32, setWords: i32, shared: i32, partnerCount: i32): usize {
  sets = Pointer.at<u64>(bits);
  loadSets(sets, count, setWords, partnerCount);
  partnerTree = createTree(0, partnerCount);
  otherTree = createTree(partnerCount, count);
  startQueries(count);
  minShared = shared;
  pairs = List.create<i32>();
  live = Pointer.allocate<i32>(partnerCount);
  missedCounts = Pointer.allocate<i32>(partnerCount);
  bucketEnds = Pointer.allocate<i32>(words + 1, 64);
  missed = Pointer.zeroed<u64>(words + 1);
  return changetype<usize>(pairs);
}

function report(source: i32, partner: i32): void {
  pairs.push(source);
  pairs.push(partner);
}

/** Sorts the candidates into `live` by counting. Returns how many are not excluded. */
function rankCandidates<Width>(tolerance: i32): i32 {
  const ends = bucketEnds;
  const counts = missedCounts;
  const places = candidates;
  const end = candidateCount;
  if (end == 0) return 0;
  for (let count = 0; count <= tolerance + 2; count++) ends[count] = 0;
  for (let at = 0; at < end; at++) {
    counts[at] = min(countMissed<Width>(setAt<Width>(places[at])), tolerance + 1);
    ends[counts[at] + 1] += 1;
  }
  for (let count = 1; count <= tolerance + 1; count++) ends[count] += ends[count - 1];
  for (let at = 0; at < end; at++) {
    live[ends[counts[at]]] = places[at];
    ends[counts[at]] += 1;
  }
  return ends[tolerance];
}

/** Drops the candidates in a range of `live` that miss all that a ray does, and returns the range's new end. */
function strike<Width>(own: Pointer<u64>, ray: Pointer<u64>, from: i32, to: i32): i32 {
  const places = live;
  const all = treeSets;
  const wanted = missed;
  const width = widthOf<Width>();
  for (let w = 0; w < width; w++) wanted[w] = own[w] & ~ray[w];
  const first = wanted[0];
  let kept = from;
  for (let at = from; at < to; at++) {
    const set = all.from((places[kept] = places[at]) * width);
    kept += <i32>(sizeof<Width>() == 8 ? (first & set[0]) != 0 : meet(wanted, set, width));
  }
  addWork((to - from) * width);
  return kept;
}

/** Whether two sets have a bit in common. The first is padded with a word of zeros. */
function meet(padded: Pointer<u64>, set: Pointer<u64>, width: i32): bool {
  let common = v128.and(v128.load(padded.address), v128.load(set.address));
  for (let w = 2; w < width; w += 2)
    common = v128.or(common, v128.and(v128.load(padded.from(w).address), v128.load(set.from(w).address)));
  return v128.any_true(common);
}

function searchFrom<Width>(source: i32): void {
  const own = sets.from(source * words);
  const tolerance = startSource(own, minShared);
  // Other rays that miss one constraint are not reported, but must exclude partners.
  if (tolerance > 1) collect<Width>(otherTree, 1);
  singles.length = 0;
  collect<Width>(partnerTree, tolerance);
  for (let at = 0; at < singles.length; at++) report(source, singles[at]);
  // A neighbour strikes only candidates that miss more than it does, which start at `higher`.
  for (let next = 0, higher = 0, end = rankCandidates<Width>(tolerance); next < end;) {
    const partner = setAt<Width>(live[next]);
    const count = countMissed<Width>(partner);
    const witness = count == 2 ? -1 : findWitness<Width>(partner, otherTree);
    if (witness >= 0) {
      end = strike<Width>(own, setAt<Width>(witness), (higher = next), end);
      continue;
    }
    report(source, treeIndices[live[next++]]);
    higher = max(higher, next);
    while (higher < end && countMissed<Width>(setAt<Width>(live[higher])) == count) higher++;
    end = strike<Width>(own, partner, higher, end);
  }
}

/**
 * Replaces the list by the pairs of a source and a neighbour, for the sources from `from` on and about `budget` tests.
 * Returns the next source.
 */
export function findNeighbours(from: i32, to: i32, budget: i32): i32 {
  pairs.length = 0;
  for (addWork(-work); from < to && work < budget; from++) {
    if (words == 1) searchFrom<u64>(from);
    else searchFrom<v128>(from);
  }
  return from;
}
