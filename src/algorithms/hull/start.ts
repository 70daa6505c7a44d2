// The simplicial cone that both routes start from.
import type { HullStart, RawHull } from '../../kernels/hull/index.js';
import { determinant, inverse } from '../../linalg/echelon.js';
import { type IntegerMatrix, primitive, transpose } from '../../linalg/vectors.js';
import { sign } from '../../numbers/integers.js';
import { type Rows, indicesOf, rowAt, rowsOf, selectRows } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { spanningRows } from './span.js';

export const PHASE = 'computing the hull';

export interface HullProblem {
  /** What the rows are to the user. It only guides the choice of a route. */
  readonly side: 'generators' | 'constraints';
  /** Primitive, not zero, and of full rank; their cone has full dimension. */
  readonly constraints: Rows;
  /** The same rows in the user's coordinates, where their structure shows: constraint i is row `origins[i]`. */
  readonly given: Rows;
  readonly origins: Int32Array;
  /** The matrix that the caller would multiply the rays by. A route whose jobs can do that sets `isMapped`. */
  readonly image?: IntegerMatrix;
}

/** For generators that are their own user's coordinates. */
export function problemOf(generators: Rows): HullProblem {
  return { side: 'generators', constraints: generators, given: generators, origins: indicesOf(generators.count) };
}

export interface LabelledHull extends RawHull {
  /** The row of `given` for each member of the incidence. */
  readonly labels: Int32Array;
  readonly isMapped?: boolean;
}

/** Some of the constraints, in the order of their insertion. */
export interface InsertionOrder {
  readonly indices: Int32Array;
  /** Those from here on have far longer numbers than the rest, and must wait, or every later ray would inherit them. */
  readonly waitingFrom: number;
}

export interface LabelledStart extends HullStart, Pick<LabelledHull, 'labels'>, Pick<InsertionOrder, 'waitingFrom'> {}

/** Arranges the constraints in the given order, but with the first independent ones in front. */
export function* startFrom(
  { constraints, origins }: HullProblem,
  order: InsertionOrder,
  context: Context,
): Task<LabelledStart> {
  const { width } = constraints;
  const inOrder = (indices: Int32Array): Rows =>
    indices.length === constraints.count && indices.every((index, place) => index === place)
      ? constraints
      : selectRows(constraints, indices);
  const ordered = inOrder(order.indices);
  const { indices } = yield* spanningRows(ordered, [], context);
  const arranged = order.indices.slice();
  indices.forEach((index, place) => {
    arranged.copyWithin(place + 1, place, index);
    arranged[place] = order.indices[index];
  });
  const basis = indices.map((index) => rowAt(ordered, index));
  return {
    constraints: indices.at(-1) === width - 1 ? ordered : inOrder(arranged),
    rays: rowsOf(transpose(inverse(basis)!.numerators, width).map(primitive), width),
    orientation: sign(determinant(basis)),
    labels: arranged.map((index) => origins[index]),
    waitingFrom: order.waitingFrom + indices.filter((index) => index >= order.waitingFrom).length,
  };
}
