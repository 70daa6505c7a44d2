import type { Context } from '../../tasks/context.js';
import { kernelModule } from '../generated/reduction.js';
import { type Open, openSteps } from '../runtime/hand-over.js';
import { BigintReduction } from './bigint.js';
import type { Reducers, ReductionSteps } from './steps.js';
import { wasmReduction } from './wasm.js';

export type { Reducers };

export function openReduction(reducers: Reducers, context: Context): Open<ReductionSteps> {
  return openSteps(kernelModule, context, {
    expectedBytes: reducers.elements.count * reducers.facets.count,
    wasm: (kernel) => wasmReduction(kernel, reducers),
    bigint: () => new BigintReduction(reducers.facets, reducers.elements),
  });
}
