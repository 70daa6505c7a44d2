import { concatRows } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import { kernelModule } from '../generated/pyramids.js';
import { HandOver, type Open } from '../runtime/hand-over.js';
import { BigintPyramids } from './bigint.js';
import type { PrimalCone, PyramidSteps } from './steps.js';
import { wasmPyramids } from './wasm.js';

export type { PrimalCone };

export function openPyramids(cone: PrimalCone, context: Context): Open<PyramidSteps> {
  const handOver = new HandOver(kernelModule, context, {
    wasm: (kernel) => wasmPyramids(kernel, cone),
    bigint: () => new BigintPyramids(cone),
  });
  return {
    place: (pyramid) => handOver.task((steps) => steps.place(pyramid)),
    evaluate: (simplex, largest) => handOver.step((steps) => steps.evaluate(simplex, largest)),
    takeCandidates() {
      const parts = handOver.opened.map((steps) => steps.takeCandidates());
      return concatRows(cone.generators.width, parts);
    },
    close: () => handOver.close(),
  };
}
