// The Hilbert series of a graded cone: the numbers of its lattice points by degree, as a rational function.
import type { Context } from '../../tasks/context.js';
import { type Task, inTurns } from '../../tasks/task.js';
import type { Diagram } from '../triangulation/diagram.js';
import { type GradedCone, commonDegree } from './cone.js';
import { seriesByDilations } from './dilations.js';
import { estimateWork, seriesBySimplices } from './half-open.js';
import { type RationalFunction, lowestTerms } from './rational-function.js';
import { seriesWeights } from './routes.js';

/** In lowest terms, and so the same on every route. */
export function* seriesOf(cone: GradedCone, diagram: Diagram, context: Context): Task<RationalFunction> {
  const weights = seriesWeights(cone.rays.width, commonDegree(cone), estimateWork(cone, diagram, context), context);
  const contenders = [
    { task: seriesBySimplices(cone, diagram, context), weight: () => weights.simplices },
    { task: seriesByDilations(cone, context), weight: () => weights.dilations },
  ];
  return yield* lowestTerms(yield* inTurns(contenders.filter(({ weight }) => weight() > 0)));
}
