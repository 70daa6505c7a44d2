// The walk through the lattice points of a polytope, by project and lift.
//
// A *system* describes the points one coordinate at a time. Level k holds the rows whose last coefficient is that of
// coordinate k, so a *prefix* of k values leaves that coordinate a range. The prefixes form a tree, whose deepest
// leaves are the points. For the triangle x, y >= 0, 2x + 3y <= 12:
//
//   level 0   box [0, 6]
//   level 1   box [0, 4]   rows [12, -2, -3]
//
// A *path* is a place in a depth-first walk of the tree, together with all that is left to walk.
import type { IntegerMatrix, Vector } from '../../linalg/vectors.js';
import type { Rows } from '../../numbers/rows.js';

export interface Interval {
  readonly low: bigint;
  readonly high: bigint;
}

/** Its own interval is one side of the *box*. Level 0 has nothing else. */
export interface Level extends Interval {
  /** Forms `[b, a0, ..., ak]` with `ak != 0`. The points are those of the box on which all these are >= 0. */
  readonly rows: IntegerMatrix;
  /** Cutting planes: more such forms, which are >= 0 on all the points anyway. They only close dead ends. */
  readonly cuts: IntegerMatrix;
  /**
   * A form in the prefix, with values in [1, 2^63) that no other level's key takes. Prefixes with equal values have
   * equally many points below them. Neither level 0 nor the last level has one.
   */
  readonly key?: Vector;
}

export interface LiftingSystem {
  /** At least two. */
  readonly levels: readonly Level[];
  /** The point y is written as `[1, y] * image`. */
  readonly image: IntegerMatrix;
}

/** The values that are left at one level. Every level of a path but its last is at the value `next - 1`. */
export interface Span {
  readonly next: bigint;
  readonly last: bigint;
  /** The length of the whole range. */
  readonly size: bigint;
}

export type Path = readonly Span[];

/** `ends` are the first and last point of each line along the last coordinate. */
export type OutputMode = 'count' | 'points' | 'ends';

export interface Step {
  /** 0 unless counting. */
  readonly count: bigint;
  /** None when counting. They may lie in the kernel's memory, where the next step overwrites them. */
  readonly points: Rows;
  /** Disjoint paths that hold all that is left. */
  readonly rest: readonly Path[];
}

export interface LatticeSteps {
  /** Goes on for a few milliseconds. */
  walk(path: Path): Step;
}
