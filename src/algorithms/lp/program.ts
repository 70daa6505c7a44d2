// Linear programs as the solver takes them: sparse, in integers, with bounds as bounds.
//
// A program in n coordinates with m rows has n + m *variables*: the coordinates, and then the value of each row. Every
// condition is a bound on a variable. So `0 <= x, 0 <= y <= 3, 2x + y <= 7` has the one row 2x + y, the lower bounds
// [0, 0, none] and the upper bounds [none, 3, 7].
import type { Vector } from '../../linalg/vectors.js';
import type { SparseRow } from '../../numbers/sparse.js';

/** Undefined where there is none. */
export type Bound = bigint | undefined;

export interface Region {
  readonly dimension: number;
  readonly rows: readonly SparseRow[];
  /** By variable. No lower bound is above its upper one: state such a pair with a row. */
  readonly lower: readonly Bound[];
  readonly upper: readonly Bound[];
}

export interface LinearProgram extends Region {
  /** To be maximised. */
  readonly objective: SparseRow;
}

export interface IntegerProgram extends LinearProgram {
  /** By coordinate. */
  readonly isInteger: readonly boolean[];
}

/**
 * One multiple of each variable. A positive one calls on the variable's upper bound and a negative one on its lower
 * bound, which gives an upper bound on their sum.
 */
export interface Multiples {
  /** By variable. */
  readonly numerators: Vector;
  /** Positive. */
  readonly denominator: bigint;
}

/**
 * Points are `[denominator, x_0, ...]` and rays `[0, x_0, ...]`, both primitive. A linear program has a `proof`. At an
 * optimum these are the dual values: their sum is the objective, and its bound the optimum. If the program is infeasible,
 * their sum is the form 0, and its bound is negative.
 */
export type ProgramSolution =
  | { readonly status: 'optimal'; readonly point: Vector; readonly proof?: Multiples }
  | { readonly status: 'unbounded'; readonly point: Vector; readonly ray: Vector }
  | { readonly status: 'infeasible'; readonly proof?: Multiples };
