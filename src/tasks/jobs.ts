// One notion of a job for the calling thread, worker threads and a cluster.
//
// A job does a budget of work, and returns its result with its unfinished remainder, as further jobs (as mplrs does;
// Avis and Jordan 2018). What the jobs share, a job and a result are all plain data: JSON, bigints and typed arrays.
import type { JobContext } from './settings.js';

export interface JobOutcome<Job, Result> {
  readonly result: Result;
  /** Split into several jobs where that is cheap, so that idle workers find some. The first is run next. */
  readonly remainder: readonly Job[];
}

export interface JobRunner<Job, Result, Shared = never> {
  /** Takes about 1 to 20 ms. The outcome depends only on the job, and does not point into a kernel's memory. */
  run(job: Job): JobOutcome<Job, Result>;
  /** For work in `Rounds`: takes in what the shared data has gained. */
  extend?(gain: Shared): void;
  close(): void;
}

export interface JobKind<Shared, Job, Result> {
  /** Unique: a worker finds the code by it. */
  readonly name: string;
  /** Called once on each thread that takes part. They may all read the same memory, so none changes `shared`. */
  open(shared: Shared, context: JobContext): JobRunner<Job, Result, Shared>;
}

/**
 * Joins pieces of work that follow each other, and whose shared data only grows. Another thread then keeps its runner from
 * one to the next, and gets only what is new to it.
 */
export class Rounds<Shared> {
  /** What schedulers have to do at the end. */
  readonly endings: (() => void)[] = [];

  /** `since` gives what the shared data has gained since it had a `size`. */
  constructor(
    readonly size: () => number,
    readonly since: (size: number) => Shared,
  ) {}

  end(): void {
    for (const ending of this.endings.splice(0)) ending();
  }
}

export interface Work<Shared, Job, Result> {
  readonly kind: JobKind<Shared, Job, Result>;
  /** Called only when a runner has to be opened. */
  readonly shared: () => Shared;
  readonly rounds?: Rounds<Shared>;
  /** A runner that the calling thread already has, over data that is in place. It is left open. */
  readonly local?: JobRunner<Job, Result>;
  readonly jobs: readonly Job[];
  /** Called once for each job, in any order. Returns true to drop the jobs that are left. */
  readonly collect: (result: Result) => boolean | void;
  readonly phase: string;
  /** The estimated share of the whole work that a job stands for, its remainder included. */
  readonly shareOf?: (job: Job) => number;
}

/** The indices from `from` up to, but without, `to`. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

/** The `index`-th of `count` parts, from 0. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** What is left of a job's range from `from` on, in halves, so that an idle worker can take one. */
export function remainderOf<Job extends Range>(job: Job, from: number): Job[] {
  const middle = Math.ceil((from + job.to) / 2);
  return [
    { ...job, from, to: middle },
    { ...job, from: middle },
  ].filter((half) => half.from < half.to);
}
