// A region's lattice points as they are found, in constant memory; or only the first of them.
import type { Vector } from '../../linalg/vectors.js';
import { type Rows, filterRows, rowAt } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Shard } from '../../tasks/jobs.js';
import { type Task, run } from '../../tasks/task.js';
import type { Plan } from './candidate.js';
import { mapped, writerOf } from './image.js';
import { jobsAround, liftingJobs } from './lifting.js';
import { planFor } from './plan.js';
import { finitePlan, solveForPoint } from './points.js';
import type { Region } from './region.js';

/** How many points a stream is planned for when nothing says how far it will be read. */
const LONG_STREAM = 1e8;

export interface StreamOptions {
  readonly shard?: Shard;
  /** The stream ends after so many points. */
  readonly limit?: number;
}

/** Plans a stream. Each of its batches takes one short step, and may be empty. Its memory does not grow with the points. */
export function* streamPoints(region: Region, options: StreamOptions, context: Context): Task<Generator<Rows, void>> {
  const { shard, limit = Infinity } = options;
  const plan = yield* finitePlan(region, Math.min(limit, LONG_STREAM), context, shard);
  return batches(plan, limit, context);
}

function* batches(plan: Plan | undefined, limit: number, context: Context): Generator<Rows, void> {
  if (!plan) return;
  const writer = writerOf(plan.system);
  const runner = liftingJobs.open(writer.lifting, context);
  try {
    for (const stack = jobsAround(plan.livePrefix, plan.system).reverse(); stack.length > 0 && limit > 0;) {
      const { result, remainder } = runner.run(stack.pop()!);
      stack.push(...remainder.toReversed());
      const { points } = result;
      yield run(mapped(points.count > limit ? filterRows(points, (index) => index < limit) : points, writer, context));
      limit -= points.count;
    }
  } finally {
    runner.close();
  }
}

/** Gives up on an unbounded region. */
function* walkToPoint(region: Region, context: Context): Task<Vector | null | undefined> {
  const plan = yield* planFor(region, 1, context);
  if (plan === 'unbounded') return undefined;
  for (const points of batches(plan === 'empty' ? undefined : plan, 1, context)) {
    if (points.count > 0) return rowAt(points, 0);
    yield { phase: 'looking for a lattice point' };
  }
  return null;
}

/**
 * One point, or null if there is none. Branch and bound always ends, and is quick on fat regions; the walk is far
 * quicker where a large tree has to be searched. They take turns by steps and not by the clock, so that the answer is
 * repeatable.
 */
export function* findPoint(region: Region, context: Context): Task<Vector | null> {
  const route = context.routes.latticeSearch;
  const searches: Task<Vector | null | undefined>[] = [solveForPoint(region, context)];
  if (route !== 'branch') searches.push(walkToPoint(region, context));
  try {
    for (let turn = 0; ; turn++) {
      const step = searches[route ? searches.length - 1 : turn % searches.length].next();
      if (!step.done) yield step.value;
      else if (step.value === undefined) searches.pop();
      else return step.value;
    }
  } finally {
    for (const search of searches) search.return(undefined);
  }
}
