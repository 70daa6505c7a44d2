// The rows of a dominance index that are still to be visited, as a bit set from which whole classes can be struck.
import { List, Pointer } from '../arith/array';
import { create, unset } from '../arith/memory';

@unmanaged
export class Sieve {
  /** An even number of words, so that they make whole vectors. */
  private words: List<u64> = unset<List<u64>>();
  /** All words before this one are 0. */
  private cursor: i32 = 0;
  private required: Pointer<usize> = unset<Pointer<usize>>();
  private requiredCount: i32 = 0;

  static create(maxRequired: i32): Sieve {
    const sieve = create<Sieve>();
    sieve.words = List.create<u64>();
    sieve.required = Pointer.allocate<usize>(maxRequired);
    return sieve;
  }

  /** Starts over with the first `count` rows, at least one. */
  fill(count: i32): void {
    const words = this.words;
    words.resize(((count + 127) >> 7) << 1);
    memory.fill(words.items.address, 0xff, 8 * words.length);
    words[words.length - 1] = 0;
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
    for (let offset = <usize>(8 * (this.cursor & ~1)); offset < end; offset += 16) {
      const before = v128.load(left + offset);
      let struck = v128.andnot(before, v128.load(spared + offset));
      for (let i = 0; i < count; i++) struck = v128.and(struck, v128.load(required[i] + offset));
      v128.store(left + offset, v128.xor(before, struck));
    }
    this.requiredCount = 0;
  }
}
