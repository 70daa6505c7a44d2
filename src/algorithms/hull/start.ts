// The simplicial cone that both routes start from.
import type { HullStart, RawHull } from '../../kernels/hull.js';
import { determinant, inverse } from '../../linalg/echelon.js';
import { primitive, transpose } from '../../linalg/vectors.js';
import { sign } from '../../numbers/integers.js';
import { type Rows, rowAt, rowsOf, selectRows } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { spanningRows } from './span.js';

export const PHASE = 'computing the hull';

export interface HullProblem {
  /** Primitive, not zero, and of full rank; their cone has full dimension. */
  readonly constraints: Rows;
  /** The same rows in the user's coordinates, where their structure shows: constraint i is row `origins[i]`. */
  readonly given: Rows;
  readonly origins: Int32Array;
}

export interface LabelledHull extends RawHull {
  /** The row of `given` for each member of the incidence. */
  readonly labels: Int32Array;
}

/** Arranges the constraints in the given order, but with the first independent ones in front. */
export function* startFrom(
  { constraints, origins }: HullProblem,
  order: Int32Array,
  context: Context,
): Task<HullStart & { readonly labels: Int32Array }> {
  const { width } = constraints;
  const ordered = selectRows(constraints, order);
  const { indices } = yield* spanningRows(ordered, [], context);
  const arranged = order.slice();
  indices.forEach((index, place) => {
    arranged.copyWithin(place + 1, place, index);
    arranged[place] = order[index];
  });
  const basis = indices.map((index) => rowAt(ordered, index));
  return {
    constraints: indices.at(-1) === width - 1 ? ordered : selectRows(constraints, arranged),
    rays: rowsOf(transpose(inverse(basis)!.numerators, width).map(primitive), width),
    orientation: sign(determinant(basis)),
    labels: arranged.map((index) => origins[index]),
  };
}
