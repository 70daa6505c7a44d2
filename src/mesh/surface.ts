// The vertices and polygons of the hull of homogeneous points in at most three dimensions. These are the steps of
// `Polytope.polygons` on the one route that it takes there, without the linear programs that other input needs.
import { edgesOf } from '../algorithms/faces/graph.js';
import { polygonsOf } from '../algorithms/faces/polygons.js';
import { beneathBeyond } from '../algorithms/hull/beneath-beyond.js';
import { dualOf, raysOnRows } from '../algorithms/hull/dual.js';
import { facetRows } from '../algorithms/hull/irredundant.js';
import { inputOrder } from '../algorithms/hull/orders.js';
import { spanningRows } from '../algorithms/hull/span.js';
import { mapDirections, primitiveRows } from '../kernels/rows/index.js';
import { leadingIndex, transpose, unitVector } from '../linalg/vectors.js';
import { selectSets, transposeIncidence } from '../numbers/incidence.js';
import { type Rows, indicesOf, selectRows } from '../numbers/rows.js';
import type { Context } from '../tasks/context.js';
import type { Task } from '../tasks/task.js';

export interface Surface {
  readonly dimension: number;
  readonly vertices: number[];
  readonly polygons: number[][];
}

/** Primitive rows of full rank. Flat points keep only the first coordinates that tell them apart. */
function* withinSpan(points: Rows, context: Context): Task<Rows> {
  const { width } = points;
  const { span } = yield* spanningRows(points, [], context);
  if (span.rank === width) return yield* primitiveRows(points, context);
  const pivots = span.basis.map(leadingIndex).sort((a, b) => a - b);
  const kept = pivots.map((column) => unitVector(width, column));
  return yield* mapDirections(points, transpose(kept, width), span.rank, context);
}

export function* surfaceOf(points: Rows, context: Context): Task<Surface> {
  if (points.count === 0) return { dimension: -1, vertices: [], polygons: [] };
  const rows = yield* withinSpan(points, context);
  const dimension = rows.width - 1;
  if (dimension === 0) return { dimension, vertices: [0], polygons: [] };

  const problem = { side: 'generators', constraints: rows, given: rows, origins: indicesOf(rows.count) } as const;
  const boundary = yield* beneathBeyond(problem, inputOrder(problem), true, undefined, context);
  const facets = yield* dualOf(boundary, 'integers', { rank: rows.width, rowCount: rows.count }, context);
  const facetsOnPoints = raysOnRows(facets);
  const vertices = Array.from(facetRows(facets, facetsOnPoints));
  if (dimension !== 2 && dimension !== 3) return { dimension, vertices, polygons: [] };

  const facetsOnVertices = selectSets(facetsOnPoints, vertices);
  const { words: edges } = yield* edgesOf(facetsOnVertices, rows.width, vertices.length, context);
  const cycles = polygonsOf(dimension, selectRows(rows, vertices), transposeIncidence(facetsOnVertices), edges);
  const polygons = cycles.map((cycle) => cycle.map((vertex) => vertices[vertex]));
  // The back of a flat hull in space closes its surface.
  if (rows.width < points.width) polygons.push([polygons[0][0], ...polygons[0].slice(1).reverse()]);
  return { dimension, vertices, polygons };
}
