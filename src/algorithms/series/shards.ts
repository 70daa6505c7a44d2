// One of several rational functions that add up to a Hilbert series, for machines that never talk. A part depends on the
// route, so that is chosen by the input alone.
import type { Context } from '../../tasks/context.js';
import type { Shard } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';
import { type GradedCone, commonDegree } from '../cones/graded-cone.js';
import type { TriangulationDag } from '../cones/triangulation.js';
import { seriesByDilations } from './dilations.js';
import { estimateWork, seriesBySimplices } from './half-open.js';
import { polesOf } from './poles.js';
import { type RationalFunction, ZERO, lowestTerms, stretch } from './rational-function.js';
import { areShardsCounted } from './routes.js';

/** In t^step and in lowest terms. The DAG is the cone's own triangulation. */
export function* shardOfSeries(
  cone: GradedCone,
  step: bigint,
  dag: TriangulationDag,
  shard: Shard,
  context: Context,
): Task<RationalFunction> {
  // This refuses a series that is too long.
  polesOf(cone, step, context);
  const work = estimateWork(cone.rays, dag, context) / shard.count;
  const found = areShardsCounted(cone.rays.width, commonDegree(cone), work, context)
    ? yield* seriesByDilations(cone, context, shard)
    : yield* seriesBySimplices(cone.rays, dag, context, shard);
  if (found.numerator.every((coefficient) => coefficient === 0n)) return ZERO;
  return stretch(yield* lowestTerms(found), Number(step), context);
}
