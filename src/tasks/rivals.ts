// Routes to one result, of which any may be hopeless where another ends at once. Each can estimate its cost, but only
// after some work, and no estimate is a promise. So they run in turns, and the one that expects to end first gets nearly
// all the time.
import type { Context } from './context.js';
import { type Task, inTurns, isProgress } from './task.js';

/** The share of the favourite's time that each other rival gets. */
const INSURANCE = 1 / 32;
/** About how much longer the twins take than the kernels that estimates refer to. */
const TWIN_COST = 16;
/** The rate of progress counts after so many milliseconds, and for at most so many times the estimate. */
const [WARM_UP, MOST_SURPRISE] = [30, 1000];

/** The milliseconds that a rival expects still to need, given those that it has used. At Infinity it waits. */
export type Expectation = (used: number) => number;

/** What a rival says about itself, and learns about the others. */
export class Forecast {
  isFavourite = false;
  hasEnded = false;
  /** Of the main work, which is done. */
  private share = 0;

  constructor(
    private readonly context: Context,
    public expected: Expectation,
  ) {}

  /** For an estimate in nanoseconds, which more planning may lower by any factor. */
  atMost(cost: number): void {
    this.expected = (used) => Math.max(used, Math.min(this.milliseconds(cost), 150 + 10 * used));
  }

  /** For a bound in nanoseconds that holds however the preparations turn out. */
  atLeast(cost: number): void {
    const { expected } = this;
    this.expected = (used) => Math.max(expected(used), this.milliseconds(cost));
  }

  /**
   * Runs the main work, whose estimate is final. Only a favourite gets other threads and machines. One that becomes the
   * favourite starts again, so that its jobs are the same in every run and a cluster can resume them.
   */
  *commit<T>(cost: number, work: (context: Context) => Task<T>): Task<T> {
    const { context } = this;
    this.expectAbout(cost);
    yield;
    if (context.scheduler) {
      const alone = yield* this.watched(work({ ...context, scheduler: undefined }), () => this.isFavourite);
      if (alone) return alone.value;
      this.expectAbout(cost);
    }
    return (yield* this.watched(work(context), () => false))!.value;
  }

  /** The estimate and the rate of progress each err in their own ways, so this is a mean that leans ever more to the rate. */
  private expectAbout(cost: number): void {
    let start: number | undefined;
    this.share = 0;
    this.expected = (used) => {
      const [spent, { share }] = [used - (start ??= used), this];
      const estimate = Math.max(this.milliseconds(cost) - spent, spent);
      if (spent < WARM_UP || share === 0) return estimate;
      const byRate = Math.min(Math.max((spent * (1 - share)) / share, spent), MOST_SURPRISE * estimate);
      const trust = Math.min(0.5 + 10 * share, 1);
      return byRate ** trust * estimate ** (1 - trust);
    };
  }

  /** Runs a task and notes its progress, until it ends or is to be dropped. */
  private *watched<T>(task: Task<T | undefined>, isDropped: () => boolean): Task<{ value: T } | undefined> {
    try {
      while (!isDropped()) {
        const step = task.next();
        if (step.done) return { value: step.value! };
        if (isProgress(step.value)) this.share = step.value.share ?? 0;
        yield step.value;
      }
      return undefined;
    } finally {
      task.return(undefined);
    }
  }

  private milliseconds(nanoseconds: number): number {
    return Math.min((nanoseconds / 1e6) * (this.context.backend === 'js' ? TWIN_COST : 1), 1e100);
  }
}

export interface Rival<T> {
  /** Returns undefined to give up. */
  start(forecast: Forecast): Task<T | undefined>;
  /** Until it has an estimate. By default, as much again as it has used. */
  readonly expected?: Expectation;
}

/** At least one rival must never give up. */
export function race<T>(rivals: readonly Rival<T>[], context: Context): Task<T> {
  const forecasts = rivals.map(({ expected = (used) => used }) => new Forecast(context, expected));
  const times = rivals.map(() => 0.01);
  function weightOf(place: number, used: number): number {
    times[place] = used + 0.01;
    const needs = forecasts.map(({ expected, hasEnded }, other) => (hasEnded ? Infinity : expected(times[other])));
    const least = Math.min(...needs);
    forecasts.forEach((forecast, other) => (forecast.isFavourite = needs[other] === least));
    return needs[place] === Infinity ? Number.EPSILON : forecasts[place].isFavourite ? 1 : INSURANCE;
  }
  function* entered(rival: Rival<T>, forecast: Forecast): Task<T | undefined> {
    try {
      return yield* rival.start(forecast);
    } finally {
      forecast.hasEnded = true;
    }
  }
  return inTurns(
    rivals.map((rival, place) => ({
      task: entered(rival, forecasts[place]),
      weight: (used) => weightOf(place, used),
      handicap: Math.min(forecasts[place].expected(0) * INSURANCE, 1),
    })),
  );
}
