// Rows of small non-negative integers, packed for SIMD.
//
// A row is a whole number of 128-bit vectors, cut into lanes of 8, 16, 32 or 64 bits. The top bit of each lane, its
// guard, is clear, and unused lanes are 0. A sum of two rows then carries into no neighbour, and a difference sets a
// guard exactly when some lane borrows. So 64-bit instructions serve every lane width, and the width is a value at run
// time, not another copy of the code.
import { Pointer } from './array';

@unmanaged
export class Lanes {
  /** The bytes of one row. */
  size: usize = 0;
  /** The bits of one lane: 8, 16, 32 or 64. */
  bits: i32 = 0;
  /** The guards of the lanes in 64 bits. */
  guards: u64 = 0;
  private mask: u64 = 0;

  /** Chooses the narrowest lanes for rows of `count` < 2^28 values of up to `valueBits` bits. */
  fit(count: i32, valueBits: i32): Lanes {
    let bits = 8;
    while (bits <= valueBits) bits <<= 1;
    this.bits = bits;
    this.size = (<usize>count * (bits >> 3) + 15) & ~15;
    this.mask = u64.MAX_VALUE >> (64 - bits);
    this.guards = (<u64>1) << (bits - 1);
    for (; bits < 64; bits <<= 1) this.guards |= this.guards << bits;
    return this;
  }

  @inline get(row: usize, lane: i32): i64 {
    return load<i64>(row + <usize>((lane * this.bits) >> 3)) & this.mask;
  }

  @inline set(row: usize, lane: i32, value: i64): void {
    const offset = lane * this.bits;
    const words = Pointer.at<u64>(row);
    words[offset >> 6] = (words[offset >> 6] & ~(this.mask << offset)) | (value << offset);
  }

  @inline clear(row: usize): void {
    for (let offset: usize = 0; offset < this.size; offset += 16) v128.store(row + offset, i64x2.splat(0));
  }

  /** Writes a whole row. */
  pack(row: usize, values: Pointer<i64>, count: i32): void {
    this.clear(row);
    const words = Pointer.at<i64>(row);
    for (let lane = 0, offset = 0; lane < count; lane++, offset += this.bits) {
      words[offset >> 6] += values[lane] << offset;
    }
  }

  /** Whether `low` is above `high` in a lane of the vector at a byte offset. */
  @inline isAboveAt(offset: usize, low: usize, high: usize): bool {
    const difference = i64x2.sub(v128.load(high + offset), v128.load(low + offset));
    return v128.any_true(v128.and(difference, i64x2.splat(this.guards)));
  }

  /** The first offset at which it is, or `size`. */
  @inline firstAbove(low: usize, high: usize): usize {
    let offset: usize = 0;
    while (!this.isAboveAt(offset, low, high) && (offset += 16) < this.size);
    return offset;
  }

  @inline isBelow(low: usize, high: usize): bool {
    return this.firstAbove(low, high) == this.size;
  }

  /** A bit for each lane of the vector at a byte offset in which `low` is above `high`. `laneOf` reads it. */
  @inline lanesAboveAt(offset: usize, low: usize, high: usize): i32 {
    const guards = i64x2.splat(this.guards);
    const difference = i64x2.sub(v128.or(v128.load(high + offset), guards), v128.load(low + offset));
    return i8x16.bitmask(v128.andnot(guards, difference));
  }

  @inline laneOf(offset: usize, bit: i32): i32 {
    return (8 * (<i32>offset + bit)) >> ctz(this.bits);
  }

  @inline add(target: usize, left: usize, right: usize): void {
    for (let offset: usize = 0; offset < this.size; offset += 16) {
      v128.store(target + offset, i64x2.add(v128.load(left + offset), v128.load(right + offset)));
    }
  }

  @inline copy(target: usize, source: usize): void {
    for (let offset: usize = 0; offset < this.size; offset += 16) {
      v128.store(target + offset, v128.load(source + offset));
    }
  }
}
