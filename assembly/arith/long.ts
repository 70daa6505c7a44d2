// Integers of any length, for the places where a bigint for each entry would cost more than the whole kernel.
//
// A Long is a header word, which is the number of limbs with the integer's sign, followed by the 32-bit limbs of the
// magnitude, lowest first, the last of them not 0. Methods write into `this`, which must have room for the result and
// one limb more. The algorithms are those of Knuth, The Art of Computer Programming, sections 4.3.1 and 4.5.2.
// They are quadratic, so none ends on 2^28 bits, and a sum of a few bit lengths fits 32 bits.
import { allocateArray } from './memory';
import { gcdUnsigned } from './word';

@unmanaged
export class Long {
  header: i32 = 0;

  /** The bytes that hold any result of up to `bits` bits. */
  static bytesFor(bits: i32): i32 {
    return 4 * ((bits >> 5) + 5);
  }

  static allocate(bits: i32): Long {
    return changetype<Long>(allocateArray(1, Long.bytesFor(bits)));
  }

  @inline get length(): i32 {
    return abs(this.header);
  }

  @inline get sign(): i32 {
    return <i32>(this.header > 0) - <i32>(this.header < 0);
  }

  /** The Long that is stored right after this one. */
  @inline get next(): Long {
    return changetype<Long>(changetype<usize>(this) + ((this.length + 1) << 2));
  }

  @inline limb(index: i32): u64 {
    return <u64>load<u32>(changetype<usize>(this) + (index << 2), 4);
  }

  @inline setLimb(index: i32, value: u64): void {
    store<u32>(changetype<usize>(this) + (index << 2), <u32>value, 4);
  }

  get bits(): i32 {
    const length = this.length;
    return length == 0 ? 0 : 32 * length - clz(<u32>this.limb(length - 1));
  }

  get isOne(): bool {
    return this.header == 1 && this.limb(0) == 1;
  }

  /** The 64 bits of the magnitude from bit `shift` up. */
  bitsFrom(shift: i32): u64 {
    const index = shift >> 5;
    const offset = <u64>(shift & 31);
    const length = this.length;
    const low = (index < length ? this.limb(index) : 0) | (index + 1 < length ? this.limb(index + 1) << 32 : 0);
    return (low >> offset) | (index + 2 < length ? (this.limb(index + 2) << 32) << (32 - offset) : 0);
  }

  /** The value must have at most 63 bits. */
  toWord(): i64 {
    const length = this.length;
    const magnitude = <i64>(length == 0 ? 0 : length == 1 ? this.limb(0) : load<u64>(changetype<usize>(this), 4));
    return this.header < 0 ? -magnitude : magnitude;
  }

  /** The value over 2^shift, with a relative error below 2^-52 unless that leaves the range of normal doubles. */
  toFloat(shift: i32): f64 {
    const dropped = max(this.bits - 63, 0);
    return NativeMath.scalbn(<f64>(<i64>this.bitsFrom(dropped) * this.sign), dropped - shift);
  }

  setMagnitude(magnitude: u64): void {
    store<u64>(changetype<usize>(this), magnitude, 4);
    this.header = <i32>(magnitude != 0) + <i32>(magnitude >> 32 != 0);
  }

  setWord(value: i64): void {
    this.setMagnitude(<u64>abs(value));
    if (value < 0) this.negate();
  }

  copy(source: Long): void {
    const length = source.length;
    for (let i = 0; i < length; i++) this.setLimb(i, source.limb(i));
    this.header = source.header;
  }

  @inline negate(): void {
    this.header = -this.header;
  }

  /** Sets the header from limbs that may end in zeros. */
  trim(length: i32, negative: bool): void {
    while (length > 0 && this.limb(length - 1) == 0) length--;
    this.header = negative ? -length : length;
  }

  /** Negative, 0 or positive. */
  compareMagnitude(other: Long): i32 {
    if (this.length != other.length) return this.length - other.length;
    for (let i = this.length - 1; i >= 0; i--) {
      if (this.limb(i) != other.limb(i)) return this.limb(i) > other.limb(i) ? 1 : -1;
    }
    return 0;
  }

  /** Negative, 0 or positive. */
  compare(other: Long): i32 {
    return this.header != other.header ? this.header - other.header : this.sign * this.compareMagnitude(other);
  }

  /** `a + b`. Either may be `this`. */
  add(a: Long, b: Long): void {
    this.addSigned(a, b, b.header < 0);
  }

  /** `a - b`. Either may be `this`. */
  subtract(a: Long, b: Long): void {
    this.addSigned(a, b, b.header > 0);
  }

  private addSigned(a: Long, b: Long, negativeB: bool): void {
    const negativeA = a.header < 0;
    const firstIsLarger = negativeA == negativeB ? a.length >= b.length : a.compareMagnitude(b) >= 0;
    const larger = firstIsLarger ? a : b;
    const smaller = firstIsLarger ? b : a;
    const length = larger.length;
    const shared = smaller.length;
    const direction: i64 = negativeA == negativeB ? 1 : -1;
    let carry: i64 = 0;
    for (let i = 0; i < length; i++) {
      carry += <i64>larger.limb(i) + (i < shared ? direction * <i64>smaller.limb(i) : 0);
      this.setLimb(i, carry);
      carry >>= 32;
    }
    this.setLimb(length, carry);
    this.trim(length + 1, firstIsLarger ? negativeA : negativeB);
  }

