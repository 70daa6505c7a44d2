// Jobs over the simplices of a triangulation. A simplex is found from its index, so a job is just a range of indices.
import type { BasisExchange } from '../../kernels/measure/index.js';
import { type Range, remainderOf } from '../../tasks/jobs.js';
import { type TriangulationDag, SimplexCursor } from './triangulation.js';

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
