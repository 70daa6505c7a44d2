// The Hilbert series of a graded cone: the numbers of its lattice points by degree, as a rational function.
import type { Context } from '../../tasks/context.js';
import { type Task, inTurns } from '../../tasks/task.js';
import { type GradedCone, commonDegree } from '../cones/graded-cone.js';
import type { TriangulationDag } from '../cones/triangulation.js';
import { seriesByDilations } from './dilations.js';
import { estimateWork, seriesBySimplices } from './half-open.js';
import { type RationalFunction, lowestTerms } from './rational-function.js';
import { seriesWeights } from './routes.js';

/** In lowest terms, and so the same on every route. */
export function* seriesOf(cone: GradedCone, dag: TriangulationDag, context: Context): Task<RationalFunction> {
  const weights = seriesWeights(cone.rays.width, commonDegree(cone), estimateWork(cone, dag, context), context);
  const contenders = [
    { task: seriesBySimplices(cone, dag, context), weight: () => weights.simplices },
    { task: seriesByDilations(cone, context), weight: () => weights.dilations },
  ];
  return yield* lowestTerms(yield* inTurns(contenders.filter(({ weight }) => weight() > 0)));
}
