// Candidates for the vertices of an integer hull, from a walk over the lattice points that keeps almost none of them.
//
// A lattice point v is no vertex if v + u and v - u are in the polyhedron too, or if v - r is for a ray r. So only the
// two ends of each line of points are written, and these are filtered with some short vectors u. The survivors then try
// their differences as u, which leaves hardly any but the vertices.
import type { LiftingSystem } from '../../kernels/lattice/index.js';
import { multiplyRows } from '../../kernels/rows/index.js';
import { type SlackFilter, type SlackSteps, openSlacks } from '../../kernels/slacks/index.js';
import { type IntegerMatrix, type Vector, combination, dot, isZero } from '../../linalg/vectors.js';
import { abs } from '../../numbers/integers.js';
import { type Rows, concatRows, indicesOf, selectRows } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { type Batch, lift } from './lifting.js';
import { inOwnCoordinates } from './systems.js';

/** So many survivors are compared with each other at a time. */
const BLOCK = 1024;
/** Bounds the slacks of a block, and the thresholds of the filter. */
const MOST_ENTRIES = 1 << 17;

/**
 * The system holds all vertices of the integer hull of the polyhedron with these rows and rays, and writes a point x as
 * `[1, x]`. Returns some of its points, among which are those vertices.
 */
export function* filteredPoints(
  system: LiftingSystem,
  rows: IntegerMatrix,
  rays: IntegerMatrix,
  context: Context,
): Task<Rows> {
  const width = system.image.length;
  const filter = filterOf(system, rows, rays);
  const block = Math.min(BLOCK, Math.ceil(MOST_ENTRIES / rows.length));
  const parts: Rows[] = [];
  let room = 4 * BLOCK;
  function collect({ points }: Batch): void {
    if (points.count > 0) parts.push(points);
    room -= points.count;
  }
  const walk = lift({ system: inOwnCoordinates(system), mode: 'ends', filter }, collect, context);
  const slacks = openSlacks({ rows: filter.rows, thresholds: [] }, width, context);
  try {
    for (const pause of walk) {
      yield pause;
      if (room > 0) continue;
      const kept = yield* withoutMidpoints(concatRows(width, parts.splice(0)), slacks, block);
      parts.unshift(kept);
      room = 4 * BLOCK + kept.count;
    }
    const kept = yield* withoutMidpoints(concatRows(width, parts), slacks, block);
    return yield* multiplyRows(kept, system.image, system.image[0].length, context);
  } finally {
    slacks.close();
  }
}

/** Neighbours in the walk meet in a block. As the list shrinks, farther ones do, so passes repeat while they help. */
function* withoutMidpoints(points: Rows, slacks: SlackSteps, block: number): Task<Rows> {
  for (;;) {
    const { count, width } = points;
    const parts: Rows[] = [];
    for (let start = 0; start < count; start += block) {
      const indices = indicesOf(Math.min(block, count - start), (offset) => start + offset);
      parts.push(slacks.dropMidpoints(selectRows(points, indices)));
      yield;
    }
    points = concatRows(width, parts);
    if (parts.length <= 1 || points.count > 0.8 * count) return points;
  }
}

/** The short vectors are the axes, and their sums and differences unless these are too many. */
function filterOf({ image }: LiftingSystem, rows: IntegerMatrix, rays: IntegerMatrix): SlackFilter {
  const valuesOn = (vector: Vector): Vector => rows.map((row) => dot(vector, row));
  const columns = image.map(valuesOn);
  // A level that is fixed has no direction.
  const axes = columns.slice(1).filter((column) => !isZero(column));
  const paired = axes.length ** 2 * rows.length > MOST_ENTRIES ? [] : axes;
  const sums = paired.flatMap((a, i) =>
    paired.slice(0, i).flatMap((b) => [combination(1n, a, -1n, b), combination(1n, a, 1n, b)]),
  );
  return {
    rows: rows.map((_, index) => columns.map((column) => column[index])),
    thresholds: [...rays.map(valuesOn), ...[...axes, ...sums].map((values) => values.map(abs))],
  };
}
