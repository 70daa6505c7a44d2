// The beneath-beyond method on a triangulated boundary. A step costs what it changes, which is ideal for simple and
// nearly simple cones; a degenerate ray costs as much as its triangulation.
import { type BoundaryCounts, openBoundary } from '../../kernels/hull.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { type HullProblem, type LabelledHull, PHASE, startFrom } from './start.js';

const SIMPLICES_A_STEP = 2048;

/** `isWorthwhile` is asked after each step, and makes the route give up by saying no. */
export function* beneathBeyond(
  problem: HullProblem,
  order: Int32Array,
  farthestBelow: number,
  isWorthwhile: (counts: BoundaryCounts) => boolean,
  context: Context,
): Task<LabelledHull | undefined> {
  const start = yield* startFrom(problem, order, context);
  const kernel = openBoundary(start, farthestBelow, context);
  try {
    while (kernel.advance(SIMPLICES_A_STEP)) {
      if (!isWorthwhile(kernel.counts())) return undefined;
      yield { phase: PHASE };
    }
    return { ...(yield* kernel.result()), labels: start.labels };
  } finally {
    kernel.close();
  }
}
