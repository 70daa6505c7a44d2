// From a system to its extreme rays in their canonical order.
import { multiplyRows, sortedOrder } from '../../kernels/rows/index.js';
import { type Rows, indicesOf, selectRows } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { type Dual, dualOf } from './dual.js';
import type { HullProblem } from './start.js';
import { extremeRays } from './symmetric/index.js';
import { type PointedSystem, type System, leadingWith, pointedSystem } from './system.js';

/** What the rays are to the user. Among `vertices` the points come first, in the order of their coordinates. */
export type RayKind = 'facets' | 'rays' | 'vertices';

export function* canonicalOrder(rays: Rows, kind: RayKind, context: Context): Task<Int32Array> {
  if (kind !== 'vertices') return yield* sortedOrder(rays, 'integers', context);
  const points = leadingWith(1, rays);
  if (points.length === rays.count) return yield* sortedOrder(rays, 'points', context);
  const directions = leadingWith(0, rays);
  const first = yield* sortedOrder(selectRows(rays, points), 'points', context);
  const last = yield* sortedOrder(selectRows(rays, directions), 'integers', context);
  return indicesOf(rays.count, (at) => (at < points.length ? points[first[at]] : directions[last[at - points.length]]));
}

/** The `basis` maps the problem's rays to the system's. */
export function* reducedProblem(system: System, kind: RayKind, context: Context): Task<HullProblem & PointedSystem> {
  const side = kind === 'facets' ? 'generators' : 'constraints';
  return { ...(yield* pointedSystem(system, context)), side, given: system.rows };
}

export function* dualize(system: System, kind: RayKind, context: Context): Task<Dual> {
  const { basis, ...problem } = yield* reducedProblem(system, kind, context);
  const hull = yield* extremeRays(problem, context);
  const all = yield* multiplyRows(hull.rays, basis, system.rows.width, context);
  const order = yield* canonicalOrder(all, kind, context);
  return dualOf({ ...hull, rays: all }, order, basis.length, system.rows.count);
}
