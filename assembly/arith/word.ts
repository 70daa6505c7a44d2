// Arithmetic on single 64-bit words.

/** The number of bits of the magnitude; 0 for 0. */
export function bitLength(value: i64): i32 {
  return 64 - <i32>clz(abs(value));
}

/** Stein's binary algorithm. */
export function gcdUnsigned(a: u64, b: u64): u64 {
  if (a == 0 || b == 0) return a | b;
  const twos = ctz(a | b);
  a >>= ctz(a);
  do {
    b >>= ctz(b);
    const least = min(a, b);
    b = max(a, b) - least;
    a = least;
  } while (b != 0 && a != 1);
  return a << twos;
}

/** Never negative. Neither operand may be -2^63. */
export function gcd(a: i64, b: i64): i64 {
  return <i64>gcdUnsigned(<u64>abs(a), <u64>abs(b));
}

/** For a positive divisor. */
export function floorDivide(a: i64, divisor: i64): i64 {
  const quotient = a / divisor;
  return quotient - <i64>(quotient * divisor > a);
}

/** The inverse modulo 2^64 of a positive word's odd part. Each of Newton's steps doubles the bits that are right. */
export function oddInverse(divisor: i64): i64 {
  const odd = divisor >> ctz(divisor);
  let inverse = (3 * odd) ^ 2;
  for (let bits = 5; bits < 64; bits *= 2) inverse *= 2 - odd * inverse;
  return inverse;
}

/** For a multiple of the divisor, given its `oddInverse`. The dividend may have wrapped, if dividend / odd part fits. */
export function divideExactly(dividend: i64, divisor: i64, inverse: i64): i64 {
  return (dividend * inverse) >> ctz(divisor);
}

/** In [0, modulus). */
export function modulo(a: i64, modulus: i32): i32 {
  const remainder = <i32>(a % modulus);
  return remainder + (modulus & (remainder >> 31));
}
