import type { Context } from '../../tasks/context.js';
import { kernelModule } from '../generated/lattice.js';
import { HandOver, type Open } from '../runtime/hand-over.js';
import { BigintWalker } from './bigint.js';
import type { LatticeSteps, LiftingSystem, OutputMode } from './steps.js';
import { WasmWalker } from './wasm.js';

export type * from './steps.js';

export function openWalker(system: LiftingSystem, mode: OutputMode, context: Context): Open<LatticeSteps> {
  const handOver = new HandOver(kernelModule, context, {
    wasm: (kernel): LatticeSteps => new WasmWalker(kernel, system, mode),
    bigint: () => new BigintWalker(system, mode, context),
  });
  return { walk: (path) => handOver.step((steps) => steps.walk(path)), close: () => handOver.close() };
}
