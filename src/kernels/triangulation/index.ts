import type { Rows } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import { kernelModule } from '../generated/triangulation.js';
import { HandOver, type Open } from '../runtime/hand-over.js';
import { BigintTriangulation } from './bigint.js';
import type { Subtree, TriangulationSteps } from './steps.js';
import { wasmTriangulation } from './wasm.js';

export { type Dictionary, pivoted } from './dictionary.js';
export type { Subtree, TriangulationSteps };

export function openTriangulation(root: Rows, withTargets: boolean, context: Context): Open<TriangulationSteps> {
  const handOver = new HandOver(kernelModule, context, {
    wasm: (kernel) => wasmTriangulation(kernel, root, withTargets),
    bigint: () => new BigintTriangulation(root, withTargets),
  });
  return {
    search: (simplex, budget) => handOver.step((steps) => steps.search(simplex, budget)),
    close: () => handOver.close(),
  };
}
