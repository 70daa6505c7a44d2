// The rows of a dominance index that are still to be visited, as a bit set from which whole classes can be struck.
import { List, Pointer } from '../arith/array';
import { create, unset } from '../arith/memory';

@unmanaged
export class PartnerSet {
  /** Whole pairs of vectors. */
  private words: List<u64> = unset<List<u64>>();
  /** All words before this one are 0. */
  private cursor: i32 = 0;
  private required: Pointer<usize> = unset<Pointer<usize>>();
  private requiredCount: i32 = 0;

  static create(maxRequired: i32): PartnerSet {
    const set = create<PartnerSet>();
    set.words = List.create<u64>();
    set.required = Pointer.allocate<usize>(maxRequired);
    return set;
  }

  /** Starts over with the first `count` rows, at least one. */
  fill(count: i32): void {
    const words = this.words;
    words.resize(((count + 255) >> 8) << 2);
    for (let word = 0; word < words.length; word++) words[word] = 64 * word < count ? u64.MAX_VALUE : 0;
    words[(count - 1) >> 6] = u64.MAX_VALUE >> -count;
    this.cursor = 0;
  }

  /** Takes out the first row that is left, or returns -1. */
  next(): i32 {
    const words = this.words;
    for (; this.cursor < words.length; this.cursor++) {
      const word = words[this.cursor];
      if (word == 0) continue;
      words[this.cursor] = word & (word - 1);
      return 64 * this.cursor + <i32>ctz(word);
    }
    return -1;
  }

  /** Limits the next `strike` to the rows in a bit set. */
  @inline require(bitSet: usize): void {
    this.required[this.requiredCount++] = bitSet;
  }

  /** Takes out the rows that are in all required bit sets, and not in `spared`. */
  strike(spared: usize): void {
    const left = this.words.items.address;
    const end = <usize>(8 * this.words.length);
    const required = this.required;
    const count = this.requiredCount;
    for (let offset = <usize>(8 * (this.cursor & ~3)); offset < end; offset += 32) {
      let low = v128.not(v128.load(spared + offset));
      let high = v128.not(v128.load(spared + offset, 16));
      for (let i = 0; i < count; i++) {
        low = v128.and(low, v128.load(required[i] + offset));
        high = v128.and(high, v128.load(required[i] + offset, 16));
      }
      v128.store(left + offset, v128.andnot(v128.load(left + offset), low));
      v128.store(left + offset, v128.andnot(v128.load(left + offset, 16), high), 16);
    }
    this.requiredCount = 0;
  }
}
