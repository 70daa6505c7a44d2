// Vectors of 64-bit words. No entry is -2^63.
import { Pointer } from './array';
import { divideExactly, gcdUnsigned, oddInverse } from './word';

/** The magnitudes, or-ed together: no less than the largest, and with as many bits. */
export function magnitudeOf(words: Pointer<i64>, length: i32): i64 {
  let magnitude: i64 = 0;
  for (let i = 0; i < length; i++) magnitude |= abs(words[i]);
  return magnitude;
}

/** Modulo 2^64, and so exact wherever the sum itself fits. */
export function dot(a: Pointer<i64>, b: Pointer<i64>, length: i32): i64 {
  let sum: i64 = 0;
  for (let i = 0; i < length; i++) sum += a[i] * b[i];
  return sum;
}

/** Divides by the gcd of the entries. */
export function makePrimitive(words: Pointer<i64>, length: i32): void {
  let divisor: u64 = 0;
  for (let i = 0; i < length; i++) {
    const magnitude = <u64>abs(words[i]);
    if (magnitude == 1) return;
    if (magnitude != 0) divisor = divisor == 0 ? magnitude : gcdUnsigned(divisor, magnitude % divisor);
    if (divisor == 1) return;
  }
  const inverse = oddInverse(divisor);
  for (let i = 0; i < length; i++) words[i] = divideExactly(words[i], divisor, inverse);
}
