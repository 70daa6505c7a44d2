// Gives the continuous coordinates bounds, by linear programs.
//
// A safe bound multiplies the rounding error of each reduced cost by the range of its coordinate. One infinite range makes
// it useless, and then every node needs an exact solve. Propagation finds most bounds, but not those that follow only
// from a system of equations, such as the potentials of a network.
import type { Vector } from '../../linalg/vectors.js';
import { ceilDivide, floorDivide } from '../../numbers/integers.js';
import type { Ratio } from '../../numbers/ratio.js';
import { sparseDot } from '../../numbers/sparse.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { IntegerProgram } from '../lp/program.js';
import { Simplex } from '../lp/simplex.js';

/** A coordinate, and 1 for its upper bound or -1 for its lower one. */
export type Side = readonly [id: number, sign: number];

/** Whether solutions stay solutions, of the same value, both ways along a ray. */
function isLine({ dimension, rows, lower, upper, isInteger, objective }: IntegerProgram, ray: Vector): boolean {
  const isFree = (id: number): boolean => lower[id] === undefined && upper[id] === undefined && !isInteger[id];
  const rateOf = (id: number): bigint => (id < dimension ? ray[1 + id] : sparseDot(rows[id - dimension], ray, 1));
  return sparseDot(objective, ray, 1) === 0n && lower.every((_, id) => isFree(id) || rateOf(id) === 0n);
}

/**
 * Closes those of the sides that can be closed, and keeps an optimum if there is one from `floor` up. A coordinate that
 * runs along a line is fixed at 0.
 */
export function* withBounds(
  program: IntegerProgram,
  sides: readonly Side[],
  floor: Ratio | undefined,
  context: Context,
): Task<IntegerProgram> {
  const [lower, upper] = [program.lower.slice(), program.upper.slice()];
  const bounded = { ...program, lower, upper };
  const simplex = new Simplex(
    {
      dimension: program.dimension,
      rows: [...program.rows, program.objective],
      lower: [...lower, floor && floorDivide(floor.numerator, floor.denominator)],
      upper: [...upper, undefined],
    },
    context,
  );
  try {
    for (const [id, sign] of sides) {
      const status = yield* simplex.maximize({ indices: [id], values: [BigInt(sign)] });
      if (status === 'infeasible') break;
      if (status === 'optimal') {
        const point = simplex.point();
        (sign > 0 ? upper : lower)[id] = (sign > 0 ? ceilDivide : floorDivide)(point[1 + id], point[0]);
      } else if (isLine(bounded, simplex.ray)) {
        lower[id] = upper[id] = 0n;
        simplex.setBounds(id, 0n, 0n);
      }
    }
    return bounded;
  } finally {
    simplex.close();
  }
}
