// The integer hull of a pointed polyhedron, and the rules that choose how to find it.
import { type IntegerMatrix, type Vector, addMultiple, dot, negated, zeros } from '../../linalg/vectors.js';
import { ceilDivide, compare } from '../../numbers/integers.js';
import { type Rows, concatRows, noRows, rowAt, rowsOf, toMatrix } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import { type Task, inTurns } from '../../tasks/task.js';
import { filteredPoints } from './hull-by-filtering.js';
import { optimalPoints } from './hull-by-programs.js';
import { planFor } from './plan.js';
import type { Region } from './region.js';

/** Filtering costs about this many times the walk alone. */
const FILTERING_FACTOR = 10;
/** In nanoseconds. A longer walk takes turns with integer programs. */
const SHORT_WALK = 1e7;

/** Whether each point of a list of generators is a lattice point. Such a polyhedron is its own integer hull. */
export function areIntegral(generators: Rows): boolean {
  for (let index = 0; index < generators.count; index++) if (rowAt(generators, index)[0] > 1n) return false;
  return true;
}

/**
 * Generators of the integer hull, perhaps redundant: lattice points `[1, x]`, and the polyhedron's own rays (Meyer
 * 1974); nothing if there is no lattice point. `vertices` gives the primitive vertices and rays, and is called only if
 * they are needed. The region's image must be the identity.
 */
export function* integerHullGenerators(region: Region, vertices: () => Task<Rows>, context: Context): Task<Rows> {
  const route = context.routes.integerHull;
  const { rows, image } = region;
  const width = image.length;
  let plan = yield* planFor(region, Infinity, context);
  let rays: IntegerMatrix = [];
  if (plan === 'unbounded') {
    const generators = yield* vertices();
    if (!route && areIntegral(generators)) return generators;
    const all = toMatrix(generators);
    rays = all.filter(([lead]) => lead === 0n);
    plan = yield* planFor({ rows: [...rows, ceiling(rows, all, width)], image }, Infinity, context);
  }
  if (typeof plan === 'string') return noRows(width);

  const { system, cost } = plan;
  function* byPrograms(): Task<Rows> {
    const generators = yield* vertices();
    return !route && areIntegral(generators) ? generators : yield* optimalPoints(rows, rays, width, context);
  }
  const byFiltering = filteredPoints(system, rows, rays, context);
  let points: Rows;
  if (route) points = yield* route === 'programs' ? byPrograms() : byFiltering;
  else if (cost < SHORT_WALK) points = yield* byFiltering;
  else
    points = yield* inTurns([
      { task: byFiltering },
      { task: byPrograms(), weight: (used) => weightAgainst(cost, used) },
    ]);
  return points.count === 0 ? points : concatRows(width, [points, rowsOf(rays, width)]);
}

/**
 * The programs get a quarter of the time beside a walk of up to a minute, and nearly all of it beside one of hours. They
 * may spend their first milliseconds in advance, since they often end long before the walk would.
 */
function weightAgainst(cost: number, used: number): number {
  const milliseconds = (cost * FILTERING_FACTOR) / 1e6;
  return used < milliseconds / 10 ? 30 : Math.min(30, 1 / 3 + milliseconds / 1e5);
}

/**
 * An inequality that makes the polyhedron bounded and keeps all vertices of its integer hull.
 *
 * By Carathéodory's theorem a point is a convex combination of vertices, plus multiples of at most d rays. If one of
 * these multiples is 1 or more, the point is a ray away from another lattice point, and so is no vertex. That bounds
 * any form that is positive on the rays, such as the sum of the rows.
 */
function ceiling(rows: IntegerMatrix, generators: IntegerMatrix, width: number): Vector {
  const height = zeros(width);
  for (const row of rows) addMultiple(height, 1n, row);
  const highest = (vectors: IntegerMatrix, count: number): bigint =>
    vectors
      .map((vector) => ceilDivide(dot(height, vector), vector[0] || 1n))
      .sort((a, b) => compare(b, a))
      .slice(0, count)
      .reduce((sum, value) => sum + value);
  const points = generators.filter(([lead]) => lead > 0n);
  const rays = generators.filter(([lead]) => lead === 0n);
  return negated(height).with(0, highest(points, 1) + highest(rays, width - 1) - height[0]);
}
