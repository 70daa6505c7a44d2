import { bitLength } from '../../numbers/integers.js';
import { indicesOf, rowAt } from '../../numbers/rows.js';
import type { Exports } from '../generated/pyramids.js';
import type { Kernel } from '../runtime/loader.js';
import { overflow } from '../runtime/overflow.js';
import type { PrimalCone, PyramidSteps } from './steps.js';

/** Visits to a facet in one step. */
const STEP = 1 << 20;

export function wasmPyramids(kernel: Kernel<Exports>, cone: PrimalCone): PyramidSteps {
  const { generators, screen, truncated, onlySubdivides } = cone;
  const { exports } = kernel;
  const { overflowBits } = kernel.settings;
  if (generators.bits > overflowBits) overflow();
  const rows = kernel.putRows(generators);
  exports.start(rows, truncated);
  if (screen) {
    // A point of a parallelepiped is less than the sum of its generators.
    const degreeBits = bitLength(rowAt(generators, generators.count - 1)[0] * BigInt(generators.width - 1));
    const valueBits = bitLength(screen.valuePerDegree << BigInt(degreeBits));
    if (Math.max(screen.facets.bits, valueBits) <= overflowBits) {
      exports.screenCandidates(kernel.putRows(screen.facets), rows, degreeBits, valueBits);
    }
  }
  /** Where the kernel reads a pyramid, and the indices that the generators of a loaded simplex get. */
  const input = kernel.allocate(4 * generators.count);
  const loaded = kernel.put(indicesOf(generators.width - 1, (index) => generators.count + index));
  return {
    *place(pyramid) {
      kernel.views.i32.set(pyramid, input >> 2);
      const parts = exports.beginPyramid(input, pyramid.length);
      while (!exports.place(STEP)) yield;
      return kernel.takeList(parts);
    },
    evaluate(simplex, largest) {
      const isIndexed = simplex instanceof Int32Array;
      if (isIndexed) kernel.views.i32.set(simplex, input >> 2);
      else if (simplex.bits > overflowBits) overflow();
      else kernel.withRows(simplex, exports.loadSimplex);
      return exports.evaluate(isIndexed ? input : loaded, largest, !onlySubdivides);
    },
    takeCandidates: () => kernel.takeRows(exports.takeCandidates()),
  };
}
