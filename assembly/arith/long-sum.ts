// A sum of products of Longs. It has a signed 64-bit column for each limb, and carries only at the end, so that adding a
// product takes no comparison and no second pass. A product adds less than 2^32 to a column for each limb of a factor.
import { Pointer } from './array';
import { Long } from './long';
import { create, unset } from './memory';

const LIMB_MASK: i64 = 0xffffffff;

@unmanaged
export class LongSum {
  /** All are 0 from `length` on. */
  private columns: Pointer<i64> = unset<Pointer<i64>>();
  private length: i32 = 0;
  private capacity: i32 = 0;

  static create(): LongSum {
    return create<LongSum>();
  }

  /** Adds `sign * a * b`, for a sign of 1 or -1. */
  @inline add(sign: i64, a: Long, b: Long): void {
    const lengthA = a.length;
    const lengthB = b.length;
    if (lengthA == 0 || lengthB == 0) return;
    if (lengthA + lengthB > this.capacity) this.grow(lengthA + lengthB);
    this.length = max(this.length, lengthA + lengthB);
    sign *= ((a.header ^ b.header) >> 31) | 1;
    for (let i = 0; i < lengthA; i++) {
      const columns = this.columns.from(i);
      const factor = a.limb(i);
      let carry: u64 = 0;
      for (let j = 0; j < lengthB; j++) {
        carry += factor * b.limb(j);
        columns[j] += sign * (carry & LIMB_MASK);
        carry >>= 32;
      }
      columns[lengthB] += sign * carry;
    }
  }

  /** Moves the sum into a Long that has room for each of the products, and starts again from 0. */
  moveTo(result: Long): void {
    const columns = this.columns;
    const length = this.length;
    let carry: i64 = 0;
    for (let i = 0; i < length; i++) carry = (carry + columns[i]) >> 32;
    const sign = (carry >> 63) | 1;
    carry = 0;
    for (let i = 0; i < length; i++) {
      carry += sign * columns[i];
      result.setLimb(i, carry);
      carry >>= 32;
      columns[i] = 0;
    }
    result.setLimb(length, carry);
    result.trim(length + 1, sign < 0);
    this.length = 0;
  }

  private grow(least: i32): void {
    this.columns = this.columns.reserve(2 * least);
    for (; this.capacity < 2 * least; this.capacity++) this.columns[this.capacity] = 0;
  }
}
