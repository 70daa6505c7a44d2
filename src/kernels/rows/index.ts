// What is done to a whole packed matrix on its way into or out of an algorithm: multiply, sort and print. These steps
// never overflow, since the kernel carries long entries itself, and they do not count as a back end that ran.
import { type IntegerMatrix, identity } from '../../linalg/vectors.js';
import { type Rows, RowsBuilder, rowsOf, selectRows, sliceRows } from '../../numbers/rows.js';
import type { Settings } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { kernelModule } from '../generated/rows.js';
import { openKernel } from '../runtime/loader.js';
import * as twin from './bigint.js';

/** Words of input in one step. */
const STEP = 1 << 14;

function* batches(rows: Rows): Generator<Rows> {
  const size = Math.ceil(STEP / (1 + rows.words.length / rows.count));
  for (let from = 0; from < rows.count; from += size) yield sliceRows(rows, from, Math.min(from + size, rows.count));
}

function* product(
  rows: Rows,
  matrix: IntegerMatrix,
  width: number,
  primitive: boolean,
  settings: Settings,
): Task<Rows> {
  const kernel = openKernel(kernelModule, settings);
  if (!kernel) return yield* twin.multiply(rows, matrix, width, primitive);
  try {
    const result = kernel.exports.startMultiply(kernel.putRows(rowsOf(matrix, width)), rows.bits, primitive);
    const all = new RowsBuilder(width, rows.count);
    for (const batch of batches(rows)) {
      const pointer = kernel.putRows(batch);
      kernel.exports.multiplyRows(pointer);
      kernel.releaseRows(pointer);
      all.append(kernel.viewRows(result));
      yield;
    }
    return all.finish();
  } finally {
    kernel.close();
  }
}

function isIdentity(matrix: IntegerMatrix, width: number): boolean {
  return matrix.length === width && matrix.every((row, i) => row.every((entry, j) => entry === (i === j ? 1n : 0n)));
}

/** `rows * matrix`, where the matrix has the given width. */
export function* multiplyRows(rows: Rows, matrix: IntegerMatrix, width: number, settings: Settings): Task<Rows> {
  return isIdentity(matrix, width) ? rows : yield* product(rows, matrix, width, false, settings);
}

/** `rows * matrix`, with each row divided by its gcd. */
export function mapDirections(rows: Rows, matrix: IntegerMatrix, width: number, settings: Settings): Task<Rows> {
  return product(rows, matrix, width, true, settings);
}

function leadsWithOnes({ count, width, words, starts }: Rows): boolean {
  for (let index = 0; index < count; index++) if (starts || words[index * width] !== 1) return false;
  return true;
}

/** Each row divided by its gcd. */
export function* primitiveRows(rows: Rows, settings: Settings): Task<Rows> {
  return leadsWithOnes(rows) ? rows : yield* mapDirections(rows, identity(rows.width), rows.width, settings);
}

/** `points` compares the entries divided by the first, which must be positive. */
export type RowOrder = 'integers' | 'points';

/** The indices of the rows in lexicographic order. Equal rows keep their order. */
export function* sortedOrder(rows: Rows, order: RowOrder, settings: Settings): Task<Int32Array> {
  const kernel = openKernel(kernelModule, settings, {}, rows.words.byteLength);
  if (!kernel) return twin.sortedOrder(rows, order === 'points');
  try {
    const result = kernel.exports.startSort(kernel.putRows(rows), order === 'points');
    while (kernel.exports.sortSome(STEP)) yield;
    return kernel.takeWords(result, rows.count);
  } finally {
    kernel.close();
  }
}

export function* sortRows(rows: Rows, settings: Settings): Task<Rows> {
  return selectRows(rows, yield* sortedOrder(rows, 'integers', settings));
}

export interface RowFormat {
  /** Arrays with commas between them, in which fractions and unsafe integers are strings. Otherwise a line a row. */
  readonly json: boolean;
  /** Divide each row by its first entry, where that is positive. */
  readonly points?: boolean;
  /** An entry to print before each row. */
  readonly lead?: 0 | 1;
}

/** The rows as ASCII, in chunks. A chunk is valid until the next is asked for. */
export function* formatRows(rows: Rows, format: RowFormat, settings: Settings): Generator<Uint8Array, void> {
  const kernel = openKernel(kernelModule, settings);
  try {
    const text = kernel?.exports.startFormat(rows.bits, format.json, format.points ?? false) ?? 0;
    let isFirst = true;
    for (const batch of batches(rows)) {
      if (kernel) {
        const pointer = kernel.putRows(batch);
        kernel.exports.formatRows(pointer, isFirst, format.lead ?? -1);
        kernel.releaseRows(pointer);
        const [start, length] = kernel.takeWords(text, 2);
        yield kernel.views.u8.subarray(start, start + length);
      } else {
        yield new TextEncoder().encode(twin.format(batch, isFirst, format));
      }
      isFirst = false;
    }
  } finally {
    kernel?.close();
  }
}
