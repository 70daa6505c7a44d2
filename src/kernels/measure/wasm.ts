import type { Rows } from '../../numbers/rows.js';
import type { Exports } from '../generated/measure.js';
import type { Kernel } from '../runtime/loader.js';
import type { MeasureSteps } from './steps.js';

export function wasmMeasure(kernel: Kernel<Exports>, generators: Rows): MeasureSteps {
  const { exports } = kernel;
  exports.start(kernel.putRows(generators));
  const input = kernel.allocate(4 * generators.width);
  return {
    moveTo(rays) {
      kernel.views.i32.set(rays, input >> 2);
      exports.moveTo(input);
    },
    determinant: exports.determinant,
    determinantAsNumber: exports.determinantAsNumber,
    coordinates(generator) {
      const first = exports.coordinates(generator) >> 3;
      const { i64 } = kernel.views;
      const coordinates: bigint[] = [];
      for (let i = 0; i < generators.width; i++) coordinates.push(i64[first + i]);
      return coordinates;
    },
    countByDegree(inner, from, to, histogram) {
      // The kernel overflows on a determinant of 2^30, before it reads indices that might not fit 32 bits.
      exports.countByDegree(inner, from, to, (histogram.address ??= exports.newHistogram(histogram.length)));
    },
    takeCounts({ length, address }) {
      if (!address) return undefined;
      const counts = kernel.takeWords(address, length);
      kernel.release(address);
      return counts;
    },
  };
}
