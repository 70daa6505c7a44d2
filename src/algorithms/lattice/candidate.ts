// The system in one lattice basis, while it is being planned: the size of its tree, where it will memoise, and how long
// its walk would take.
import { longestScan } from '../../kernels/lattice/bounds.js';
import type { LiftingSystem } from '../../kernels/lattice/index.js';
import type { Vector } from '../../linalg/vectors.js';
import type { Settings } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { type State, statesOf } from './states.js';
import { TreeEstimate } from './tree-estimate.js';

/** To count, to list in sorted order, or to visit about so many points in any order. */
export type Goal = 'count' | 'list' | number;

export interface Plan {
  readonly system: LiftingSystem;
  /** Estimates: entry k is the number of prefixes of k coordinates, and the last one that of the points. */
  readonly sizes: readonly number[];
  /** The estimated time of the walk, in nanoseconds. */
  readonly cost: number;
  /** Whether the walk meets the points in lexicographic order of their images. */
  readonly isSorted: boolean;
  /** A prefix at or near one that has points below it. It is empty if no sample met one. */
  readonly livePrefix: Vector;
}

/** In nanoseconds: for a prefix, each row of its range, each running sum, a memo's lookup, and sorting a point. */
const COST = { prefix: 10, row: 0.4, sum: 0.15, lookup: 25, sort: 100 };
/** The estimate of the states errs high, so a memo is kept even where it gives more states than prefixes. */
const MEMO_ODDS = 4;

export class Candidate {
  cost = Infinity;
  /** Whether another round of sampling may help. */
  isImproving = true;
  private readonly estimate: TreeEstimate;
  private readonly memoRoute: 'never' | 'always' | undefined;
  private readonly states: readonly (State | undefined)[];
  private keys: (Vector | undefined)[] = [];

  constructor(
    private readonly system: LiftingSystem,
    private readonly goal: Goal,
    private readonly isSorted: boolean,
    settings: Settings,
  ) {
    this.estimate = new TreeEstimate(system);
    this.memoRoute = goal === 'count' ? settings.routes.latticeMemo : 'never';
    this.states = this.memoRoute === 'never' ? [] : statesOf(system);
  }

  *refine(budget: number): Task<void> {
    const before = this.cost;
    yield* this.estimate.refine(budget);
    this.cost = this.costOfGoal(Math.min(this.costOfWalk(), Number.MAX_VALUE));
    this.isImproving = this.estimate.isFindingCuts || this.cost < 0.7 * before;
  }

  /** What any basis but the given one pays on top of its walk. */
  get sortingCost(): number {
    return this.goal === 'list' ? COST.sort * this.estimate.points : 0;
  }

  /** While cuts are still being found, the cost can fall a long way. */
  mayBeat(cost: number): boolean {
    return this.cost <= (this.estimate.isFindingCuts ? 1000 : 3) * cost;
  }

  finish(): Plan {
    const { relaxation, cuts, strata, livePrefix } = this.estimate;
    const levels = this.system.levels.map((level, index) => ({
      ...level,
      cuts: cuts[index].map((combination) => relaxation.certify(combination, index)).filter((cut) => cut !== undefined),
      key: this.keys[index],
    }));
    const { system, cost, isSorted } = this;
    return { system: { ...system, levels }, sizes: strata.map(({ size }) => size), cost, isSorted, livePrefix };
  }

  private costOfGoal(walk: number): number {
    if (typeof this.goal !== 'number') return this.isSorted ? walk : walk + this.sortingCost;
    return this.estimate.points > this.goal ? walk * (this.goal / this.estimate.points) : walk;
  }

  /** Also decides where to memoise. */
  private costOfWalk(): number {
    const { strata, bounds } = this.estimate;
    const last = bounds.length - 1;
    let sums = bounds.slice(1).reduce((count, rows) => count + rows.length, 0);
    let [walked, cost] = [1, 0];
    this.keys = [];
    for (let level = 1; level <= last && strata[level].size > 0; level++) {
      const branching = strata[level].size / strata[level - 1].size;
      const isPolygon = level === last && this.goal === 'count';
      walked *= isPolygon ? Math.min(branching, longestScan(bounds[last].length)) : branching;
      const state = this.states[level];
      const distinct = state ? this.estimate.countValues(level, state.forms) : Infinity;
      if (state && (distinct < MEMO_ODDS * walked || this.memoRoute === 'always')) {
        this.keys[level] = state.key;
        cost += walked * COST.lookup;
        walked = Math.min(walked, distinct);
      }
      sums -= bounds[level].length;
      cost += walked * (COST.prefix + COST.row * bounds[level].length + COST.sum * sums);
    }
    return cost;
  }
}
