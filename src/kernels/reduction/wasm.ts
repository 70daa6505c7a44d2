import type { Exports } from '../generated/reduction.js';
import type { Kernel } from '../runtime/loader.js';
import { overflow } from '../runtime/overflow.js';
import type { Reducers, ReductionSteps } from './steps.js';

export function wasmReduction(kernel: Kernel<Exports>, reducers: Reducers): ReductionSteps {
  const { facets, elements, entryBits, valueBits } = reducers;
  if (Math.max(facets.bits, entryBits, valueBits) > kernel.settings.overflowBits) overflow();
  kernel.exports.loadReducers(kernel.putRows(facets), kernel.putRows(elements), valueBits);
  return { reduce: (candidates) => kernel.takeList(kernel.withRows(candidates, kernel.exports.reduce)) };
}
