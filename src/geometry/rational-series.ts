import { factorBinomials } from '../algorithms/series/cyclotomic.js';
import { firstCoefficients } from '../algorithms/series/quasi-polynomial.js';
import {
  BYTES_PER_COEFFICIENT,
  type RationalFunction,
  binomialsOver,
  numeratorOver,
} from '../algorithms/series/rational-function.js';
import { InputError } from '../errors.js';
import { toInteger, type Numeric } from '../numbers/parse.js';
import { ratio } from '../numbers/ratio.js';
import { checkObjects, createContext } from '../tasks/context.js';
import { jsonRow } from './json.js';
import { formatDenominator, formatPolynomial } from './polynomial-text.js';

/**
 * An Ehrhart or Hilbert series: a polynomial in `t` over a product of factors `1 - t^k`. Equal series have the same
 * numerator and denominator.
 *
 * @example
 * ```js
 * const series = cube(3, 0).ehrhartSeries();
 * series.numerator; // [1n, 4n, 1n]
 * series.denominator; // [1, 1, 1, 1]
 * ```
 */
export class RationalSeries {
  /** The coefficients from `t^0` up to the last that is not 0. */
  readonly numerator: readonly bigint[];
  /** The exponent `k` of each factor `1 - t^k`, ascending. */
  readonly denominator: readonly number[];
  readonly #reduced: RationalFunction;

  /** @internal */
  constructor(reduced: RationalFunction) {
    this.#reduced = reduced;
    this.denominator = binomialsOver(reduced.denominator);
    this.numerator = numeratorOver(reduced, factorBinomials(this.denominator));
  }

  /**
   * The first coefficients of the power series: the numbers of lattice points in the dilations, or degrees, from 0 up.
   *
   * @example
   * ```js
   * cube(3, 0).ehrhartSeries().coefficients(4); // [1n, 8n, 27n, 64n]
   * ```
   */
  coefficients(count: Numeric): bigint[] {
    const length = Number(toInteger(count));
    if (length < 0) throw new InputError(`the count ${length} is negative`);
    checkObjects(BYTES_PER_COEFFICIENT * length, createContext());
    return firstCoefficients(this.#reduced, length);
  }

  /**
   * Plain data. A coefficient is a string unless it is a safe integer.
   *
   * @example
   * ```js
   * cube(2, 0).ehrhartSeries().toJSON(); // { numerator: [1, 1], denominator: [1, 1, 1] }
   * ```
   */
  toJSON(): { numerator: (number | string)[]; denominator: number[] } {
    return { numerator: jsonRow(this.numerator), denominator: [...this.denominator] };
  }

  /**
   * The series as a quotient.
   *
   * @example
   * ```js
   * cube(3, 0).ehrhartSeries().toString(); // '(1 + 4 t + t^2) / (1 - t)^4'
   * ```
   */
  toString(): string {
    const { numerator, denominator } = this;
    const top = formatPolynomial(
      numerator.map((coefficient) => ratio(coefficient)),
      't',
      'rising',
    );
    if (denominator.length === 0) return top;
    const bottom = formatDenominator(denominator);
    return `${numerator.length > 1 ? `(${top})` : top} / ${new Set(denominator).size > 1 ? `(${bottom})` : bottom}`;
  }
}
