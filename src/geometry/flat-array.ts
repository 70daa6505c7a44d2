// Packed rows as one typed array for users.
import { DomainError } from '../errors.js';
import { type Rows, rowAt } from '../numbers/rows.js';

/** A copy, row after row, in 32 bits if every entry fits. */
export function flatArray(rows: Rows): Int32Array | BigInt64Array {
  if (!rows.starts) return rows.words.slice(0, rows.count * rows.width);
  const flat = new BigInt64Array(rows.count * rows.width);
  for (let index = 0; index < rows.count; index++) {
    const row = rowAt(rows, index);
    if (row.some((entry) => entry !== BigInt.asIntN(64, entry))) {
      throw new DomainError('a coordinate has more than 64 bits, so no typed array holds it; take the list of bigints');
    }
    flat.set(row, index * rows.width);
  }
  return flat.every((entry) => entry > -(2n ** 31n) && entry < 2n ** 31n) ? Int32Array.from(flat, Number) : flat;
}
