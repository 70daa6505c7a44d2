// One notion of a job for the calling thread, worker threads and a cluster.
//
// A job does a budget of work, and returns its result with its unfinished remainder, as further jobs (as mplrs does;
// Avis and Jordan 2018). What the jobs share, a job and a result are all plain data: JSON, bigints and typed arrays.
import type { Context } from './context.js';
import type { Progress, Task } from './task.js';

export interface JobOutcome<Job, Result> {
  readonly result: Result;
  /** Split into several jobs where that is cheap, so that idle workers find some. The first is run next. */
  readonly remainder: readonly Job[];
}

export interface JobRunner<Job, Result> {
  /** Takes about 1 to 20 ms. The outcome depends only on the job, and does not point into a kernel's memory. */
  run(job: Job): JobOutcome<Job, Result>;
  close(): void;
}

export interface JobKind<Shared, Job, Result> {
  /** Unique: a worker finds the code by it. */
  readonly name: string;
  /** Called once on each thread that takes part. */
  open(shared: Shared, context: Context): JobRunner<Job, Result>;
}

export interface Work<Shared, Job, Result> {
  readonly kind: JobKind<Shared, Job, Result>;
  /** Called only when a runner has to be opened. */
  readonly shared: () => Shared;
  /** A runner that the calling thread already has, over data that is in place. It is left open. */
  readonly local?: JobRunner<Job, Result>;
  readonly jobs: readonly Job[];
  /** Called once for each job, in any order. Returns true to drop the jobs that are left. */
  readonly collect: (result: Result) => boolean | void;
  readonly phase: string;
  /** The estimated share of the whole work that a job stands for, its remainder included. */
  readonly shareOf?: (job: Job) => number;
}

export type Scheduler = <Shared, Job, Result>(work: Work<Shared, Job, Result>, context: Context) => Task<void>;

/** The books of one piece of work, wherever its jobs run. Each job must be settled exactly once. */
export class Agenda<Shared, Job, Result> {
  /** The jobs that wait on this thread. The last is next, and the first tends to be the largest. */
  readonly stack: Job[];
  /** Whether `collect` wants no more. */
  isDropped = false;
  private share = 0;
  private runner: JobRunner<Job, Result> | undefined;

  constructor(
    readonly work: Work<Shared, Job, Result>,
    readonly context: Context,
  ) {
    this.stack = work.jobs.toReversed();
    this.runner = work.local;
  }

  get progress(): Progress {
    const { phase, shareOf } = this.work;
    return shareOf ? { phase, share: Math.min(Math.max(this.share, 0), 1) } : { phase };
  }

  /** Collects the results of some jobs. Whoever ran them answers for their remainder. */
  settle(jobs: readonly Job[], results: readonly Result[], remainder: readonly Job[]): void {
    const { collect, shareOf } = this.work;
    for (const result of results) this.isDropped ||= collect(result) === true;
    if (!shareOf) return;
    for (const job of jobs) this.share += shareOf(job);
    for (const job of remainder) this.share -= shareOf(job);
  }

  runNext(): void {
    const { work, stack } = this;
    const job = stack.pop()!;
    const { result, remainder } = (this.runner ??= work.kind.open(work.shared(), this.context)).run(job);
    this.settle([job], [result], remainder);
    for (let index = remainder.length - 1; index >= 0; index--) stack.push(remainder[index]);
  }

  close(): void {
    if (this.runner !== this.work.local) this.runner?.close();
  }
}

/** Runs the jobs and their remainders, depth first. */
export function* runJobs<Shared, Job, Result>(work: Work<Shared, Job, Result>, context: Context): Task<void> {
  if (context.scheduler) return yield* context.scheduler(work, context);
  const agenda = new Agenda(work, context);
  try {
    while (agenda.stack.length > 0) {
      agenda.runNext();
      if (agenda.isDropped) return;
      yield agenda.progress;
    }
  } finally {
    agenda.close();
  }
}
