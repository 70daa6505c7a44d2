import type { IntegerMatrix } from '../../linalg/vectors.js';

/** The integer points x at which all the forms `[b, a...]` are >= 0. Each is written as `[1, x] * image`. */
export interface Region {
  readonly rows: IntegerMatrix;
  /** The rows after the first are independent. */
  readonly image: IntegerMatrix;
  /** If known, the points `[denominator, x...]` and rays `[0, x...]` of the polyhedron, or of a larger one. */
  readonly generators?: IntegerMatrix;
}
