// The lattice points of a region or of one shard of it, where they are finitely many: their plan, and their number.
import { DomainError } from '../../errors.js';
import { type Vector, vectorTimes, zeros } from '../../linalg/vectors.js';
import { ceilDivide, floorDivide } from '../../numbers/integers.js';
import { type Context, createContext } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { maximizeOverIntegers } from '../ilp/integer.js';
import type { Goal, Plan } from './candidate.js';
import { lift } from './lifting.js';
import { planFor } from './plan.js';
import type { Region } from './region.js';
import { type Shard, shardOf } from './systems.js';

/** Shards are cut where the tree has this many prefixes for each, so that their sizes even out. */
const PREFIXES_PER_SHARD = 400;

export function infinitelyMany(): DomainError {
  return new DomainError('the set is unbounded and has infinitely many lattice points; ask for its lattice generators');
}

/** Undefined if there is plainly no point. Throws if there are infinitely many. */
export function* finitePlan(region: Region, goal: Goal, context: Context, shard?: Shard): Task<Plan | undefined> {
  // All shards must be cut from one plan, whatever each is asked for and whichever back end runs it.
  const plan = yield* shard
    ? planFor(region, 'count', createContext({ backend: 'js', routes: context.routes }))
    : planFor(region, goal, context);
  if (plan === 'unbounded' && (yield* solveForPoint(region, context))) throw infinitelyMany();
  if (typeof plan === 'string') return undefined;
  if (!shard) return plan;
  const { length } = plan.system.levels;
  const depth = plan.sizes.findIndex((size, k) => k === length || size >= PREFIXES_PER_SHARD * shard.count) - 1;
  const system = shardOf(plan.system, depth, shard);
  return system && { ...plan, system, livePrefix: plan.livePrefix.slice(0, depth) };
}

/** One point by branch and bound, which also ends on an unbounded region. Null if there is none. */
export function* solveForPoint({ rows, image }: Region, context: Context): Task<Vector | null> {
  const solution = yield* maximizeOverIntegers(rows, zeros(image.length), context);
  return solution.status === 'infeasible' ? null : vectorTimes(solution.point, image, image[0].length);
}

export function* countPoints(region: Region, context: Context, shard?: Shard): Task<bigint> {
  const [rest, factor] = shard ? [region, 1n] : withoutIntervals(region);
  const plan = yield* finitePlan(rest, 'count', context, shard);
  let total = 0n;
  if (plan) yield* lift({ system: plan.system, mode: 'count' }, ({ count }) => void (total += count), context);
  return total * factor;
}

/** Pins each coordinate that shares no row with another. The count is then to be multiplied by the factor returned. */
function withoutIntervals(region: Region): [Region, bigint] {
  const rows = region.rows.slice();
  const isBound = (row: Vector, j: number): boolean => row.every((entry, k) => k === 0 || k === j || entry === 0n);
  let factor = 1n;
  for (let j = 1; j < region.image.length; j++) {
    if (!rows.every((row) => row[j] === 0n || isBound(row, j))) continue;
    let [low, high]: (bigint | undefined)[] = [];
    for (const { 0: constant, [j]: slope } of rows) {
      if (slope > 0n && (low === undefined || constant + slope * low < 0n)) low = ceilDivide(-constant, slope);
      if (slope < 0n && (high === undefined || constant + slope * high < 0n)) high = floorDivide(constant, -slope);
    }
    if (low === undefined || high === undefined || low >= high) continue;
    rows.push(zeros(region.image.length).with(0, low).with(j, -1n));
    factor *= high - low + 1n;
  }
  return [factor === 1n ? region : { rows, image: region.image }, factor];
}
