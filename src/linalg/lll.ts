// Lattice basis reduction (Lenstra, Lenstra and Lovász 1982), with delta = 0.99.
//
// The rows change only by swaps and by adding whole multiples of each other, so they span the same lattice whatever
// chooses those steps. An exact orthogonalisation ends in a reduced basis. One in doubles promises nothing, but handles
// hundreds of rows (Schnorr and Euchner 1994).
import { ExactGramSchmidt, type GramSchmidt, RoundedGramSchmidt } from './gram-schmidt.js';
import { type IntegerMatrix, addMultiple } from './vectors.js';

/** The rows visited between two pauses, times their number. */
const VISITS_A_STEP = 20_000;

function* reduce(rows: bigint[][], orthogonal: GramSchmidt): Generator<undefined, void> {
  function sizeReduce(k: number, last: number, first: number): void {
    for (let j = last; j >= first; j--) addMultiple(rows[k], -orthogonal.sizeReduce(k, j), rows[j]);
  }
  for (let k = 1, visits = 1; k < rows.length; visits++) {
    if (visits % Math.ceil(VISITS_A_STEP / rows.length) === 0) yield;
    // Lovász's condition needs only the previous row taken off. Doubles lose less if all are.
    const first = orthogonal.isExact ? k - 1 : 0;
    sizeReduce(k, k - 1, first);
    if (orthogonal.swapIfShorter(k)) {
      [rows[k - 1], rows[k]] = [rows[k], rows[k - 1]];
      k = Math.max(1, k - 1);
    } else {
      sizeReduce(k++, first - 1, 0);
    }
  }
}

/** Reduces independent rows in place. */
export function exactLll(rows: bigint[][]): Generator<undefined, void> {
  return reduce(rows, new ExactGramSchmidt(rows));
}

/** A reduced basis of the lattice of independent rows. */
export function lll(rows: IntegerMatrix): bigint[][] {
  const basis = rows.map((row) => row.slice());
  for (const steps = exactLll(basis); !steps.next().done;);
  return basis;
}

/**
 * Reduces `rows` in place for the Gram matrix of which the lower triangle is given, and returns the new squared
 * lengths. The matrix must be positive definite by a wide margin over the rounding errors.
 */
export function* guidedLll(rows: bigint[][], gram: readonly (readonly number[])[]): Generator<undefined, number[]> {
  const orthogonal = new RoundedGramSchmidt(gram);
  yield* reduce(rows, orthogonal);
  return orthogonal.squaredLengths();
}
