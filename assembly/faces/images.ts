// A list of sets that grows by their images under permutations. src/kernels/faces/set-list/steps.ts has the terms.
import { Pointer } from '../arith/array';
import { create, unset } from '../arith/memory';
import { RecordTable } from '../arith/records';

@unmanaged
class Mapping {
  images: Pointer<i32> = unset<Pointer<i32>>();
  /** For each member, the key of its image. */
  keys: Pointer<u64> = unset<Pointer<u64>>();
}

/** Record i is the hash of set i. */
let table = unset<RecordTable>();
let capacity = 0;
let starts = unset<Pointer<i32>>();
let members = unset<Pointer<i32>>();
let keys = unset<Pointer<u64>>();
let hashes = unset<Pointer<u64>>();

/** Both blocks have room for `most` sets, and hold the first `count`. Returns how many different hashes those have. */
export function startSetList(count: i32, most: i32, startBlock: usize, memberBlock: usize, keyBlock: usize): i32 {
  capacity = most;
  starts = Pointer.at<i32>(startBlock);
  members = Pointer.at<i32>(memberBlock);
  keys = Pointer.at<u64>(keyBlock);
  hashes = unset<Pointer<u64>>();
  table = RecordTable.withKey(1, 1);
  table.expect(most);
  hashSets(0, count, keys);
  for (let set = 0; set < count; set++) if (find(hashes[set]) < 0) table.keepDraft();
  return table.count;
}

export function readMapping(permutation: usize, universe: i32): usize {
  const mapping = create<Mapping>();
  mapping.images = Pointer.at<i32>(permutation);
  mapping.keys = Pointer.allocate<u64>(universe);
  for (let member = 0; member < universe; member++) mapping.keys[member] = keys[mapping.images[member]];
  return changetype<usize>(mapping);
}

/** Fills `hashes`, and prepares the table for their look-up. */
function hashSets(from: i32, to: i32, by: Pointer<u64>): void {
  hashes = hashes.reserve(to - from);
  const all = members;
  for (let set = from, at = starts[from]; set < to; set++) {
    let hash: u64 = 0;
    for (const end = starts[set + 1]; at < end; at++) hash += by[all[at]];
    hashes[set - from] = hash;
  }
  table.prefetch(hashes, to - from);
}

function find(hash: u64): i32 {
  store<u64>(table.draft(), hash);
  return table.findDraft();
}

export function findImages(mapping: usize, from: i32, to: i32, out: usize): void {
  hashSets(from, to, changetype<Mapping>(mapping).keys);
  for (let i = 0; i < to - from; i++) Pointer.at<i32>(out)[i] = find(hashes[i]);
}

/** Writes the sets whose images were new, and returns how many. */
export function addImages(mapping: usize, from: i32, to: i32, out: usize): i32 {
  const images = changetype<Mapping>(mapping).images;
  const sources = Pointer.at<i32>(out);
  const all = members;
  const first = table.count;
  hashSets(from, to, changetype<Mapping>(mapping).keys);
  for (let set = from; set < to && table.count < capacity; set++) {
    if (find(hashes[set - from]) >= 0) continue;
    sources[table.count - first] = set;
    table.keepDraft();
  }
  for (let image = first, used = starts[first]; image < table.count; starts[++image] = used) {
    const set = sources[image - first];
    for (let at = starts[set], end = starts[set + 1]; at < end; at++) all[used++] = images[all[at]];
  }
  return table.count - first;
}
