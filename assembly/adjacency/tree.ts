// A bit-pattern tree (Terzer and Stelling 2008): a tree over bit sets, in which a node knows the union of the sets below
// each child. A node has up to 128 *items*, which are those unions, or in a leaf the sets themselves. Its *columns* test
// them all at once: for each bit, one vector tells which items lack it.
//
// The tree grows on demand. A node starts as a plain range of sets, and is refined only once it has been scanned often
// enough to have paid for that.
import { Pointer } from '../arith/array';
import { allocateArray, unset } from '../arith/memory';

const MOST_ITEMS = 128;
/** Splits are uneven, so a node aims at fewer children than it has room for. */
const USUAL_CHILDREN = 64;
const SCANS_BEFORE_COLUMNS = 3;
const SCANS_BEFORE_SPLITTING = 6;
const SAMPLE_SIZE = 32;
/** Bytes of a node. */
const STRIDE = 32;

export let words = 0;
/** The sets in the tree's order, and the index that each had. */
export let treeSets = unset<Pointer<u64>>();
export let treeIndices = unset<Pointer<i32>>();
/** The bytes of a set in which some set has a bit. */
let usedBytes = 0;
/** How many sets of a sample have each bit. */
let bitCounts = unset<Pointer<u8>>();
/** The same for a sample of the sets that are no partners, among which the sources mostly are. */
let sourceCounts = unset<Pointer<u8>>();

@unmanaged
export class Node {
  start: i32 = 0;
  end: i32 = 0;
  items: Pointer<u64> = unset<Pointer<u64>>();
  count: i32 = 0;
  /** 0 in a leaf. */
  children: usize = 0;
  /** A vector of the places past the last item, and then the column of each bit; 0 until the node is refined. */
  columns: usize = 0;
  scans: i32 = 0;

  @inline child(index: i32): Node {
    return changetype<Node>(this.children + index * STRIDE);
  }

  /** Counts a scan of a node without columns. */
  @inline visit(): void {
    const isLarge = this.count > MOST_ITEMS;
    if (++this.scans != (isLarge ? SCANS_BEFORE_SPLITTING : SCANS_BEFORE_COLUMNS)) return;
    if (isLarge) branch(this);
    if (this.count <= MOST_ITEMS) addColumns(this);
  }
}

function setRange(node: Node, start: i32, end: i32): Node {
  node.start = start;
  node.end = end;
  node.items = treeSets.from(start * words);
  node.count = end - start;
  node.children = node.columns = node.scans = 0;
  return node;
}

/** Counts each bit in a sample of some sets, and returns the sample's size. */
function countBits(sets: Pointer<u64>, count: i32, counts: Pointer<u8>): i32 {
  const step = (count + SAMPLE_SIZE - 1) / SAMPLE_SIZE;
  let samples = 0;
  memory.fill(counts.address, 0, 64 * words);
  for (let i = 0; i < count; i += step, samples++) {
    const set = sets.from(i * words);
    // Spreads 8 bits over the bytes of a word, each of which counts one.
    for (let byte = 0, end = usedBytes; byte < end; byte++) {
      const spread = (<u64>load<u8>(set.address + byte) * 0x0101010101010101) & 0x8040201008040201;
      Pointer.at<u64>(counts.address)[byte] += ((spread + 0x7f7f7f7f7f7f7f7f) >> 7) & 0x0101010101010101;
    }
  }
  return samples;
}

/** A bit that splits the node's sets fairly, or -1. It rules out the sets that lack it, for the sources that have it. */
function splittingBit(node: Node): i32 {
  const samples = countBits(node.items, node.count, bitCounts);
  let best: i64 = 0;
  for (let bit = 0, end = 8 * usedBytes; bit < end; bit++) {
    const having = <i32>bitCounts[bit];
    const lacking = samples - having;
    const score = having * lacking * lacking * (<i32>sourceCounts[bit] + 1);
    best = max(best, ((<i64>score) << 32) | bit);
  }
  return best >> 32 == 0 ? -1 : <i32>best;
}

