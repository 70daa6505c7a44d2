// A lower bound for the size of a graded cone's Hilbert basis, from the numbers N_k of its lattice points by degree.
//
// A reducible point of degree k is a sum of two with the degrees i and k - i, for some 1 <= i <= k / 2. So at least
// N_k - sum of N_i N_(k-i) points of degree k are irreducible: all of them for k = 1.
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { countPoints } from '../lattice/count.js';
import { lengthOf } from '../lattice/list.js';
import { type Region, dilated } from '../lattice/region.js';

export interface Excess {
  readonly degree: number;
  /** So many elements have that degree, at least. Null if they are hard to count. */
  readonly count: bigint | null;
}

/** The first degree up to `last` that is seen to have more elements than the room. The slice is the cone's degree 1. */
export function* excessOf(slice: Region, last: number, room: number, context: Context): Task<Excess | undefined> {
  const first = yield* lengthOf(slice, room, context);
  if (first === null || first > room) return { degree: 1, count: first };
  const counts = [1n, first];
  for (let degree = 2; degree <= last; degree++) {
    let count = (counts[degree] = yield* countPoints(dilated(slice, BigInt(degree)), context));
    for (let low = 1; 2 * low <= degree; low++) count -= counts[low] * counts[degree - low];
    if (count > room) return { degree, count };
  }
  return undefined;
}
