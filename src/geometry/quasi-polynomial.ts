import type Fraction from 'fraction.js';
import { type Samples, constituentOf, valueAt } from '../algorithms/series/quasi-polynomial.js';
import { type Numeric, toInteger } from '../numbers/parse.js';
import { INSPECT, type Ratio, jsonNumber, ratio, toFraction } from '../numbers/ratio.js';
import { formatPolynomial } from './polynomial-text.js';

const LONGEST_LOGGED_PERIOD = 12;

/**
 * A function on the integers that is a polynomial on each residue class modulo its period. With period 1 it is a plain
 * polynomial, as the Ehrhart polynomial of a lattice polytope is.
 *
 * @example
 * ```js
 * const count = cube(2, 0).ehrhartPolynomial();
 * count.toString(); // 'n^2 + 2 n + 1'
 * count.period; // 1
 * count.degree; // 2
 * count.evaluate(10); // 121n
 * ```
 */
export class QuasiPolynomial {
  /** The least period. */
  readonly period: number;
  /** The largest degree on any residue class; -1 for the function 0. */
  readonly degree: number;
  readonly #samples: Samples;

  /** @internal */
  constructor(samples: Samples) {
    this.#samples = samples;
    this.period = samples.period;
    this.degree = samples.values.length / samples.period - 1;
  }

  #ratios(n: bigint): Ratio[] {
    const period = BigInt(this.period);
    const { numerators, denominator } = constituentOf(this.#samples, Number(((n % period) + period) % period));
    return numerators.map((numerator) => ratio(numerator, denominator));
  }

  /**
   * The `degree + 1` coefficients, from the constant up, of the polynomial that holds for a residue modulo the period.
   *
   * @example
   * ```js
   * const count = Polytope.fromPoints([[0], ['1/2']]).ehrhartPolynomial();
   * count.coefficients(1).map((c) => c.toFraction()); // ['1/2', '1/2']
   * ```
   */
  coefficients(residue: Numeric = 0): Fraction[] {
    return this.#ratios(toInteger(residue)).map(toFraction);
  }

  /**
   * The value at an integer. At `-n`, an Ehrhart polynomial counts the interior lattice points of the `n`-th dilation,
   * with the sign `(-1) ** dimension`.
   *
   * @example
   * ```js
   * cube(2, 0).ehrhartPolynomial().evaluate(-3); // 4n
   * ```
   */
  evaluate(n: Numeric): bigint {
    return valueAt(this.#samples, toInteger(n));
  }

  /**
   * The polynomial in `n`, or one line for each residue.
   *
   * @example
   * ```js
   * const count = Polytope.fromPoints([[0], ['1/2']]).ehrhartPolynomial();
   * count.toString().split('\n'); // ['n = 0 mod 2: 1/2 n + 1', 'n = 1 mod 2: 1/2 n + 1/2']
   * ```
   */
  toString(): string {
    const lines = Array.from({ length: this.period }, (_, residue) => {
      const polynomial = formatPolynomial(this.#ratios(BigInt(residue)), 'n', 'falling');
      return this.period === 1 ? polynomial : `n = ${residue} mod ${this.period}: ${polynomial}`;
    });
    return lines.join('\n');
  }

  /**
   * Plain data, with the coefficients for each residue. One is a string unless it is a safe integer.
   *
   * @example
   * ```js
   * Polytope.fromPoints([[0], ['1/2']]).ehrhartPolynomial().toJSON().coefficients; // [[1, '1/2'], ['1/2', '1/2']]
   * ```
   */
  toJSON(): { period: number; degree: number; coefficients: (number | string)[][] } {
    const { period, degree } = this;
    const coefficients = Array.from({ length: period }, (_, residue) => this.#ratios(BigInt(residue)).map(jsonNumber));
    return { period, degree, coefficients };
  }

  /** @internal Makes Node's `console.log` print the polynomials, where they are few. */
  [INSPECT](): string | this {
    return this.period <= LONGEST_LOGGED_PERIOD ? this.toString() : this;
  }
}
