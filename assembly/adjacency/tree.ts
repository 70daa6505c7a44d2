// A bit-pattern tree (Terzer and Stelling 2008): a binary tree over bit sets, in which a node knows the union of the sets
// below it. It grows on demand: a leaf splits only once it has been scanned often enough to have paid for that.
import { Pointer } from '../arith/array';
import { allocateArray, unset } from '../arith/memory';

const LEAF_SIZE = 16;
const SCANS_BEFORE_SPLIT = 4;
const SAMPLE_SIZE = 48;

export let words = 0;
/** The sets in the tree's order, and the index that each had. */
export let treeSets = unset<Pointer<u64>>();
export let treeIndices = unset<Pointer<i32>>();
let bitCounts = unset<Pointer<u8>>();

@unmanaged
export class Node {
  start: i32 = 0;
  end: i32 = 0;
  /** The child whose sets have `bit`; its sibling follows it. 0 in a leaf. */
  children: usize = 0;
  /** In a leaf, the scans that are left before it splits. */
  bit: i32 = 0;

  @inline get union(): Pointer<u64> {
    return Pointer.at<u64>(changetype<usize>(this) + offsetof<Node>());
  }

  @inline child(hasBit: bool): Node {
    return changetype<Node>(this.children + (hasBit ? 0 : offsetof<Node>() + 8 * words));
  }

  /** Counts a scan of a leaf, and returns whether that has split it. */
  @inline splitsNow(): bool {
    return this.end - this.start > LEAF_SIZE && --this.bit == 0 && split(this);
  }
}

export function hasBit(set: Pointer<u64>, bit: i32): bool {
  return ((set[bit >> 6] >> bit) & 1) != 0;
}

function setLeaf(node: Node, start: i32, end: i32): void {
  node.start = start;
  node.end = end;
  node.children = 0;
  node.bit = SCANS_BEFORE_SPLIT;
  for (let w = 0; w < words; w++) {
    let union: u64 = 0;
    for (let i = start; i < end; i++) union |= treeSets[i * words + w];
    node.union[w] = union;
  }
}

/** The bit that halves a sample of the node's sets best, or -1. */
function splittingBit(node: Node): i32 {
  const step = (node.end - node.start + SAMPLE_SIZE - 1) / SAMPLE_SIZE;
  let samples = 0;
  memory.fill(bitCounts.address, 0, 64 * words);
  for (let i = node.start; i < node.end; i += step, samples++) {
    for (let w = 0; w < words; w++) {
      for (let rest = treeSets[i * words + w]; rest != 0; rest &= rest - 1) bitCounts[64 * w + <i32>ctz(rest)] += 1;
    }
  }
  let best = -1;
  let bestImbalance = samples;
  for (let w = 0; w < words; w++) {
    for (let rest = node.union[w]; rest != 0; rest &= rest - 1) {
      const bit = 64 * w + <i32>ctz(rest);
      const imbalance = abs(2 * <i32>bitCounts[bit] - samples);
      if (imbalance >= bestImbalance) continue;
      best = bit;
      bestImbalance = imbalance;
    }
  }
  return best;
}

function swap(i: i32, j: i32): void {
  const index = treeIndices[i];
  treeIndices[i] = treeIndices[j];
  treeIndices[j] = index;
  for (let w = 0; w < words; w++) {
    const word = treeSets[i * words + w];
    treeSets[i * words + w] = treeSets[j * words + w];
    treeSets[j * words + w] = word;
  }
}

function split(node: Node): bool {
  const bit = splittingBit(node);
  if (bit < 0) return false;
  let middle = node.start;
  for (let i = node.start; i < node.end; i++) {
    const moves = <i32>hasBit(treeSets.from(i * words), bit);
    swap(i, middle);
    middle += moves;
  }
  node.bit = bit;
  node.children = allocateArray(2, offsetof<Node>() + 8 * words);
  setLeaf(node.child(true), node.start, middle);
  setLeaf(node.child(false), middle, node.end);
  return true;
}

/** Returns the root of a tree over a copy of the sets. */
export function plantTree(sets: Pointer<u64>, count: i32, setWords: i32): Node {
  words = setWords;
  treeSets = Pointer.at<u64>(allocateArray(count, 8 * words));
  memory.copy(treeSets.address, sets.address, 8 * count * words);
  treeIndices = Pointer.allocate<i32>(count);
  for (let i = 0; i < count; i++) treeIndices[i] = i;
  bitCounts = Pointer.allocate<u8>(64 * words);
  const root = changetype<Node>(allocateArray(1, offsetof<Node>() + 8 * words));
  setLeaf(root, 0, count);
  return root;
}
