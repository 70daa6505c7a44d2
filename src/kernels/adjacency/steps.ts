// The pair search: which rays of a pointed cone span an edge, from the bit sets of the constraints that they lie on.
import type { BitSets } from '../../numbers/incidence.js';
import type { Range } from '../../tasks/jobs.js';

export interface AdjacencyProblem {
  /** Of the sources, and of every ray that shares `minShared` constraints with one. */
  readonly sets: BitSets;
  /** The cone's dimension minus 2. */
  readonly minShared: number;
  /** Only neighbours among so many first sets are reported. */
  readonly partnerCount: number;
}

export interface AdjacencySteps {
  /** Searches from the first sources of the range, for about `budget` tests. Pairs are a source and its neighbour. */
  findNeighbours(sources: Range, budget: number): { pairs: Int32Array; next: number };
}
