import { type IntegerMatrix, type Vector, bitsOf } from '../../linalg/vectors.js';
import { powerOfTwo } from '../../numbers/floats.js';
import type { Exports } from '../generated/reverse-search.js';
import type { Kernel } from '../runtime/loader.js';
import { OVERFLOW, overflow } from '../runtime/overflow.js';
import { scaledRows } from './scaled-rows.js';
import type { SearchSteps } from './steps.js';

/** No `Wide` of assembly/reverse-search/wide.ts is longer. */
const MOST_BITS = 110;

function asWides(entries: Vector): Float64Array {
  const doubles = new Float64Array(2 * entries.length);
  const words = new BigInt64Array(doubles.buffer);
  entries.forEach((entry, at) => {
    words[2 * at] = entry;
    doubles[2 * at + 1] = Number(entry);
  });
  return doubles;
}

export function wasmSearch(
  kernel: Kernel<Exports>,
  rows: IntegerMatrix,
  normaliser: Vector,
  objective: Vector,
): SearchSteps {
  const { exports } = kernel;
  const width = normaliser.length;
  const entries = [...rows, normaliser, objective].flat();
  if (bitsOf(entries) > MOST_BITS) overflow();
  const { blocks, columnBits, relativeError } = scaledRows(rows, width);
  const [exact, scaled, scales] = [asWides(entries), blocks, Float64Array.from(columnBits, powerOfTwo)].map((array) =>
    kernel.put(array),
  );
  const output = exports.start(exact, rows.length, width, scaled, scales, relativeError);
  const [rays, ends, members, bases] = kernel.takeWords(output, 4);

  function withCopies(arrays: Int32Array[], step: (addresses: number[]) => void): void {
    const addresses = arrays.map((array) => kernel.put(array));
    try {
      step(addresses);
    } finally {
      for (const address of addresses) kernel.release(address);
    }
  }
  return {
    search(given, budget) {
      withCopies([given], ([address]) => {
        try {
          exports.search(address, given.length, budget);
        } catch (error) {
          if (error !== OVERFLOW || exports.visitedCount() === 0) throw error;
          // Stops before the basis that overflows, so that the twin starts there.
          exports.search(address, given.length, exports.visitedCount());
        }
      });
      const found = { rays: kernel.takeRows(rays), members: kernel.takeList(members), ends: kernel.takeList(ends) };
      return { found, visited: exports.visitedCount(), left: kernel.takeList(bases) };
    },
    walk(basis, columns) {
      withCopies([basis, columns], ([first, second]) => exports.walk(first, second, columns.length));
      return kernel.takeList(bases);
    },
  };
}
