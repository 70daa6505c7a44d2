// Arithmetic that bigint lacks.

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function sign(value: bigint): number {
  return value > 0n ? 1 : value < 0n ? -1 : 0;
}

export function compare(a: bigint, b: bigint): number {
  return a > b ? 1 : a < b ? -1 : 0;
}

export function isSafe(value: bigint): boolean {
  return value <= MAX_SAFE && value >= -MAX_SAFE;
}

/** The number of bits of the magnitude; 0 for 0. */
export function bitLength(value: bigint): number {
  const magnitude = abs(value);
  if (magnitude <= 0xffffffffn) return 32 - Math.clz32(Number(magnitude));
  const hex = magnitude.toString(16);
  return 4 * hex.length + 28 - Math.clz32(parseInt(hex[0], 16));
}

/** The greatest common divisor of two safe integers. */
export function gcdOfNumbers(a: number, b: number): number {
  while (b !== 0) {
    const remainder = a % b;
    a = b;
    b = remainder;
  }
  return Math.abs(a);
}

const LEHMER_FROM = 1n << 256n;

/**
 * Lehmer's step for a >= b: runs Euclid's algorithm on the leading 50 bits for as long as both ends of their range give
 * the same quotients. Returns [p, q, r, s] such that all those steps, at least one, lead to pa + qb and ra + sb.
 */
function lehmerStep(a: bigint, b: bigint, shift: bigint): bigint[] {
  // Swaps by destructuring would allocate, until V8 has optimised this.
  let x = Number(a >> shift);
  let y = Number(b >> shift);
  let [p, q, r, s] = [1, 0, 0, 1];
  while (y + r !== 0 && y + s !== 0) {
    const quotient = Math.floor((x + p) / (y + r));
    if (quotient !== Math.floor((x + q) / (y + s))) break;
    const nextR = p - quotient * r;
    const nextS = q - quotient * s;
    const nextY = x - quotient * y;
    p = r;
    q = s;
    x = y;
    r = nextR;
    s = nextS;
    y = nextY;
  }
  return q === 0 ? [0n, 1n, 1n, -(a / b)] : [BigInt(p), BigInt(q), BigInt(r), BigInt(s)];
}

/**
 * Rational reconstruction (Wang 1981): the first remainder n <= `bound` of Euclid's algorithm on the modulus and the
 * residue, and the d with n = d * residue modulo the modulus. If the residue stands for a fraction whose numerator is
 * within the bound and whose denominator is below modulus / (2 * bound), it is n / d.
 */
export function reconstruct(residue: bigint, modulus: bigint, bound: bigint): [bigint, bigint] {
  let [a, b, t, u] = [modulus, residue < 0n ? residue + modulus : residue, 0n, 1n];
  // A step of Lehmer's takes off fewer than 64 bits, or is a single one of Euclid's.
  const far = (bound + 1n) << 64n;
  for (let bits = bitLength(a); b > far;) {
    while (a >> BigInt(bits - 8) === 0n) bits -= 8;
    const [p, q, r, s] = lehmerStep(a, b, BigInt(bits - 50));
    [a, b, t, u] = [p * a + q * b, r * a + s * b, p * t + q * u, r * t + s * u];
  }
  while (b > bound) {
    const quotient = a / b;
    [a, b, t, u] = [b, a - quotient * b, u, t - quotient * u];
  }
  return u < 0n ? [-b, -u] : [b, u];
}

/** The greatest common divisor, never negative. */
export function gcd(a: bigint, b: bigint): bigint {
  a = abs(a);
  b = abs(b);
  if (a > LEHMER_FROM && b > LEHMER_FROM) {
    if (a < b) [a, b] = [b, a];
    let bits = bitLength(a);
    while (b > LEHMER_FROM) {
      while (a >> BigInt(bits - 8) === 0n) bits -= 8;
      const [p, q, r, s] = lehmerStep(a, b, BigInt(bits - 50));
      [a, b] = [p * a + q * b, r * a + s * b];
    }
  }
  while (b > MAX_SAFE) [a, b] = [b, a % b];
  if (b === 0n) return a;
  return b === 1n ? b : BigInt(gcdOfNumbers(Number(b), Number(a % b)));
}

export function lcm(a: bigint, b: bigint): bigint {
  return a === 0n || b === 0n ? 0n : abs((a / gcd(a, b)) * b);
}

/** `[g, s, t]` with `g = gcd(a, b) = s * a + t * b`. */
export function extendedGcd(a: bigint, b: bigint): [bigint, bigint, bigint] {
  let [s, t, nextS, nextT] = [1n, 0n, 0n, 1n];
  while (b !== 0n) {
    const quotient = a / b;
    [a, b, s, nextS, t, nextT] = [b, a - quotient * b, nextS, s - quotient * nextS, nextT, t - quotient * nextT];
  }
  return a < 0n ? [-a, -s, -t] : [a, s, t];
}

export function floorDivide(a: bigint, b: bigint): bigint {
  const quotient = a / b;
  return a < 0n !== b < 0n && quotient * b !== a ? quotient - 1n : quotient;
}

export function ceilDivide(a: bigint, b: bigint): bigint {
  return -floorDivide(-a, b);
}

/** The integer nearest to `a / b`. */
export function roundDivide(a: bigint, b: bigint): bigint {
  return floorDivide(2n * a + b, 2n * b);
}

export function factorial(n: number): bigint {
  let product = 1n;
  for (let factor = 2; factor <= n; factor++) product *= BigInt(factor);
  return product;
}
