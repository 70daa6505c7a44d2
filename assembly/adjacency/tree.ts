// A bit-pattern tree (Terzer and Stelling 2008): a binary tree over bit sets, in which a node knows the union of the
// sets below it. It grows on demand: a leaf is refined only once it has been scanned often enough to have paid for
// that. A large one splits. A small one gets *columns*: for each bit, one vector that tells which of its sets lack it.
import { Pointer } from '../arith/array';
import { allocateArray, unset } from '../arith/memory';

const LEAF_SIZE = 128;
const SCANS_BEFORE_REFINING = 3;
const SAMPLE_SIZE = 32;
/** Of a node's fields, which its union follows. */
const NODE_BYTES = 24;

export let words = 0;
/** The sets in the tree's order, and the index that each had. */
export let treeSets = unset<Pointer<u64>>();
export let treeIndices = unset<Pointer<i32>>();
/** The bytes of a set in which some set has a bit. */
let usedBytes = 0;
let bitCounts = unset<Pointer<u8>>();

@unmanaged
export class Node {
  start: i32 = 0;
  end: i32 = 0;
  /** The child whose sets have `bit`; its sibling follows it. 0 in a leaf. */
  children: usize = 0;
  /** In a leaf, the scans that are left before it is refined. */
  bit: i32 = 0;
  /** A vector of the places past the leaf's end, and then the column of each bit; or 0. */
  columns: usize = 0;

  @inline get union(): Pointer<u64> {
    return Pointer.at<u64>(changetype<usize>(this) + NODE_BYTES);
  }

  @inline child(hasBit: bool): Node {
    return changetype<Node>(this.children + (hasBit ? 0 : NODE_BYTES + 8 * words));
  }

  /** Counts a scan of a leaf. */
  @inline visit(): void {
    if (--this.bit != 0) return;
    if (this.end - this.start > LEAF_SIZE) split(this);
    else addColumns(this);
  }
}

export function hasBit(set: Pointer<u64>, bit: i32): bool {
  return ((set[bit >> 6] >> bit) & 1) != 0;
}

function setLeaf(node: Node, start: i32, end: i32): void {
  node.start = start;
  node.end = end;
  node.children = 0;
  node.columns = 0;
  node.bit = SCANS_BEFORE_REFINING;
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

function split(node: Node): void {
  const bit = splittingBit(node);
  if (bit < 0) return;
  let middle = node.start;
  for (let i = node.start; i < node.end; i++) {
    const moves = <i32>hasBit(treeSets.from(i * words), bit);
    swap(i, middle);
    middle += moves;
  }
  node.bit = bit;
  node.children = allocateArray(2, NODE_BYTES + 8 * words);
  setLeaf(node.child(true), node.start, middle);
  setLeaf(node.child(false), middle, node.end);
}

/** Transposes 16 sets by 8 bits at a time: the top bits of 16 bytes are 16 places of a column. */
function addColumns(leaf: Node): void {
  leaf.columns = allocateArray(8 * usedBytes + 1, 16);
  for (let group = 0; group < LEAF_SIZE / 16; group++) {
    const first = leaf.start + 16 * group;
    const count = max(0, min(16, leaf.end - first));
    store<u16>(leaf.columns + 2 * group, -1 << count);
    if (count == 0) continue;
    for (let byte = 0; byte < usedBytes; byte++) {
      let bytes = gatherBytes(treeSets.from(first * words).address + byte, 8 * words);
      for (let bit = 7; bit >= 0; bit--, bytes = i8x16.add(bytes, bytes)) {
        store<u16>(leaf.columns + 16 * (8 * byte + bit) + 2 * group, ~i8x16.bitmask(bytes), 16);
      }
    }
  }
}

function gatherBytes(at: usize, stride: i32): v128 {
  let low: u64 = 0;
  let high: u64 = 0;
  for (let i = 7; i >= 0; i--) {
    low = (low << 8) | load<u8>(at + i * stride);
    high = (high << 8) | load<u8>(at + (i + 8) * stride);
  }
  return i64x2.replace_lane(i64x2.splat(low), 1, high);
}

/** Takes a copy of the sets, to build trees over. */
export function loadSets(sets: Pointer<u64>, count: i32, setWords: i32): void {
  words = setWords;
  // `addColumns` reads up to 15 sets past the last.
  treeSets = Pointer.allocate<u64>(count + 16, words);
  memory.copy(treeSets.address, sets.address, 8 * count * words);
  treeIndices = Pointer.allocate<i32>(count);
  let lastWords: u64 = 0;
  for (let i = 0; i < count; i++) {
    treeIndices[i] = i;
    lastWords |= sets[i * words + words - 1];
  }
  usedBytes = 8 * words - <i32>(clz(lastWords) >> 3);
  bitCounts = Pointer.allocate<u8>(words, 64);
}

/** The root of a tree over a range of the sets. */
export function createTree(start: i32, end: i32): Node {
  const root = changetype<Node>(allocateArray(1, NODE_BYTES + 8 * words));
  setLeaf(root, start, end);
  return root;
}
