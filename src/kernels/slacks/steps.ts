// Drops lattice points that cannot be wanted, by their *slacks*: the values of some rows on them.
import type { IntegerMatrix } from '../../linalg/vectors.js';
import type { Rows } from '../../numbers/rows.js';

/** Each list of `thresholds` has one entry a row. */
export interface SlackFilter {
  readonly rows: IntegerMatrix;
  readonly thresholds: IntegerMatrix;
}

/** Each returns the points that stay, in their order. */
export interface SlackSteps {
  /** Drops a point whose slacks all reach one list of thresholds. */
  dropDeep(points: Rows): Rows;
  /** Drops a point v if no slack of 2v - p is negative, for some other of the points p. It takes quadratic time. */
  dropMidpoints(points: Rows): Rows;
}
