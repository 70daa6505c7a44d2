// Moves the bits of a set that a mask chooses side by side, without a step for each bit (Warren, Hacker's Delight, 7-4).
//
// A chosen bit moves down by the number of zeros of the mask below it. Stage k moves the bits in whose distance 2^k occurs.
import { List, Pointer } from '../arith/array';
import { create, unset } from '../arith/memory';

const STAGES = 6;

/** For one word of the mask that is not 0. It is followed by the bits that each stage moves. */
@unmanaged
class Part {
  word: i32 = 0;
  /** The mask's bits before this word. */
  offset: i32 = 0;
  mask: u64 = 0;

  @inline get moves(): Pointer<u64> {
    return Pointer.at<u64>(changetype<usize>(this) + offsetof<Part>());
  }
}

const PART_WORDS = 2 + STAGES;

function stage(bits: u64, moving: u64, distance: u64): u64 {
  return (bits & ~moving) | ((bits & moving) >> distance);
}

@unmanaged
export class Compression {
  /** Of a compressed set. */
  words: i32 = 0;
  private parts: List<u64> = unset<List<u64>>();

  static create(): Compression {
    const compression = create<Compression>();
    compression.parts = List.create<u64>();
    return compression;
  }

  choose(mask: List<u64>): void {
    const parts = this.parts;
    let offset = (parts.length = 0);
    for (let word = 0; word < mask.length; word++) {
      if (mask[word] == 0) continue;
      parts.resize(parts.length + PART_WORDS);
      const part = changetype<Part>(parts.items.from(parts.length - PART_WORDS));
      part.word = word;
      part.offset = offset;
      part.mask = mask[word];
      offset += <i32>popcnt(part.mask);
      for (let k = 0, chosen = part.mask, zeros = ~chosen << 1; k < STAGES; k++) {
        let odd = zeros;
        for (let shift: u64 = 1; shift < 64; shift <<= 1) odd ^= odd << shift;
        chosen = stage(chosen, (part.moves[k] = odd & chosen), 1 << k);
        zeros &= ~odd;
      }
    }
    this.words = max(1, (offset + 63) >> 6);
  }

  /** Also writes 0 to the word after the result. */
  apply(set: Pointer<u64>, out: Pointer<u64>): void {
    out[0] = 0;
    for (let at = 0, end = this.parts.length; at < end; at += PART_WORDS) {
      const part = changetype<Part>(this.parts.items.from(at));
      const moves = part.moves;
      let bits = stage(stage(stage(set[part.word] & part.mask, moves[0], 1), moves[1], 2), moves[2], 4);
      bits = stage(stage(stage(bits, moves[3], 8), moves[4], 16), moves[5], 32);
      out[part.offset >> 6] |= bits << part.offset;
      out[(part.offset >> 6) + 1] = (bits >> 1) >> ~part.offset;
    }
  }
}
