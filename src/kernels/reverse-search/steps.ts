// The steps of reverse search on a pointed, full-dimensional cone {x : A x >= 0} of width d + 1.
//
// Where a *normaliser* is 1, the cone is a polytope of dimension d, and its extreme rays are the vertices. A symbolic
// perturbation makes that polytope simple (assembly/reverse-search/vertex.ts). A *basis* lists the d constraints at one
// of its vertices, in any order; a degenerate ray has several. From each basis the simplex method leaves the least
// constraint whose edge lowers the *objective*. Those pivots form a tree, whose *root* is the one optimal basis.
import type { Vector } from '../../linalg/vectors.js';
import type { Rows } from '../../numbers/rows.js';

export interface SearchTree {
  /** Distinct and primitive, with d >= 1. The last d are the root, and their sum is the objective. */
  readonly constraints: Rows;
  /** Positive on the cone. */
  readonly normaliser: Vector;
}

export interface FoundRays {
  /** Primitive. Each ray is found at one of its bases only. */
  readonly rays: Rows;
  /** All the constraints that each lies on. Those of ray i end at `ends[i]`. */
  readonly members: Int32Array;
  readonly ends: Int32Array;
}

export interface Visit {
  readonly found: FoundRays;
  /** The number of bases. */
  readonly visited: number;
  /** The subtrees that remain, in the order in which the search would go on. */
  readonly left: Int32Array;
}

/** In a walk, stands for the column of the simplex method's pivot. */
export const TO_PARENT = -1;

/** A list of bases is one flat array. */
export interface SearchSteps {
  /** Visits from 1 to `budget` bases of the subtrees at the given ones, depth first. */
  search(bases: Int32Array, budget: number): Visit;
  /** The bases that follow when the constraints at these places leave in turn. `TO_PARENT` ends the walk at the root. */
  walk(basis: Int32Array, columns: Int32Array): Int32Array;
}
