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
// before it, and a sum waits unless an admitted element reduces it. If half its degree lies below the window, that search
// has already proven it minimal. A round's elements are independent jobs.
import { type Completion, type CompletionState, openCompletion } from '../../kernels/completion/index.js';
import { type Rows, noRows } from '../../numbers/rows.js';
import { runJobs } from '../../tasks/agenda.js';
import type { Context } from '../../tasks/context.js';
import { type JobKind, type JobRunner, type Range, Rounds, remainderOf } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';

const BUDGET = 1 << 17;

/** A job is a range of the admitted elements. */
function runnerOf(completion: Completion): JobRunner<Range, Rows, CompletionState> {
  return {
    run(range) {
      const { found, next } = completion.current.pair(range.from, range.to, BUDGET);
      return { result: found, remainder: remainderOf(range, next) };
    },
    extend: ({ admitted }) => completion.step((steps) => steps.add(admitted, 'admitted')),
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
  let size = 0;
  // Enough to pair the admitted elements. Another thread may find waiting ones again, which `add` ignores.
  function since(from: number): CompletionState {
    return { admitted: completion.current.takeAdmitted(true, from), waiting: none, truncated };
  }
  const work = {
    kind: completionJobs,
    shared: () => since(0),
    rounds: new Rounds(() => size, since),
    local: runnerOf(completion),
    collect: (found: Rows) => completion.step((steps) => steps.add(found, 'found')),
    phase,
  };
  try {
    for (let from = 0; (size = completion.current.admit()) >= 0; from = size) {
      yield* runJobs({ ...work, jobs: remainderOf({ from, to: size }, from) }, context);
    }
    return completion.current.takeAdmitted(false);
  } finally {
    work.rounds.end();
    completion.close();
  }
}
