import type { Exports } from '../generated/barvinok.js';
import type { Kernel } from '../runtime/loader.js';
import { CornerFormat } from './corner.js';
import type { BarvinokSteps, ConeSum, Rules } from './steps.js';

/** In the rules' costs. */
const BUDGET = 3e6;

export function wasmBarvinok(kernel: Kernel<Exports>, sum: ConeSum, rules: Rules): BarvinokSteps {
  const { exports } = kernel;
  const { primes, roots, order } = sum.moduli;
  const { dimension, size } = new CornerFormat(sum);
  const [generators, offsets] = [sum.generators, sum.offsets].map((rows) => kernel.putRows(rows));
  exports.start(generators, offsets, sum.apexCount, kernel.put(primes), primes.length, size);
  const { largestLeaf, largestIndex, costs, costPerElement } = rules;
  exports.setRules(kernel.put(roots), order, largestLeaf, largestIndex, kernel.put(costs), costPerElement);
  const totals = kernel.allocate(4 * primes.length * sum.apexCount);
  return {
    add(corners, simplices) {
      const [stack, input] = [exports.placeCorners(corners.length / size), kernel.put(simplices)];
      kernel.views.i32.set(corners, stack >> 2);
      try {
        return {
          taken: exports.add(input, simplices.length / dimension, BUDGET, totals),
          totals: kernel.takeWords(totals, primes.length * sum.apexCount),
          corners: kernel.takeWords(exports.firstCorner(), exports.cornersLeft() * size),
          large: kernel.takeList(exports.largeSimplices()),
        };
      } finally {
        kernel.release(input);
      }
    },
  };
}
