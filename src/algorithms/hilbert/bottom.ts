// Bottom decomposition (Bruns, Ichim and Söger 2016).
//
// The bottom of a cone is made of the bounded facets of the generators' convex hull plus the cone. The cones over them
// cover the cone, and of all triangulations by the generators, those that refine them have the least sum of
// determinants: it is the volume below the bottom. A subdivision point of a large simplex lies below the bottom, and as one
// more generator it lowers it: for all the simplices around, not only for its own.
import { multiplyRows } from '../../kernels/rows/index.js';
import { identity, zeros } from '../../linalg/vectors.js';
import { membersOf } from '../../numbers/incidence.js';
import { type Rows, concatRows, indicesWhere, rowAt, rowsOf, signAt } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { coneHull } from '../hull/index.js';
import type { GradedFacets } from './grading.js';
import { searchPyramids } from './pyramids.js';
import { reduceCandidates } from './reduction.js';
import { isWorthLowering } from './routes.js';

export interface Decomposition {
  /** By rising degree. */
  readonly generators: Rows;
  readonly pyramids: readonly Int32Array[];
}

/** The pyramids over the facets of the bottom. A generator is a row of its degree and its coordinates. */
function* bottomPyramids(generators: Rows, context: Context): Task<Int32Array[]> {
  const { count, width } = generators;
  const points = Array.from({ length: count }, (_, index) => rowAt(generators, index).with(0, 1n));
  const directions = yield* multiplyRows(generators, identity(width).with(0, zeros(width)), width, context);
  const { facets, incidence, extreme } = yield* coneHull(
    concatRows(width, [rowsOf(points, width), directions]),
    context,
  );
  // A facet that cuts off the origin is positive on every direction, so only points lie on it.
  const bottom = indicesWhere(facets.count, (facet) => signAt(facets, facet, 0) < 0);
  return Array.from(bottom, (facet) => membersOf(incidence, facet).map((ray) => extreme[ray]));
}

/** Lowers the bottom for as long as that pays, and decomposes the cone along it. */
export function* decomposeBottom(generators: Rows, cone: GradedFacets, context: Context): Task<Decomposition> {
  for (;;) {
    const pyramids = yield* bottomPyramids(generators, context);
    const found: Rows[] = [];
    const onlySubdivides = { generators, truncated: false, onlySubdivides: true };
    yield* searchPyramids(onlySubdivides, pyramids, (points) => void found.push(points), context);
    const subdivisionPoints = concatRows(generators.width, found);
    if (subdivisionPoints.count === 0) return { generators, pyramids };
    generators = yield* reduceCandidates(concatRows(generators.width, [generators, subdivisionPoints]), cone, context);
    if (!isWorthLowering(subdivisionPoints.count, pyramids.length)) {
      return { generators, pyramids: yield* bottomPyramids(generators, context) };
    }
  }
}
