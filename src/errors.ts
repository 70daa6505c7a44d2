/**
 * The base of every error that latticehull throws on purpose.
 *
 * @example
 * ```js
 * try {
 *   Polytope.fromPoints([[0, 0], [1]]);
 * } catch (error) {
 *   error instanceof LatticehullError; // true
 * }
 * ```
 */
export class LatticehullError extends Error {
  override name = 'LatticehullError';
}

/**
 * Where in the input a fault lies. Lines, rows and columns count from 1.
 *
 * @example
 * ```js
 * const place = { file: 'cube.ine', line: 7 };
 * ```
 */
export interface Place {
  readonly file?: string;
  readonly line?: number;
  /** The argument or section that holds the fault, such as `points`. */
  readonly part?: string;
  readonly row?: number;
  readonly column?: number;
}

function describePlace({ file, line, part, row, column }: Place): string {
  const numbered = Object.entries({ row, column }).flatMap(([name, value]) => (value ? [`${name} ${value}`] : []));
  return [file, line && `line ${line}`, part, ...numbered].filter(Boolean).join(', ');
}

/**
 * The input is malformed. The message names the place and the cause.
 *
 * @example
 * ```js
 * try {
 *   Polytope.fromPoints([[0, 0], [1, '1/0']]);
 * } catch (error) {
 *   error.reason; // '"1/0" has a zero denominator'
 *   error.place; // { part: 'points', row: 2, column: 2 }
 * }
 * ```
 */
export class InputError extends LatticehullError {
  override name = 'InputError';

  constructor(
    /** What is wrong, without the place. */
    readonly reason: string,
    /** Where it is wrong, as far as that is known. */
    readonly place: Place = {},
  ) {
    super([describePlace(place), reason].filter(Boolean).join(': '));
  }
}

/** Runs `read`, and fills in the place of an InputError that it throws. */
export function withPlace<T>(place: Place, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.reason, { ...place, ...error.place }) : error;
  }
}

/**
 * The object is well formed, but what was asked of it does not exist, such as a list of infinitely many points.
 *
 * @example
 * ```js
 * try {
 *   Polytope.fromInequalities([[0, 1]]).latticePoints();
 * } catch (error) {
 *   error instanceof DomainError; // true
 * }
 * ```
 */
export class DomainError extends LatticehullError {
  override name = 'DomainError';
}

/**
 * A computation or its result does not fit in memory. Its memory is freed, and the library stays usable.
 *
 * @example
 * ```js
 * try {
 *   cube(3, 10 ** 6).latticePoints();
 * } catch (error) {
 *   error instanceof MemoryError; // true
 * }
 * ```
 */
export class MemoryError extends LatticehullError {
  override name = 'MemoryError';
}
