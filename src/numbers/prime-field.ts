// The integers modulo a prime below 2^31, in doubles. Every number that is passed or returned lies in [0, prime).

export class PrimeField {
  constructor(readonly prime: number) {}

  /** Of any safe integer. */
  element(value: number): number {
    return ((value % this.prime) + this.prime) % this.prime;
  }

  plus(a: number, b: number): number {
    return a + b >= this.prime ? a + b - this.prime : a + b;
  }

  minus(a: number, b: number): number {
    return a < b ? a - b + this.prime : a - b;
  }

  /** The rounded quotient is off by at most 1/2 + 2^-20. So the remainder fits 32 bits, and may be found modulo 2^32. */
  times(a: number, b: number): number {
    const remainder = (Math.imul(a, b) - Math.imul(Math.round((a * b) / this.prime), this.prime)) | 0;
    return remainder < 0 ? remainder + this.prime : remainder;
  }

  power(base: number, exponent: number): number {
    let result = 1;
    for (; exponent > 0; exponent >>= 1, base = this.times(base, base)) {
      if (exponent & 1) result = this.times(result, base);
    }
    return result;
  }

  /** By Fermat's theorem. */
  inverse(value: number): number {
    return this.power(value, this.prime - 2);
  }
}

/** For an odd number from 63 up to 2^31. Miller and Rabin's test with these bases makes no error there (Jaeschke 1993). */
export function isPrime(candidate: number): boolean {
  const ring = new PrimeField(candidate);
  const twos = 31 - Math.clz32((candidate - 1) & (1 - candidate));
  return [2, 7, 61].every((base) => {
    let power = ring.power(base, (candidate - 1) >> twos);
    if (power === 1) return true;
    for (let squarings = 1; squarings < twos && power !== candidate - 1; squarings++) power = ring.times(power, power);
    return power === candidate - 1;
  });
}
