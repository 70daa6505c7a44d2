import type { Context } from '../../tasks/context.js';
import { kernelModule } from '../generated/slacks.js';
import { HandOver, type Open } from '../runtime/hand-over.js';
import { BigintSlacks } from './bigint.js';
import type { SlackFilter, SlackSteps } from './steps.js';
import { wasmSlacks } from './wasm.js';

export type { SlackFilter, SlackSteps };

export function openSlacks(filter: SlackFilter, width: number, context: Context): Open<SlackSteps> {
  const handOver = new HandOver(kernelModule, context, {
    wasm: (kernel) => wasmSlacks(kernel, filter, width),
    bigint: () => new BigintSlacks(filter),
  });
  return {
    dropDeep: (points) => handOver.step((steps) => steps.dropDeep(points)),
    dropMidpoints: (points) => handOver.step((steps) => steps.dropMidpoints(points)),
    close: () => handOver.close(),
  };
}
