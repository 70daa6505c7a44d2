import type Fraction from 'fraction.js';
import { InputError } from '../errors.js';
import { type IntegerMatrix, matrixTimes, transpose } from '../linalg/vectors.js';
import { lcm } from '../numbers/integers.js';
import { LIMITS, checkShape } from '../numbers/limits.js';
import {
  INSPECT,
  type Ratio,
  commonDenominator,
  formatRatio,
  jsonNumber,
  ratio,
  toFraction,
} from '../numbers/ratio.js';
import { toMatrix } from '../numbers/rows.js';
import { type Row, firstLength, listOf, readRows, readVector, readWhole } from './read-rows.js';

/**
 * An immutable matrix of exact rationals. It is a list of rows wherever one is wanted.
 *
 * @example
 * ```js
 * `${Matrix.from([[1, 0.5], [0, 2]])}`; // '1 1/2\n0 2'
 * ```
 */
export class Matrix implements Iterable<Fraction[]> {
  /** @internal The entries are these over the denominator. */
  readonly numerators: IntegerMatrix;
  /** @internal */
  readonly denominator: bigint;

  /**
   * The number of rows.
   *
   * @example
   * ```js
   * Matrix.from([[1, 2, 3]]).rowCount; // 1
   * ```
   */
  readonly rowCount: number;

  /**
   * The number of columns.
   *
   * @example
   * ```js
   * Matrix.from([[1, 2, 3]]).columnCount; // 3
   * ```
   */
  readonly columnCount: number;

  private constructor(numerators: IntegerMatrix, denominator: bigint, columnCount: number) {
    if (typeof denominator !== 'bigint') throw new InputError('there is no public constructor; use Matrix.from');
    this.numerators = numerators;
    this.denominator = denominator;
    this.rowCount = numerators.length;
    this.columnCount = columnCount;
  }

  /**
   * The matrix with the given rows.
   *
   * @example
   * ```js
   * Matrix.from([[1, '2/3']]).toString(); // '1 2/3'
   * ```
   */
  static from(rows: Iterable<Row>): Matrix {
    if (rows instanceof Matrix) return rows;
    const list = listOf('matrix', rows ?? null);
    const width = firstLength(list) ?? 0;
    const { rows: integers, scales = [] } = readRows(list, width);
    const denominator = scales.reduce(lcm, 1n);
    const numerators = toMatrix(integers).map((row, i) =>
      row.map((entry) => entry * (denominator / (scales[i] ?? 1n))),
    );
    return new Matrix(numerators, denominator, width);
  }

  /**
   * The square matrix with the given diagonal.
   *
   * @example
   * ```js
   * Matrix.diagonal([1, 2]).toString(); // '1 0\n0 2'
   * ```
   */
  static diagonal(entries: Row): Matrix {
    const { numerators, denominator } = commonDenominator(readVector('diagonal', entries, entries?.length));
    checkShape(numerators.length, numerators.length);
    const rows = numerators.map((entry, i) => numerators.map((_, j) => (i === j ? entry : 0n)));
    return new Matrix(rows, denominator, rows.length);
  }

  /**
   * The identity matrix.
   *
   * @example
   * ```js
   * Matrix.identity(2).toString(); // '1 0\n0 1'
   * ```
   */
  static identity(size: number): Matrix {
    return Matrix.diagonal(new Array<number>(readWhole('size', size, 0, LIMITS.dimension)).fill(1));
  }

  /**
   * The product of this matrix and another.
   *
   * @example
   * ```js
   * Matrix.from([[1, 1]]).times(Matrix.diagonal([2, 3])).toString(); // '2 3'
   * ```
   */
  times(other: Iterable<Row>): Matrix {
    const { numerators, denominator, rowCount, columnCount } = Matrix.from(other);
    if (rowCount !== this.columnCount) {
      throw new InputError(`a matrix of ${this.columnCount} columns cannot be multiplied by one of ${rowCount} rows`);
    }
    checkShape(this.rowCount, columnCount);
    return new Matrix(
      matrixTimes(this.numerators, numerators, columnCount),
      this.denominator * denominator,
      columnCount,
    );
  }

  /**
   * The matrix whose rows are this one's columns.
   *
   * @example
   * ```js
   * Matrix.from([[1, 2]]).transpose().toString(); // '1\n2'
   * ```
   */
  transpose(): Matrix {
    return new Matrix(transpose(this.numerators, this.columnCount), this.denominator, this.rowCount);
  }

  /**
   * The rows, one at a time.
   *
   * @example
   * ```js
   * const [first] = Matrix.from([[0.5]]);
   * first[0].toFraction(); // '1/2'
   * ```
   */
  *[Symbol.iterator](): Iterator<Fraction[]> {
    for (const row of this.ratios()) yield row.map(toFraction);
  }

  /**
   * A line for each row, with every digit.
   *
   * @example
   * ```js
   * Matrix.from(cube(1).vertices()).toString(); // '-1\n1'
   * ```
   */
  toString(): string {
    return this.ratios()
      .map((row) => row.map(formatRatio).join(' '))
      .join('\n');
  }

  /**
   * The rows, as `Matrix.from` takes them. An entry is a string unless it is a safe integer.
   *
   * @example
   * ```js
   * JSON.stringify(Matrix.from([[1, 0.5]])); // '[[1,"1/2"]]'
   * ```
   */
  toJSON(): (number | string)[][] {
    return this.ratios().map((row) => row.map(jsonNumber));
  }

  /** @internal Makes Node's `console.log` print the rows. */
  [INSPECT](): string {
    return this.toString();
  }

  private ratios(): Ratio[][] {
    return this.numerators.map((row) => row.map((entry) => ratio(entry, this.denominator)));
  }
}
