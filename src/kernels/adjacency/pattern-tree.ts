// The twin of assembly/adjacency/tree.ts. Without SIMD, small leaves serve better than columns.
import type { BitSets } from '../../numbers/incidence.js';
import { indicesOf } from '../../numbers/rows.js';

const LEAF_SIZE = 16;
const SCANS_BEFORE_SPLIT = 4;
const SAMPLE_SIZE = 48;

export interface TreeNode {
  readonly start: number;
  readonly end: number;
  readonly union: Int32Array;
  scans: number;
  bit: number;
  /** The sets without `bit`, then those with it. */
  children: [TreeNode, TreeNode] | undefined;
}

export class PatternTree {
  /** The sets in the tree's order, and the index that each had. */
  readonly sets: Int32Array;
  readonly indices: Int32Array;
  private readonly words: number;

  constructor({ count, words, bits }: BitSets) {
    this.words = words;
    this.sets = bits.slice();
    this.indices = indicesOf(count);
  }

  /** Counts a scan of a leaf, which may split it. */
  childrenOf(node: TreeNode): [TreeNode, TreeNode] | undefined {
    if (!node.children && node.end - node.start > LEAF_SIZE && ++node.scans === SCANS_BEFORE_SPLIT) this.split(node);
    return node.children;
  }

  /** The root of a tree over a range of the sets. */
  leaf(start: number, end: number): TreeNode {
    const { sets, words } = this;
    const union = new Int32Array(words);
    for (let i = start; i < end; i++) for (let w = 0; w < words; w++) union[w] |= sets[i * words + w];
    return { start, end, union, scans: 0, bit: 0, children: undefined };
  }

  private splittingBit({ start, end }: TreeNode): number {
    const { sets, words } = this;
    const counts = new Uint8Array(32 * words);
    let samples = 0;
    for (let i = start; i < end; i += Math.ceil((end - start) / SAMPLE_SIZE), samples++) {
      for (let w = 0; w < words; w++) {
        for (let rest = sets[i * words + w]; rest !== 0; rest &= rest - 1)
          counts[32 * w + 31 - Math.clz32(rest & -rest)]++;
      }
    }
    let [best, bestImbalance] = [-1, samples];
    for (let bit = 0; bit < counts.length; bit++) {
      const imbalance = Math.abs(2 * counts[bit] - samples);
      if (imbalance < bestImbalance) [best, bestImbalance] = [bit, imbalance];
    }
    return best;
  }

  private split(node: TreeNode): void {
    const { sets, indices, words } = this;
    const bit = this.splittingBit(node);
    if (bit < 0) return;
    let middle = node.start;
    for (let i = node.start; i < node.end; i++) {
      if (((sets[i * words + (bit >> 5)] >>> bit) & 1) === 0) continue;
      swap(indices, i, middle);
      for (let w = 0; w < words; w++) swap(sets, i * words + w, middle * words + w);
      middle++;
    }
    node.bit = bit;
    node.children = [this.leaf(middle, node.end), this.leaf(node.start, middle)];
  }
}

function swap(items: Int32Array, i: number, j: number): void {
  const item = items[i];
  items[i] = items[j];
  items[j] = item;
}
