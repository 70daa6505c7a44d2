// From a system to its extreme rays in their canonical order, and which rays lie on which rows.
import type { RawIncidence } from '../../kernels/hull/raw-incidence.js';
import { multiplyRows, sortedOrder } from '../../kernels/rows/index.js';
import { type Incidence, transposeIncidence } from '../../numbers/incidence.js';
import { type Rows, areRowsEqual, indicesOf, indicesWhere, permuteRows, selectRows } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { extremeRays } from './routes.js';
import { type System, leadingWith, pointedSystem } from './system.js';

export interface Dual {
  /** Primitive, distinct, and reduced modulo the lineality. */
  readonly rays: Rows;
  /** The dimension modulo the lineality. */
  readonly rank: number;
  /** For `raysOnRows`: the kernel's own incidence, and its rays in canonical order, grouped where they repeat. */
  readonly raw: RawIncidence;
  readonly order: Int32Array;
  readonly groupStarts: Int32Array;
  /** The system's row for each of the kernel's constraints. */
  readonly labels: Int32Array;
  readonly rowCount: number;
}

/** What the rays are to the user. Among `vertices` the points come first, in the order of their coordinates. */
export type RayKind = 'facets' | 'rays' | 'vertices';

function* canonicalOrder(rays: Rows, kind: RayKind, context: Context): Task<Int32Array> {
  if (kind !== 'vertices') return yield* sortedOrder(rays, 'integers', context);
  const points = leadingWith(1, rays);
  if (points.length === rays.count) return yield* sortedOrder(rays, 'points', context);
  const directions = leadingWith(0, rays);
  const first = yield* sortedOrder(selectRows(rays, points), 'points', context);
  const last = yield* sortedOrder(selectRows(rays, directions), 'integers', context);
  return indicesOf(rays.count, (at) => (at < points.length ? points[first[at]] : directions[last[at - points.length]]));
}

export function* dualize(system: System, kind: RayKind, context: Context): Task<Dual> {
  const { constraints, origins, basis } = yield* pointedSystem(system, context);
  const side = kind === 'facets' ? 'generators' : 'constraints';
  const hull = yield* extremeRays({ side, constraints, origins, given: system.rows }, context);
  const all = yield* multiplyRows(hull.rays, basis, system.rows.width, context);
  const order = yield* canonicalOrder(all, kind, context);
  const sorted = permuteRows(all, order);
  const groupStarts = indicesWhere(sorted.count, (index) => index === 0 || !areRowsEqual(sorted, index - 1, index));
  const rays = groupStarts.length === sorted.count ? sorted : selectRows(sorted, groupStarts);
  const { incidence: raw, labels } = hull;
  return { rays, rank: basis.length, raw, order, groupStarts, labels, rowCount: system.rows.count };
}

/**
 * For each of the system's rows, the rays that lie on it. A row that is redundant, or that repeats an earlier one, may
 * have none in place of its true ones.
 */
export function raysOnRows({ raw, order, groupStarts, labels, rowCount }: Dual): Incidence {
  const count = groupStarts.length;
  const starts = new Int32Array(count + 1);
  const members = new Int32Array(raw.members.length);
  const lastRay = new Int32Array(rowCount).fill(-1);
  let size = 0;
  for (let ray = 0; ray < count; starts[++ray] = size) {
    for (let place = groupStarts[ray]; place < (ray + 1 < count ? groupStarts[ray + 1] : order.length); place++) {
      for (let at = raw.starts[order[place]]; at < raw.starts[order[place] + 1]; at++) {
        const row = labels[raw.members[at]];
        if (lastRay[row] !== ray) members[size++] = row;
        lastRay[row] = ray;
      }
    }
  }
  return transposeIncidence({ count, universe: rowCount, starts, members: members.subarray(0, size) });
}
