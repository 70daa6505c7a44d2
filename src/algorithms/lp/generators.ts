// Linear programs on a polytope that is given by points, rays and lines: one pass over them.
import { type Vector, compareVectors, dot, negated, primitive, scaled } from '../../linalg/vectors.js';
import { type Rows, rowAt, toMatrix } from '../../numbers/rows.js';
import type { Task } from '../../tasks/task.js';
import type { Solution } from './linear.js';

const ROWS_A_STEP = 4096;

/**
 * Maximises a form on the hull of homogeneous points and rays, plus lines. The point is the lexicographically least of
 * the best ones. If the optimal face is bounded it is their hull, and that point is a vertex.
 */
export function* maximizeOnGenerators(rays: Rows, lines: Rows, objective: Vector): Task<Solution> {
  let best: Vector | undefined;
  let bestValue = 0n;
  let rising = toMatrix(lines)
    .flatMap((line) => [line, negated(line)])
    .find((direction) => dot(objective, direction) > 0n);
  for (let index = 0; index < rays.count; index++) {
    if (index % ROWS_A_STEP === ROWS_A_STEP - 1) yield;
    const row = rowAt(rays, index);
    const value = dot(objective, row);
    if (row[0] === 0n) {
      if (value > 0n) rising ??= row;
      continue;
    }
    const gain = best ? value * best[0] - bestValue * row[0] : 1n;
    if (gain < 0n || (best && gain === 0n && compareVectors(scaled(row, best[0]), scaled(best, row[0])) >= 0)) continue;
    best = row;
    bestValue = value;
  }
  if (!best) return { status: 'infeasible' };
  const point = primitive(best);
  return rising ? { status: 'unbounded', point, ray: primitive(rising) } : { status: 'optimal', point };
}
