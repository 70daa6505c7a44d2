// Sorted lists of a region's lattice points, which are refused before they outgrow the memory.
import { MemoryError } from '../../errors.js';
import { imageBits } from '../../kernels/lattice/bounds.js';
import type { LiftingSystem } from '../../kernels/lattice/index.js';
import { sortRows } from '../../kernels/rows/index.js';
import { compareVectors, dot, identity, matrixTimes } from '../../linalg/vectors.js';
import { type Rows, concatRows, rowAt } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Shard } from '../../tasks/jobs.js';
import { type Task, inTurns } from '../../tasks/task.js';
import { boundaryPieces } from './boundary.js';
import type { Plan } from './candidate.js';
import { countByWalk, countPoints, countShard } from './count.js';
import { type PointWriter, mapped, writerOf } from './image.js';
import { type Batch, lift } from './lifting.js';
import { planFor } from './plan.js';
import { finitePlan } from './points.js';
import type { Region } from './region.js';

/** A list is held in so many copies while it is joined and sorted. */
const COPIES = 4;
/** Milliseconds that the exact length of a list is waited for, before a walk tries to pass the room instead. */
const PATIENCE = 1000;
/** Nanoseconds of walking that the plan for one piece of a boundary is worth. */
const PIECE_COST = 3e6;

/** The most points that a caller can take, if it turns them into something larger than packed rows. */
export interface Capacity {
  readonly room: number;
  refusal(length: bigint): MemoryError;
}

/** In lexicographic order, in parts: a caller that only prints them need not pay for joining them. */
export function* listPoints(region: Region, context: Context, shard?: Shard, capacity?: Capacity): Task<Rows[]> {
  const plan = yield* finitePlan(region, 'list', context, shard);
  if (!plan) return [];
  const room = roomFor(plan.system, context);
  if (mayExceed(plan, room, capacity)) checkRoom(yield* lengthOf(region, room, context, shard), room, capacity);
  return yield* inOrder(yield* gather(writerOf(plan.system), room, context), plan.isSorted, context);
}

/**
 * Those on which some row is 0, in lexicographic order. They are listed row by row, unless it is cheaper to walk through
 * all points and filter out the others.
 */
export function* listBoundaryPoints(region: Region, context: Context, capacity?: Capacity): Task<Rows[]> {
  const { rows, image } = region;
  const route = context.routes.boundary;
  const plan = yield* planFor({ ...region, image: identity(image.length) }, Infinity, context);
  if (plan === 'empty') return [];
  if (plan === 'unbounded') {
    yield* checkPieces(region, roomForPoints(image[0].length, 0, context), capacity, context);
    return yield* listPieces(region, context);
  }
  const system = { ...plan.system, image: matrixTimes(plan.system.image, image, image[0].length) };
  const room = roomFor(system, context);
  const cost = plan.cost + rows.length * plan.sizes[plan.sizes.length - 1];
  if (route ? route === 'facets' : cost > PIECE_COST * rows.length) {
    if (mayExceed(plan, room, capacity)) yield* checkPieces(region, room, capacity, context);
    return yield* listPieces(region, context);
  }
  const filter = {
    rows: rows.map((row) => plan.system.image.map((vector) => dot(vector, row))),
    thresholds: [rows.map(() => 1n)],
  };
  return yield* inOrder(yield* gather(writerOf(system, filter), room, context), false, context);
}

function* checkPieces(region: Region, room: number, capacity: Capacity | undefined, context: Context): Task<void> {
  let length = 0n;
  for (const piece of boundaryPieces(region))
    length += (yield* lengthOf(piece, room, context)) ?? checkRoom(null, room);
  checkRoom(length, room, capacity);
}

function* listPieces(region: Region, context: Context): Task<Rows[]> {
  const parts: Rows[][] = [];
  for (const piece of boundaryPieces(region)) parts.push(yield* listPoints(piece, context));
  return yield* inOrder(parts.flat(), false, context);
}

/** How many points of a width, with entries of so many bits, a list can hold. */
export function roomForPoints(width: number, bits: number, { maxMemory }: Context): number {
  const words = width * (bits <= 31 ? 1 : 2 + (bits >> 5));
  return Math.floor(maxMemory / (COPIES * 4 * (words + 1)));
}

function roomFor(system: LiftingSystem, context: Context): number {
  return roomForPoints(system.image[0].length, imageBits(system), context);
}

function mayExceed({ sizes }: Plan, room: number, capacity?: Capacity): boolean {
  return 8 * sizes[sizes.length - 1] > Math.min(room, capacity?.room ?? room);
}

/** The number of points; or null if they are hard to count, and more than the room. Counting takes no memory. */
export function lengthOf(region: Region, room: number, context: Context, shard?: Shard): Task<bigint | null> {
  function* passRoom(): Task<bigint | null> {
    const plan = yield* finitePlan(region, 'count', context, shard);
    const count = plan ? yield* countByWalk(plan.system, context, room) : 0n;
    return count > room ? null : count;
  }
  const exact = shard ? countShard(region, shard, context) : countPoints(region, context);
  return inTurns([{ task: exact }, { task: passRoom(), handicap: PATIENCE }]);
}

/** Returns the length if it fits. Null stands for an unknown one that does not. */
function checkRoom(length: bigint | null, room: number, capacity?: Capacity): bigint {
  if (length !== null && length <= room) {
    if (capacity && length > capacity.room) throw capacity.refusal(length);
    return length;
  }
  const amount = length ?? `more than ${room}`;
  throw new MemoryError(
    `out of memory: ${amount} lattice points do not fit in one list; count them or stream them instead`,
  );
}

/** All the points, in parts that are not empty. */
function* gather(writer: PointWriter, room: number, context: Context): Task<Rows[]> {
  const parts: Rows[] = [];
  let total = 0;
  function collect({ points }: Batch): void {
    if ((total += points.count) > room) checkRoom(null, room);
    if (points.count > 0) parts.push(points);
  }
  yield* lift(writer.lifting, collect, context);
  for (const [index, part] of parts.entries()) parts[index] = yield* mapped(part, writer, context);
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
