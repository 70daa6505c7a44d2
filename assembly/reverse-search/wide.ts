// Exact integers of up to about 110 bits, at the price of one word and one double.
//
// A Wide holds its value modulo 2^64, and its value rounded to a double. An operation is done on both. The word wraps and
// the double is only an estimate, but if that is off by less than 2^62, just one integer agrees with the two:
//
//     high 2^64 + low,   where high is the integer nearest to (estimate - low) / 2^64.
//
// That sum is rounded afresh, to within 2^-52 of itself, so errors never add up and every sign is exact. A sum of k
// products whose magnitudes add up to M is then off by less than (k + 8) M 2^-52, with a division or without.
import { Long } from '../arith/long';
import { allocateArray } from '../arith/memory';
import { limit, overflow } from '../arith/overflow';
import { oddInverse } from '../arith/word';

const WORD: f64 = 4294967296.0 * 4294967296.0;
/** 1.5 * 2^52. Adding it rounds to an integer, which the low bits of the sum then hold. */
const ROUNDER: f64 = 6755399441055744;

/** Under the full limit of 2^62, this keeps the error of an estimate below 2^62. */
function checkEstimate(terms: i32, magnitude: f64): void {
  if (!(1024.0 * (terms + 8) * magnitude < limit * limit)) overflow();
}

function highOf(low: i64, estimate: f64): i64 {
  return reinterpret<i64>((estimate - <f64>low) * (1 / WORD) + ROUNDER) - reinterpret<i64>(ROUNDER);
}

/** `(high 2^64 + low) / 2^twos` modulo 2^64, for a multiple of 2^twos. */
function shifted(high: i64, low: i64, twos: i64): i64 {
  return (low >> twos) + ((high << 1) << (63 - twos));
}

/** Also a pointer to a vector of them. */
@unmanaged
export class Wide {
  low: i64 = 0;
  rounded: f64 = 0;

  static allocate(count: i32, width: i32 = 1): Wide {
    return changetype<Wide>(allocateArray(count, <i64>width * offsetof<Wide>()));
  }

  @inline @operator('[]') at(index: i32): Wide {
    return changetype<Wide>(changetype<usize>(this) + index * offsetof<Wide>());
  }

  @inline set(low: i64, rounded: f64): void {
    this.low = low;
    this.rounded = rounded;
  }

  @inline setMultiple(sign: i32, other: Wide): void {
    this.set(other.low * sign, other.rounded * sign);
  }

  /** The scalar product of two vectors. */
  @inline setProduct(a: Wide, b: Wide, length: i32): void {
    let low: i64 = 0;
    let estimate: f64 = 0;
    let magnitude: f64 = 0;
    for (let i = 0; i < length; i++) {
      const term = a[i].rounded * b[i].rounded;
      low += a[i].low * b[i].low;
      estimate += term;
      magnitude += abs(term);
    }
    checkEstimate(length, magnitude);
    this.set(low, <f64>highOf(low, estimate) * WORD + <f64>low);
  }

  writeTo(out: Long): void {
    const sign = this.rounded < 0 ? -1 : 1;
    const low = this.low * sign;
    const high = highOf(low, abs(this.rounded)) + (low >> 63);
    out.setLimb(0, low);
    out.setLimb(1, low >> 32);
    out.setLimb(2, high);
    out.setLimb(3, high >> 32);
    out.trim(4, sign < 0);
  }
}

/** A positive Wide, odd * 2^twos, prepared for exact division as in ../linalg/pivot.ts. */
@unmanaged
export class Divisor extends Wide {
  private twos: i64 = 0;
  /** Of the odd part: modulo 2^64, and in doubles. */
  private inverse: i64 = 0;
  private reciprocal: f64 = 0;

  prepare(): void {
    if (this.low == 0) overflow();
    this.twos = ctz(this.low);
    this.inverse = oddInverse(shifted(highOf(this.low, this.rounded), this.low, this.twos));
    this.reciprocal = <f64>((<u64>1) << this.twos) / this.rounded;
  }

  /** Writes the vector `sign (p a - q b) / this`, which must be whole. */
  @inline eliminate(out: Wide, sign: i32, p: Wide, a: Wide, q: Wide, b: Wide, length: i32): void {
    const twos = this.twos;
    const scale = reinterpret<f64>((1023 - twos) << 52);
    const lowP = p.low * this.inverse * sign;
    const lowQ = q.low * this.inverse * sign;
    const roundedP = p.rounded * this.reciprocal * sign;
    const roundedQ = q.rounded * this.reciprocal * sign;
    let magnitude: f64 = 0;
    for (let i = 0; i < length; i++) {
      const low = lowP * a[i].low - lowQ * b[i].low;
      const first = roundedP * a[i].rounded;
      const second = roundedQ * b[i].rounded;
      const high = highOf(low, first - second);
      magnitude += abs(first) + abs(second);
      out[i].set(shifted(high, low, twos), (<f64>high * WORD + <f64>low) * scale);
    }
    checkEstimate(2, magnitude);
  }
}
