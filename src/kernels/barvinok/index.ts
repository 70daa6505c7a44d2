import type { JobContext } from '../../tasks/settings.js';
import { kernelModule } from '../generated/barvinok.js';
import { HandOver, type Open } from '../runtime/hand-over.js';
import { BigintBarvinok } from './bigint.js';
import type { BarvinokSteps, ConeSum, Rules } from './steps.js';
import { wasmBarvinok } from './wasm.js';

export * from './corner.js';
export * from './steps.js';

/** Only a simplex can overflow. Corners are split and evaluated in WebAssembly whatever cone they came from. */
export function openBarvinok(sum: ConeSum, rules: Rules, context: JobContext): Open<BarvinokSteps> {
  const handOver = new HandOver(kernelModule, context, {
    wasm: (kernel) => wasmBarvinok(kernel, sum, rules),
    bigint: (): BarvinokSteps => new BigintBarvinok(sum, rules),
  });
  return {
    add: (corners, simplices) => handOver.step((steps) => steps.add(corners, simplices)),
    close: () => handOver.close(),
  };
}
