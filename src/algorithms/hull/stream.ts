// A system's extreme rays as they are found, in memory that does not grow with their number; or one shard of them.
//
// That is reverse search, but for two kinds of cone whose whole hull is small and far quicker. No rule here looks at a
// clock or a back end, so the shards are the same on every machine. So is the order, unless a whole hull runs out of memory.
import { MemoryError } from '../../errors.js';
import { distinctRows, multiplyRows } from '../../kernels/rows/index.js';
import { type Rows, RowsBuilder, filterRows, noRows } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Shard } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';
import { boundedDoubleDescription } from './double-description.js';
import { type RayKind, reducedProblem } from './dualize.js';
import { lexicographicOrder } from './orders.js';
import { type Search, batchesOfRays, collectRays } from './reverse-search/jobs.js';
import { sampleOf } from './reverse-search/sampling.js';
import { shardOfTree } from './reverse-search/shards.js';
import { rootOf, searchTree } from './reverse-search/tree.js';
import { plainRays } from './routes.js';
import type { System } from './system.js';

/** Up to this width, a cone has at most twice as many rays as constraints. */
const LOW_WIDTH = 4;
/** Below so many rays a basis, the double description is tried first, for so many pairs of rays. */
const [VERY_DEGENERATE, MOST_PAIRS] = [1 / 8, 2 ** 32];

/** Some rays, and the subtrees that have the others. */
export interface RayPlan {
  readonly rays: Rows;
  readonly subtrees?: { readonly search: Search; readonly bases: Int32Array };
}

/** For rays that are all known. Shard k of n has those whose index is k modulo n. */
export function planOfKnown(rays: Rows, shard: Shard | undefined): RayPlan {
  return { rays: shard ? filterRows(rays, (index) => index % shard.count === shard.index) : rays };
}

export function* planRays(system: System, kind: RayKind, shard: Shard | undefined, context: Context): Task<RayPlan> {
  const { basis: image, ...problem } = yield* reducedProblem(system, kind, context);
  const { width } = problem.constraints;
  const mapped = (rays: Rows): Task<Rows> => multiplyRows(rays, image, system.rows.width, context);
  function* known(rays: Rows): Task<RayPlan> {
    return planOfKnown(yield* distinctRows(yield* mapped(rays), context), shard);
  }

  const isForced = context.routes.hull === 'reverse';
  if (width <= (isForced ? 1 : LOW_WIDTH)) return yield* known((yield* plainRays(problem, context)).rays);
  const { constraints, normaliser } = yield* searchTree(problem, context);
  const search = { constraints, normaliser, image, withIncidence: false };
  if (!isForced && (yield* sampleOf(search, context)).raysPerBasis < VERY_DEGENERATE) {
    try {
      const order = lexicographicOrder(problem, context);
      const hull = yield* boundedDoubleDescription(problem, order, false, MOST_PAIRS, context);
      if (hull) return yield* known(hull.rays);
    } catch (error) {
      // Another shard may have more memory, and all must take the same route.
      if (shard || !(error instanceof MemoryError)) throw error;
    }
  }
  const { rays, bases } = shard
    ? yield* shardOfTree(search, shard, context)
    : { rays: noRows(width), bases: rootOf(search) };
  return { rays: yield* mapped(rays), subtrees: { search, bases } };
}

/** Each batch takes one short step, and may be empty. */
export function* streamRays({ rays, subtrees }: RayPlan, context: Context): Generator<Rows, void> {
  yield rays;
  if (subtrees) yield* batchesOfRays(subtrees.search, subtrees.bases, context);
}

/** In any order, on all threads or machines. */
export function* listRays({ rays, subtrees }: RayPlan, context: Context): Task<Rows> {
  if (!subtrees) return rays;
  const all = new RowsBuilder(rays.width);
  all.append(rays);
  yield* collectRays(subtrees.search, subtrees.bases, all, context);
  return all.finish();
}
