// Sums of simplicial cones' generating functions, by Barvinok's algorithm.
//
// A *simplex* of d primitive normals w_i, with integer offsets, stands for the cone of the x with w_i.x >= offset_i. Its
// *index* D is the determinant of the normals. For a generic *direction* c, the cone's *share* is the constant term of
// the Laurent series in t of the sum of exp(t c.x) over its lattice points. The shares of a polytope's vertex cones add up
// to its number of lattice points (Brion 1988). They are fractions, and are computed modulo primes.
//
// In the slacks y_i = w_i.x - offset_i the cone is an orthant with congruences: a *corner* (Gomory 1969). It has
//
//   a group     the integer vectors' coordinates in the normals, times D and modulo D. These are D elements L, and
//               y >= 0 is a lattice point just if L.(y + offsets) = 0 modulo D for all of them
//   offsets     modulo D
//   slopes      and a height, with c.x = height + slopes.y, up to a common factor and modulo each prime
//
// So a corner's numbers are short, however long those of the polytope are. For x >= 0, x + 2y >= 3 and c = (5, 4), the
// index is 2, the group is {(0, 0), (1, 1)}, the offsets are (0, 1), the slopes (3, 2), and the height is 6.
//
// Cones that differ only in their offsets are split alike. So a corner holds several *apexes*, each with its own offsets
// and height: one for each dilation of the polytope.
import type { Rows } from '../../numbers/rows.js';

export interface Moduli {
  /** Between 2^28 and 2^31. */
  readonly primes: Int32Array;
  /** For each prime, a primitive root of unity of this order. */
  readonly roots: Int32Array;
  readonly order: number;
}

export interface ConeSum {
  /** The normals, and then the direction. */
  readonly generators: Rows;
  readonly apexCount: number;
  /** One column: for each normal in turn, its offset at each apex. */
  readonly offsets: Rows;
  readonly moduli: Moduli;
}

/** When to split a corner, and where. Costs are about nanoseconds in WebAssembly. */
export interface Rules {
  /** No corner has a larger index. It is at most 2^LARGEST_INDEX_BITS. */
  readonly largestIndex: number;
  /** A corner is evaluated if its index is at most this and divides the roots' order, and is split otherwise. */
  readonly largestLeaf: number;
  /** Of a corner with all its descendants, at the `placeOf` its index. Only entry 0 is 0. */
  readonly costs: Float64Array;
  /** Of looking at one element of a group. */
  readonly costPerElement: number;
}

export const LARGEST_INDEX_BITS = 18;

/** Indices below 1024 have a place each in the table of costs, and from there on 128 share one. */
export function placeOf(index: number): number {
  return Math.min(index, 1016 + (index >> 7));
}

export interface Step {
  /** For each prime, the sum of the shares at each apex; or -1, if the direction was not generic modulo that prime. */
  readonly totals: Int32Array;
  /** What is left of the corners and of the simplices that were taken. */
  readonly corners: Int32Array;
  /** How many simplices were taken. */
  readonly taken: number;
  /** The places among those of the ones that were passed over, as their index is too large for a corner. */
  readonly large: Int32Array;
}

export interface BarvinokSteps {
  /**
   * Adds up corners, as records of corner.ts, and then simplices, as rows of d normals' indices. It goes on for a few
   * milliseconds. The back ends may split differently, since a cone's share does not depend on that.
   */
  add(corners: Int32Array, simplices: Int32Array): Step;
}
