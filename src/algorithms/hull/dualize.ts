// From a system to its extreme rays in their canonical order.
import { type RowOrder, multiplyRows } from '../../kernels/rows/index.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { type Dual, dualOf } from './dual.js';
import type { HullProblem } from './start.js';
import { extremeRays } from './symmetric/index.js';
import { type PointedSystem, type System, pointedSystem } from './system.js';

/** What the rays are to the user. Among `vertices` the points come first, in the order of their coordinates. */
export type RayKind = 'facets' | 'rays' | 'vertices';

export function rowOrderOf(kind: RayKind): RowOrder {
  return kind === 'vertices' ? 'points' : 'integers';
}

/** The `basis` maps the problem's rays to the system's. */
export function* reducedProblem(system: System, kind: RayKind, context: Context): Task<HullProblem & PointedSystem> {
  const side = kind === 'facets' ? 'generators' : 'constraints';
  return { ...(yield* pointedSystem(system, context)), side, given: system.rows };
}

export function* dualize(system: System, kind: RayKind, context: Context): Task<Dual> {
  const { basis, ...problem } = yield* reducedProblem(system, kind, context);
  const hull = yield* extremeRays({ ...problem, image: basis }, context);
  const all = hull.isMapped ? hull.rays : yield* multiplyRows(hull.rays, basis, system.rows.width, context);
  const shape = { rank: basis.length, rowCount: system.rows.count };
  return yield* dualOf({ ...hull, rays: all }, rowOrderOf(kind), shape, context);
}
