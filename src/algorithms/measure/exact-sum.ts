// Sums of many fractions whose total is known to have a denominator that divides a given one.
//
// Adding in lowest terms would take a gcd of long numbers a term, and adding without would let the denominator grow far
// past that of the total. Instead each term is scaled by the known denominator and by 2^64, and cut to an integer. That
// is off by less than 1 a term, and there are fewer than 2^63 terms. So the scaled total, which is a multiple of 2^64,
// is the one nearest to the sum of the integers.
import { bitLength, lcm } from '../../numbers/integers.js';
import { type Ratio, ratio } from '../../numbers/ratio.js';

const GUARD_BITS = 64n;

/** Multiplies halves, so that long factors meet long ones. */
export function product(factors: readonly bigint[]): bigint {
  if (factors.length <= 32) return factors.reduce((a, b) => a * b, 1n);
  const half = factors.length >> 1;
  return product(factors.slice(0, half)) * product(factors.slice(half));
}

/** A common multiple of all products of up to `count` of the positive degrees: the smaller of two simple ones. */
export function commonMultipleOfProducts(degrees: readonly bigint[], count: number): bigint {
  const repeats = new Map<bigint, number>();
  for (const degree of degrees) repeats.set(degree, Math.min(count, (repeats.get(degree) ?? 0) + 1));
  const all = product([...repeats].map(([degree, times]) => degree ** BigInt(times)));
  const root = 1n << BigInt(Math.floor(bitLength(all) / count));
  let multiple = 1n;
  for (const degree of repeats.keys()) {
    multiple = lcm(multiple, degree);
    if (multiple >= root) return all;
  }
  return multiple ** BigInt(count);
}

interface Partial {
  numerator: bigint;
  readonly denominator: bigint;
  /** The sum of 2^level terms. */
  readonly level: number;
}

/** A part of such a sum. The `scaled` values of all parts are added up and given to `exactTotal`. */
export class ScaledSum {
  private readonly scale: bigint;
  private sum = 0n;
  /** Short terms are first added to each other in a balanced tree, so that few operations involve the long scale. */
  private readonly partials: Partial[] = [];

  constructor(denominator: bigint) {
    this.scale = denominator << GUARD_BITS;
  }

  add(numerator: bigint, denominator: bigint): void {
    let last = this.partials.at(-1);
    if (last?.denominator === denominator) {
      last.numerator += numerator;
      return;
    }
    let level = 0;
    for (; last?.level === level; level++, last = this.partials.at(-1)) {
      numerator = numerator * last.denominator + last.numerator * denominator;
      denominator *= last.denominator;
      this.partials.pop();
    }
    if (denominator < this.scale && -denominator < this.scale) this.partials.push({ numerator, denominator, level });
    else this.sum += (this.scale * numerator) / denominator;
  }

  get scaled(): bigint {
    return this.partials.reduce((sum, part) => sum + (this.scale * part.numerator) / part.denominator, this.sum);
  }
}

export function exactTotal(scaled: bigint, denominator: bigint): Ratio {
  return ratio((scaled + (1n << (GUARD_BITS - 1n))) >> GUARD_BITS, denominator);
}
