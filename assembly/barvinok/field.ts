// The integers modulo a prime p below 2^31, in Montgomery's form (1985): the word x stands for x / 2^32. Every word that
// is passed or returned lies in [0, p).
import { oddInverse } from '../arith/word';

@unmanaged
export class Field {
  prime: u32 = 0;
  /** The element 1. */
  one: u32 = 0;
  /** -1 / p modulo 2^32. */
  private factor: u32 = 0;

  open(prime: u32): void {
    this.prime = prime;
    this.factor = <u32>-oddInverse(prime);
    this.one = this.element(1);
  }

  /** Of any natural number below 2^32. */
  element(value: u32): u32 {
    return <u32>(((<u64>value) << 32) % this.prime);
  }

  /** Divides a number below p * 2^32 by 2^32. So it turns a sum of products into an element, and an element into its value. */
  @inline reduce(sum: u64): u32 {
    return this.lowered(<u32>((sum + <u64>(<u32>sum * this.factor) * this.prime) >> 32));
  }

  /** Adds a product to a sum that is yet to be reduced, and keeps it below p * 2^32. */
  @inline addProduct(sum: u64, a: u32, b: u32): u64 {
    sum += <u64>a * b;
    return min(sum, sum - ((<u64>this.prime) << 32));
  }

  @inline times(a: u32, b: u32): u32 {
    return this.reduce(<u64>a * b);
  }

  /** `s * a + t * b`. */
  @inline combination(s: u32, a: u32, t: u32, b: u32): u32 {
    return this.reduce(<u64>s * a + <u64>t * b);
  }

  @inline plus(a: u32, b: u32): u32 {
    return this.lowered(a + b);
  }

  @inline minus(a: u32, b: u32): u32 {
    return this.lowered(a + this.prime - b);
  }

  /** The word in [0, p) that is congruent to a number in (-p, p). */
  @inline word(value: i32): u32 {
    return this.lowered(<u32>value + this.prime);
  }

  power(base: u32, exponent: u32): u32 {
    let result = this.one;
    for (; exponent > 0; exponent >>= 1, base = this.times(base, base)) {
      if (exponent & 1) result = this.times(result, base);
    }
    return result;
  }

  /** By Fermat's theorem. */
  inverse(value: u32): u32 {
    return this.power(value, this.prime - 2);
  }

  /** From [0, 2p) into [0, p): below p, the difference wraps and is the larger. */
  @inline private lowered(value: u32): u32 {
    return min(value, value - this.prime);
  }
}
