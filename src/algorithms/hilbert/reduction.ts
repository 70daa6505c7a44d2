// Picks the irreducible ones from candidates for a Hilbert basis: rows of a degree and coordinates.
//
// A reducible candidate has a reducer of at most half its degree. So once all below degree d are decided, those from d
// to just below 2d are independent of each other, and form a round of jobs. Each round indexes its reducers anew, so
// once few candidates are left, they form one last round, in which they are reducers as well.
import { type Reducers, openReduction } from '../../kernels/reduction/index.js';
import { distinctOrder } from '../../kernels/rows/index.js';
import { bitLength } from '../../numbers/integers.js';
import { type Rows, rowAt, selectRows } from '../../numbers/rows.js';
import { partitionPoint } from '../../numbers/search.js';
import { runJobs } from '../../tasks/agenda.js';
import type { Context } from '../../tasks/context.js';
import type { JobKind } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';
import type { GradedFacets } from './grading.js';

/** Values on facets in one job. */
const JOB_VALUES = 1 << 17;

interface Batch {
  /** The place of the first candidate in its round. */
  readonly first: number;
  readonly rows: Rows;
}

/** A result holds the places of the survivors in their round. */
export const reductionJobs: JobKind<Reducers, Batch, Int32Array> = {
  name: 'hilbert-reduction',
  open(reducers, context) {
    const kernel = openReduction(reducers, context);
    return {
      run: ({ first, rows }) => ({ result: kernel.reduce(rows).map((index) => first + index), remainder: [] }),
      close: () => kernel.close(),
    };
  },
};

/** Those of a round's indices whose candidates survive. */
function* survivorsOf(round: Int32Array, candidates: Rows, reducers: Reducers, context: Context): Task<Int32Array> {
  const size = Math.ceil(JOB_VALUES / (reducers.facets.count + 32));
  const jobs: Batch[] = [];
  for (let first = 0; first < round.length; first += size) {
    jobs.push({ first, rows: selectRows(candidates, round.subarray(first, first + size)) });
  }
  const survives = new Uint8Array(round.length);
  const collect = (places: Int32Array): void => places.forEach((place) => (survives[place] = 1));
  const shareOf = ({ rows }: Batch): number => rows.count / round.length;
  const phase = 'reducing candidates';
  yield* runJobs({ kind: reductionJobs, shared: () => reducers, jobs, collect, phase, shareOf }, context);
  return round.filter((_, place) => survives[place]);
}

/**
 * The candidates that no other reduces, by rising degree, provided that they generate all the cone's lattice points.
 * Otherwise some reducible ones may stay.
 */
export function* reduceCandidates(candidates: Rows, cone: GradedFacets, context: Context): Task<Rows> {
  const { facets, valuePerDegree } = cone;
  const order = yield* distinctOrder(candidates, context);
  function below(bound: bigint, indices: Int32Array): Int32Array {
    const end = partitionPoint(indices.length, (at) => rowAt(candidates, indices[at])[0] < bound);
    return indices.subarray(0, end);
  }
  // The survivors move to the front of the order.
  let kept = 0;
  for (let start = 0; start < order.length;) {
    const rest = order.subarray(start);
    const isLast = rest.length <= kept;
    const round = (isLast ? rest : below(2n * rowAt(candidates, rest[0])[0], rest)).slice();
    start += round.length;
    order.set(round, kept);
    const [top] = rowAt(candidates, round.at(-1)!);
    const elements = selectRows(candidates, below(top / 2n + 1n, order.subarray(0, kept + round.length)));
    if (elements.count === 0) {
      kept += round.length;
      continue;
    }
    const reducers = { facets, elements, entryBits: candidates.bits, valueBits: bitLength(top * valuePerDegree) };
    for (const index of yield* survivorsOf(round, candidates, reducers, context)) order[kept++] = index;
  }
  return selectRows(candidates, order.subarray(0, kept));
}
