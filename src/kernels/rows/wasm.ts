import { type Rows, rowsOf } from '../../numbers/rows.js';
import type { Task } from '../../tasks/task.js';
import type { Exports } from '../generated/rows.js';
import type { Kernel } from '../runtime/loader.js';
import { type RowSteps, STEP, type SortedRows, batchSize } from './steps.js';

/** Returns the address of the order. */
function* sort({ exports }: Kernel<Exports>, matrix: number, asPoints: boolean): Task<number> {
  const order = exports.startSort(matrix, asPoints);
  while (exports.sortSome(STEP)) yield;
  return order;
}

/** The kernel has a copy of the rows, so their own memory takes the result. */
function* sortInPlace(kernel: Kernel<Exports>, rows: Rows, asPoints: boolean): Task<SortedRows> {
  const { words, starts } = rows;
  const matrix = kernel.putRows(rows);
  const order = yield* sort(kernel, matrix, asPoints);
  const [wordList, endList, placeList] = kernel.takeWords(kernel.exports.startDistinct(matrix, order), 3);
  const groupStarts = new Int32Array(rows.count);
  let [count, used] = [0, 0];
  for (let from = 0, size = batchSize(rows); from < rows.count; from += size) {
    kernel.exports.writeDistinct(from, Math.min(from + size, rows.count));
    const ends = kernel.viewList(endList);
    words.set(kernel.viewList(wordList), used);
    groupStarts.set(kernel.viewList(placeList), count);
    for (let index = 0; starts && index < ends.length; index++) starts[count + index + 1] = used + ends[index];
    count += ends.length;
    used += ends.at(-1) ?? 0;
    yield;
  }
  const kept = 2 * used < words.length ? words.slice(0, used) : words.subarray(0, used);
  return {
    distinct: { ...rows, count, words: kept, ...(starts && { starts: starts.subarray(0, count + 1) }) },
    order: kernel.takeWords(order, rows.count),
    groupStarts: groupStarts.subarray(0, count),
  };
}

export function wasmRows(kernel: Kernel<Exports>): RowSteps {
  const { exports } = kernel;
  return {
    multiplier(matrix, width, bits, isPrimitive) {
      const product = exports.startMultiply(kernel.putRows(rowsOf(matrix, width)), bits, isPrimitive);
      return (batch) => {
        kernel.withRows(batch, exports.multiplyRows);
        return kernel.viewRows(product);
      };
    },
    formatter(bits, { json, points = false, lead = -1 }) {
      const text = exports.startFormat(bits, json, points);
      return (batch, isFirst) => {
        kernel.withRows(batch, (rows) => exports.formatRows(rows, isFirst, lead));
        const [start, length] = kernel.takeWords(text, 2);
        return kernel.views.u8.subarray(start, start + length);
      };
    },
    *sortedOrder(rows, asPoints) {
      return kernel.takeWords(yield* sort(kernel, kernel.putRows(rows), asPoints), rows.count);
    },
    sortInPlace: (rows, asPoints) => sortInPlace(kernel, rows, asPoints),
  };
}
