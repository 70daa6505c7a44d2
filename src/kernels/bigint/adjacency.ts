// The twin of assembly/adjacency, on 32-bit words. The terms and the argument stand there.
import { popCount } from '../../numbers/incidence.js';
import type { AdjacencyProblem, Range, Search } from '../adjacency.js';
import { type TreeNode, PatternTree } from './pattern-tree.js';

export class NeighbourSearch implements Search {
  private readonly tree: PatternTree;
  private readonly words: number;
  private readonly own: Int32Array;
  private readonly excluded: Int32Array;
  /** By the number of constraints missed: for each ray, its index and its missed set. */
  private readonly candidates: number[][];
  private pairs: number[] = [];
  private source = 0;
  private tolerance = 0;
  private work = 0;

  constructor(private readonly problem: AdjacencyProblem) {
    this.tree = new PatternTree(problem.sets);
    this.words = problem.sets.words;
    this.own = new Int32Array(this.words);
    this.excluded = new Int32Array(this.words);
    this.candidates = Array.from({ length: 32 * this.words + 1 }, () => []);
  }

  findNeighbours({ from, to }: Range, budget: number): { pairs: Int32Array; next: number } {
    const { words, own, problem } = this;
    this.pairs = [];
    for (this.source = from, this.work = 0; this.source < to && this.work < budget; this.source++) {
      this.tolerance = -problem.minShared;
      for (let w = 0; w < words; w++) this.tolerance += popCount((own[w] = problem.sets.bits[this.source * words + w]));
      this.excluded.fill(0);
      this.collectCandidates(this.tree.root);
      this.reportMinimal();
    }
    return { pairs: Int32Array.from(this.pairs), next: this.source };
  }

  close(): void {}

  private report(index: number): void {
    const { from, to } = this.problem.partners;
    if (index >= from && index < to) this.pairs.push(this.source, index);
  }

  private countMissed(sets: Int32Array, at: number): number {
    let count = 0;
    for (let w = 0; w < this.words; w++) {
      const missed = this.own[w] & ~sets[at + w];
      if (missed & this.excluded[w]) return this.tolerance + 1;
      count += popCount(missed);
    }
    return count;
  }

  private collectCandidates(node: TreeNode): void {
    if (this.countMissed(node.union, 0) > this.tolerance) return;
    const children = this.tree.childrenOf(node);
    if (!children) return this.scanLeaf(node);
    const agreeing = (this.own[node.bit >> 5] >>> node.bit) & 1;
    this.collectCandidates(children[agreeing]);
    this.collectCandidates(children[1 - agreeing]);
  }

  private scanLeaf({ start, end }: TreeNode): void {
    const { words, own, excluded } = this;
    const { sets, indices } = this.tree;
    for (let i = start; i < end; i++) {
      const missed = this.countMissed(sets, i * words);
      if (missed > this.tolerance || missed === 0) continue;
      if (missed === 1) {
        for (let w = 0; w < words; w++) excluded[w] |= own[w] & ~sets[i * words + w];
        this.report(indices[i]);
      } else {
        this.candidates[missed].push(indices[i]);
        for (let w = 0; w < words; w++) this.candidates[missed].push(own[w] & ~sets[i * words + w]);
      }
    }
    this.work += end - start;
  }

  private hasWitness(list: readonly number[], at: number, minimal: readonly number[], end: number): boolean {
    const { words, excluded } = this;
    for (let w = 0; w < words; w++) if (list[at + w] & excluded[w]) return true;
    for (let witness = 0; witness < end; witness += words, this.work++) {
      let w = 0;
      while (w < words && (minimal[witness + w] & ~list[at + w]) === 0) w++;
      if (w === words) return true;
    }
    return false;
  }

  private reportMinimal(): void {
    const minimal: number[] = [];
    for (let count = 2; count <= this.tolerance; count++) {
      const list = this.candidates[count];
      const smaller = minimal.length;
      for (let at = 0; at < list.length; at += this.words + 1) {
        if (this.hasWitness(list, at + 1, minimal, smaller)) continue;
        for (let w = 1; w <= this.words; w++) minimal.push(list[at + w]);
        this.report(list[at]);
      }
      if (list.length > 0) this.candidates[count] = [];
    }
  }
}
