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

/** A matrix is taken in batches, whose entries have at most `bits` bits. A batch's result is valid until the next call. */
export interface RowSteps {
  /** With `isPrimitive`, each row of the product is divided by its gcd. */
  multiplier(matrix: IntegerMatrix, width: number, bits: number, isPrimitive: boolean): (batch: Rows) => Rows;
  formatter(bits: number, format: RowFormat): (batch: Rows, isFirst: boolean) => Uint8Array;
  sortedOrder(rows: Rows, asPoints: boolean): Task<Int32Array>;
}

/** Words of input in one step. */
export const STEP = 1 << 14;
