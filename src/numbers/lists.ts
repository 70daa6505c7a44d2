// Lists of integers: folded into one, or cut into parts.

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

/** The parts of a flat list that have `size` entries each, in arrays of their own. */
export function splitList(list: Int32Array, size: number): Int32Array[] {
  return Array.from({ length: list.length / size }, (_, index) => list.slice(index * size, (index + 1) * size));
}
