// Packed rows as one typed array for users.
import { DomainError } from '../errors.js';
import { type Rows, allocateWords, rowAt } from '../numbers/rows.js';
import type { Task } from '../tasks/task.js';

const WORDS_A_STEP = 2 ** 18;
const ROWS_A_STEP = 1024;

/** A copy, row after row, in 32 bits if every entry fits. */
export function* flatArray(rows: Rows): Task<Int32Array | BigInt64Array> {
  if (!rows.starts) {
    const words = allocateWords(rows.count * rows.width);
    for (let at = 0; at < words.length; at += WORDS_A_STEP) {
      words.set(rows.words.subarray(at, Math.min(at + WORDS_A_STEP, words.length)), at);
      yield;
    }
    return words;
  }
  const flat = new BigInt64Array(rows.count * rows.width);
  for (let index = 0; index < rows.count; index++) {
    const row = rowAt(rows, index);
    if (row.some((entry) => entry !== BigInt.asIntN(64, entry))) {
      throw new DomainError('a coordinate has more than 64 bits, so no typed array holds it; take the list of bigints');
    }
    flat.set(row, index * rows.width);
    if (index % ROWS_A_STEP === 0) yield;
  }
  return flat.every((entry) => entry > -(2n ** 31n) && entry < 2n ** 31n) ? Int32Array.from(flat, Number) : flat;
}
