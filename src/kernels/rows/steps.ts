// What is done to a whole packed matrix on its way into or out of an algorithm: multiply, sort and print. These steps
// never overflow, since the kernel carries long entries itself.
import type { IntegerMatrix } from '../../linalg/vectors.js';
import type { Rows } from '../../numbers/rows.js';
import type { Task } from '../../tasks/task.js';

export interface RowFormat {
  /** Arrays with commas between them, in which fractions and unsafe integers are strings. Otherwise a line a row. */
  readonly json: boolean;
  /** Divide each row by its first entry, where that is positive. */
  readonly points?: boolean;
  /** An entry to print before each row. */
  readonly lead?: 0 | 1;
}

export interface SortedRows {
  /** Each row once, in lexicographic order. */
  readonly distinct: Rows;
  /** The indices of the given rows in that order, and the place in it where each distinct row's repeats start. */
  readonly order: Int32Array;
  readonly groupStarts: Int32Array;
}

/** A matrix is taken in batches, whose entries have at most `bits` bits. A batch's result is valid until the next call. */
export interface RowSteps {
  /** With `isPrimitive`, each row of the product is divided by its gcd. */
  multiplier(matrix: IntegerMatrix, width: number, bits: number, isPrimitive: boolean): (batch: Rows) => Rows;
  formatter(bits: number, format: RowFormat): (batch: Rows, isFirst: boolean) => Uint8Array;
  sortedOrder(rows: Rows, asPoints: boolean): Task<Int32Array>;
  /** May overwrite the rows' words. */
  sortInPlace(rows: Rows, asPoints: boolean): Task<SortedRows>;
}

/** Words of input in one step. */
export const STEP = 1 << 14;

/** So many rows hold about that many words. */
export function batchSize({ count, words }: Rows): number {
  return Math.ceil(STEP / (1 + words.length / count));
}
