// Picks the irreducible ones from candidates for a Hilbert basis: rows of a degree and coordinates.
//
// A reducible candidate has a reducer of at most half its degree. So once all below degree d are decided, those from d
// to just below 2d are independent of each other, and form a round of jobs. Each round indexes its reducers anew, so
// once few candidates are left, they form one last round, in which they are reducers as well.
import { type Reducers, openReduction } from '../../kernels/reduction/index.js';
import { sortInPlace } from '../../kernels/rows/index.js';
import { bitLength } from '../../numbers/integers.js';
import {
  type Rows,
  concatRows,
  copyRows,
  indicesOf,
  noRows,
  rowAt,
  selectRows,
  sliceRows,
} from '../../numbers/rows.js';
import { partitionPoint } from '../../numbers/search.js';
import { runJobs } from '../../tasks/agenda.js';
import type { Context } from '../../tasks/context.js';
import type { JobKind, Range } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';
import type { GradedFacets } from './grading.js';

/** The work of one job, in values on facets. Searching so many reducers costs about as much as one value. */
const [JOB_VALUES, REDUCERS_A_VALUE] = [1 << 17, 512];

interface Batch {
  /** The index of the first candidate. */
  readonly first: number;
  readonly rows: Rows;
}

/** A result holds the indices of the survivors. */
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

/** The ascending indices of the candidates in a round that survive. */
function* survivorsOf({ from, to }: Range, candidates: Rows, reducers: Reducers, context: Context): Task<Int32Array> {
  const size = Math.ceil(JOB_VALUES / (32 + reducers.facets.count + reducers.elements.count / REDUCERS_A_VALUE));
  const jobs: Batch[] = [];
  for (let first = from; first < to; first += size) {
    jobs.push({ first, rows: sliceRows(candidates, first, Math.min(first + size, to)) });
  }
  const survivors: number[] = [];
  const collect = (indices: Int32Array): void => indices.forEach((index) => survivors.push(index));
  const shareOf = ({ rows }: Batch): number => rows.count / (to - from);
  const phase = 'reducing candidates';
  yield* runJobs({ kind: reductionJobs, shared: () => reducers, jobs, collect, phase, shareOf }, context);
  return Int32Array.from(survivors).sort();
}

/** Of rows by rising degree, the number whose degree is below a bound. */
function countBelow(bound: bigint, rows: Rows): number {
  return partitionPoint(rows.count, (index) => rowAt(rows, index)[0] < bound);
}

/**
 * The candidates that no other reduces, by rising degree, provided that they generate all the cone's lattice points.
 * Otherwise some reducible ones may stay. It empties the list of parts, so that their memory can be freed.
 */
export function* reduceCandidates(
  parts: Rows[],
  { facets, valuePerDegree }: GradedFacets,
  context: Context,
): Task<Rows> {
  const width = facets.width + 1;
  const { distinct: candidates } = yield* sortInPlace(copyRows(width, parts.splice(0)), 'integers', context);
  let kept = noRows(width);
  for (let from = 0, to; from < candidates.count; from = to) {
    const isLast = candidates.count - from <= kept.count;
    to = isLast ? candidates.count : countBelow(2n * rowAt(candidates, from)[0], candidates);
    const [top] = rowAt(candidates, to - 1);
    const known = isLast ? concatRows(width, [kept, sliceRows(candidates, from, to)]) : kept;
    const elements = sliceRows(known, 0, countBelow(top / 2n + 1n, known));
    const reducers = { facets, elements, entryBits: candidates.bits, valueBits: bitLength(top * valuePerDegree) };
    const survivors =
      elements.count === 0
        ? indicesOf(to - from, (place) => from + place)
        : yield* survivorsOf({ from, to }, candidates, reducers, context);
    kept = concatRows(width, [kept, selectRows(candidates, survivors)]);
  }
  return kept;
}
