// One of several parts of a multiplicity, for machines that never talk. A part depends on the route, so all must take the
// same one. Nothing here looks at a clock, at the back end or at the memory that is left.
import type { Ratio } from '../../numbers/ratio.js';
import type { Context } from '../../tasks/context.js';
import type { Shard } from '../../tasks/jobs.js';
import { type Task, advance } from '../../tasks/task.js';
import { type GradedCone, volumeDenominator } from '../cones/graded-cone.js';
import { estimateSize, searchTreeOf, shardOfTree } from '../cones/search-tree.js';
import { blockOf } from '../cones/simplex-ranges.js';
import type { OneSide } from '../cones/subcone.js';
import type { TriangulationDag } from '../cones/triangulation.js';
import { sumBySearch } from './by-search.js';
import { overProduct, product } from './exact-sum.js';
import { dualDag, ownDag, sumOnDag } from './index.js';
import { isSearchAhead, isWorthSearching, stepsAgainstSignedSum, volumeSteps } from './routes.js';
import { partOfSignedSum } from './signed-sum.js';

/** Enough for the size of the tree within a small factor. */
const SAMPLES = 256;

/** Builds the two DAGs in turns that are counted in steps. */
function* eitherDag(
  cone: GradedCone,
  shards: number,
  context: Context,
): Task<{ dag: TriangulationDag; isDual: boolean }> {
  const [primal, dual] = [ownDag(cone, context), dualDag(cone, context)];
  const forced = context.routes.volume;
  if (forced) return forced === 'signed' ? { dag: yield* dual, isDual: true } : { dag: yield* primal, isDual: false };
  try {
    for (let turn = 0; ; turn++) {
      const steps = volumeSteps(cone.incidence, turn);
      const own = yield* advance(primal, steps.primal);
      if (own.done) return { dag: own.value, isDual: false };
      const other = yield* advance(dual, steps.dual);
      if (!other.done) continue;
      const last = yield* advance(primal, stepsAgainstSignedSum(other.value, cone.incidence, shards));
      return { dag: last.done ? last.value : other.value, isDual: !last.done };
    }
  } finally {
    for (const task of [primal, dual] as Task<unknown>[]) task.return(undefined);
  }
}

export function* shardOfMultiplicity(
  given: OneSide,
  hull: Task<GradedCone>,
  shard: Shard,
  context: Context,
): Task<Ratio> {
  if (given.side === 'generators' && isWorthSearching(given, context)) {
    const tree = yield* searchTreeOf(given.rows);
    const size = yield* estimateSize(tree, SAMPLES, context);
    if (context.routes.volume !== undefined || isSearchAhead(tree, size, shard.count)) {
      return yield* sumBySearch(tree, yield* shardOfTree(tree, size, shard, context), context);
    }
  }
  const cone = yield* hull;
  const { dag, isDual } = yield* eitherDag(cone, shard.count, context);
  if (isDual) return yield* partOfSignedSum(cone, dag, blockOf(dag, shard), context);
  const factors = volumeDenominator(cone);
  return yield* overProduct(yield* sumOnDag(cone, dag, shard, product(factors), context), factors);
}
