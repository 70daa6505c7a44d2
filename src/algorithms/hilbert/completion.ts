// One cut of the dual algorithm (Pottier 1996; Bruns and Ichim 2010), completed by rising degree (Hemmecke 2002).
//
// An element is a row of values: non-negative ones on the earlier forms, whose sum is its degree, and last a signed one
// on the cutting form. It is minimal unless it is a sum of two without opposite signs. The Hilbert basis of the cone
// before the cut is minimal, and every other minimal element is the sum of a positive and a negative minimal one. Those
// that are not negative are the Hilbert basis after the cut.
//
// Elements wait, and are admitted in rounds. A round takes the window of the least waiting degree: the degrees with the
// same three leading bits. All minimal elements of lower degree are admitted by then, and one that is not minimal has a
// summand of at most half its degree, so only minimal ones get in. Each is added to those of the other sign that came
// before it, and a sum waits unless an admitted element reduces it. A round's elements are independent jobs.
import { type Completion, type CompletionState, openCompletion } from '../../kernels/completion/index.js';
import { type Rows, noRows } from '../../numbers/rows.js';
import { runJobs } from '../../tasks/agenda.js';
import type { Context } from '../../tasks/context.js';
import { type JobKind, type JobRunner, type Range, remainderOf } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';

const BUDGET = 1 << 17;
/** A round is large if it has one in this many of the admitted elements. */
const LARGE_ROUND = 20;

/** A job is a range of the admitted elements. */
function runnerOf(completion: Completion): JobRunner<Range, Rows> {
  return {
    run(range) {
      const { found, next } = completion.current.pair(range.from, range.to, BUDGET);
      return { result: found, remainder: remainderOf(range, next) };
    },
    close: () => completion.close(),
  };
}

export const completionJobs: JobKind<CompletionState, Range, Rows> = {
  name: 'hilbert-completion',
  open: (state, context) => runnerOf(openCompletion(state, context)),
};

/**
 * The minimal elements that are not negative, from minimal ones of positive degree that generate all. If `truncated`,
 * only those whose first value is at most 1.
 */
export function* complete(seeds: Rows, truncated: boolean, phase: string, context: Context): Task<Rows> {
  const none = noRows(seeds.width);
  const completion = openCompletion({ admitted: none, waiting: seeds, truncated }, context);
  try {
    const work = {
      kind: completionJobs,
      // Enough to pair the admitted elements. Another thread may find waiting ones again, which `add` ignores.
      shared: () => ({ admitted: completion.current.takeAdmitted(true), waiting: none, truncated }),
      local: runnerOf(completion),
      collect: (found: Rows) => completion.step((steps) => steps.add(found, false)),
      phase,
    };
    for (let from = 0, to; (to = completion.current.admit()) >= 0; from = to) {
      // Another thread has to index all elements first, which only a large round repays.
      const isLarge = LARGE_ROUND * (to - from) >= to;
      yield* runJobs({ ...work, jobs: [{ from, to }] }, isLarge ? context : { ...context, scheduler: undefined });
    }
    return completion.current.takeAdmitted(false);
  } finally {
    completion.close();
  }
}
