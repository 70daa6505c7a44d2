// One frame's tower while it is being planned: its survey, where it will memoise, and how long its walk would take.
import { longestScan } from '../../kernels/lattice-bounds.js';
import type { Tower } from '../../kernels/lattice.js';
import type { Vector } from '../../linalg/vectors.js';
import { type Settings, forcedRoute } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { type State, statesOf } from './states.js';
import { Survey } from './survey.js';

/** To count, to list in sorted order, or to visit about so many points in any order. */
export type Goal = 'count' | 'list' | number;

export interface Plan {
  readonly tower: Tower;
  /** Estimates: entry k is the number of prefixes of k coordinates, and the last one that of the points. */
  readonly sizes: readonly number[];
  /** The estimated time of the walk, in nanoseconds. */
  readonly cost: number;
  /** Whether the walk meets the points in lexicographic order of their images. */
  readonly isSorted: boolean;
  /** A prefix at or near one that has points below it. It is empty if the survey met none. */
  readonly landmark: Vector;
}

/** In nanoseconds: for a prefix, each row of its range, each running sum, a memo's lookup, and sorting a point. */
const COST = { prefix: 10, row: 0.4, sum: 0.15, lookup: 25, sort: 100 };
/** The estimate of the states errs high, so a memo is kept even where it gives more states than prefixes. */
const MEMO_ODDS = 4;

export class Candidate {
  cost = Infinity;
  /** Whether another round of surveying may help. */
  isImproving = true;
  private readonly survey: Survey;
  private readonly memoRoute: 'never' | 'always' | undefined;
  private readonly states: readonly (State | undefined)[];
  private keys: (Vector | undefined)[] = [];

  constructor(
    private readonly tower: Tower,
    private readonly goal: Goal,
    private readonly isSorted: boolean,
    settings: Settings,
  ) {
    this.survey = new Survey(tower);
    this.memoRoute = goal === 'count' ? forcedRoute(settings, 'latticeMemo', ['never', 'always']) : 'never';
    this.states = this.memoRoute === 'never' ? [] : statesOf(tower);
  }

  *refine(budget: number): Task<void> {
    const before = this.cost;
    yield* this.survey.refine(budget);
    this.cost = this.costOfGoal(Math.min(this.costOfWalk(), Number.MAX_VALUE));
    this.isImproving = this.survey.isHungry || this.cost < 0.7 * before;
  }

  /** What any frame but the given one pays on top of its walk. */
  get sortingCost(): number {
    return this.goal === 'list' ? COST.sort * this.survey.points : 0;
  }

  /** While cuts are still being found, the cost can fall a long way. */
  mayBeat(cost: number): boolean {
    return this.cost <= (this.survey.isHungry ? 1000 : 3) * cost;
  }

  finish(): Plan {
    const { relaxation, cuts, strata, landmark } = this.survey;
    const levels = this.tower.levels.map((level, index) => ({
      ...level,
      cuts: cuts[index].map((combination) => relaxation.certify(combination, index)).filter((cut) => cut !== undefined),
      key: this.keys[index],
    }));
    const { tower, cost, isSorted } = this;
    return { tower: { ...tower, levels }, sizes: strata.map(({ size }) => size), cost, isSorted, landmark };
  }

  private costOfGoal(walk: number): number {
    if (typeof this.goal !== 'number') return this.isSorted ? walk : walk + this.sortingCost;
    return this.survey.points > this.goal ? walk * (this.goal / this.survey.points) : walk;
  }

  /** Also decides where to memoise. */
  private costOfWalk(): number {
    const { strata, bounds } = this.survey;
    const last = bounds.length - 1;
    let sums = bounds.slice(1).reduce((count, rows) => count + rows.length, 0);
    let [walked, cost] = [1, 0];
    this.keys = [];
    for (let level = 1; level <= last && strata[level].size > 0; level++) {
      const branching = strata[level].size / strata[level - 1].size;
      const isPolygon = level === last && this.goal === 'count';
      walked *= isPolygon ? Math.min(branching, longestScan(bounds[last].length)) : branching;
      const state = this.states[level];
      const distinct = state ? this.survey.countValues(level, state.forms) : Infinity;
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
