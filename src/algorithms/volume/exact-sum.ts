// Sums of many fractions. Mostly the total is known to have a denominator that divides a given one.
//
// Adding in lowest terms would take a gcd of long numbers a term, and adding without would let the denominator grow far
// past that of the total. Instead each term is scaled by the known denominator and by 2^64, and cut to an integer. That
// is off by less than 1 a term, and there are fewer than 2^63 terms. So the scaled total, which is a multiple of 2^64,
// is the one nearest to the sum of the integers.
import { abs, gcd, lcm } from '../../numbers/integers.js';
import { type Ratio, addRatios, ratio } from '../../numbers/ratio.js';
import type { Task } from '../../tasks/task.js';

const GUARD_BITS = 64n;
/** Euclid's algorithm takes quadratic time, so it only gets numbers up to about this. */
const SHORT = 1n << 1024n;

/** Multiplies halves, so that long factors meet long ones. */
export function product(factors: readonly bigint[]): bigint {
  if (factors.length <= 32) return factors.reduce((a, b) => a * b, 1n);
  const half = factors.length >> 1;
  return product(factors.slice(0, half)) * product(factors.slice(half));
}

/**
 * The factors of a common multiple of all products of up to `count` of the positive degrees: their own product, or a
 * power of their least common multiple where that is smaller.
 */
export function commonMultipleOfProducts(degrees: readonly bigint[], count: number): bigint[] {
  const repeats = new Map<bigint, number>();
  for (const degree of degrees) repeats.set(degree, Math.min(count, (repeats.get(degree) ?? 0) + 1));
  const all = [...repeats].map(([degree, times]) => (times > 1 ? degree ** BigInt(times) : degree));
  let [multiple, seen] = [1n, 1n];
  for (const degree of repeats.keys()) {
    [multiple, seen] = [lcm(multiple, degree), seen * degree];
    // Degrees that share so little would take quadratic time, and their product would win.
    if (multiple >= SHORT && multiple * multiple > seen) return all;
  }
  if (multiple ** BigInt(count) >= product(all)) return all;
  return new Array<bigint>(count).fill(multiple);
}

/** A product, and those of the two halves of its factors, unless there is only one. */
interface ProductTree {
  readonly value: bigint;
  readonly count: number;
  readonly halves?: readonly [ProductTree, ProductTree];
}

/** Up to so many factors take no pause. */
const FEW = 256;

function treeOf(factors: readonly bigint[], from: number, to: number): ProductTree {
  if (to - from <= 1) return { value: factors.at(from) ?? 1n, count: 1 };
  return joined(treeOf(factors, from, (from + to) >> 1), treeOf(factors, (from + to) >> 1, to));
}

function joined(first: ProductTree, second: ProductTree): ProductTree {
  return { value: first.value * second.value, count: first.count + second.count, halves: [first, second] };
}

function* productTree(factors: readonly bigint[], from = 0, to = factors.length): Task<ProductTree> {
  if (to - from <= FEW) return treeOf(factors, from, to);
  yield;
  return joined(yield* productTree(factors, from, (from + to) >> 1), yield* productTree(factors, (from + to) >> 1, to));
}

/** From gcd(n, a b) = g * gcd(n / g, b) for g = gcd(n, a). Reducing n on the way down takes a few long divisions. */
function gcdWithFew(number: bigint, { value, halves }: ProductTree): bigint {
  const remainder = number % value;
  if (!halves) return gcd(remainder, value);
  const first = gcdWithFew(remainder, halves[0]);
  return first * gcdWithFew(remainder / first, halves[1]);
}

/** The same with pauses. */
function* gcdWithProduct(number: bigint, tree: ProductTree): Task<bigint> {
  if (!tree.halves || tree.count <= FEW) return gcdWithFew(number, tree);
  const remainder = number % tree.value;
  yield;
  const first = yield* gcdWithProduct(remainder, tree.halves[0]);
  return first * (yield* gcdWithProduct(remainder / first, tree.halves[1]));
}

/** A number over the product of the positive factors, in lowest terms. */
export function* overProduct(numerator: bigint, factors: readonly bigint[]): Task<Ratio> {
  const tree = yield* productTree(factors);
  const divisor = yield* gcdWithProduct(numerator, tree);
  return { numerator: numerator / divisor, denominator: tree.value / divisor };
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

/** A sum of which no denominator is known. It reduces as it adds, until a part has grown long. */
export class PlainSum {
  /** In lowest terms each. */
  readonly parts: Ratio[] = [ratio(0n)];

  add(numerator: bigint, denominator: bigint): void {
    const { parts } = this;
    if (parts.at(-1)!.denominator >= SHORT) parts.push(ratio(numerator, denominator));
    else parts.push(addRatios(parts.pop()!, { numerator, denominator }));
  }

  /** In lowest terms. */
  *total(): Task<Ratio> {
    let level: Subtotal[] = this.parts.map((part) => ({ ...part, level: 0 }));
    while (level.length > 1) {
      const merged: Subtotal[] = [];
      for (let at = 0; at < level.length; at += 2, yield) merged.push(level.slice(at, at + 2).reduce(merge));
      level = merged;
    }
    return yield* overProduct(
      level[0].numerator,
      this.parts.map(({ denominator }) => denominator),
    );
  }
}
