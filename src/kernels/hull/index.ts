// The hull kernel: the steps of two routes to the extreme rays of a pointed, full-dimensional cone {x : A x >= 0}.
import type { Rows } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { AdjacencyProblem, Range } from '../adjacency/index.js';
import { BigintBoundary } from './boundary.js';
import { BigintDoubleDescription } from './double-description.js';
import type { RawIncidence } from './raw-incidence.js';
import { openWasmBoundary, openWasmDoubleDescription } from './wasm.js';

export interface HullStart {
  /** Primitive rows of width d >= 2. The first d are independent. */
  readonly constraints: Rows;
  /** The rays of the cone of those d: ray k lies on all of them but the k-th. */
  readonly rays: Rows;
  /** The sign of their determinant. */
  readonly orientation: number;
}

export interface RawHull {
  /** Primitive, in any order, and perhaps repeated. */
  readonly rays: Rows;
  /**
   * For each ray, constraints that it lies on. Over a ray's repeats they include all that are irredundant
   * and come before their equals. A constraint that appears at all appears for every ray that lies on it.
   */
  readonly incidence: RawIncidence;
}

interface HullKernel {
  result(): Task<RawHull>;
  close(): void;
}

/** See assembly/hull/boundary.ts. */
export interface BoundarySteps extends HullKernel {
  /** Inserts constraints for about `budget` new simplices. Returns whether any are left. */
  advance(budget: number): boolean;
  /** The share of the ridges between simplices that lie inside a facet, from a sample. */
  degeneracy(): number;
}

export interface PairSearch extends AdjacencyProblem {
  readonly sources: Range;
}

/** See assembly/hull/cuts.ts. */
export interface DoubleDescriptionSteps extends HullKernel {
  /** For each of the constraints, how many of about `samples` rays are outside it. */
  countOutside(constraints: Int32Array, samples: number): Int32Array;
  /** Starts a cut, unless the constraint removes no ray. */
  startInsertion(constraint: number): PairSearch | undefined;
  combinePairs(pairs: Int32Array): void;
  finishInsertion(): void;
}

/** Constraints below `farthestBelow` are inserted farthest first, the others in their order. */
export function openBoundary(start: HullStart, farthestBelow: number, context: Context): BoundarySteps {
  return openWasmBoundary(start, farthestBelow, context) ?? new BigintBoundary(start, farthestBelow, context);
}

export function openDoubleDescription(start: HullStart, context: Context): DoubleDescriptionSteps {
  return openWasmDoubleDescription(start, context) ?? new BigintDoubleDescription(start, context);
}
