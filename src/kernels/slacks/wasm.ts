// Drives assembly/lattice/sieve.ts.
import { bitLength } from '../../numbers/integers.js';
import { type Rows, rowsOf } from '../../numbers/rows.js';
import type { Settings } from '../../tasks/context.js';
import { kernelModule } from '../generated/lattice.js';
import type { SlackFilter, SieveMethod } from '../lattice/index.js';
import { openKernel } from '../runtime/loader.js';

export interface WasmSieve {
  /** Undefined where a slack might overflow. */
  apply(method: SieveMethod, points: Rows): Rows | undefined;
  close(): void;
}

export function openWasmSieve(
  { rows, thresholds }: SlackFilter,
  width: number,
  settings: Settings,
): WasmSieve | undefined {
  const spareBits = settings.overflowBits - 1 - rowsOf(rows, width).bits - bitLength(BigInt(width));
  const fits = spareBits > 0 && rowsOf(thresholds, rows.length).bits <= settings.overflowBits;
  const kernel = fits ? openKernel(kernelModule, settings) : undefined;
  if (!kernel) return undefined;
  const [forms, tests] = [rows, thresholds].map((matrix) => kernel.put(BigInt64Array.from(matrix.flat())));
  kernel.exports.startSieve(width, forms, rows.length, tests, thresholds.length);
  return {
    apply(method, points) {
      if (points.starts || points.bits > spareBits) return undefined;
      const address = kernel.put(points.words);
      const count = kernel.exports[method](address, points.count);
      const words = kernel.takeWords(address, count * width);
      kernel.release(address);
      return { ...points, count, words };
    },
    close: () => kernel.close(),
  };
}
