// The double description method: intersects a cone with one constraint at a time. Its cost follows the number of rays,
// however degenerate they are, and that number depends greatly on the order of insertion.
// assembly/hull/double-description.ts has the step, and why it is right.
import { pairSearch } from '../../kernels/adjacency/index.js';
import { type DoubleDescriptionSteps, type PairSearch, openDoubleDescription } from '../../kernels/hull/index.js';
import { runJobs } from '../../tasks/agenda.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { type HullProblem, type InsertionOrder, type LabelledHull, PHASE, startFrom } from './start.js';

const SAMPLED_RAYS = 256;
const MOST_COMPARED = 256;
/** A source with n neighbours takes about n^2 tests. A run with a budget ends after an insertion that took so many. */
const MOST_NEIGHBOUR_TESTS = 2 ** 29;

/** The place of the constraint that removes the most rays, among the first ones, judged on a sample of the rays. */
function maxCutoff(left: Int32Array, kernel: DoubleDescriptionSteps): number {
  const removed = kernel.countOutside(left.subarray(0, MOST_COMPARED), SAMPLED_RAYS);
  return Math.max(0, removed.indexOf(Math.max(...removed)));
}

/** Finishes an insertion that has been started, and returns the number of new rays. */
export function* insert(search: PairSearch, kernel: DoubleDescriptionSteps, context: Context): Task<number> {
  const jobs = [search.sources];
  let made = 0;
  function collect(pairs: Int32Array): void {
    kernel.combinePairs(pairs);
    made += pairs.length / 2;
  }
  yield* runJobs({ kind: pairSearch, shared: () => search, jobs, collect, phase: PHASE }, context);
  kernel.finishInsertion();
  return made;
}

/**
 * With `byMaxCutoff`, the order decides only the first cone and the ties. Gives up after a `budget` of pairs. Those stay
 * few where a few sources double the rays at each step, so that has a limit of its own.
 */
export function* boundedDoubleDescription(
  problem: HullProblem,
  order: Task<InsertionOrder>,
  byMaxCutoff: boolean,
  budget: number,
  context: Context,
): Task<LabelledHull | undefined> {
  const start = yield* startFrom(problem, yield* order, context);
  const waiting = start.constraints.count - start.waitingFrom;
  const kernel = openDoubleDescription(start, context);
  try {
    for (let left = start.labels.map((_, index) => index).subarray(start.rays.count); left.length > 0;) {
      const choices = byMaxCutoff ? left.length - waiting : 0;
      const place = choices > 1 ? maxCutoff(left.subarray(0, choices), kernel) : 0;
      const search = kernel.startInsertion(left[place]);
      if (search) {
        const sourceCount = search.sources.to - search.sources.from;
        if ((budget -= search.partnerCount * sourceCount) < 0) return undefined;
        const made = yield* insert(search, kernel, context);
        if (budget < Infinity && made ** 2 > MOST_NEIGHBOUR_TESTS * sourceCount) return undefined;
      }
      left = left.copyWithin(1, 0, place).subarray(1);
      yield { phase: PHASE };
    }
    return { ...(yield* kernel.result()), labels: start.labels };
  } finally {
    kernel.close();
  }
}

export function* doubleDescription(
  problem: HullProblem,
  order: Task<InsertionOrder>,
  byMaxCutoff: boolean,
  context: Context,
): Task<LabelledHull> {
  return (yield* boundedDoubleDescription(problem, order, byMaxCutoff, Infinity, context))!;
}
