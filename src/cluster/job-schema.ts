// What the cluster needs to know about a kind of job.
import type { JobKind } from '../tasks/jobs.js';
import type { Reader } from './wire.js';

export interface JobSchema<Shared = unknown, Job = unknown, Result = unknown> {
  readonly kind: JobKind<Shared, Job, Result>;
  readonly shared: Reader<Shared>;
  readonly job: Reader<Job>;
  readonly result: Reader<Result>;
  checkShared(shared: Shared): void;
  checkJob(job: Job, shared: Shared): void;
  /** For a result whose parts would be used as indices. */
  checkResult?(result: Result, shared: Shared): void;
  /** Fewer results that say the same, of at least one. */
  merge(results: Result[]): Result[];
  /** The bulk of a result. */
  wordsOf(result: Result): Int32Array;
}

export function schema<Shared, Job, Result>(
  kind: JobKind<Shared, Job, Result>,
  parts: NoInfer<Omit<JobSchema<Shared, Job, Result>, 'kind'>>,
): JobSchema {
  return { kind, ...parts };
}
