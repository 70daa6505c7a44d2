// Makes an unbounded region bounded in its integer coordinates, so that branching ends.
//
// Let C be the recession cone, on which the objective must be 0. Call a row "lasting" if it is 0 on all of C, and let r
// be an integer vector of C on which every other row is positive. Then:
//
// - The other rows can be dropped, since adding a multiple of r to a solution of the lasting rows repairs them all.
// - What is left is invariant under the span L of C. Take a basis of the integer forms of which the last vanish on L.
//   A vector of L, whole in the integer coordinates, can bring the first ones to 0. So they may be set to 0.
//
// After that, no direction of recession moves an integer coordinate.
import { independentRows } from '../../linalg/echelon.js';
import { integerKernel, shortBasis, splitLattice } from '../../linalg/lattices.js';
import { type IntegerMatrix, type Vector, addMultiple, dot, negated, primitive } from '../../linalg/vectors.js';
import { ceilDivide } from '../../numbers/integers.js';
import { rowsOf } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { relativeInterior } from '../hull/redundancy.js';
import { type Program, integerCoordinates } from './program.js';

export interface BoundedProgram {
  readonly program: Program;
  /** A solution of the original program with the same objective. */
  repair(point: Vector): Vector;
}

/** For a program without equations. Undefined if its integer coordinates are bounded as they are. */
export function* withoutRecession(program: Program, context: Context): Task<BoundedProgram | undefined> {
  const { dimension, inequalities } = program;
  const linearParts = inequalities.map((row) => row.slice(1));
  const { vanishing, point: inward } = yield* relativeInterior(rowsOf(linearParts, dimension), context);
  const lasting = vanishing.map((index) => linearParts[index]);
  const basis = independentRows(lasting).map((index) => lasting[index]);
  if (basis.length === dimension) return undefined;

  const sections: Vector[] = [];
  let forms: IntegerMatrix = integerCoordinates(program);
  for (const line of integerKernel(basis, dimension)) {
    const { kernel, step } = splitLattice(forms, [0n, ...line]);
    if (step) sections.push(step, negated(step));
    forms = shortBasis(kernel);
  }
  if (sections.length === 0) return undefined;

  const ray = primitive([0n, ...inward]);
  return {
    program: { ...program, inequalities: [...vanishing.map((index) => inequalities[index]), ...sections] },
    repair(point) {
      const repaired = point.slice();
      for (const row of inequalities) {
        const deficit = -dot(row, repaired);
        if (deficit > 0n) addMultiple(repaired, point[0] * ceilDivide(deficit, point[0] * dot(row, ray)), ray);
      }
      return repaired;
    },
  };
}