/** Moves the sets that have the bit to the front, and returns where the others start. */
function partition(node: Node, bit: i32): i32 {
  const width = words;
  const sets = treeSets;
  const indices = treeIndices;
  let middle = node.start;
  for (let i = node.start, end = node.end; i < end; i++) {
    const moves = (<i32>(sets[i * width + (bit >> 6)] >> bit)) & 1;
    const index = indices[i];
    indices[i] = indices[middle];
    indices[middle] = index;
    for (let w = 0; w < width; w++) {
      const word = sets[i * width + w];
      sets[i * width + w] = sets[middle * width + w];
      sets[middle * width + w] = word;
    }
    middle += moves;
  }
  return middle;
}

/** Halves the node's range again and again, to children that are leaves, or will have about the usual number of those. */
function branch(node: Node): void {
  let size = MOST_ITEMS;
  while (node.count / size >= USUAL_CHILDREN) size *= USUAL_CHILDREN;
  node.children = allocateArray(MOST_ITEMS, STRIDE);
  setRange(node.child(0), node.start, node.end);
  let count = 1;
  for (let before = 0; before < count;) {
    before = count;
    for (let index = 0; index < before && count < MOST_ITEMS; index++) {
      const part = node.child(index);
      const bit = part.count > size ? splittingBit(part) : -1;
      if (bit < 0) continue;
      const middle = partition(part, bit);
      setRange(node.child(count++), middle, part.end);
      setRange(part, part.start, middle);
    }
  }
  if (count == 1) node.children = 0;
  else setUnions(node, count);
}

function setUnions(node: Node, count: i32): void {
  node.count = count;
  node.items = allocateSets(count);
  for (let index = 0, width = words; index < count; index++) {
    const sets = node.child(index).items;
    for (let w = 0; w < width; w++) {
      let union: u64 = 0;
      for (let i = 0, end = node.child(index).count; i < end; i++) union |= sets[i * width + w];
      node.items[index * width + w] = union;
    }
  }
}

/** Transposes 16 items by 8 bits at a time: the top bits of 16 bytes are 16 places of a column. */
function addColumns(node: Node): void {
  const columns = (node.columns = allocateArray(8 * usedBytes + 1, 16));
  for (let group = 0; group < MOST_ITEMS / 16; group++) {
    const count = max(0, min(16, node.count - 16 * group));
    store<u16>(columns + 2 * group, -1 << count);
    if (count == 0) continue;
    for (let byte = 0; byte < usedBytes; byte++) {
      let bytes = gatherBytes(node.items.from(16 * group * words).address + byte, 8 * words);
      for (let bit = 7; bit >= 0; bit--, bytes = i8x16.add(bytes, bytes)) {
        store<u16>(columns + 16 * (8 * byte + bit) + 2 * group, ~i8x16.bitmask(bytes), 16);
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

/** `addColumns` reads up to 15 sets past the last. */
function allocateSets(count: i32): Pointer<u64> {
  return Pointer.allocate<u64>(count + 16, words);
}

/** Takes a copy of the sets, to build trees over. */
export function loadSets(sets: Pointer<u64>, count: i32, setWords: i32, partnerCount: i32): void {
  words = setWords;
  treeSets = allocateSets(count);
  memory.copy(treeSets.address, sets.address, 8 * count * words);
  treeIndices = Pointer.allocate<i32>(count);
  let lastWords: u64 = 0;
  for (let i = 0; i < count; i++) {
    treeIndices[i] = i;
    lastWords |= sets[i * words + words - 1];
  }
  usedBytes = 8 * words - <i32>(clz(lastWords) >> 3);
  bitCounts = Pointer.allocate<u8>(words, 64);
  sourceCounts = Pointer.allocate<u8>(words, 64);
  countBits(sets.from(partnerCount * words), count - partnerCount, sourceCounts);
}

/** The root of a tree over a range of the sets. */
export function createTree(start: i32, end: i32): Node {
  return setRange(changetype<Node>(allocateArray(1, STRIDE)), start, end);
}
