import { type IntegerMatrix, type Vector, identity, transpose } from '../../linalg/vectors.js';
import { sumOf } from '../../numbers/lists.js';
import { type Rows, RowsBuilder, areRowsEqual, selectRows, sliceRows, toMatrix } from '../../numbers/rows.js';
import type { Backend, Settings } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { kernelModule } from '../generated/rows.js';
import { type Open, openSteps } from '../runtime/hand-over.js';
import { bigintRows } from './bigint.js';
import { type RowFormat, type RowSteps, type SortedRows, batchSize } from './steps.js';
import { wasmRows } from './wasm.js';

export type { RowFormat, SortedRows };

/** These steps do not count as a back end that ran. */
export function openRows(settings: Settings, expectedBytes = 0): Open<RowSteps> {
  const context = { ...settings, used: new Set<Backend>() };
  return openSteps(kernelModule, context, { expectedBytes, wasm: wasmRows, bigint: bigintRows });
}

export function* batches(rows: Rows): Generator<Rows> {
  const size = batchSize(rows);
  for (let from = 0; from < rows.count; from += size) yield sliceRows(rows, from, Math.min(from + size, rows.count));
}

function* product(rows: Rows, matrix: IntegerMatrix, width: number, divides: boolean, settings: Settings): Task<Rows> {
  const kernel = openRows(settings);
  try {
    const multiply = kernel.multiplier(matrix, width, rows.bits, divides);
    const all = new RowsBuilder(width, rows.count);
    for (const batch of batches(rows)) {
      all.append(multiply(batch));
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

/** `points` compares the entries divided by the first, which is not negative. Rows that lead with 0 come last. */
export type RowOrder = 'integers' | 'points';

function* sorting<T>(rows: Rows, settings: Settings, sort: (kernel: RowSteps) => Task<T>): Task<T> {
  const kernel = openRows(settings, rows.words.byteLength);
  try {
    return yield* sort(kernel);
  } finally {
    kernel.close();
  }
}

/** The indices of the rows in lexicographic order. Equal rows keep their order. */
export function sortedOrder(rows: Rows, order: RowOrder, settings: Settings): Task<Int32Array> {
  return sorting(rows, settings, (kernel) => kernel.sortedOrder(rows, order === 'points'));
}

/** For rows that nobody else holds, and that are of no use afterwards. */
export function sortInPlace(rows: Rows, order: RowOrder, settings: Settings): Task<SortedRows> {
  return sorting(rows, settings, (kernel) => kernel.sortInPlace(rows, order === 'points'));
}

export function* sortRows(rows: Rows, settings: Settings): Task<Rows> {
  return selectRows(rows, yield* sortedOrder(rows, 'integers', settings));
}

/** The index of the first of each set of equal rows, in their lexicographic order. */
export function* distinctOrder(rows: Rows, settings: Settings): Task<Int32Array> {
  const order = yield* sortedOrder(rows, 'integers', settings);
  let kept = 0;
  for (let at = 0; at < order.length; at++) {
    if (kept === 0 || !areRowsEqual(rows, order[kept - 1], order[at])) order[kept++] = order[at];
  }
  return order.subarray(0, kept);
}

/** In lexicographic order. */
export function* distinctRows(rows: Rows, settings: Settings): Task<Rows> {
  return selectRows(rows, yield* distinctOrder(rows, settings));
}

export function sumOfRows(rows: Rows): Vector {
  const { width, words, count, bits } = rows;
  if (rows.starts || count * 2 ** bits > 2 ** 53) return transpose(toMatrix(rows), width).map(sumOf);
  const sums = new Float64Array(width);
  for (let at = 0; at < words.length; at++) sums[at % width] += words[at];
  return Array.from(sums, BigInt);
}

/** The rows as ASCII, in chunks. A chunk is valid until the next is asked for. */
export function* formatRows(rows: Rows, format: RowFormat, settings: Settings): Generator<Uint8Array, void> {
  const kernel = openRows(settings);
  try {
    const print = kernel.formatter(rows.bits, format);
    let index = 0;
    for (const batch of batches(rows)) yield print(batch, index++ === 0);
  } finally {
    kernel.close();
  }
}
