// The lattice points of a region: their number, their sorted list, a stream of them, or just one.
import { imageBits } from '../../kernels/lattice-bounds.js';
import type { Mesh, Tower } from '../../kernels/lattice.js';
import { multiplyRows, sortRows } from '../../kernels/rows.js';
import { DomainError, MemoryError } from '../../errors.js';
import {
  type IntegerMatrix,
  type Vector,
  compareVectors,
  dot,
  identity,
  matrixTimes,
  vectorTimes,
  zeros,
} from '../../linalg/vectors.js';
import { ceilDivide, floorDivide } from '../../numbers/integers.js';
import { type Rows, concatRows, filterRows, rowAt } from '../../numbers/rows.js';
import { type Context, createContext, forcedRoute } from '../../tasks/context.js';
import { type Task, run } from '../../tasks/task.js';
import { maximizeOverIntegers } from '../optimize/integer.js';
import type { Goal, Plan } from './candidate.js';
import type { Region } from './frames.js';
import { type Crop, type Lifting, jobsAround, lift, liftingJobs } from './lifting.js';
import { planFor } from './plan.js';
import { type Shard, inOwnCoordinates, shardOf } from './towers.js';

/** Shards are cut where the tree has this many prefixes for each, so that their sizes even out. */
const PREFIXES_PER_SHARD = 400;
/** How many points a stream is planned for when nothing says how far it will be read. */
const LONG_STREAM = 1e8;
/** A list is held in so many copies while it is joined and sorted. */
const COPIES = 4;

export function infinitelyMany(): DomainError {
  return new DomainError('the set is unbounded and has infinitely many lattice points; ask for its lattice generators');
}

/** Undefined if there is plainly no point. Throws if there are infinitely many. */
function* finitePlan(region: Region, goal: Goal, context: Context, shard?: Shard): Task<Plan | undefined> {
  // All shards must be cut from one plan, whatever each is asked for and whichever back end runs it.
  const plan = yield* shard
    ? planFor(region, 'count', createContext({ backend: 'js', routes: context.routes }))
    : planFor(region, goal, context);
  if (plan === 'unbounded' && (yield* solveForPoint(region, context))) throw infinitelyMany();
  if (typeof plan === 'string') return undefined;
  if (!shard) return plan;
  const { length } = plan.tower.levels;
  const depth = plan.sizes.findIndex((size, k) => k === length || size >= PREFIXES_PER_SHARD * shard.count) - 1;
  const tower = shardOf(plan.tower, depth, shard);
  return tower && { ...plan, tower, landmark: plan.landmark.slice(0, depth) };
}

