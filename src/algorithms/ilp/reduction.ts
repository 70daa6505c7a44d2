// Lattice basis reduction guided by doubles (Lenstra, Lenstra and Lovász 1982; Schnorr and Euchner 1994).
//
// Unlike linalg/lll.ts, it promises nothing about its result but that the change is unimodular: the rows are changed
// exactly, and only the choice of steps is rounded. In return it handles hundreds of rows, and can pause.
//
// Row k is its part orthogonal to the earlier rows, of squared length norms[k], plus mu[k][j] times theirs.
import { addMultiple } from '../../linalg/vectors.js';
import type { Task } from '../../tasks/task.js';

const DELTA = 0.99;

/** A projection whose squared length is below this share of the row's is left, as removing it only lengthens numbers. */
const NEGLIGIBLE = 2 ** -20;

/** The rows visited between two yields, times their number. */
const VISITS_A_STEP = 20_000;

/**
 * Reduces `rows` in place for the Gram matrix of which the lower triangle is given, and returns the new squared lengths.
 * The matrix must be positive definite by a wide margin over the rounding errors.
 */
export function* reduce(rows: bigint[][], gram: readonly (readonly number[])[]): Task<number[]> {
  const norms: number[] = [];
  const mu: number[][] = [];
  for (const [k, products] of gram.entries()) {
    mu[k] = [];
    for (let j = 0; j <= k; j++) {
      let value = products[j];
      for (let i = 0; i < j; i++) value -= mu[j][i] * mu[k][i] * norms[i];
      if (j < k) mu[k][j] = value / norms[j];
      else norms[k] = value;
    }
  }

  function shorten(k: number, j: number): void {
    const quotient = Math.round(mu[k][j]);
    if (!Number.isFinite(quotient) || quotient ** 2 * norms[j] < NEGLIGIBLE * norms[k]) return;
    addMultiple(rows[k], BigInt(-quotient), rows[j]);
    for (let i = 0; i < j; i++) mu[k][i] -= quotient * mu[j][i];
    mu[k][j] -= quotient;
  }

  function swapWithPrevious(k: number, newNorm: number): void {
    const old = mu[k].pop()!;
    const turned = old * (norms[k - 1] / newNorm);
    [norms[k - 1], norms[k]] = [newNorm, norms[k] * (norms[k - 1] / newNorm)];
    [rows[k - 1], rows[k], mu[k - 1], mu[k]] = [rows[k], rows[k - 1], mu[k], mu[k - 1]];
    mu[k].push(turned);
    for (const later of mu.slice(k + 1)) {
      const second = later[k];
      later[k] = later[k - 1] - old * second;
      later[k - 1] = second + turned * later[k];
    }
  }

  for (let k = 1, visits = 1; k < rows.length; visits++) {
    if (visits % Math.ceil(VISITS_A_STEP / rows.length) === 0) yield;
    for (let j = k - 1; j >= 0; j--) shorten(k, j);
    const swappedNorm = norms[k] + mu[k][k - 1] ** 2 * norms[k - 1];
    if (swappedNorm < DELTA * norms[k - 1]) {
      swapWithPrevious(k, swappedNorm);
      k = Math.max(1, k - 1);
    } else {
      k++;
    }
  }
  return mu.map((row, k) => row.reduce((sum, entry, j) => sum + entry ** 2 * norms[j], norms[k]));
}
