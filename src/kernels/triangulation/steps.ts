// Reverse search (Avis and Fukuda 1992) through the simplices of a regular triangulation of a pointed cone. It needs no
// hull and keeps no list. The generators may be redundant.
//
// Generator 0 is pulled: it is the *apex* of every simplex. The others are placed in their order, which triangulates the
// facets that miss the apex. A simplex's *dictionary* has a row for each of its generators, in ascending order, and a
// column for each other generator: its coordinates in the simplex, times the determinant. The apex's row holds the
// *slacks* of the facet that the simplex stands on, so none is negative.
//
// A row's generator is exchanged for the one beyond the opposite facet of the simplex. Of the columns that are negative
// in that row, it has the least slack / -entry. Ties are broken by the heights of the placing: generator g is lifted far
// higher than g - 1, so the later keys are, for g from the last down, ([g is the column's] - its coordinate along g)
// / -entry.
//
// The *root* is the simplex of the first generators, and their sum is the *target*, which has the last column. In any
// other simplex the target has a negative coordinate. The *parent* lies opposite the most negative one, or the first of
// those. That is a step of the dual simplex method without ties in the heights, so the parents lead to the root.

/** A search goes no deeper below its first simplex. */
export const MOST_DEPTH = 64;

/** The lists are valid until the next search. Simplices are `rank` indices of generators each. */
export interface Subtree {
  readonly simplices: Int32Array;
  /** Their magnitudes, and the sum of those. */
  readonly determinants: ArrayLike<bigint>;
  readonly sum: bigint;
  /** The target's column for each simplex, if the kernel was opened with targets. */
  readonly targets: ArrayLike<bigint>;
  /** The children that were not visited. */
  readonly frontier: Int32Array;
  /** How many more generators lie on the facet that the first simplex stands on. */
  readonly coplanar: number;
}

/** Opened on the entries of the root's dictionary. */
export interface TriangulationSteps {
  /** Visits a simplex and its descendants, depth first, up to `budget` >= 1 of them. */
  search(simplex: Int32Array, budget: number): Subtree;
}
