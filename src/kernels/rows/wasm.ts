import { rowsOf } from '../../numbers/rows.js';
import type { Exports } from '../generated/rows.js';
import type { Kernel } from '../runtime/loader.js';
import { type RowSteps, STEP } from './steps.js';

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
      const order = exports.startSort(kernel.putRows(rows), asPoints);
      while (exports.sortSome(STEP)) yield;
      return kernel.takeWords(order, rows.count);
    },
  };
}
