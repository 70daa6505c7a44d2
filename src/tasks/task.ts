// A task is a computation that pauses between short steps. The same task serves a plain synchronous call, which never
// stops at a pause, and an asynchronous one, which reports progress, checks for cancellation and lets events run there.
// A task that is abandoned gets `return()`, so it frees what it holds in a `finally`.
import type Fraction from 'fraction.js';
import { MemoryError } from '../errors.js';
import { abs } from '../numbers/integers.js';
import { type Ratio, nearestDouble } from '../numbers/ratio.js';
import { now } from './clock.js';
import { heapGuarded } from './heap.js';

/**
 * What a computation is doing.
 *
 * @example
 * ```js
 * const progress = { phase: 'counting lattice points', share: 0.25 };
 * ```
 */
export interface Progress {
  /** A few words for the user. */
  readonly phase: string;
  /** The estimated share of the phase that is done, from 0 to 1. Absent where no honest estimate exists. */
  readonly share?: number;
  /** In an integer program, the objective at the best solution so far. */
  readonly value?: Fraction;
  /** In an integer program, a proven limit: no solution is better. */
  readonly bound?: Fraction;
  /** The distance between `value` and `bound`, over the larger of their magnitudes. */
  readonly gap?: number;
}

/** What the search of an integer program has achieved. The point is `[denominator, x_0, ...]`, and has the `value`. */
export interface Achievement {
  readonly point?: readonly bigint[];
  readonly value?: Ratio;
  readonly bound?: Ratio;
}

export function gapOf({ value, bound }: Achievement): number | undefined {
  if (!value || !bound) return undefined;
  const [a, b] = [value.numerator * bound.denominator, bound.numerator * value.denominator];
  return a === b ? 0 : nearestDouble({ numerator: abs(a - b), denominator: abs(a) > abs(b) ? abs(a) : abs(b) });
}

/** Progress as a task reports it: plain data, so that it can cross threads. */
export interface Status extends Pick<Progress, 'phase' | 'share'> {
  readonly achieved?: Achievement;
  /** Set where the number of such pauses depends on the threads. */
  readonly isUncounted?: boolean;
}

/** A promise asks the driver to wait. Only a context's scheduler yields one, so a synchronous run never meets it. */
export type Pause = Status | Promise<unknown> | undefined;

export type Task<T> = Generator<Pause, T, void>;

export function run<T>(task: Task<T>): T {
  for (const next = heapGuarded(task); ;) {
    const step = next();
    if (step.done) return step.value;
  }
}

/** For schedulers: pauses until a promise is settled, and returns its value or throws its error. */
export function* awaiting<T>(promise: Promise<T>): Task<T> {
  let outcome: PromiseSettledResult<T> | undefined;
  const settled = Promise.allSettled([promise]).then(([first]) => (outcome = first));
  while (!outcome) yield settled;
  if (outcome.status === 'rejected') throw outcome.reason;
  return outcome.value;
}

/** Runs a task for some of its steps, and returns the last. Waiting for other threads takes no step. */
export function* advance<T>(task: Task<T>, steps: number): Task<IteratorResult<Pause, T>> {
  let step: IteratorResult<Pause, T> = { done: false, value: undefined };
  for (let taken = 0; taken < steps && !(step = task.next()).done;) {
    const pause = step.value;
    if (!(pause instanceof Promise || pause?.isUncounted)) taken++;
    yield pause;
  }
  return step;
}

/** The same task with pauses that `advance` does not count. */
export function* uncounted(task: Task<void>, phase: string): Task<void> {
  for (const pause of task) yield pause instanceof Promise ? pause : { phase, isUncounted: true };
}

export interface Contender<T> {
  /** Returns undefined to give up. */
  readonly task: Task<T | undefined>;
  /** Its share of the time, relative to the others. Read at every turn, given the milliseconds that it has used. */
  readonly weight?: (used: number) => number;
  /** Milliseconds that it counts as having used already, which gives the others a head start. */
  readonly handicap?: number;
}

/** A contender's progress speaks for all if it has nearly all the time, and is left out if it has hardly any. */
function shown(pause: Pause, shareOfTime: number): Pause {
  if (!isProgress(pause) || shareOfTime > 0.9) return pause;
  return shareOfTime < 0.05 ? undefined : { phase: pause.phase };
}

/** Pauses, and returns the error if the driver has found the heap full meanwhile. */
function* shortageAfter(pause: Pause): Task<MemoryError | undefined> {
  try {
    yield pause;
    return undefined;
  } catch (error) {
    if (error instanceof MemoryError) return error;
    throw error;
  }
}

/**
 * Runs tasks with the same result in turns, and returns that of the first to finish. One that gives up or runs out of
 * memory drops out; at least one must never give up. They share the heap, and once it is full the last one leaves first.
 */
export function* inTurns<T>(contenders: readonly Contender<T>[]): Task<T> {
  const running = contenders.map((contender) => ({ ...contender, used: contender.handicap ?? 0 }));
  let shortage: MemoryError | undefined;
  let fullHeap: MemoryError | undefined;
  try {
    while (running.length > 0) {
      const weights = running.map(({ used, weight }) => weight?.(used) ?? 1);
      const load = running.map(({ used }, place) => used / weights[place]);
      const index = fullHeap ? running.length - 1 : load.indexOf(Math.min(...load));
      const start = now();
      let step: IteratorResult<Pause, T | undefined> = { done: true, value: undefined };
      try {
        step = fullHeap ? running[index].task.throw(fullHeap) : running[index].task.next();
      } catch (error) {
        if (!(error instanceof MemoryError)) throw error;
        shortage = error;
      }
      fullHeap = undefined;
      // Browsers coarsen their clocks, so a turn always costs something.
      running[index].used += now() - start + 0.01;
      if (!step.done && step.value instanceof Promise) {
        // Other machines work for this contender while it waits.
        const paused = now();
        fullHeap = yield* shortageAfter(step.value);
        running[index].used += now() - paused;
      } else if (!step.done) {
        fullHeap = yield* shortageAfter(shown(step.value, weights[index] / weights.reduce((a, b) => a + b)));
      } else if (step.value !== undefined) return step.value;
      else running.splice(index, 1);
    }
    throw shortage ?? new Error('every contender gave up');
  } finally {
    for (const { task } of running) task.return(undefined);
  }
}

export function isProgress(pause: Pause): pause is Status {
  return pause !== undefined && 'phase' in pause;
}
