// The number of a region's lattice points: by a walk through them, or from its vertex cones. The walk takes time with
// the size of the region, and the cones with the determinants of its normals, so the two race. A dilate of a small
// polytope has a third way.
import type { LiftingSystem } from '../../kernels/lattice/index.js';
import { rank } from '../../linalg/echelon.js';
import { dot, identity } from '../../linalg/vectors.js';
import type { Context } from '../../tasks/context.js';
import type { Shard } from '../../tasks/jobs.js';
import { type Forecast, type Rival, race } from '../../tasks/rivals.js';
import type { Task } from '../../tasks/task.js';
import { countDilations, estimateCost, expectedOfCones, leastCost } from '../barvinok/index.js';
import { coneOver, vertexConesOf } from '../barvinok/vertex-cones.js';
import type { GradedCone } from '../cones/graded-cone.js';
import type { Plan } from './candidate.js';
import { countAsDilate } from './dilates.js';
import { lift } from './lifting.js';
import { planFor } from './plan.js';
import { finitePlan, infinitelyMany, solveForPoint } from './points.js';
import { countInterval, factorsOf } from './product.js';
import type { Region } from './region.js';
import { definingRows } from './systems.js';

type Count = bigint | 'unbounded';

/** Stops once the count has passed `enough`. */
export function* countByWalk(system: LiftingSystem, context: Context, enough = Infinity): Task<bigint> {
  let total = 0n;
  yield* lift({ system, mode: 'count' }, ({ count }) => (total += count) > enough, context);
  return total;
}

function walkRival(plan: (forecast: Forecast) => Task<Plan | 'empty' | 'unbounded'>): Rival<Count> {
  function* start(forecast: Forecast): Task<Count> {
    const found = yield* plan(forecast);
    if (typeof found === 'string') return found === 'empty' ? 0n : found;
    return yield* forecast.commit(found.cost, (context) => countByWalk(found.system, context));
  }
  return { start };
}

/** The vertex cones, and then a rival that waits for their hull, in case that shows a dilate. */
function hullRivals({ rows, image, generators }: Region, context: Context): Rival<Count>[] {
  let hull: GradedCone | 'empty' | 'unbounded' | undefined;
  function* byCones(forecast: Forecast): Task<Count> {
    if (!generators) forecast.atLeast(leastCost(rows, context));
    yield;
    hull = yield* coneOver(rows, image.length, context);
    if (typeof hull === 'string') return hull === 'empty' ? 0n : hull;
    const cones = yield* vertexConesOf(hull, context);
    const cost = estimateCost(cones, 1, context);
    return (yield* forecast.commit(cost, (context) => countDilations(cones, 1, context)))[0];
  }
  function* asDilate(forecast: Forecast): Task<Count | undefined> {
    return typeof hull === 'object' ? yield* countAsDilate(hull, forecast, context) : undefined;
  }
  return [
    { start: byCones, expected: expectedOfCones },
    { start: asDilate, expected: (used) => (hull ? expectedOfCones(2 * used) : Infinity) },
  ];
}

function countBy(walk: Rival<Count>, region: Region, context: Context): Task<Count> {
  const [cones, dilate] = hullRivals(region, context);
  const route = context.routes.count;
  return race(route ? [{ walk, cones }[route]] : [walk, cones, dilate], context);
}

function* countFactor(region: Region, context: Context): Task<Count> {
  const { rows, image } = region;
  if (image.length === 1 || (image.length === 2 && !context.routes.count)) return countInterval(rows, image.length);
  const walk = walkRival((forecast) => planFor(region, 'count', context, (cost) => forecast.atMost(cost)));
  return yield* countBy(walk, region, context);
}

/** Throws if there are infinitely many. */
export function* countPoints(region: Region, context: Context): Task<bigint> {
  let [product, isInfinite] = [1n, false];
  for (const factor of factorsOf(region)) {
    const count = yield* countFactor(factor, context);
    if (count === 0n || (count === 'unbounded' && !(yield* solveForPoint(factor, context)))) return 0n;
    if (count === 'unbounded') isInfinite = true;
    else product *= count;
  }
  if (isInfinite) throw infinitelyMany();
  return product;
}

/**
 * A shard is the region's points in one coset of a sublattice, whichever method counts them. To have the region's rows
 * in the shard's coordinates, the plan is asked to write each point with its own coordinates appended.
 */
export function* countShard({ rows, image, generators }: Region, shard: Shard, context: Context): Task<bigint> {
  const tagged = identity(image.length).map((unit, j) => [...image[j], ...unit]);
  const plan = yield* finitePlan({ rows, image: tagged, generators }, 'count', context, shard);
  if (!plan) return 0n;
  const basis = plan.system.image.map((row) => row.slice(-image.length));
  // A coordinate with one value has no direction, and only the system knows its range.
  const own =
    rank(basis) < basis.length ? definingRows(plan.system) : rows.map((row) => basis.map((axis) => dot(axis, row)));
  const walk = walkRival(function* () {
    return { ...plan, cost: plan.cost / shard.count };
  });
  return (yield* countBy(walk, { rows: own, image: identity(basis.length) }, context)) as bigint;
}
