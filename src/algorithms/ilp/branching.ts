// The rules that choose where to branch. They only guide the search, so they may compute in doubles.
import type { Task } from '../../tasks/task.js';
import type { Fractional, Relaxation } from './relaxation.js';

/** -1 is down and 1 is up. */
export type Direction = -1 | 1;

/** One side of a branching. */
export interface Branch extends Fractional {
  readonly direction: Direction;
}

export interface BranchingRule {
  /** The side to try first. Undefined if the rule has tightened the node instead, which must be solved again. */
  choose(relaxation: Relaxation): Task<Branch | undefined>;
  /** Told by how much a branch has lowered the objective. */
  learn(branch: Branch, loss: number): void;
}

export function branchAt({ id, below, part }: Fractional, direction: Direction): Branch {
  return { id, below, part, direction };
}

export function opposite(branch: Branch): Branch {
  return branchAt(branch, branch.direction > 0 ? -1 : 1);
}

/** False if nothing is left of the domain. */
export function follow({ domain }: Relaxation, { id, below, direction }: Branch): boolean {
  return direction > 0 ? domain.tighten(id, below + 1, Infinity) : domain.tighten(id, -Infinity, below);
}

/** Branches on the first fractional coordinate. */
export const IN_ORDER: BranchingRule = {
  *choose({ fractionals: [first] }) {
    return branchAt(first, first.part < 0.5 ? -1 : 1);
  },
  learn: () => undefined,
};

/** A pseudo-cost is trusted once it rests on so many branches. */
const RELIABLE = 1;
/** Trials end after so many in a row that bring no better candidate. */
const LOOK_AHEAD = 4;
const TRIAL_PIVOTS = 40;
/** The work that trials may take, besides half of all the rest. */
const TRIAL_ALLOWANCE = 3e7;

/** The sums of losses for each unit, and their numbers. Two slots a coordinate, and two more for all together. */
export interface PseudoCosts {
  readonly totals: Float64Array;
  readonly counts: Float64Array;
}

/**
 * Reliability branching (Achterberg, Koch and Martin 2005) takes the greatest product of the two sides' expected losses.
 * A pseudo-cost is the mean loss for each unit that branches have moved a coordinate one way. Until it is reliable, both
 * sides are tried.
 */
export class ReliabilityBranching implements BranchingRule {
  private readonly totals: Float64Array;
  private readonly counts: Float64Array;
  private readonly allowance: number;
  private trialWork = 0;

  /** A rule that goes on from another's pseudo-costs gets no allowance of its own. */
  constructor(
    private readonly dimension: number,
    known?: PseudoCosts,
  ) {
    this.totals = known?.totals.slice() ?? new Float64Array(2 * dimension + 2);
    this.counts = known?.counts.slice() ?? new Float64Array(2 * dimension + 2);
    this.allowance = known ? 0 : TRIAL_ALLOWANCE;
  }

  get pseudoCosts(): PseudoCosts {
    return { totals: this.totals.slice(), counts: this.counts.slice() };
  }

  /** Adds what another rule has learnt. */
  takeIn(after: PseudoCosts, before: PseudoCosts): void {
    for (let slot = 0; slot < this.totals.length; slot++) {
      this.totals[slot] += after.totals[slot] - before.totals[slot];
      this.counts[slot] += after.counts[slot] - before.counts[slot];
    }
  }

  learn({ id, part, direction }: Branch, loss: number): void {
    if (!Number.isFinite(loss)) return;
    const side = direction > 0 ? 1 : 0;
    const rate = Math.max(loss, 0) / (direction > 0 ? 1 - part : part);
    this.record(2 * id + side, rate);
    this.record(2 * this.dimension + side, rate);
  }

  expectedLoss({ id, part }: Fractional, direction: Direction): number {
    const side = direction > 0 ? 1 : 0;
    const slot = this.counts[2 * id + side] > 0 ? 2 * id + side : 2 * this.dimension + side;
    return ((direction > 0 ? 1 - part : part) * this.totals[slot]) / (this.counts[slot] || 1);
  }

  *choose(relaxation: Relaxation): Task<Branch | undefined> {
    const { estimate, domain, work } = relaxation;
    const { guide } = relaxation.simplex;
    // A loss of 0 must not wipe out the other factor.
    const least = 1e-6 * relaxation.units[relaxation.units.length - 1];
    const scoreOf = (down: number, up: number): number => Math.max(down, least) * Math.max(up, least);
    const candidates = relaxation.fractionals
      .map((at) => ({ at, score: scoreOf(this.expectedLoss(at, -1), this.expectedLoss(at, 1)) }))
      .sort((a, b) => b.score - a.score);
    const mayTry = candidates.length > 1 && this.trialWork < this.allowance + (work - this.trialWork) / 2;
    let best = { at: candidates[0].at, score: -1 };
    let isSaved = false;
    let isTightened = false;
    for (let place = 0, idle = 0; place < candidates.length && idle < LOOK_AHEAD && !isTightened; place++) {
      const candidate = candidates[place];
      const { at } = candidate;
      if (mayTry && Math.min(this.counts[2 * at.id], this.counts[2 * at.id + 1]) < RELIABLE) {
        if (!isSaved) guide.save();
        isSaved = true;
        const losses: number[] = [];
        for (const direction of [-1, 1] as const) {
          const branch = branchAt(at, direction);
          const { mark } = domain;
          const outcome = follow(relaxation, branch) ? yield* relaxation.glance(TRIAL_PIVOTS) : 'closed';
          domain.undo(mark);
          guide.restore();
          losses.push(estimate - relaxation.estimate);
          this.learn(branch, estimate - relaxation.estimate);
          if (outcome !== 'closed') continue;
          // If the other side is empty too, branching here finds that out.
          if (!follow(relaxation, opposite(branch))) return branch;
          isTightened = true;
          break;
        }
        candidate.score = scoreOf(losses[0], losses[1]);
        idle++;
      }
      if (!(candidate.score > best.score)) continue;
      best = candidate;
      idle = 0;
    }
    this.trialWork += relaxation.work - work;
    if (isTightened) return undefined;
    return branchAt(best.at, best.at.part < 0.3 ? -1 : 1);
  }

  private record(slot: number, rate: number): void {
    this.totals[slot] += rate;
    this.counts[slot]++;
  }
}
