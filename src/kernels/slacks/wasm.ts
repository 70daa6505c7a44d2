import { bitLength } from '../../numbers/integers.js';
import { type Rows, rowsOf } from '../../numbers/rows.js';
import type { Exports } from '../generated/slacks.js';
import type { Kernel } from '../runtime/loader.js';
import { overflow } from '../runtime/overflow.js';
import type { SlackFilter, SlackSteps } from './steps.js';

export function wasmSlacks(kernel: Kernel<Exports>, { rows, thresholds }: SlackFilter, width: number): SlackSteps {
  const { exports, settings } = kernel;
  const spareBits = settings.overflowBits - 1 - rowsOf(rows, width).bits - bitLength(BigInt(width));
  if (spareBits <= 0 || rowsOf(thresholds, rows.length).bits > settings.overflowBits) overflow();
  const [forms, tests] = [rows, thresholds].map((matrix) => kernel.put(BigInt64Array.from(matrix.flat())));
  exports.start(width, forms, rows.length, tests, thresholds.length);

  function apply(drop: Exports['dropDeep'], points: Rows): Rows {
    if (points.count === 0) return points;
    if (points.starts || points.bits > spareBits) overflow();
    const address = kernel.put(points.words);
    const count = drop(address, points.count);
    const words = kernel.takeWords(address, count * width);
    kernel.release(address);
    return { ...points, count, words };
  }
  return {
    dropDeep: (points) => apply(exports.dropDeep, points),
    dropMidpoints: (points) => apply(exports.dropMidpoints, points),
  };
}
