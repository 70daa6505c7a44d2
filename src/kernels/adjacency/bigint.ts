// The twin of assembly/adjacency, on 32-bit words. The terms and the argument stand there.
import { popCount } from '../../numbers/incidence.js';
import type { Range } from '../../tasks/jobs.js';
import { PatternTree, type TreeNode } from './pattern-tree.js';
import type { AdjacencyProblem, AdjacencySteps } from './steps.js';

export class BigintAdjacency implements AdjacencySteps {
  private readonly trees: PatternTree;
  private readonly partnerTree: TreeNode;
  private readonly otherTree: TreeNode;
  private readonly own: Int32Array;
  private readonly excluded: Int32Array;
  private readonly shared: Int32Array;
  private readonly candidates: Int32Array;
  private candidateCount = 0;
  private singles: number[] = [];
  private work = 0;

  constructor(private readonly problem: AdjacencyProblem) {
    const { sets, partnerCount } = problem;
    this.trees = new PatternTree(sets);
    this.partnerTree = this.trees.leaf(0, partnerCount);
    this.otherTree = this.trees.leaf(partnerCount, sets.count);
    this.own = new Int32Array(sets.words);
    this.excluded = new Int32Array(sets.words);
    this.shared = new Int32Array(sets.words);
    this.candidates = new Int32Array(sets.count);
  }

  findNeighbours({ from, to }: Range, budget: number): { pairs: Int32Array; next: number } {
    const pairs: number[] = [];
    for (this.work = 0; from < to && this.work < budget; from++) {
      for (const neighbour of this.neighboursOf(from)) pairs.push(from, neighbour);
    }
    return { pairs: Int32Array.from(pairs), next: from };
  }

  private neighboursOf(source: number): number[] {
    const { own, candidates } = this;
    const { bits, words } = this.problem.sets;
    let tolerance = -this.problem.minShared;
    for (let w = 0; w < words; w++) tolerance += popCount((own[w] = bits[source * words + w]));
    this.excluded.fill(0);
    this.candidateCount = 0;
    if (tolerance > 1) this.collect(this.otherTree, 1);
    const neighbours: number[] = (this.singles = []);
    this.collect(this.partnerTree, tolerance);
    const doubtful: number[] = [];
    for (let at = 0; at < this.candidateCount; at++) {
      const missed = this.countMissed(bits, candidates[at] * words);
      if (missed > tolerance) continue;
      (missed === 2 ? neighbours : doubtful).push(candidates[at]);
    }
    for (const partner of doubtful) {
      for (let w = 0; w < words; w++) this.shared[w] = own[w] & bits[partner * words + w];
      if (!this.hasWitness(partner) && !this.collectWitness(this.otherTree, source)) neighbours.push(partner);
    }
    return neighbours;
  }

  private countMissed(sets: Int32Array, at: number): number {
    const { own, excluded } = this;
    let count = 0;
    for (let w = 0; w < own.length; w++) {
      const missed = own[w] & ~sets[at + w];
      if (missed & excluded[w]) return 1 << 29;
      count += popCount(missed);
    }
    return count;
  }

  private collect(node: TreeNode, tolerance: number): void {
    if (this.countMissed(node.union, 0) > tolerance) return;
    const children = this.trees.childrenOf(node);
    if (!children) return this.scanLeaf(node, tolerance);
    const agreeing = (this.own[node.bit >> 5] >>> node.bit) & 1;
    this.collect(children[agreeing], tolerance);
    this.collect(children[1 - agreeing], tolerance);
  }

  private scanLeaf({ start, end }: TreeNode, tolerance: number): void {
    const { own, excluded } = this;
    const { sets, indices } = this.trees;
    for (let place = start; place < end; place++) {
      const missed = this.countMissed(sets, place * own.length);
      if (missed === 1) {
        for (let w = 0; w < own.length; w++) excluded[w] |= own[w] & ~sets[place * own.length + w];
        this.singles.push(indices[place]);
      } else if (missed > 1 && missed <= tolerance) {
        this.candidates[this.candidateCount++] = indices[place];
      }
    }
    this.work += end - start;
  }

  private liesOnShared(sets: Int32Array, at: number): boolean {
    const { shared } = this;
    for (let w = 0; w < shared.length; w++) if (shared[w] & ~sets[at + w]) return false;
    return true;
  }

  private hasWitness(partner: number): boolean {
    const { candidates } = this;
    const { bits, words } = this.problem.sets;
    for (let at = 0; at < this.candidateCount; at++, this.work++) {
      const witness = candidates[at];
      if (witness === partner || !this.liesOnShared(bits, witness * words)) continue;
      candidates[at] = candidates[at >> 1];
      candidates[at >> 1] = witness;
      return true;
    }
    return false;
  }

  private collectWitness(node: TreeNode, source: number): boolean {
    if (!this.liesOnShared(node.union, 0)) return false;
    const children = this.trees.childrenOf(node);
    if (children) {
      const agreeing = (this.own[node.bit >> 5] >>> node.bit) & 1;
      return this.collectWitness(children[agreeing], source) || this.collectWitness(children[1 - agreeing], source);
    }
    const { sets, indices } = this.trees;
    for (let place = node.start; place < node.end; place++, this.work++) {
      if (indices[place] === source || !this.liesOnShared(sets, place * this.own.length)) continue;
      this.candidates[this.candidateCount++] = indices[place];
      return true;
    }
    return false;
  }
}
