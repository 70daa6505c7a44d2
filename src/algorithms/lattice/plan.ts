// Chooses how to lift a region: in which frame, with which cuts, and with a memo at which levels.
//
// The frames compete on the time that their surveys predict. Planning goes on in rounds of growing effort for as long as
// it costs much less than the walk that it is meant to shorten. Nothing here looks at a clock or at the back end, so the
// same region gets the same plan everywhere; shards rely on that.
import { longestScan } from '../../kernels/lattice-bounds.js';
import type { Tower } from '../../kernels/lattice.js';
import { compareVectors } from '../../linalg/vectors.js';
import { bitLength } from '../../numbers/integers.js';
import { type Context, forcedRoute } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { type Frame, type Region, bandedFrame, givenFrame, reducedFrame } from './frames.js';
import { type Probe, probeOf } from './probe.js';
import { type State, statesOf } from './states.js';
import { Survey } from './survey.js';
import { towerOf } from './towers.js';

/** To count, to list in sorted order, or to visit about so many points in any order. */
export type Goal = 'count' | 'list' | number;

export interface Plan {
  readonly tower: Tower;
  /** Estimates: entry k is the number of prefixes of k coordinates, and the last one that of the points. */
  readonly sizes: readonly number[];
  /** The estimated time of the walk, in nanoseconds. */
  readonly cost: number;
}

/** Rough costs of the walk, in nanoseconds. */
const COST = { node: 10, lane: 0.4, sum: 0.15, lookup: 25, sort: 100 };
/** Rough prices of planning, in nanoseconds that the walk must take before it pays. This code mostly runs cold. */
const PRICE = {
  round: 8e6,
  multiplication: 20,
  banding: 1.2e7,
  reduction: 4e7,
  coefficient: 4000,
  entry: 200,
  longEntry: 2000,
};
/** The estimate of the states errs high, so a memo is kept even where it says that there are more than prefixes. */
const MEMO_ODDS = 4;
/** Multiplications for the first and the last round of looking for cuts. */
const FIRST_BUDGET = 1e5;
const LAST_BUDGET = 2e9;

class Candidate {
  readonly survey: Survey;
  cost = Infinity;
  /** Whether the last round still helped. */
  isImproving = true;
  private readonly states: readonly (State | undefined)[];
  private memoised: boolean[] = [];

  constructor(
    readonly tower: Tower,
    private readonly goal: Goal,
    private readonly isSorted: boolean,
    private readonly context: Context,
  ) {
    this.survey = new Survey(tower);
    const mayMemoise = goal === 'count' && !forcedRoute(context, 'latticeMemo', ['never']);
    this.states = mayMemoise ? statesOf(tower) : [];
  }

  *refine(budget: number): Task<void> {
    const before = this.cost;
    yield* this.survey.refine(budget);
    this.cost = Math.min(this.predictCost(), Number.MAX_VALUE);
    this.isImproving = this.survey.isHungry || this.cost < 0.7 * before;
  }

  /** What any frame but the given one pays on top of its walk. */
  get sortingCost(): number {
    return this.goal === 'list' ? COST.sort * this.survey.strata[this.tower.levels.length].size : 0;
  }

  mayBeat(cost: number): boolean {
    return this.cost <= (this.survey.isHungry ? 1000 : 3) * cost;
  }

  /** Also decides where to memoise. */
  private predictCost(): number {
    const { strata, bounds } = this.survey;
    const last = bounds.length - 1;
    let lanesBelow = bounds.reduce((sum, rows) => sum + rows.length, -bounds[0].length);
    let [walked, cost] = [1, 0];
    this.memoised = [];
    for (let level = 1; level <= last && strata[level].size > 0; level++) {
      const branching = strata[level].size / strata[level - 1].size;
      const isPlane = level === last && this.goal === 'count';
      walked *= isPlane ? Math.min(branching, longestScan(bounds[last].length)) : branching;
      const state = this.states[level];
      const distinct = state ? this.survey.countValues(level, state.forms) : Infinity;
      if (state && (distinct < MEMO_ODDS * walked || forcedRoute(this.context, 'latticeMemo', ['always']))) {
        this.memoised[level] = true;
        cost += walked * COST.lookup;
        walked = Math.min(walked, distinct);
      }
      lanesBelow -= bounds[level].length;
      cost += walked * (COST.node + COST.lane * bounds[level].length + COST.sum * lanesBelow);
    }
    const points = strata[last + 1].size;
    if (typeof this.goal === 'number') return points > this.goal ? cost * (this.goal / points) : cost;
    return this.isSorted ? cost : cost + this.sortingCost;
  }

