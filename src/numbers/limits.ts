// The limits on input. Each is far above what can be computed with, and is checked before anything is allocated.
import { InputError } from '../errors.js';

export const LIMITS = {
  /** Bytes of one file. An engine's longest string has about twice as many. */
  bytes: 2 ** 28,
  /** Coordinates of a point. */
  dimension: 10_000,
  /** Rows of one matrix. */
  rows: 100_000_000,
  /** Entries of one matrix. A few words, such as `unit_matrix`, can ask for that many. */
  entries: 50_000_000,
  /** Characters of one number. */
  digits: 100_000,
  /** Magnitude of a decimal exponent. */
  exponent: 10_000,
  /** Depth of brackets. */
  nesting: 64,
} as const;

export function checkDimension(dimension: number): void {
  if (dimension > LIMITS.dimension) throw new InputError(`the dimension is past the limit of ${LIMITS.dimension}`);
}

/** Refuses a matrix that is too large. A row may have two entries beside its coordinates, as a congruence does. */
export function checkShape(count: number, width: number): void {
  checkDimension(width - 2);
  if (count > LIMITS.rows) throw new InputError(`${count} rows are past the limit of ${LIMITS.rows}`);
  if (count * width > LIMITS.entries) {
    throw new InputError(`${count} rows of ${width} entries are past the limit of ${LIMITS.entries} entries`);
  }
}

export function checkBytes(length: number): void {
  if (length > LIMITS.bytes) throw new InputError(`the input is past the limit of ${LIMITS.bytes / 2 ** 20} MiB`);
}
