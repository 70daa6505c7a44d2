// The rules that choose where to branch. They only guide the search, so they may compute in doubles.
import { DENOMINATOR, VALUE } from '../../kernels/simplex.js';
import { floorDivide } from '../../numbers/integers.js';
import type { Task } from '../../tasks/task.js';
import { coefficient, fractionalPart } from './comparisons.js';
import { OBJECTIVE } from './dictionary.js';
import type { Branch } from './nodes.js';
import type { Simplex } from './simplex.js';
import type { Direction } from './variable.js';

export interface BranchingRule {
  /** The two sides of a branching, the one to try first before the other; undefined if all variables are whole. */
  choose(floor: bigint | undefined): Task<readonly [Branch, Branch] | undefined>;
  /** Called when the simplex method has solved a branch. */
  learn?(branch: Branch): void;
}

export function objectiveEstimate({ tableau }: Simplex): number {
  return coefficient(tableau, OBJECTIVE, VALUE);
}

/** Imposes a branch on the dictionary that it was made from. */
export function follow(simplex: Simplex, { id, direction, bound }: Branch): void {
  simplex.restrict(id, direction > 0 ? -1 : 1, bound);
}

/** The branches on a basic variable with the given fractional part, the nearer one first. */
function branchesOn(simplex: Simplex, id: number, part: number): [Branch, Branch] {
  const row = simplex.rowOf(id);
  const below = floorDivide(simplex.tableau.entry(row, VALUE), simplex.tableau.entry(row, DENOMINATOR));
  const value = objectiveEstimate(simplex);
  const down: Branch = { id, direction: -1, bound: below, distance: part, value };
  const up: Branch = { id, direction: 1, bound: below + 1n, distance: 1 - part, value };
  return part < 0.5 ? [down, up] : [up, down];
}

/** Branches on the first fractional variable, of those numbered from `first` on. */
export function inOrder(simplex: Simplex, first: number): BranchingRule {
  return {
    *choose() {
      let best = Infinity;
      let bestPart = 0;
      for (let row = 1; row < simplex.basic.length; row++) {
        const { id } = simplex.basic[row];
        const part = id >= first && id < best ? fractionalPart(simplex.tableau, row) : 0;
        if (part === 0) continue;
        best = id;
        bestPart = part;
      }
      return bestPart === 0 ? undefined : branchesOn(simplex, best, bestPart);
    },
  };
}

/** A branching that has been seen this often on each side is not tried out any more. */
const RELIABLE = 2;

/** Trials at a node end after this many that did not find a better branching. */
const LOOKAHEAD = 4;

/** Stands in for a loss of 0 in a product. */
const LEAST_LOSS = 1e-6;

/**
 * Reliability branching on coordinates (Achterberg, Koch and Martin 2005). A pseudo-cost is the mean loss of objective
 * for each unit that a branch moved a coordinate. The coordinate with the greatest product of expected losses wins, and
 * those with few observations are first tried out.
 */
export class PseudoCosts implements BranchingRule {
  /** By coordinate and direction. */
  private readonly totals: Float64Array;
  private readonly counts: Float64Array;
  private total = 0;
  private count = 0;

  constructor(
    private readonly simplex: Simplex,
    private readonly isInteger: readonly boolean[],
  ) {
    this.totals = new Float64Array(2 * isInteger.length);
    this.counts = new Float64Array(2 * isInteger.length);
  }

  *choose(floor: bigint | undefined): Task<readonly [Branch, Branch] | undefined> {
    const { simplex } = this;
    const candidates: { id: number; part: number; score: number }[] = [];
    for (let row = 1; row < simplex.basic.length; row++) {
      const { id } = simplex.basic[row];
      const part = id < simplex.dimension && this.isInteger[id] ? fractionalPart(simplex.tableau, row) : 0;
      if (part === 0) continue;
      candidates.push({ id, part, score: this.cost(id, -1) * part * this.cost(id, 1) * (1 - part) });
    }
    if (candidates.length === 0) return undefined;
    let [best] = candidates.sort((a, b) => b.score - a.score);
    let bestScore = -1;
    let misses = 0;
    for (const candidate of candidates.length > 1 ? candidates : []) {
      const { id, part } = candidate;
      const isReliable = Math.min(this.counts[slot(id, -1)], this.counts[slot(id, 1)]) >= RELIABLE;
      const score = isReliable ? candidate.score : yield* this.tryOut(branchesOn(simplex, id, part), floor);
      if (score > bestScore) [best, bestScore, misses] = [candidate, score, 0];
      if (score === Infinity || misses++ === LOOKAHEAD) break;
    }
    return branchesOn(simplex, best.id, best.part);
  }

  learn({ id, direction, distance, value }: Branch): void {
    const cost = (value - objectiveEstimate(this.simplex)) / distance;
    if (!Number.isFinite(cost)) return;
    this.totals[slot(id, direction)] += cost;
    this.counts[slot(id, direction)]++;
    this.total += cost;
    this.count++;
  }

  private cost(id: number, direction: Direction): number {
    const count = this.counts[slot(id, direction)];
    const mean = count > 0 ? this.totals[slot(id, direction)] / count : this.total / (this.count + 1);
    return Math.max(mean, LEAST_LOSS);
  }

  /** The product of the true losses on the two sides; infinite if one of them is closed. */
  private *tryOut(branches: readonly Branch[], floor: bigint | undefined): Task<number> {
    const { simplex } = this;
    const saved = simplex.save();
    let product = 1;
    for (const branch of branches) {
      follow(simplex, branch);
      const isOpen = yield* simplex.reoptimize(floor);
      this.learn(branch);
      product *= isOpen ? Math.max(branch.value - objectiveEstimate(simplex), LEAST_LOSS * branch.distance) : Infinity;
      simplex.restore(saved);
    }
    simplex.discard(saved);
    return product;
  }
}

function slot(id: number, direction: Direction): number {
  return 2 * id + (direction > 0 ? 1 : 0);
}
