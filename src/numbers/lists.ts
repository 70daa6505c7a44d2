// Lists of bigints, folded into one.

export function sumOf(values: readonly bigint[]): bigint {
  return values.reduce((sum, value) => sum + value, 0n);
}

/** Of at least one value. */
export function minOf(values: readonly bigint[]): bigint {
  return values.reduce((least, value) => (value < least ? value : least));
}

/** Of at least one value. */
export function maxOf(values: readonly bigint[]): bigint {
  return values.reduce((most, value) => (value > most ? value : most));
}
