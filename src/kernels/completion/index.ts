import type { Context } from '../../tasks/context.js';
import { type Exports, kernelModule } from '../generated/completion.js';
import { HandOver } from '../runtime/hand-over.js';
import { BigintCompletion } from './bigint.js';
import type { CompletionState, CompletionSteps } from './steps.js';
import { wasmCompletion } from './wasm.js';

export type { CompletionState };

/** Only `add` can overflow. */
export type Completion = HandOver<Exports, CompletionSteps>;

export function openCompletion({ admitted, waiting, truncated }: CompletionState, context: Context): Completion {
  const completion: Completion = new HandOver(kernelModule, context, {
    wasm: (kernel) => wasmCompletion(kernel, waiting.width, truncated),
    bigint: () => new BigintCompletion(waiting.width, truncated, context),
    carry(from, to) {
      to.add(from.takeAdmitted(true), 'admitted');
      to.add(from.takeWaiting(), 'waiting');
    },
  });
  completion.step((steps) => steps.add(admitted, 'admitted'));
  completion.step((steps) => steps.add(waiting, 'waiting'));
  return completion;
}
