// Routes to one result, of which any may be hopeless where another ends at once. Each can estimate its cost, but only
// after some work, and no estimate is a promise. So they run in turns, and the one that expects to end first gets nearly
// all the time.
import type { Context } from './context.js';
import { type Task, inTurns } from './task.js';

/** The share of the favourite's time that each other rival gets. */
const INSURANCE = 1 / 32;
/** About how much longer the twins take than the kernels that estimates refer to. */
const TWIN_COST = 16;

/** The milliseconds that a rival expects still to need, given those that it has used. At Infinity it waits. */
export type Expectation = (used: number) => number;

/** What a rival says about itself, and learns about the others. */
export class Forecast {
  isFavourite = false;
  hasEnded = false;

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
    this.expected = (used) => Math.max(this.milliseconds(cost) - used, used);
    yield;
    if (!context.scheduler) return yield* work(context);
    const alone: Task<T | undefined> = work({ ...context, scheduler: undefined });
    try {
      while (!this.isFavourite) {
        const step = alone.next();
        if (step.done) return step.value!;
        yield step.value;
      }
    } finally {
      alone.return(undefined);
    }
    return yield* work(context);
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
