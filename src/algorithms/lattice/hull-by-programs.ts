// The integer hull from the inside out: an integer program asks, for each facet of the hull so far, whether a lattice
// point lies beyond it. The work depends on the size of the answer, and not on the number of lattice points.
import { type IntegerMatrix, type Vector, dot, negated, zeros } from '../../linalg/vectors.js';
import { type Rows, noRows, rowsOf } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { missingGenerators } from '../hull/from-inside.js';
import { maximizeOverIntegers } from '../ilp/integer.js';

/** Lattice points `[1, x]` of the polyhedron with these rows and rays, among them the integer hull's vertices. */
export function* optimalPoints(rows: IntegerMatrix, rays: IntegerMatrix, width: number, context: Context): Task<Rows> {
  const first = yield* maximizeOverIntegers(rows, zeros(width), context);
  if (first.status === 'infeasible') return noRows(width);

  /** The form is >= 0 on the rays, so it has a minimum. */
  function* pointBeyond(form: Vector): Task<Vector | undefined> {
    const solution = yield* maximizeOverIntegers(rows, negated(form), context);
    yield { phase: 'growing the integer hull' };
    return solution.status === 'optimal' && dot(form, solution.point) < 0n ? solution.point : undefined;
  }

  const others = yield* missingGenerators([first.point, ...rays], width, pointBeyond, context);
  return rowsOf([first.point, ...others], width);
}
