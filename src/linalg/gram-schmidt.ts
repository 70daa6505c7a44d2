// The Gram-Schmidt orthogonalisation of a basis, kept up to date under the steps of lll.ts. Row k is its part b*_k that
// is orthogonal to the earlier rows, plus mu[k][j] times b*_j for each j < k.
import { abs, roundDivide } from '../numbers/integers.js';
import { type IntegerMatrix, addMultiple, dot } from './vectors.js';

export interface GramSchmidt {
  readonly isExact: boolean;
  /** The whole number nearest to mu[k][j]. The caller takes so many times row j from row k. */
  sizeReduce(k: number, j: number): bigint;
  /** Whether rows k - 1 and k fail Lovász's condition. If so, the caller swaps them. */
  swapIfShorter(k: number): boolean;
}

/** De Weger's form: `minors[i]` is the product of |b*_j|^2 over j < i, and `lambda[k][j]` is `minors[j + 1] * mu[k][j]`. */
export class ExactGramSchmidt implements GramSchmidt {
  readonly isExact = true;
  private readonly minors = [1n];
  private readonly lambda: bigint[][] = [];

  /** A row is read when the reduction first reaches it. */
  constructor(private readonly rows: IntegerMatrix) {}

  sizeReduce(k: number, j: number): bigint {
    const { minors, lambda } = this;
    while (lambda.length <= k) this.extend(lambda.length);
    if (2n * abs(lambda[k][j]) <= minors[j + 1]) return 0n;
    const quotient = roundDivide(lambda[k][j], minors[j + 1]);
    addMultiple(lambda[k], -quotient, lambda[j]);
    lambda[k][j] -= quotient * minors[j + 1];
    return quotient;
  }

  swapIfShorter(k: number): boolean {
    const { minors, lambda } = this;
    const coefficient = lambda[k][k - 1];
    const minor = (minors[k + 1] * minors[k - 1] + coefficient ** 2n) / minors[k];
    if (100n * minor >= 99n * minors[k]) return false;
    [lambda[k - 1], lambda[k]] = [lambda[k].slice(0, k - 1), [...lambda[k - 1], coefficient]];
    for (const row of lambda.slice(k + 1)) {
      const old = row[k];
      row[k] = (minors[k + 1] * row[k - 1] - coefficient * old) / minors[k];
      row[k - 1] = (minor * old + coefficient * row[k]) / minors[k + 1];
    }
    minors[k] = minor;
    return true;
  }

  private extend(k: number): void {
    const { minors, lambda, rows } = this;
    lambda[k] = [];
    for (let j = 0; j <= k; j++) {
      let value = dot(rows[k], rows[j]);
      for (let i = 0; i < j; i++) value = (minors[i + 1] * value - lambda[k][i] * lambda[j][i]) / minors[i];
      if (j < k) lambda[k][j] = value;
      else minors[k + 1] = value;
    }
  }
}

/** A projection whose squared length is below this share of the row's is left, as removing it only lengthens numbers. */
const NEGLIGIBLE = 2 ** -20;

/** In doubles, from the lower triangle of a Gram matrix. `norms[k]` is |b*_k|^2. */
export class RoundedGramSchmidt implements GramSchmidt {
  readonly isExact = false;
  readonly norms: number[] = [];
  readonly mu: number[][] = [];

  constructor(gram: readonly (readonly number[])[]) {
    const { norms, mu } = this;
    for (const [k, products] of gram.entries()) {
      mu[k] = [];
      for (let j = 0; j <= k; j++) {
        let value = products[j];
        for (let i = 0; i < j; i++) value -= mu[j][i] * mu[k][i] * norms[i];
        if (j < k) mu[k][j] = value / norms[j];
        else norms[k] = value;
      }
    }
  }

  sizeReduce(k: number, j: number): bigint {
    const { norms, mu } = this;
    const quotient = Math.round(mu[k][j]);
    if (!Number.isFinite(quotient) || quotient ** 2 * norms[j] < NEGLIGIBLE * norms[k]) return 0n;
    for (let i = 0; i < j; i++) mu[k][i] -= quotient * mu[j][i];
    mu[k][j] -= quotient;
    return BigInt(quotient);
  }

  swapIfShorter(k: number): boolean {
    const { norms, mu } = this;
    const norm = norms[k] + mu[k][k - 1] ** 2 * norms[k - 1];
    if (!(norm < 0.99 * norms[k - 1])) return false;
    const old = mu[k].pop()!;
    const turned = old * (norms[k - 1] / norm);
    [norms[k - 1], norms[k]] = [norm, norms[k] * (norms[k - 1] / norm)];
    [mu[k - 1], mu[k]] = [mu[k], mu[k - 1]];
    mu[k].push(turned);
    for (const later of mu.slice(k + 1)) {
      const second = later[k];
      later[k] = later[k - 1] - old * second;
      later[k - 1] = second + turned * later[k];
    }
    return true;
  }

  squaredLengths(): number[] {
    const { norms, mu } = this;
    return mu.map((row, k) => row.reduce((sum, entry, j) => sum + entry ** 2 * norms[j], norms[k]));
  }
}
