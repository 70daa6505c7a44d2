// Tells sets apart by a sum of random keys of their members, which a permutation can be applied to without sorting.
//
// Different sets may have the same sum. Each user knows how many sets to expect, so it notices that, and starts again
// with other keys.
import { seededRandom } from '../../numbers/random.js';
import { type Settings, checkMemory } from '../../tasks/context.js';
import type { Permutation } from './permutations.js';

/** Two words for each member, which are summed apart. */
export type Keys = Int32Array;

export function randomKeys(universe: number, seed: number): Keys {
  const random = seededRandom(seed);
  return new Int32Array(2 * universe).map(() => random() * 2 ** 32);
}

/** With these keys, a set has the hash of its image. */
export function permutedKeys(keys: Keys, permutation: Permutation): Keys {
  return keys.map((_, at) => keys[2 * permutation[at >> 1] + (at & 1)]);
}

/** Of 52 bits. */
export function hashOfSet(members: Int32Array, from: number, to: number, keys: Keys): number {
  let low = 0;
  let high = 0;
  for (let at = from; at < to; at++) {
    low = (low + keys[2 * members[at]]) | 0;
    high = (high + keys[2 * members[at] + 1]) | 0;
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0);
}

/** Numbers hashes from 0, by linear probing. */
export class SetTable {
  count = 0;
  private readonly hashes: Float64Array;
  /** At most half are taken. A slot holds a number plus 1. */
  private readonly slots: Int32Array;

  constructor(capacity: number, settings: Settings) {
    checkMemory(24 * capacity, settings);
    this.hashes = new Float64Array(capacity);
    this.slots = new Int32Array(2 ** (33 - Math.clz32(capacity)));
  }

  /** The number of a hash. A new one gets the next. */
  numberOf(hash: number): number {
    const { slots, hashes } = this;
    const mask = slots.length - 1;
    let slot = hash & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) if (hashes[slots[slot] - 1] === hash) return slots[slot] - 1;
    hashes[this.count] = hash;
    return (slots[slot] = ++this.count) - 1;
  }
}
