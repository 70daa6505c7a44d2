// Counts a large dilate of a small polytope, from that one's Ehrhart quasi-polynomial. This serves where the normals are
// too many or too long for vertex cones, as those of a cross polytope or of a random simplex are.
import { transposeIncidence } from '../../numbers/incidence.js';
import type { Context } from '../../tasks/context.js';
import type { Forecast } from '../../tasks/rivals.js';
import type { Task } from '../../tasks/task.js';
import { asDilate } from '../cones/dilate.js';
import type { GradedCone } from '../cones/graded-cone.js';
import { pullingTriangulation } from '../cones/pulling.js';
import { estimateWork, seriesBySimplices } from '../series/half-open.js';
import { samplesOf, valueAt } from '../series/quasi-polynomial.js';

/** Gives up unless the polytope is such a dilate. */
export function* countAsDilate(cone: GradedCone, forecast: Forecast, context: Context): Task<bigint | undefined> {
  const dilate = asDilate(cone);
  if (!dilate) return undefined;
  const { rays, incidence } = dilate.small;
  const dag = yield* pullingTriangulation(transposeIncidence(incidence), rays.width, context);
  const series = yield* forecast.commit(estimateWork(rays, dag, context), (context) =>
    seriesBySimplices(rays, dag, context),
  );
  return valueAt(samplesOf(series, context), dilate.factor);
}
