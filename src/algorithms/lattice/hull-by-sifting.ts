// Candidates for the vertices of an integer hull, from a walk over the lattice points that keeps almost none of them.
//
// A lattice point v is no vertex if v + u and v - u are in the polyhedron too, or if v - r is for a ray r. So only the
// two ends of each line of points are written, and these are sifted with a set of short vectors u. Whenever the
// survivors pile up, a hull reduces them to its vertices.
import type { Mesh, Tower } from '../../kernels/lattice.js';
import { multiplyRows } from '../../kernels/rows.js';
import { type IntegerMatrix, type Vector, combination, dot, isZero } from '../../linalg/vectors.js';
import { abs } from '../../numbers/integers.js';
import { type Rows, concatRows } from '../../numbers/rows.js';
import { type Context, forcedRoute } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { coneHull } from '../hull/index.js';
import { lift } from './lifting.js';
import { inOwnCoordinates } from './towers.js';

/** Survivors that may pile up, beyond twice the vertices of the last hull. */
const PILE = 1 << 16;
/** Sums of one more axis are used while the mesh has at most this many vectors, and this many entries. */
const MOST_VECTORS = 400;
const MOST_DEPTHS = 20_000;

/**
 * The tower holds all vertices of the integer hull of the polyhedron with these rows and rays, and writes a point x as
 * `[1, x]`. Returns some of its points, among which are those vertices.
 */
export function* siftedPoints(tower: Tower, rows: IntegerMatrix, rays: IntegerMatrix, context: Context): Task<Rows> {
  const width = tower.image.length;
  const pile = forcedRoute(context, 'integerHullPile', ['none']) ? 0 : PILE;
  let parts: Rows[] = [];
  let room = pile;
  const walk = lift(
    { tower: inOwnCoordinates(tower), harvest: 'ends', mesh: meshOf(tower, rows, rays) },
    ({ points }) => {
      if (points.count > 0) parts.push(points);
      room -= points.count;
    },
    context,
  );
  for (const pause of walk) {
    yield pause;
    if (room >= 0) continue;
    const all = concatRows(width, parts);
    parts = [];
    const { rays: vertices } = yield* coneHull(all, context);
    parts.push(vertices);
    room = pile + vertices.count;
  }
  return yield* multiplyRows(concatRows(width, parts), tower.image, tower.image[0].length, context);
}

function meshOf({ image }: Tower, rows: IntegerMatrix, rays: IntegerMatrix): Mesh {
  const valuesOn = (vector: Vector): Vector => rows.map((row) => dot(vector, row));
  const columns = image.map(valuesOn);
  // A level that is fixed has no direction.
  const axes = columns.slice(1).filter((column) => !isZero(column));
  const vectors = signedSums(axes, Math.min(MOST_VECTORS, MOST_DEPTHS / rows.length));
  return {
    rows: rows.map((_, index) => columns.map((column) => column[index])),
    depths: [...rays.map(valuesOn), ...vectors.map((values) => values.map(abs))],
  };
}

/** The axes, then their sums and differences two at a time, three at a time, and so on up to a limit; one of each pair ±u. */
function signedSums(axes: IntegerMatrix, limit: number): Vector[] {
  const sums = axes.map((sum, last) => ({ sum, last }));
  for (let index = 0; index < sums.length && sums.length < limit; index++) {
    const { sum, last } = sums[index];
    for (let next = last + 1; next < axes.length; next++) {
      for (const sign of [-1n, 1n]) sums.push({ sum: combination(1n, sum, sign, axes[next]), last: next });
    }
  }
  return sums.map(({ sum }) => sum);
}