  /** `a * b`. Neither may be `this`. */
  multiply(a: Long, b: Long): void {
    const lengthA = a.length;
    const lengthB = b.length;
    for (let j = 0; j < lengthB; j++) this.setLimb(j, 0);
    for (let i = 0; i < lengthA; i++) {
      const factor = a.limb(i);
      let carry: u64 = 0;
      for (let j = 0; j < lengthB; j++) {
        carry += factor * b.limb(j) + this.limb(i + j);
        this.setLimb(i + j, carry);
        carry >>= 32;
      }
      this.setLimb(i + lengthB, carry);
    }
    this.trim(lengthA + lengthB, (a.header ^ b.header) < 0);
  }

  /** Divides in place by a positive number below 2^32, towards 0. Returns the magnitude of the remainder. */
  @inline divideByLimb(divisor: u64): u64 {
    let rest: u64 = 0;
    for (let i = this.length - 1; i >= 0; i--) {
      rest = (rest << 32) | this.limb(i);
      const digit = rest / divisor;
      this.setLimb(i, digit);
      rest -= digit * divisor;
    }
    this.trim(this.length, this.header < 0);
    return rest;
  }

  /** `dividend / divisor`, towards 0, which leaves the remainder in `dividend`. All three must be distinct. */
  divide(dividend: Long, divisor: Long): void {
    const size = divisor.length;
    const digits = dividend.length - size + 1;
    const negative = dividend.header < 0;
    if (digits <= 0) {
      this.header = 0;
    } else if (size == 1) {
      this.copy(dividend);
      const rest = <i64>this.divideByLimb(divisor.limb(0));
      dividend.setWord(negative ? -rest : rest);
      if (divisor.header < 0) this.negate();
    } else {
      // Against the divisor's leading 32 bits, a digit's estimate is never too small and at most 2 too large.
      const shift = divisor.bits - 32;
      const leading = divisor.bitsFrom(shift);
      dividend.setLimb(dividend.length, 0);
      dividend.header = dividend.length + 1;
      for (let place = digits - 1; place >= 0; place--) {
        let digit = min<u64>(dividend.bitsFrom(shift + 32 * place) / leading, 0xffffffff);
        let overdraft = dividend.subtractMultiple(place, digit, divisor);
        for (; overdraft != 0; digit--) overdraft -= dividend.addBack(place, divisor);
        this.setLimb(place, digit);
      }
      this.trim(digits, negative != divisor.header < 0);
      dividend.trim(size, negative);
    }
  }

  /** Subtracts `digit * other` from the `other.length + 1` limbs from `place` on. Returns the borrow. */
  private subtractMultiple(place: i32, digit: u64, other: Long): u64 {
    const size = other.length;
    let borrow: u64 = 0;
    for (let i = 0; i <= size; i++) {
      borrow += i < size ? digit * other.limb(i) : 0;
      const difference = this.limb(place + i) - (borrow & 0xffffffff);
      this.setLimb(place + i, difference);
      borrow = (borrow >> 32) + (difference >> 63);
    }
    return borrow;
  }

  /** Adds `other` to the same limbs. Returns the carry. */
  private addBack(place: i32, other: Long): u64 {
    const size = other.length;
    let carry: u64 = 0;
    for (let i = 0; i <= size; i++) {
      carry += this.limb(place + i) + (i < size ? other.limb(i) : 0);
      this.setLimb(place + i, carry);
      carry >>= 32;
    }
    return carry;
  }

  /** The gcd of `a` and `b`, by Lehmer's method. Destroys both. All three must be distinct, with room for either. */
  gcd(a: Long, b: Long): void {
    a.header = a.length;
    b.header = b.length;
    let larger = a.compareMagnitude(b) >= 0 ? a : b;
    let smaller = larger == a ? b : a;
    while (larger.length > 2 && smaller.length > 0) {
      if (lehmerStep(larger, smaller)) continue;
      this.divide(larger, smaller);
      const remainder = larger;
      larger = smaller;
      smaller = remainder;
    }
    if (smaller.length == 0) this.copy(larger);
    else this.setMagnitude(gcdUnsigned(larger.bitsFrom(0) % smaller.bitsFrom(0), smaller.bitsFrom(0)));
  }
}

/**
 * Takes as many of Euclid's steps on a >= b as their leading 60 bits decide, and returns whether there was one. A
 * quotient is right while the remainders stay above the cofactors (Jebelean 1993), which are then below 2^30.
 */
function lehmerStep(a: Long, b: Long): bool {
  const shift = a.bits - 60;
  let x = <i64>a.bitsFrom(shift);
  let y = <i64>b.bitsFrom(shift);
  let p: i64 = 1;
  let q: i64 = 0;
  let r: i64 = 0;
  let s: i64 = 1;
  while (y != 0) {
    const quotient = x / y;
    const nextY = x - quotient * y;
    const nextR = p - quotient * r;
    const nextS = q - quotient * s;
    if (nextY < abs(nextS) || y - nextY < abs(nextS) + abs(s)) break;
    x = y;
    y = nextY;
    p = r;
    q = s;
    r = nextR;
    s = nextS;
  }
  if (q == 0) return false;
  const length = a.length;
  const shared = b.length;
  let carryA: i64 = 0;
  let carryB: i64 = 0;
  for (let i = 0; i < length; i++) {
    const limbA = <i64>a.limb(i);
    const limbB = i < shared ? <i64>b.limb(i) : 0;
    carryA += p * limbA + q * limbB;
    carryB += r * limbA + s * limbB;
    a.setLimb(i, carryA);
    if (i < shared) b.setLimb(i, carryB);
    carryA >>= 32;
    carryB >>= 32;
  }
  a.trim(length, false);
  b.trim(shared, false);
  return true;
}
