// Jobs over the simplices of a triangulation. A simplex is found from its index, so a job is just a range of indices.
import { BasisExchange } from '../../kernels/measure/index.js';
import type { Rows } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import { type Range, remainderOf } from '../../tasks/jobs.js';
import { type TriangulationDag, SimplexCursor, simplexCount } from './triangulation.js';

/** The `work` of a simplex in one job. */
export const BUDGET = 1 << 22;

/** Moves the simplex through a range until the budget is spent, and returns the remainder. */
export function visitRange(
  dag: TriangulationDag,
  range: Range,
  simplex: BasisExchange,
  visit: (cursor: SimplexCursor) => void,
): Range[] {
  const cursor = new SimplexCursor(dag, range.from);
  let index = range.from;
  for (simplex.work = 0; index < range.to && simplex.work < BUDGET; index++, cursor.advance()) {
    simplex.moveTo(cursor.simplex);
    visit(cursor);
  }
  return remainderOf(range, index);
}

const SAMPLES = 32;

/**
 * Estimates the sum of a function of the simplices' determinants, from evenly spaced ones. Infinite where they are too
 * many to walk. A simplex is made of the last `rays.width` rays of its path.
 */
export function estimateSum(
  rays: Rows,
  dag: TriangulationDag,
  termOf: (determinant: bigint) => number,
  context: Context,
): number {
  const count = simplexCount(dag);
  if (count > 2 ** 52) return Infinity;
  const samples = Math.min(count, SAMPLES);
  const simplex = new BasisExchange(rays, context);
  let sum = 0;
  for (let sample = 0; sample < samples; sample++) {
    simplex.moveTo(new SimplexCursor(dag, Math.floor(count * (sample / samples))).simplex.subarray(-rays.width));
    sum += termOf(simplex.determinant());
  }
  simplex.close();
  return count * (sum / samples);
}
