// Sorted lists of a region's lattice points, which are refused before they outgrow the memory.
import { MemoryError } from '../../errors.js';
import { imageBits } from '../../kernels/lattice/bounds.js';
import type { LiftingSystem } from '../../kernels/lattice/index.js';
import { sortRows } from '../../kernels/rows/index.js';
import { compareVectors, dot, identity, matrixTimes } from '../../linalg/vectors.js';
import { type Rows, concatRows, rowAt } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { type PointWriter, mapped, writerOf } from './image.js';
import { type Batch, lift } from './lifting.js';
import { finitePlan } from './points.js';
import type { Region } from './region.js';
import type { Shard } from './systems.js';

/** A list is held in so many copies while it is joined and sorted. */
const COPIES = 4;

/** In lexicographic order, in parts: a caller that only prints them need not pay for joining them. */
export function* listPoints(region: Region, context: Context, shard?: Shard): Task<Rows[]> {
  const plan = yield* finitePlan(region, 'list', context, shard);
  if (!plan) return [];
  const room = roomFor(plan.system, context);
  // Counting is much faster than listing, and takes no memory.
  if (8 * plan.sizes[plan.sizes.length - 1] > room) {
    let total = 0;
    const add = ({ count }: Batch): void => checkRoom((total += Number(count)), room);
    yield* lift({ system: plan.system, mode: 'count' }, add, context);
  }
  return yield* inOrder(yield* gather(writerOf(plan.system), room, context), plan.isSorted, context);
}

/** Those on which some row is 0, in lexicographic order. The others are filtered out as they come. */
export function* listBoundaryPoints(region: Region, context: Context): Task<Rows[]> {
  const { rows, image } = region;
  const plan = yield* finitePlan({ ...region, image: identity(image.length) }, Infinity, context);
  const { length: width } = image[0];
  if (!plan) return [];
  const filter = {
    rows: rows.map((row) => plan.system.image.map((vector) => dot(vector, row))),
    thresholds: [rows.map(() => 1n)],
  };
  const system = { ...plan.system, image: matrixTimes(plan.system.image, image, width) };
  return yield* inOrder(yield* gather(writerOf(system, filter), roomFor(system, context), context), false, context);
}

/** How many of the system's points a list can hold. */
function roomFor(system: LiftingSystem, { maxMemory }: Context): number {
  const bits = imageBits(system);
  const words = system.image[0].length * (bits <= 31 ? 1 : 2 + (bits >> 5));
  return Math.floor(maxMemory / (COPIES * 4 * (words + 1)));
}

function checkRoom(count: number, room: number): void {
  if (count <= room) return;
  throw new MemoryError(
    `out of memory: more than ${room} lattice points do not fit in one list; count them or stream them instead`,
  );
}

/** All the points, in parts that are not empty. */
function* gather(writer: PointWriter, room: number, context: Context): Task<Rows[]> {
  const parts: Rows[] = [];
  let total = 0;
  function collect({ points }: Batch): void {
    checkRoom((total += points.count), room);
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
