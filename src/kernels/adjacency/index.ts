import { type JobKind, type Range, remainderOf } from '../../tasks/jobs.js';
import { kernelModule } from '../generated/adjacency.js';
import { openSteps } from '../runtime/hand-over.js';
import { BigintAdjacency } from './bigint.js';
import type { AdjacencyProblem } from './steps.js';
import { wasmAdjacency } from './wasm.js';

const BUDGET = 1 << 20;

/** A job is a range of sources, and its result their pairs. */
export const pairSearch: JobKind<AdjacencyProblem, Range, Int32Array> = {
  name: 'pair search',
  open(problem, context) {
    const search = openSteps(kernelModule, context, {
      wasm: (kernel) => wasmAdjacency(kernel, problem),
      bigint: () => new BigintAdjacency(problem),
    });
    return {
      run({ from, to }) {
        const { pairs, next } = search.findNeighbours({ from, to }, BUDGET);
        const isShort = next < to && to - next <= 2 * (next - from);
        return { result: pairs, remainder: isShort ? [{ from: next, to }] : remainderOf({ from, to }, next) };
      },
      close: search.close,
    };
  },
};
