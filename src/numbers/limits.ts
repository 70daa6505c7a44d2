// The limits on input. Each is far above what can be computed with, and is checked before anything is allocated.

export const LIMITS = {
  /** Coordinates of a point. */
  dimension: 10_000,
  /** Rows of one matrix. */
  rows: 100_000_000,
  /** Characters of one number. */
  digits: 100_000,
  /** Magnitude of a decimal exponent. */
  exponent: 10_000,
  /** Depth of brackets. */
  nesting: 64,
} as const;
