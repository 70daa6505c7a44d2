// The twin of assembly/faces/images.ts.
import type { Incidence } from '../../../numbers/incidence.js';
import { allocateWords } from '../../../numbers/rows.js';
import type { Range } from '../../../tasks/jobs.js';
import { LONGEST_RANGE, type SetList, type SetListStart } from './steps.js';

export class BigintSetList implements SetList {
  readonly isSound: boolean;
  private count = 0;
  private readonly all: Incidence;
  private readonly keys: Int32Array;
  private readonly permutedKeys = new Map<Int32Array, Int32Array>();
  /** Two words a set, and after them those of the hash that was last looked up. */
  private readonly hashes: Int32Array;
  /** For linear probing. At most half are taken, each by the index of a set plus 1. */
  private readonly slots: Int32Array;
  private readonly out: Int32Array;

  constructor({ sets, capacity, length, keys }: SetListStart) {
    this.all = { ...sets, count: capacity, starts: new Int32Array(capacity + 1), members: allocateWords(length) };
    this.all.starts.set(sets.starts);
    this.all.members.set(sets.members);
    this.keys = keys;
    this.hashes = new Int32Array(2 * capacity + 2);
    this.slots = new Int32Array(2 ** (33 - Math.clz32(capacity)));
    this.out = new Int32Array(Math.min(capacity, LONGEST_RANGE));
    for (let set = 0; set < sets.count; set++) this.slots[this.slotOf(set, keys)] ||= ++this.count;
    this.isSound = this.count === sets.count;
  }

  findImages({ from, to }: Range, permutation: Int32Array): Int32Array {
    const keys = this.keysUnder(permutation);
    for (let set = from; set < to; set++) this.out[set - from] = this.slots[this.slotOf(set, keys)] - 1;
    return this.out.subarray(0, to - from);
  }

  addImages({ from, to }: Range, permutation: Int32Array): Int32Array {
    const { count: capacity, starts, members } = this.all;
    const { slots, out, count: first } = this;
    const keys = this.keysUnder(permutation);
    for (let set = from; set < to && this.count < capacity; set++) {
      const slot = this.slotOf(set, keys);
      if (slots[slot] !== 0) continue;
      out[this.count - first] = set;
      let used = starts[this.count];
      for (let at = starts[set], end = starts[set + 1]; at < end; at++) members[used++] = permutation[members[at]];
      starts[(slots[slot] = ++this.count)] = used;
    }
    return out.subarray(0, this.count - first);
  }

  sets(): Incidence {
    return this.all;
  }

  private keysUnder(permutation: Int32Array): Int32Array {
    const { keys, permutedKeys } = this;
    const permuted = permutedKeys.get(permutation) ?? keys.map((_, at) => keys[2 * permutation[at >> 1] + (at & 1)]);
    permutedKeys.set(permutation, permuted);
    return permuted;
  }

  /** The slot of a set's hash under some keys, or the free one where it belongs. */
  private slotOf(set: number, keys: Int32Array): number {
    const { slots, hashes } = this;
    const { starts, members } = this.all;
    let low = 0;
    let high = 0;
    for (let at = starts[set], end = starts[set + 1]; at < end; at++) {
      low = (low + keys[2 * members[at]]) | 0;
      high = (high + keys[2 * members[at] + 1]) | 0;
    }
    hashes[2 * this.count] = low;
    hashes[2 * this.count + 1] = high;
    const mask = slots.length - 1;
    for (let slot = low & mask; ; slot = (slot + 1) & mask) {
      const other = slots[slot] - 1;
      if (other < 0 || (hashes[2 * other] === low && hashes[2 * other + 1] === high)) return slot;
    }
  }
}
