// The primes that a count is computed modulo, and the count from its residues.
//
// A corner of index D is evaluated with the D-th roots of unity. Modulo a prime p these exist if D divides p - 1. So all
// primes are 1 modulo one order with many divisors.
import type { Moduli } from '../../kernels/barvinok/index.js';
import { PrimeField, isPrime } from '../../numbers/prime-field.js';

/** The least common multiple of 1 to 16 has about 650 such primes between 2^28 and 2^31. Longer counts take 60. */
export function rootOrderFor(bits: number): number {
  return bits <= 10_000 ? 720_720 : 60;
}

const FACTORS = [2, 3, 5, 7, 11, 13];

function primitiveRoot(prime: number, order: number): number {
  const field = new PrimeField(prime);
  const factors = FACTORS.filter((factor) => order % factor === 0);
  for (let base = 17; ; base++) {
    const root = field.power(base, (prime - 1) / order);
    if (factors.every((factor) => field.power(root, order / factor) !== 1)) return root;
  }
}

/** Hands out the primes for one order, from the largest down. */
export class PrimeSupply {
  private candidate: number;
  private readonly spare: number[] = [];

  constructor(private readonly order: number) {
    this.candidate = Math.floor((2 ** 31 - 2) / order) * order + 1;
  }

  /** At most `most` of them, and no more than make a product of so many bits. */
  take(bits: number, most: number): Moduli {
    const { order } = this;
    const primes: number[] = [];
    while (bits > 0 && primes.length < most) {
      const prime = this.spare.pop() ?? this.nextPrime();
      primes.push(prime);
      bits -= Math.log2(prime);
    }
    return { primes: Int32Array.from(primes), roots: Int32Array.from(primes, (p) => primitiveRoot(p, order)), order };
  }

  /** For a prime that gave no residue. An unlucky direction can spoil all at once, and they are not many. */
  giveBack(prime: number): void {
    this.spare.push(prime);
  }

  private nextPrime(): number {
    while (this.candidate >= 2 ** 28) {
      const { candidate } = this;
      this.candidate -= this.order;
      if (isPrime(candidate)) return candidate;
    }
    throw new RangeError('the count has more digits than there are primes for');
  }
}

/** Natural numbers that are known modulo ever more primes, by the Chinese remainder theorem. */
export class Remainders {
  /** Each is below the product of the primes, which has so many bits. */
  readonly values: bigint[];
  bits = 0;
  private modulus = 1n;

  constructor(count: number) {
    this.values = new Array<bigint>(count).fill(0n);
  }

  add(prime: number, residues: Int32Array): void {
    const [field, divisor] = [new PrimeField(prime), BigInt(prime)];
    const inverse = field.inverse(Number(this.modulus % divisor));
    residues.forEach((residue, place) => {
      const digit = field.times(field.minus(residue, Number(this.values[place] % divisor)), inverse);
      this.values[place] += this.modulus * BigInt(digit);
    });
    this.modulus *= divisor;
    this.bits += Math.log2(prime);
  }
}
