// Sums of many fractions whose total is known to have a denominator that divides a given one.
//
// Adding in lowest terms would take a gcd of long numbers a term, and adding without would let the denominator grow far
// past that of the total. Instead each term is scaled by the known denominator and by 2^64, and cut to an integer. That
// is off by less than 1 a term, and there are fewer than 2^63 terms. So the scaled total, which is a multiple of 2^64,
// is the one nearest to the sum of the integers.
import { abs, bitLength, gcd, lcm } from '../../numbers/integers.js';
import type { Ratio } from '../../numbers/ratio.js';
import type { Task } from '../../tasks/task.js';

const GUARD_BITS = 64n;

/** Multiplies halves, so that long factors meet long ones. */
export function product(factors: readonly bigint[]): bigint {
  if (factors.length <= 32) return factors.reduce((a, b) => a * b, 1n);
  const half = factors.length >> 1;
  return product(factors.slice(0, half)) * product(factors.slice(half));
}

/**
 * The factors of a common multiple of all products of up to `count` of the positive degrees: the smaller of their own
 * product and a power of their least common multiple.
 */
export function commonMultipleOfProducts(degrees: readonly bigint[], count: number): bigint[] {
  const repeats = new Map<bigint, number>();
  for (const degree of degrees) repeats.set(degree, Math.min(count, (repeats.get(degree) ?? 0) + 1));
  const all = [...repeats].map(([degree, times]) => degree ** BigInt(times));
  const root = 1n << BigInt(Math.floor(all.reduce((bits, factor) => bits + bitLength(factor), 0) / count));
  let multiple = 1n;
  for (const degree of repeats.keys()) {
    multiple = lcm(multiple, degree);
    if (multiple >= root) return all;
  }
  return new Array<bigint>(count).fill(multiple);
}

/**
 * The gcd of a number and a product, from gcd(n, a b) = g * gcd(n / g, b) for g = gcd(n, a). Reducing n on the way down
 * takes a few long divisions, where Euclid's algorithm would take quadratic time.
 */
function* gcdWithProduct(value: bigint, factors: readonly bigint[]): Task<bigint> {
  const modulus = product(factors);
  const remainder = value % modulus;
  if (factors.length <= 4) return gcd(remainder, modulus);
  if (factors.length > 256) yield;
  const half = factors.length >> 1;
  const first = yield* gcdWithProduct(remainder, factors.slice(0, half));
  return first * (yield* gcdWithProduct(remainder / first, factors.slice(half)));
}

/** A number over the product of the factors, in lowest terms. */
export function* overProduct(numerator: bigint, factors: readonly bigint[]): Task<Ratio> {
  const divisor = yield* gcdWithProduct(numerator, factors);
  return { numerator: numerator / divisor, denominator: product(factors) / divisor };
}

interface Subtotal {
  numerator: bigint;
  readonly denominator: bigint;
  /** It is the sum of about 2^level terms. */
  readonly level: number;
}

function merge(a: Subtotal, b: Subtotal): Subtotal {
  const numerator = a.numerator * b.denominator + b.numerator * a.denominator;
  return { numerator, denominator: a.denominator * b.denominator, level: a.level + 1 };
}

/** A part of such a sum. The `scaled` values of all parts are added up and given to `unscale`. */
export class ScaledSum {
  private readonly scale: bigint;
  private sum = 0n;
  /** Short terms are first added to each other in a balanced tree, so that few operations involve the long scale. */
  private readonly subtotals: Subtotal[] = [];

  constructor(denominator: bigint) {
    this.scale = denominator << GUARD_BITS;
  }

  add(numerator: bigint, denominator: bigint): void {
    const { subtotals } = this;
    if (subtotals.at(-1)?.denominator === denominator) {
      subtotals[subtotals.length - 1].numerator += numerator;
      return;
    }
    let term = { numerator, denominator, level: 0 };
    while (subtotals.at(-1)?.level === term.level) term = merge(subtotals.pop()!, term);
    if (abs(term.denominator) < this.scale) subtotals.push(term);
    else this.sum += this.cut(term);
  }

  private cut({ numerator, denominator }: Subtotal): bigint {
    return (this.scale * numerator) / denominator;
  }

  get scaled(): bigint {
    return this.subtotals.length === 0 ? this.sum : this.sum + this.cut(this.subtotals.reduceRight(merge));
  }
}

/** The total times the known denominator. */
export function unscale(scaled: bigint): bigint {
  return (scaled + (1n << (GUARD_BITS - 1n))) >> GUARD_BITS;
}