export function* countPoints(region: Region, context: Context, shard?: Shard): Task<bigint> {
  const [rest, factor] = shard ? [region, 1n] : withoutIntervals(region);
  const plan = yield* finitePlan(rest, 'count', context, shard);
  let total = 0n;
  if (plan) yield* lift({ tower: plan.tower, harvest: 'count' }, ({ count }) => void (total += count), context);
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

/** How a tower's points are written: by a lifting, whose rows are then multiplied by `map`. */
interface Writing {
  readonly lifting: Lifting;
  readonly map: IntegerMatrix;
}

/** The kernel writes only short rows, and a mesh takes the tower's coordinates. Otherwise it applies the image. */
function writingOf(tower: Tower, mesh?: Mesh): Writing {
  if (mesh || imageBits(tower) > 31)
    return { lifting: { tower: inOwnCoordinates(tower), harvest: 'points', mesh }, map: tower.image };
  return { lifting: { tower, harvest: 'points' }, map: identity(tower.image[0].length) };
}

function mapped(points: Rows, { map }: Writing, context: Context): Task<Rows> {
  return multiplyRows(points, map, map[0]?.length ?? 0, context);
}

/** In lexicographic order, in parts: a caller that only prints them need not pay for joining them. */
export function* listPoints(region: Region, context: Context, shard?: Shard): Task<Rows[]> {
  const plan = yield* finitePlan(region, 'list', context, shard);
  if (!plan) return [];
  const room = roomFor(plan.tower, context);
  // Counting is much faster than listing, and takes no memory.
  if (8 * plan.sizes[plan.sizes.length - 1] > room) {
    let total = 0;
    yield* lift(
      { tower: plan.tower, harvest: 'count' },
      ({ count }) => checkRoom((total += Number(count)), room),
      context,
    );
  }
  return yield* inOrder(yield* gather(writingOf(plan.tower), room, context), plan.isSorted, context);
}

/** Those on which some row is 0, in lexicographic order. The others are sifted out as they come. */
export function* listBoundaryPoints(region: Region, context: Context): Task<Rows[]> {
  const { rows, image } = region;
  const plan = yield* finitePlan({ ...region, image: identity(image.length) }, Infinity, context);
  const { length: width } = image[0];
  if (!plan) return [];
  const mesh = {
    rows: rows.map((row) => plan.tower.image.map((vector) => dot(vector, row))),
    depths: [rows.map(() => 1n)],
  };
  const tower = { ...plan.tower, image: matrixTimes(plan.tower.image, image, width) };
  return yield* inOrder(yield* gather(writingOf(tower, mesh), roomFor(tower, context), context), false, context);
}

/** How many of the tower's points a list can hold. */
function roomFor(tower: Tower, { maxMemory }: Context): number {
  const bits = imageBits(tower);
  const words = tower.image[0].length * (bits <= 31 ? 1 : 2 + (bits >> 5));
  return Math.floor(maxMemory / (COPIES * 4 * (words + 1)));
}

function checkRoom(count: number, room: number): void {
  if (count <= room) return;
  throw new MemoryError(
    `out of memory: more than ${room} lattice points do not fit in one list; count them or stream them instead`,
  );
}

/** All the points, in parts that are not empty. */
function* gather(writing: Writing, room: number, context: Context): Task<Rows[]> {
  const parts: Rows[] = [];
  let total = 0;
  function collect({ points }: Crop): void {
    checkRoom((total += points.count), room);
    if (points.count > 0) parts.push(points);
  }
  yield* lift(writing.lifting, collect, context);
  for (const [index, part] of parts.entries()) parts[index] = yield* mapped(part, writing, context);
  return parts;
}

/** Where each part is sorted, the parts need only be put in order, unless a doubtful prefix has made two overlap. */
function* inOrder(parts: Rows[], areSorted: boolean, context: Context): Task<Rows[]> {
  parts.sort((a, b) => compareVectors(rowAt(a, 0), rowAt(b, 0)));
  const overlaps = (part: Rows, index: number): boolean =>
    index + 1 < parts.length && compareVectors(rowAt(part, part.count - 1), rowAt(parts[index + 1], 0)) > 0;
  if (parts.length === 0 || (areSorted && !parts.some(overlaps))) return parts;
  return [yield* sortRows(concatRows(parts[0].width, parts.splice(0)), context)];
}

export interface StreamOptions {
  readonly shard?: Shard;
  /** The stream ends after so many points. */
  readonly limit?: number;
}

/** Plans a stream. Each of its batches takes one short step, and may be empty. It holds nothing but its path. */
export function* streamPoints(region: Region, options: StreamOptions, context: Context): Task<Generator<Rows, void>> {
  const { shard, limit = Infinity } = options;
  const plan = yield* finitePlan(region, Math.min(limit, LONG_STREAM), context, shard);
  return batches(plan, limit, context);
}

function* batches(plan: Plan | undefined, limit: number, context: Context): Generator<Rows, void> {
  if (!plan) return;
  const writing = writingOf(plan.tower);
  const runner = liftingJobs.open(writing.lifting, context);
  try {
    for (const stack = jobsAround(plan.landmark, plan.tower).reverse(); stack.length > 0 && limit > 0;) {
      const { result, remainder } = runner.run(stack.pop()!);
      stack.push(...remainder.toReversed());
      const { points } = result;
      yield run(mapped(points.count > limit ? filterRows(points, (index) => index < limit) : points, writing, context));
      limit -= points.count;
    }
  } finally {
    runner.close();
  }
}

function* solveForPoint({ rows, image }: Region, context: Context): Task<Vector | null> {
  const solution = yield* maximizeOverIntegers(rows, zeros(image.length), context);
  return solution.status === 'infeasible' ? null : vectorTimes(solution.point, image, image[0].length);
}

/** Gives up on an unbounded region. */
function* walkToPoint(region: Region, context: Context): Task<Vector | null | undefined> {
  const plan = yield* planFor(region, 1, context);
  if (plan === 'unbounded') return undefined;
  for (const points of batches(plan === 'empty' ? undefined : plan, 1, context)) {
    if (points.count > 0) return rowAt(points, 0);
    yield { phase: 'looking for a lattice point' };
  }
  return null;
}

/**
 * One point, or null if there is none. Branch and bound always ends, and is quick on fat regions; the walk is far
 * quicker where a large tree has to be searched. They take turns by steps and not by the clock, so that the answer is
 * repeatable.
 */
export function* findPoint(region: Region, context: Context): Task<Vector | null> {
  const route = forcedRoute(context, 'latticeSearch', ['branch', 'walk']);
  const searches: Task<Vector | null | undefined>[] = [solveForPoint(region, context)];
  if (route !== 'branch') searches.push(walkToPoint(region, context));
  try {
    for (let turn = 0; ; turn++) {
      const step = searches[route ? searches.length - 1 : turn % searches.length].next();
      if (!step.done) yield step.value;
      else if (step.value === undefined) searches.pop();
      else return step.value;
    }
  } finally {
    for (const search of searches) search.return(undefined);
  }
}
