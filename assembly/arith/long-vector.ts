// A vector of Longs with a fixed room for each: the working form of one row of any length.
import { Long } from './long';
import { LongSum } from './long-sum';
import { allocateArray, create, release } from './memory';

/** Entries past the width that the methods use. */
const SCRATCH = 3;

@unmanaged
export class LongVector {
  width: i32 = 0;
  private stride: i32 = 0;
  private data: usize = 0;

  /** Each entry has room for `bits`. */
  static create(width: i32, bits: i32): LongVector {
    const vector = create<LongVector>();
    vector.width = width;
    vector.reserve(bits);
    return vector;
  }

  /** Makes room for entries of `bits`, which may lose the present ones. */
  reserve(bits: i32): void {
    if (Long.bytesFor(bits) <= this.stride) return;
    release(this.data);
    this.stride = Long.bytesFor(bits);
    this.data = allocateArray(this.width + SCRATCH, this.stride);
  }

  @inline @operator('[]') at(index: i32): Long {
    return changetype<Long>(this.data + index * this.stride);
  }

  get bits(): i32 {
    let bits = 0;
    for (let i = 0; i < this.width; i++) bits = max(bits, this[i].bits);
    return bits;
  }

  /** Adds the scalar product to a sum. */
  dot(other: LongVector, sum: LongSum): void {
    for (let i = 0; i < this.width; i++) sum.add(1, this[i], other[i]);
  }

  /** Divides by the gcd of the entries. */
  makePrimitive(): void {
    const divisor = this[this.width];
    const a = this[this.width + 1];
    const b = this[this.width + 2];
    divisor.header = 0;
    for (let i = this.width - 1; i >= 0; i--) {
      if (this[i].header == 0) continue;
      a.copy(this[i]);
      b.copy(divisor);
      divisor.gcd(a, b);
      if (divisor.isOne) return;
    }
    if (divisor.header == 0) return;
    for (let i = 0; i < this.width; i++) {
      a.copy(this[i]);
      this[i].divide(a, divisor);
    }
  }
}
