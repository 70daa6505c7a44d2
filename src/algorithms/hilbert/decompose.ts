// Writes a lattice vector of a cone as a sum of elements of its Hilbert basis.
//
// Each element in turn is taken away as often as the cone allows. What is left only falls on every facet, so no element
// fits a second time, and after one pass none fits at all: the rest lies in the lineality. The work depends on the
// vector's size only through its digits.
import { type IntegerMatrix, type Vector, addMultiple, dot, leadingIndex, negated } from '../../linalg/vectors.js';
import { type Rows, rowAt } from '../../numbers/rows.js';
import type { Task } from '../../tasks/task.js';

const STEP = 1024;

/**
 * A part of a sum: a vector, and how often it is taken.
 *
 * @example
 * ```js
 * Cone.fromRays([[1, 0], [1, 2]]).decompose([3, 6]); // [{ element: [1n, 2n], multiplicity: 3n }]
 * ```
 */
export interface Summand {
  /** An element of the Hilbert basis, or a lattice vector of the lineality. */
  readonly element: bigint[];
  /** At least 1. */
  readonly multiplicity: bigint;
}

/** How often the element can be taken away from a vector with the given values on the inequalities. */
function timesContained(element: Vector, inequalities: IntegerMatrix, values: Vector): bigint {
  let times: bigint | undefined;
  for (let index = 0; index < values.length && times !== 0n; index++) {
    const value = dot(element, inequalities[index]);
    if (value > 0n && (times === undefined || values[index] < times * value)) times = values[index] / value;
  }
  return times!;
}

/**
 * The summands of a vector of the cone, or undefined if it is not in the lattice. `lineality` is a basis in echelon
 * form of the lattice vectors on which all inequalities are 0.
 */
export function* summandsOf(
  vector: Vector,
  basis: Rows,
  lineality: IntegerMatrix,
  inequalities: IntegerMatrix,
): Task<Summand[] | undefined> {
  const rest = vector.slice();
  const summands: Summand[] = [];
  const take = (element: bigint[], multiplicity: bigint): void => {
    addMultiple(rest, -multiplicity, element);
    summands.push({ element, multiplicity });
  };
  let values = inequalities.map((inequality) => dot(rest, inequality));
  for (let index = 0; index < basis.count && values.some((value) => value > 0n); index++) {
    if (index % STEP === 0) yield;
    const element = rowAt(basis, index);
    const times = timesContained(element, inequalities, values);
    if (times === 0n) continue;
    take(element, times);
    values = inequalities.map((inequality) => dot(rest, inequality));
  }
  for (const line of lineality) {
    const pivot = leadingIndex(line);
    const times = rest[pivot] / line[pivot];
    if (times !== 0n) take(times > 0n ? line.slice() : negated(line), times > 0n ? times : -times);
  }
  return leadingIndex(rest) < 0 ? summands : undefined;
}
