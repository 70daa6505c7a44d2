// Orders of insertion. Of equal constraints, each order has the first before the others, or leaves the others out.
import { distinctOrder, sortedOrder } from '../../kernels/rows/index.js';
import { seededRandom } from '../../numbers/random.js';
import { type Rows, indicesOf, rowBits, selectRows } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { HullProblem, InsertionOrder } from './start.js';

const SAMPLES = 31;

/** Moves the rows with over twice the usual bits, and some, to the end. */
function withLongLast(indices: Int32Array, rows: Rows): InsertionOrder {
  const sample = Array.from({ length: SAMPLES }, (_, i) => rowBits(rows, Math.floor((i * rows.count) / SAMPLES)));
  const limit = 2 * sample.sort((a, b) => a - b)[SAMPLES >> 1] + 8;
  if (rows.bits <= limit) return { indices, waitingFrom: indices.length };
  const waiting: number[] = [];
  let waitingFrom = 0;
  for (const index of indices) {
    if (rowBits(rows, index) > limit) waiting.push(index);
    else indices[waitingFrom++] = index;
  }
  indices.set(waiting, waitingFrom);
  return { indices, waitingFrom };
}

export function* inputOrder({ constraints }: HullProblem): Task<InsertionOrder> {
  return withLongLast(indicesOf(constraints.count), constraints);
}

/** On symmetric input, this builds the cone up face by face, and keeps it close to the final one. */
export function* lexicographicOrder(problem: HullProblem, context: Context): Task<InsertionOrder> {
  const distinct = yield* distinctOrder(problem.constraints, context);
  const origins = distinct.map((index) => problem.origins[index]);
  const sorted = yield* sortedOrder(selectRows(problem.given, origins), 'integers', context);
  const indices = sorted.map((place) => distinct[place]);
  return withLongLast(indices, problem.constraints);
}

/** With conflict lists, this is optimal on average in any fixed dimension (Clarkson and Shor 1989). */
export function* shuffledOrder({ constraints }: HullProblem, context: Context): Task<InsertionOrder> {
  const indices = yield* distinctOrder(constraints, context);
  const random = seededRandom(1);
  for (let place = indices.length - 1; place > 0; place--) {
    const other = Math.floor(random() * (place + 1));
    [indices[place], indices[other]] = [indices[other], indices[place]];
  }
  return withLongLast(indices, constraints);
}
