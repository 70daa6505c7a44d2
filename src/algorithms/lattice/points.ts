// The plan for the lattice points of a region or of one shard of it, where they are finitely many.
import { DomainError } from '../../errors.js';
import { type Vector, vectorTimes, zeros } from '../../linalg/vectors.js';
import { type Context, createContext } from '../../tasks/context.js';
import type { Shard } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';
import { maximizeOverIntegers } from '../ilp/integer.js';
import type { Goal, Plan } from './candidate.js';
import { planFor } from './plan.js';
import type { Region } from './region.js';
import { shardOf } from './systems.js';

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
