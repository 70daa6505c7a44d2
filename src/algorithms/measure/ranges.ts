// Jobs over the simplices of a triangulation. A simplex is found from its index, so a job is just a range of indices.
import type { MovingSimplex } from '../../kernels/moving-simplex.js';
import { type Diagram, SimplexCursor } from '../triangulation/diagram.js';

export interface Range {
  readonly from: number;
  readonly to: number;
}

/** The `work` of a simplex in one job. */
export const BUDGET = 1 << 22;

/** What is left of a range from `from` on, in halves, so that an idle worker can take one. */
export function remainderOf<Job extends Range>(job: Job, from: number): Job[] {
  const middle = Math.ceil((from + job.to) / 2);
  return [
    { ...job, from, to: middle },
    { ...job, from: middle },
  ].filter((half) => half.from < half.to);
}

/** Moves the simplex through a range until the budget is spent, and returns the remainder. */
export function visitRange(
  diagram: Diagram,
  range: Range,
  simplex: MovingSimplex,
  visit: (cursor: SimplexCursor) => void,
): Range[] {
  const cursor = new SimplexCursor(diagram, range.from);
  let index = range.from;
  for (simplex.work = 0; index < range.to && simplex.work < BUDGET; index++, cursor.advance()) {
    simplex.moveTo(cursor.simplex);
    visit(cursor);
  }
  return remainderOf(range, index);
}
