// The pair search: which rays of a pointed cone span an edge, from the bit sets of the constraints that they lie on.
import type { BitSets } from '../../numbers/incidence.js';
import type { Context } from '../../tasks/context.js';
import type { JobKind } from '../../tasks/jobs.js';
import { kernelModule } from '../generated/adjacency.js';
import { openKernel } from '../runtime/loader.js';
import { NeighbourSearch } from './bigint.js';

export interface AdjacencyProblem {
  /** Of the sources, and of every ray that shares `minShared` constraints with one. */
  readonly sets: BitSets;
  /** The cone's dimension minus 2. */
  readonly minShared: number;
  /** Only neighbours among so many first sets are reported. */
  readonly partnerCount: number;
}

export interface Range {
  readonly from: number;
  readonly to: number;
}

export interface Search {
  /** Searches from the first sources of the range, for about `budget` tests. Pairs are a source and its neighbour. */
  findNeighbours(sources: Range, budget: number): { pairs: Int32Array; next: number };
  close(): void;
}

function openSearch(problem: AdjacencyProblem, context: Context): Search {
  const kernel = openKernel(kernelModule, context);
  if (!kernel) return new NeighbourSearch(problem);
  const { sets, minShared, partnerCount } = problem;
  const { startSearch, findNeighbours } = kernel.exports;
  const pairs = startSearch(kernel.put(sets.bits), sets.count, sets.words / 2, minShared, partnerCount);
  return {
    findNeighbours({ from, to }, budget) {
      const next = findNeighbours(from, to, budget);
      return { pairs: kernel.takeList(pairs), next };
    },
    close: () => kernel.close(),
  };
}

const BUDGET = 1 << 20;

/** A job is a range of sources, and its result their pairs. */
export const pairSearch: JobKind<AdjacencyProblem, Range, Int32Array> = {
  name: 'pair search',
  open(problem, context) {
    const search = openSearch(problem, context);
    return {
      run(sources) {
        const { pairs, next } = search.findNeighbours(sources, BUDGET);
        const { from, to } = sources;
        const middle = to - next > 2 * (next - from) ? (next + to) >>> 1 : to;
        const halves = [
          { from: next, to: middle },
          { from: middle, to },
        ];
        return { result: pairs, remainder: halves.filter((half) => half.from < half.to) };
      },
      close: () => search.close(),
    };
  },
};
