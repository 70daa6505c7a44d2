// The beneath-beyond method on a triangulated boundary. A step costs what it changes, which is ideal for simple and
// nearly simple cones; a degenerate ray costs as much as its triangulation.
import { openBoundary } from '../../kernels/hull/index.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { type HullProblem, type InsertionOrder, type LabelledHull, PHASE, startFrom } from './start.js';

const SIMPLICES_A_STEP = 2048;

/** `farthestFirst` needs constraints that lead with a positive entry. `watch` is told of the degeneracy now and then. */
export function* beneathBeyond(
  problem: HullProblem,
  order: Task<InsertionOrder>,
  farthestFirst: boolean,
  watch: ((degeneracy: number) => void) | undefined,
  context: Context,
): Task<LabelledHull> {
  const start = yield* startFrom(problem, yield* order, context);
  const kernel = openBoundary(start, farthestFirst ? start.waitingFrom : 0, context);
  try {
    while (kernel.advance(SIMPLICES_A_STEP)) {
      watch?.(kernel.degeneracy());
      yield { phase: PHASE };
    }
    return { ...(yield* kernel.result()), labels: start.labels };
  } finally {
    kernel.close();
  }
}
