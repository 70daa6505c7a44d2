// A homogeneous system {x : A x >= 0, E x = 0}, and its reduction to a pointed, full-dimensional cone.
//
// By duality the same code serves generators: read rays as A and lines as E, and the system's extreme rays are the
// facets of the cone that they generate.
import { mapDirections, primitiveRows } from '../../kernels/rows/index.js';
import { rationalKernel } from '../../linalg/echelon.js';
import { hermiteForm } from '../../linalg/hermite.js';
import { integerKernel } from '../../linalg/lattices.js';
import { type IntegerMatrix, leadingIndex, transpose, unitVector } from '../../linalg/vectors.js';
import { type Rows, indicesOf, indicesWhere, isZeroRow, rowAt, selectRows, signAt } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { implicitEquations } from './redundancy.js';
import { orthogonalBasis } from './span.js';

export interface System {
  /** The rows of A, each primitive or zero. */
  readonly rows: Rows;
  /** The ascending indices of the rows that are 0 on the whole cone. */
  readonly vanishing: readonly number[];
  /** E and those rows: they span all forms that are 0 on the cone. */
  readonly linear: IntegerMatrix;
  /** The cone's lineality, in Hermite normal form. */
  readonly orthogonal: IntegerMatrix;
}

/** The indices of the rows whose first entry has the given sign. */
export function leadingWith(sign: number, rows: Rows): Int32Array {
  return indicesWhere(rows.count, (index) => signAt(rows, index, 0) === sign);
}

/**
 * Where no row leads with a negative entry and no equation involves x0, the first unit vector lies in the cone. Then
 * only rows that lead with 0 can vanish, and for points there are none.
 */
function* vanishingRows(rows: Rows, equations: IntegerMatrix, context: Context): Task<number[]> {
  const { count, width } = rows;
  const holdsUnit = width > 0 && equations.every(([lead]) => lead === 0n) && leadingWith(-1, rows).length === 0;
  const suspects = holdsUnit ? leadingWith(0, rows) : indicesOf(count);
  if (suspects.length === 0) return [];
  const basis = rationalKernel(equations, width);
  const restricted = yield* mapDirections(selectRows(rows, suspects), transpose(basis, width), basis.length, context);
  return (yield* implicitEquations(restricted, context)).map((index) => suspects[index]);
}

export function* systemOf(inequalities: Rows, equations: IntegerMatrix, context: Context): Task<System> {
  const rows = yield* primitiveRows(inequalities, context);
  const vanishing = yield* vanishingRows(rows, equations, context);
  const linear = [...equations, ...vanishing.map((index) => rowAt(rows, index))];
  return { rows, vanishing, linear, orthogonal: hermiteForm(yield* orthogonalBasis(rows, equations, context)) };
}

export interface PointedSystem {
  /** Primitive, not zero, and of full rank; their cone has full dimension. */
  readonly constraints: Rows;
  /** The index in the system of each constraint, ascending. */
  readonly origins: Int32Array;
  /** Maps the pointed cone's primitive vectors to the system's that are 0 in the pivot columns of its lineality. */
  readonly basis: IntegerMatrix;
}

/** A `rationalKernel` is far cheaper, but its basis may map primitive vectors to others. */
export function* pointedSystem(
  { rows, linear, orthogonal }: System,
  context: Context,
  kernelOf = integerKernel,
): Task<PointedSystem> {
  const { count, width } = rows;
  const pivots = orthogonal.map((line) => unitVector(width, leadingIndex(line)));
  const basis = kernelOf([...pivots, ...linear], width);
  const all =
    basis.length === width ? rows : yield* mapDirections(rows, transpose(basis, width), basis.length, context);
  const origins = indicesWhere(count, (index) => !isZeroRow(all, index));
  return { constraints: origins.length === count ? all : selectRows(all, origins), origins, basis };
}
