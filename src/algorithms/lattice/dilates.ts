// Counts a large dilate of a small polytope, from that one's Ehrhart quasi-polynomial. This serves where the normals are
// too many or too long for vertex cones, as those of a cross polytope or of a random simplex are.
import { content } from '../../linalg/vectors.js';
import { transposeIncidence } from '../../numbers/incidence.js';
import { gcd } from '../../numbers/integers.js';
import { rowAt, rowsOf, toMatrix } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Forecast } from '../../tasks/rivals.js';
import type { Task } from '../../tasks/task.js';
import { type GradedCone, commonDegree } from '../cones/graded-cone.js';
import { pullingTriangulation } from '../cones/pulling.js';
import { estimateWork, seriesBySimplices } from '../series/half-open.js';
import { samplesOf, valueAt } from '../series/quasi-polynomial.js';

const LONGEST_PERIOD = 10_000n;

/** Gives up unless the polytope is such a dilate about its first vertex, if that is a lattice point, or about the origin. */
export function* countAsDilate(cone: GradedCone, forecast: Forecast, context: Context): Task<bigint | undefined> {
  const { count, width } = cone.rays;
  const first = rowAt(cone.rays, 0);
  const centred = (vertex: readonly bigint[]): bigint[] =>
    vertex.map((entry, j) => (j > 0 && first[0] === 1n ? entry - vertex[0] * first[j] : entry));
  let factor = 0n;
  for (let index = 0; index < count && factor !== 1n; index++) {
    factor = gcd(factor, content(centred(rowAt(cone.rays, index)).slice(1)));
  }
  if (factor === 1n || commonDegree(cone) > LONGEST_PERIOD) return undefined;
  const vertices = toMatrix(cone.rays).map((vertex) =>
    centred(vertex).map((entry, j) => (j > 0 ? entry / factor : entry)),
  );
  const rays = rowsOf(vertices, width);
  const dag = yield* pullingTriangulation(transposeIncidence(cone.incidence), width, context);
  const series = yield* forecast.commit(estimateWork(rays, dag, context), (context) =>
    seriesBySimplices(rays, dag, context),
  );
  return valueAt(samplesOf(series, context), factor);
}
