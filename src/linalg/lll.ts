// Lattice basis reduction (Lenstra, Lenstra and Lovász 1982), in de Weger's integral form.
//
// With Gram-Schmidt vectors b*, `minors[i]` is the product of |b*_j|^2 over j < i, and `lambda[i][j]` is
// `minors[j + 1]` times the coefficient of b*_j in b_i. Both are integers.
import { abs, roundDivide } from '../numbers/integers.js';
import { type IntegerMatrix, type Vector, addMultiple, dot } from './vectors.js';

/**
 * A reduced basis (delta = 0.99) of the lattice of independent rows. `product` must be positive definite on them. To
 * learn the transformation, append an identity matrix to the rows and let `product` ignore it.
 */
export function lll(rows: IntegerMatrix, product: (a: Vector, b: Vector) => bigint = dot): bigint[][] {
  const basis = rows.map((row) => row.slice());
  const minors = [1n];
  const lambda: bigint[][] = [];

  function orthogonalise(k: number): void {
    lambda[k] = [];
    for (let j = 0; j <= k; j++) {
      let value = product(basis[k], basis[j]);
      for (let i = 0; i < j; i++) value = (minors[i + 1] * value - lambda[k][i] * lambda[j][i]) / minors[i];
      if (j < k) lambda[k][j] = value;
      else minors[k + 1] = value;
    }
  }

  function shorten(k: number, j: number): void {
    if (2n * abs(lambda[k][j]) <= minors[j + 1]) return;
    const quotient = roundDivide(lambda[k][j], minors[j + 1]);
    addMultiple(basis[k], -quotient, basis[j]);
    addMultiple(lambda[k], -quotient, lambda[j]);
    lambda[k][j] -= quotient * minors[j + 1];
  }

  function swapWithPrevious(k: number, newMinor: bigint): void {
    const coefficient = lambda[k][k - 1];
    [basis[k - 1], basis[k]] = [basis[k], basis[k - 1]];
    [lambda[k - 1], lambda[k]] = [lambda[k].slice(0, k - 1), [...lambda[k - 1], coefficient]];
    for (const row of lambda.slice(k + 1)) {
      const old = row[k];
      row[k] = (minors[k + 1] * row[k - 1] - coefficient * old) / minors[k];
      row[k - 1] = (newMinor * old + coefficient * row[k]) / minors[k + 1];
    }
    minors[k] = newMinor;
  }

  if (basis.length > 0) orthogonalise(0);
  for (let k = 1; k < basis.length;) {
    if (k === lambda.length) orthogonalise(k);
    shorten(k, k - 1);
    const swappedMinor = (minors[k + 1] * minors[k - 1] + lambda[k][k - 1] ** 2n) / minors[k];
    if (100n * swappedMinor < 99n * minors[k]) {
      swapWithPrevious(k, swappedMinor);
      k = Math.max(1, k - 1);
    } else {
      for (let j = k - 2; j >= 0; j--) shorten(k, j);
      k++;
    }
  }
  return basis;
}
