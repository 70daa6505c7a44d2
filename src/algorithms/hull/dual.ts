// The extreme rays of a system without the repeats that a kernel leaves, and which rays lie on which rows.
import type { RawIncidence } from '../../kernels/hull/raw-incidence.js';
import { type RowOrder, sortInPlace } from '../../kernels/rows/index.js';
import { type Incidence, transposeIncidence } from '../../numbers/incidence.js';
import type { Rows } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { LabelledHull } from './start.js';

export interface Dual {
  /** Primitive, distinct, and reduced modulo the lineality. */
  readonly rays: Rows;
  /** The dimension modulo the lineality. */
  readonly rank: number;
  /** For `raysOnRows`: the kernel's own incidence, and its rays in canonical order, grouped where they repeat. */
  readonly raw: RawIncidence;
  readonly order: Int32Array;
  readonly groupStarts: Int32Array;
  /** The system's row for each of the kernel's constraints. */
  readonly labels: Int32Array;
  readonly rowCount: number;
}

/** Uses up the hull's rays, which nobody else may hold. */
export function* dualOf(
  hull: LabelledHull,
  rowOrder: RowOrder,
  { rank, rowCount }: Pick<Dual, 'rank' | 'rowCount'>,
  context: Context,
): Task<Dual> {
  const { distinct, order, groupStarts } = yield* sortInPlace(hull.rays, rowOrder, context);
  return { rays: distinct, rank, raw: hull.incidence, order, groupStarts, labels: hull.labels, rowCount };
}

/**
 * For each of the system's rows, the rays that lie on it. A row that is redundant, or that repeats an earlier one, may
 * have none in place of its true ones.
 */
export function raysOnRows({ raw, order, groupStarts, labels, rowCount }: Dual): Incidence {
  const count = groupStarts.length;
  const starts = new Int32Array(count + 1);
  const members = new Int32Array(raw.members.length);
  const lastRay = new Int32Array(rowCount).fill(-1);
  let size = 0;
  for (let ray = 0; ray < count; starts[++ray] = size) {
    for (let place = groupStarts[ray]; place < (ray + 1 < count ? groupStarts[ray + 1] : order.length); place++) {
      for (let at = raw.starts[order[place]]; at < raw.starts[order[place] + 1]; at++) {
        const row = labels[raw.members[at]];
        if (lastRay[row] !== ray) members[size++] = row;
        lastRay[row] = ray;
      }
    }
  }
  return transposeIncidence({ count, universe: rowCount, starts, members: members.subarray(0, size) });
}
