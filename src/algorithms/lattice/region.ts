import type { IntegerMatrix } from '../../linalg/vectors.js';

/** The integer points x at which all the forms `[b, a...]` are >= 0. Each is written as `[1, x] * image`. */
export interface Region {
  readonly rows: IntegerMatrix;
  /** The rows after the first are independent. */
  readonly image: IntegerMatrix;
  /** If known, the points `[denominator, x...]` and rays `[0, x...]` of the polyhedron, or of a larger one. */
  readonly generators?: IntegerMatrix;
}

/** For a factor of 1 or more. */
export function dilated({ rows, image }: Region, factor: bigint): Region {
  return { rows: rows.map((row) => row.with(0, factor * row[0])), image };
}
