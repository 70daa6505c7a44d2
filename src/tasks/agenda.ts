// Runs jobs on the calling thread, and keeps the books for a scheduler that runs them elsewhere.
import type { Context } from './context.js';
import type { JobRunner, Work } from './jobs.js';
import type { Progress, Task } from './task.js';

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
    const { stack } = this;
    const job = stack.pop()!;
    const { result, remainder } = (this.runner ??= this.open()).run(job);
    this.settle([job], [result], remainder);
    for (let index = remainder.length - 1; index >= 0; index--) stack.push(remainder[index]);
  }

  close(): void {
    if (this.runner !== this.work.local) this.runner?.close();
  }

  /** A job runs without a pause, so work inside it cannot wait for another thread. */
  private open(): JobRunner<Job, Result> {
    const alone: Context = { ...this.context, scheduler: undefined };
    return this.work.kind.open(this.work.shared(), alone);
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
