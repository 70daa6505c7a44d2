// Reduces candidates for a Hilbert basis by known elements. Both are rows of a degree and coordinates.
import type { Rows } from '../../numbers/rows.js';

export interface Reducers {
  readonly facets: Rows;
  /** Lattice vectors of the cone, by rising degree. */
  readonly elements: Rows;
  /** No entry of an element or candidate has more bits. */
  readonly entryBits: number;
  /** Nor has any of their values on a facet. */
  readonly valueBits: number;
}

export interface ReductionSteps {
  /** The indices of the candidates that no element of at most half their degree reduces. */
  reduce(candidates: Rows): Int32Array;
}
