// The plain description of a polytope or cone: what constructors and file readers produce.
//
// Everything here is a cone. A polytope in R^d is the slice x0 = 1 of a cone in R^(d+1): its point x is a row that is a
// positive multiple of [1, x], its direction r is [0, r], and its forms have the constant first. Rows are integers, but
// need not be primitive, distinct or irredundant.
import type { Ratio } from '../numbers/ratio.js';
import type { Rows } from '../numbers/rows.js';
import type { SparseRow } from '../numbers/sparse.js';

/** Points that were given as JavaScript numbers. */
export interface Cloud {
  readonly coordinates: Float64Array;
  /** Whether each means the decimal that it prints as, or else its binary value. */
  readonly areDecimals: boolean;
  /** The ascending indices of those that may be vertices. */
  readonly kept: Int32Array;
}

export interface Generators {
  /** If present, `rays` starts with only the kept ones of these points. */
  readonly cloud?: Cloud;
  /** For a polytope, the points and the rays. Without a point, a polytope is empty. */
  readonly rays: Rows;
  readonly lines: Rows;
}

export interface Constraints {
  /** A polytope's x0 >= 0 is implied. */
  readonly inequalities: Rows;
  readonly equations: Rows;
  /**
   * What each row was multiplied by to clear its fractions, where that is not 1 for all, so that a certificate can refer
   * to the rows as they were given.
   */
  readonly inequalityScales?: readonly bigint[];
  readonly equationScales?: readonly bigint[];
}

/** A linear form without a constant: the values over their least common denominator. */
export interface RationalRow extends SparseRow {
  readonly denominator: bigint;
}

export type Relation = '<=' | '>=' | '=';

/** A limit on the value of a row, or on a coordinate. Both count from 0. */
export interface Condition {
  readonly on: 'row' | 'column';
  readonly index: number;
  readonly relation: Relation;
  readonly limit: Ratio;
}

/** Those of a model, which is a polytope without generators or a sublattice. See sparse/constraints.ts. */
export interface SparseConstraints {
  readonly rows: readonly RationalRow[];
  readonly conditions: readonly Condition[];
}

/** `form . x` is a multiple of the positive modulus. */
export interface Congruence {
  readonly form: readonly bigint[];
  readonly modulus: bigint;
}

/** The integer vectors that meet every condition present. A polytope's lattice points are those with x0 = 1. */
export interface Sublattice {
  /** For a polytope, the offset as [1, offset] and each generator as [0, generator]. */
  readonly generators?: readonly (readonly bigint[])[];
  readonly congruences?: readonly Congruence[];
}

export interface Grading {
  readonly form: readonly bigint[];
  /** Keeps the degrees as they are, where they would be divided by their gcd on the cone's lattice. */
  readonly undivided?: boolean;
}

/** With both generators and constraints, the object is the intersection of the two; with neither, the whole space. */
export interface Definition {
  readonly kind: 'polytope' | 'cone';
  /** The length of every row: for a polytope, the ambient dimension plus 1. */
  readonly width: number;
  readonly generators?: Generators;
  readonly constraints?: Constraints | SparseConstraints;
  readonly sublattice?: Sublattice;
  /** Cones only. */
  readonly grading?: Grading;
  /** Made by an operation, so that its rows are not the user's. */
  readonly isDerived?: boolean;
  /** A standard polytope, whose rows the user has not seen either. */
  readonly isStandard?: boolean;
  /** The user says that each point is a vertex, and none is repeated. The hull checks it. */
  readonly pointsAreVertices?: boolean;
}
