// A list of distinct sets that grows by their images under permutations. The members of a set are in no order.
//
// Sets are told apart by a *hash*: the sum of random keys of their members. Under permuted keys a set has the hash of its
// image, so an image is looked up without being made. Different sets may have the same hash. Each user knows how many
// sets to expect, so it notices that, and starts again with other keys.
import type { Incidence } from '../../../numbers/incidence.js';
import type { Range } from '../../../tasks/jobs.js';

export interface SetListStart {
  /** The first sets of the list. */
  readonly sets: Incidence;
  /** The most sets that it will hold, and the sum of their sizes. */
  readonly capacity: number;
  readonly length: number;
  /** Two words for each member. */
  readonly keys: Int32Array;
}

export interface SetList {
  /** Whether the first sets have different hashes. If not, the list is of no use. */
  readonly isSound: boolean;
  /** For each set of a range, the index of its image, or -1. Valid until the next call. */
  findImages(range: Range, permutation: Int32Array): Int32Array;
  /** Appends those images that are new, while there is room, and returns their sets. Valid until the next call. */
  addImages(range: Range, permutation: Int32Array): Int32Array;
  /** Of a list that is full. */
  sets(): Incidence;
}

/** The most sets of a range. */
export const LONGEST_RANGE = 1 << 12;
