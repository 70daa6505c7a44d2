import { type Incidence, transposeIncidence } from '../../numbers/incidence.js';
import type { Context } from '../../tasks/context.js';
import { kernelModule } from '../generated/faces.js';
import { type Open, openSteps } from '../runtime/hand-over.js';
import { BigintFaces } from './bigint.js';
import type { FaceStack } from './steps.js';
import { wasmFaces } from './wasm.js';

export type { FaceStack };

/** Takes the facets that hold each ray. */
export function openFaceStack(holders: Incidence, levelCount: number, context: Context): Open<FaceStack> {
  const cone = [transposeIncidence(holders), holders, levelCount] as const;
  return openSteps(kernelModule, context, {
    wasm: (kernel) => wasmFaces(kernel, ...cone),
    bigint: () => new BigintFaces(...cone),
  });
}
