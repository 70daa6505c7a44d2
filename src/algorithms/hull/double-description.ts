// The double description method: cut a cone by one constraint at a time. Its cost follows the number of rays, however
// degenerate they are, and that number depends greatly on the order of the cuts.
import { pairSearch } from '../../kernels/adjacency.js';
import { type CutsKernel, openCuts } from '../../kernels/hull.js';
import type { Context } from '../../tasks/context.js';
import { runJobs } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';
import { type HullProblem, type LabelledHull, PHASE, startFrom } from './start.js';

/** Picks the next of the constraints that are left, by its place among them. */
export type CutRule = (left: Int32Array, kernel: CutsKernel) => number;

function* cut(constraint: number, kernel: CutsKernel, context: Context): Task<void> {
  const search = kernel.startCut(constraint);
  if (!search) return;
  const jobs = [search.sources];
  yield* runJobs(
    { kind: pairSearch, shared: () => search, jobs, collect: (pairs) => kernel.combinePairs(pairs), phase: PHASE },
    context,
  );
  kernel.finishCut();
}

export function* doubleDescription(
  problem: HullProblem,
  order: Int32Array,
  rule: CutRule,
  context: Context,
): Task<LabelledHull> {
  const start = yield* startFrom(problem, order, context);
  const kernel = openCuts(start, context);
  try {
    for (let left = order.map((_, index) => index).subarray(start.rays.count); left.length > 0;) {
      const place = rule(left, kernel);
      yield* cut(left[place], kernel, context);
      left = left.copyWithin(1, 0, place).subarray(1);
      yield { phase: PHASE };
    }
    return { ...(yield* kernel.result()), labels: start.labels };
  } finally {
    kernel.close();
  }
}
