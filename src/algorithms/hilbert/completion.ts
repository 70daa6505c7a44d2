// One cut of the dual algorithm (Pottier 1996; Bruns and Ichim 2010), completed by rising degree (Hemmecke 2002).
//
// An element is a row of values: non-negative ones on the earlier forms, whose sum is its degree, and last a signed one
// on the cutting form. It is minimal unless it is a sum of two without opposite signs. The Hilbert basis of the cone
// before the cut is minimal, and every other minimal element is the sum of a positive and a negative minimal one. Those
// that are not negative are the Hilbert basis after the cut.
//
// Elements wait until all of lower degree are known, and are then admitted in rounds. Each fresh element is added to
// those of the other sign that come before it. If such a sum is not minimal, it has a summand of at most half its
// degree, which is admitted already. So every sum is decided at once and for good, and the fresh elements of a round
// are independent jobs.
import { CompletionKernel, type CompletionState } from '../../kernels/hilbert-completion.js';
import type { Rows } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import { type JobKind, type JobRunner, runJobs } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';

const BUDGET = 1 << 17;

/** A range of the fresh elements. */
type Range = readonly [from: number, to: number];

function runnerOf(kernel: CompletionKernel): JobRunner<Range, Rows> {
  return {
    run([from, to]) {
      const { found, next } = kernel.pair(from, to, BUDGET);
      const middle = (next + to) >> 1;
      const halves: Range[] = [
        [next, middle],
        [middle, to],
      ];
      return { result: found, remainder: halves.filter(([start, end]) => start < end) };
    },
    close: () => kernel.close(),
  };
}

export const completionJobs: JobKind<CompletionState, Range, Rows> = {
  name: 'hilbert-completion',
  open: (state, context) => runnerOf(new CompletionKernel(state, context)),
};

/**
 * The minimal elements that are not negative, from minimal ones of positive degree that generate all. If `truncated`,
 * only those whose first value is at most 1.
 */
export function* complete(seeds: Rows, truncated: boolean, phase: string, context: Context): Task<Rows> {
  const kernel = new CompletionKernel({ elements: seeds, rounds: 0, truncated }, context);
  try {
    const work = {
      kind: completionJobs,
      shared: () => kernel.state,
      local: runnerOf(kernel),
      collect: (found: Rows) => kernel.add(found),
      phase,
    };
    for (let fresh = kernel.admit(); fresh >= 0; fresh = kernel.admit()) {
      if (fresh > 0) yield* runJobs({ ...work, jobs: [[0, fresh]] }, context);
    }
    return kernel.takeNonNegative();
  } finally {
    kernel.close();
  }
}
