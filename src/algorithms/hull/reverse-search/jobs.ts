// Reverse search in jobs. A job is a list of bases, and stands for their subtrees.
import { type FoundRays, type SearchTree, openSearch } from '../../../kernels/reverse-search/index.js';
import { multiplyRows } from '../../../kernels/rows/index.js';
import type { IntegerMatrix } from '../../../linalg/vectors.js';
import type { Rows, RowsBuilder } from '../../../numbers/rows.js';
import { runJobs } from '../../../tasks/agenda.js';
import { type Context, checkMemory } from '../../../tasks/context.js';
import type { JobKind } from '../../../tasks/jobs.js';
import { type Task, run } from '../../../tasks/task.js';
import { PHASE } from '../start.js';

export interface Search extends SearchTree {
  /** Each ray is multiplied by this matrix. */
  readonly image: IntegerMatrix;
  /** Without it, `members` and `ends` are left empty. */
  readonly withIncidence: boolean;
}

const NANOSECONDS_A_JOB = 8e6;
/** A job's first basis has to be inverted, which costs as much as a few others. */
const LEAST_BUDGET = 8;

/** About the nanoseconds that a basis takes in WebAssembly: its ray, its pivot, and its passes over the constraints. */
export function costOfBasis({ count, width }: Rows): number {
  return 1000 + width * width * (12 + count / 7);
}

export const searchJobs: JobKind<Search, Int32Array, FoundRays> = {
  name: 'reverse-search',
  open(search, context) {
    const { constraints, image, withIncidence } = search;
    const dimension = constraints.width - 1;
    const budget = Math.max(Math.floor(NANOSECONDS_A_JOB / costOfBasis(constraints)), LEAST_BUDGET);
    const kernel = openSearch(search, context);
    return {
      run(bases) {
        const { found, left } = kernel.search(bases, budget);
        const rays = run(multiplyRows(found.rays, image, image[0].length, context));
        const middle = dimension * Math.ceil(left.length / dimension / 2);
        return {
          result: withIncidence ? { ...found, rays } : { rays, members: new Int32Array(0), ends: new Int32Array(0) },
          remainder: [left.slice(0, middle), left.slice(middle)].filter(({ length }) => length > 0),
        };
      },
      close: () => kernel.close(),
    };
  },
};

/**
 * Appends all rays of the subtrees as they come, which on threads is while the search goes on. Returns their incidences,
 * part by part.
 */
export function* collectRays(
  search: Search,
  bases: Int32Array,
  all: RowsBuilder,
  context: Context,
): Task<Omit<FoundRays, 'rays'>[]> {
  const parts: Omit<FoundRays, 'rays'>[] = [];
  let bytes = 0;
  function collect({ rays, members, ends }: FoundRays): void {
    checkMemory((bytes += rays.words.byteLength + members.byteLength), context);
    if (rays.count > 0) all.append(rays);
    if (ends.length > 0) parts.push({ members, ends });
  }
  yield* runJobs({ kind: searchJobs, shared: () => search, jobs: [bases], collect, phase: PHASE }, context);
  return parts;
}

/** The same rays, depth first. Each batch takes one short step, and may be empty. */
export function* batchesOfRays(search: Search, bases: Int32Array, context: Context): Generator<Rows, void> {
  const runner = searchJobs.open(search, context);
  try {
    for (const stack = [bases]; stack.length > 0;) {
      const { result, remainder } = runner.run(stack.pop()!);
      stack.push(...remainder.toReversed());
      yield result.rays;
    }
  } finally {
    runner.close();
  }
}
