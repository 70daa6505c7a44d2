// The integer hull from the inside out (Cook, Hartmann, Kannan and McDiarmid 1992): an integer program asks, for each
// facet of the hull so far, whether a lattice point lies beyond it. The work depends on the size of the answer, and not
// on the number of lattice points.
import { type IntegerMatrix, type Vector, dot, negated, zeros } from '../../linalg/vectors.js';
import { type Rows, rowsOf, toMatrix } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { dualize } from '../hull/dualize.js';
import { systemOf } from '../hull/system.js';
import { maximizeOverIntegers } from '../ilp/integer.js';

/** Lattice points `[1, x]` of the polyhedron with these rows and rays, among them the integer hull's vertices. */
export function* optimalPoints(rows: IntegerMatrix, rays: IntegerMatrix, width: number, context: Context): Task<Rows> {
  const first = yield* maximizeOverIntegers(rows, zeros(width), context);
  const points: Vector[] = first.status === 'infeasible' ? [] : [first.point];
  const confirmed = new Set<string>();

  /** The forms are >= 0 on the rays, so each has a minimum. */
  function* pointsBeyond(forms: IntegerMatrix): Task<Vector[]> {
    const found: Vector[] = [];
    for (const form of forms) {
      if (confirmed.has(form.join()) || found.some((point) => dot(form, point) < 0n)) continue;
      const solution = yield* maximizeOverIntegers(rows, negated(form), context);
      if (solution.status === 'optimal' && dot(form, solution.point) < 0n) found.push(solution.point);
      else confirmed.add(form.join());
      yield { phase: 'growing the integer hull' };
    }
    return found;
  }

  for (let found = points; found.length > 0;) {
    const system = yield* systemOf(rowsOf([...points, ...rays], width), [], context);
    found = yield* pointsBeyond([...system.orthogonal, ...system.orthogonal.map(negated)]);
    if (found.length === 0) found = yield* pointsBeyond(toMatrix((yield* dualize(system, 'facets', context)).rays));
    for (const point of found) points.push(point);
  }
  return rowsOf(points, width);
}
