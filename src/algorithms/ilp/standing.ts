// What the search of an integer program has achieved so far.
import type { Vector } from '../../linalg/vectors.js';
import type { Ratio } from '../../numbers/ratio.js';

export interface Standing {
  /** The best solution found, as `[denominator, x_0, ...]`. It has been checked exactly. */
  readonly point?: Vector;
  /** Proven: the objective, without any constant, is no greater at any solution. */
  readonly bound?: Ratio;
}

/** Called between steps whenever the standing has changed. An unchanged `point` is the same array. */
export type Watcher = (standing: Standing) => void;