  finish(): Plan {
    const { relaxation, cuts, strata } = this.survey;
    const levels = this.tower.levels.map((level, index) => ({
      ...level,
      cuts: cuts[index].map((combination) => relaxation.certify(combination, index)).filter((cut) => cut !== undefined),
      key: this.memoised[index] ? this.states[index]!.key : undefined,
    }));
    return { tower: { ...this.tower, levels }, sizes: strata.map(({ size }) => size), cost: this.cost };
  }
}

/** `empty` means that there is plainly no lattice point. An `unbounded` region may or may not have one. */
export function* planFor(region: Region, goal: Goal, context: Context): Task<Plan | 'empty' | 'unbounded'> {
  const probe = probeOf(region, context);
  try {
    if (!(yield* probe.findFeasible())) return 'empty';
    const given = yield* givenFrame(region, probe);
    if (!given) return 'unbounded';
    return (yield* compete(entrants(region, given, probe, context), region, goal, context)) ?? 'empty';
  } finally {
    probe.close();
  }
}

/** A frame that can be had for a price, in nanoseconds. */
interface Entrant {
  readonly name: 'given' | 'banded' | 'reduced';
  readonly price: number;
  /** Undefined if it is the same as the given frame. */
  frame(): Task<Frame | undefined>;
}

/** By rising price. */
function entrants(region: Region, given: Frame, probe: Probe, context: Context): Entrant[] {
  const forced = forcedRoute(context, 'latticeFrame', ['given', 'banded', 'reduced']);
  // A reduction measures the box a few times over. Pivots cost far more once their products outgrow a word.
  const pivoting =
    (region.generators ?? region.rows).length *
    given.length ** 3 *
    (bitLength(probe.point()[0]) > 30 ? PRICE.longEntry : PRICE.entry);
  const building = region.rows.length * given.length * PRICE.coefficient;
  const unlessGiven = (frame: Frame): Frame | undefined =>
    forced || frame.some(({ direction }, j) => compareVectors(direction, given[j].direction) !== 0) ? frame : undefined;
  const all: Entrant[] = [
    {
      name: 'given',
      price: 0,
      *frame() {
        return given;
      },
    },
    {
      name: 'banded',
      price: PRICE.banding + building,
      *frame() {
        return unlessGiven(bandedFrame(region, given));
      },
    },
    {
      name: 'reduced',
      price: PRICE.reduction + building + pivoting,
      *frame() {
        return unlessGiven(yield* reducedFrame(given, probe));
      },
    },
  ];
  return forced ? all.filter(({ name }) => name === forced) : all;
}

/** Takes the cheapest next step that the best walk so far can pay for. Undefined if a frame shows that there is no point. */
function* compete(waiting: Entrant[], region: Region, goal: Goal, context: Context): Task<Plan | undefined> {
  const cuts = forcedRoute(context, 'latticeCuts', ['never', 'always']);
  const candidates: Candidate[] = [];
  // The budget of the last round, which a new candidate gets at once.
  let budget = cuts === 'always' ? FIRST_BUDGET : 0;
  for (;;) {
    const best = candidates.reduce<Candidate | undefined>((a, b) => (a && a.cost <= b.cost ? a : b), undefined);
    const nextBudget = 4 * budget || FIRST_BUDGET;
    const isLast = cuts === 'never' || nextBudget > LAST_BUDGET;
    const roundPrice = isLast ? Infinity : PRICE.round + nextBudget * PRICE.multiplication;
    if (!best || (waiting.length > 0 && waiting[0].price < Math.min(roundPrice, best.cost - best.sortingCost))) {
      const { name, frame: build } = waiting.shift()!;
      const frame = yield* build();
      if (!frame) continue;
      const tower = towerOf(region, frame);
      if (!tower) return undefined;
      const candidate = new Candidate(tower, goal, name === 'given', context);
      candidates.push(candidate);
      yield* candidate.refine(budget);
    } else if (roundPrice < best.cost) {
      budget = nextBudget;
      // The runners-up get a round only while it is cheap beside the walk.
      const areRivalsCheap = 4 * roundPrice < best.cost;
      const chosen = candidates.filter((other) => other === best || (areRivalsCheap && other.mayBeat(best.cost)));
      for (const candidate of chosen) if (candidate.isImproving) yield* candidate.refine(budget);
    } else {
      return best.finish();
    }
  }
}
