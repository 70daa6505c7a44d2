// Picks the irreducible ones from candidates for a Hilbert basis: rows of a degree and coordinates.
//
// A reducible candidate has a reducer of at most half its degree. So once all below degree d are decided, those from d
// to just below 2d are independent of each other, and form a round of jobs.
import { type Reducers, openReduction } from '../../kernels/hilbert-reduction.js';
import { sortedOrder } from '../../kernels/rows.js';
import { bitLength } from '../../numbers/integers.js';
import { type Rows, concatRows, noRows, rowAt, selectRows } from '../../numbers/rows.js';
import { partitionPoint } from '../../numbers/search.js';
import type { Context } from '../../tasks/context.js';
import { type JobKind, runJobs } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';
import type { GradedFacets } from './grading.js';

/** Values on facets in one job. */
const JOB_VALUES = 1 << 17;

interface Batch {
  readonly number: number;
  readonly rows: Rows;
}

export const reductionJobs: JobKind<Reducers, Batch, Batch> = {
  name: 'hilbert-reduction',
  open(reducers, context) {
    const kernel = openReduction(reducers, context);
    return {
      run: ({ number, rows }) => ({ result: { number, rows: selectRows(rows, kernel.reduce(rows)) }, remainder: [] }),
      close: () => kernel.close(),
    };
  },
};

function areEqual({ width, words, starts }: Rows, first: number, second: number): boolean {
  const end = starts ? starts[first + 1] : (first + 1) * width;
  let [at, other] = starts ? [starts[first], starts[second]] : [first * width, second * width];
  while (at < end && words[at] === words[other++]) at++;
  return at === end;
}

function* distinctOrder(rows: Rows, context: Context): Task<Int32Array> {
  const order = yield* sortedOrder(rows, 'integers', context);
  let kept = 0;
  for (let at = 0; at < order.length; at++) {
    if (kept === 0 || !areEqual(rows, order[kept - 1], order[at])) order[kept++] = order[at];
  }
  return order.subarray(0, kept);
}

/** The survivors of a round, in the candidates' order. */
function* reduceRound(reducers: Reducers, candidates: Rows, round: Int32Array, context: Context): Task<Rows[]> {
  const size = Math.ceil(JOB_VALUES / (reducers.facets.count + 32));
  const jobs = Array.from({ length: Math.ceil(round.length / size) }, (_, number) => ({
    number,
    rows: selectRows(candidates, round.subarray(number * size, (number + 1) * size)),
  }));
  const survivors: Rows[] = [];
  yield* runJobs(
    {
      kind: reductionJobs,
      shared: () => reducers,
      jobs,
      collect: ({ number, rows }) => void (survivors[number] = rows),
      phase: 'reducing candidates',
      shareOf: ({ rows }) => rows.count / round.length,
    },
    context,
  );
  return survivors;
}

/**
 * The candidates that no other reduces, by rising degree, provided that they generate all the cone's lattice points.
 * Otherwise some reducible ones may stay.
 */
export function* reduceCandidates(candidates: Rows, cone: GradedFacets, context: Context): Task<Rows> {
  const { facets, valuePerDegree } = cone;
  const { width, bits: entryBits } = candidates;
  const order = yield* distinctOrder(candidates, context);
  const degreeAt = (position: number): bigint => rowAt(candidates, order[position])[0];
  let basis = noRows(width);
  for (let start = 0, end; start < order.length; start = end) {
    const bound = 2n * degreeAt(start);
    end = partitionPoint(order.length, (position) => degreeAt(position) < bound);
    const round = order.subarray(start, end);
    const top = degreeAt(end - 1);
    const useful = partitionPoint(basis.count, (index) => 2n * rowAt(basis, index)[0] <= top);
    if (useful === 0) {
      basis = concatRows(width, [basis, selectRows(candidates, round)]);
    } else {
      const elements = selectRows(basis, [...Array(useful).keys()]);
      const reducers = { facets, elements, entryBits, valueBits: bitLength(top * valuePerDegree) };
      basis = concatRows(width, [basis, ...(yield* reduceRound(reducers, candidates, round, context))]);
    }
  }
  return basis;
}
