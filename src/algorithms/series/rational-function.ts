// Rational functions in t whose poles are roots of unity: their sum in lowest terms, and the forms they are shown in.
import { MemoryError } from '../../errors.js';
import { type Vector, addMultiple } from '../../linalg/vectors.js';
import { lcm } from '../../numbers/integers.js';
import { box } from '../../numbers/rows.js';
import { type Settings, checkObjects } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import {
  type Powers,
  commonMultiple,
  degreeOf,
  dividingFactors,
  divisors,
  factorBinomials,
  largestIndex,
  multiply,
  quotient,
} from './cyclotomic.js';

/** Plain data. */
export interface RationalFunction {
  readonly numerator: Vector;
  /** Powers of cyclotomic polynomials. */
  readonly denominator: Powers;
}

export const ZERO: RationalFunction = { numerator: [], denominator: new Map() };

/** A polynomial over the product of 1 - t^k for the degrees k, which ascend. */
export interface Term {
  readonly degrees: readonly number[];
  readonly counts: Int32Array | Float64Array;
}

/** A bigint and its place in an array, in the few copies that are alive at once. */
export const BYTES_PER_COEFFICIENT = 128;

/** Refuses a series or the like unless so many coefficients fit. The message names the `most` that it may have. */
export function checkLength(length: number | bigint, what: string, settings: Settings, most = length): void {
  try {
    checkObjects(BYTES_PER_COEFFICIENT * Number(length), settings);
  } catch (error) {
    if (!(error instanceof MemoryError)) throw error;
    throw new MemoryError(`${error.message}; the ${what} is too long to write down, with up to ${most} coefficients`);
  }
}

const PHASE = { phase: 'reducing the series' };

/** The numerator over a multiple of the denominator. */
export function numeratorOver({ numerator, denominator }: RationalFunction, multiple: Powers): bigint[] {
  return multiply(numerator, quotient(multiple, denominator));
}

/** Not in lowest terms. */
export function added(left: RationalFunction, right: RationalFunction, settings: Settings): RationalFunction {
  const denominator = commonMultiple(left.denominator, right.denominator);
  checkLength(degreeOf(denominator), 'series', settings);
  const [numerator, shorter] = [left, right]
    .map((term) => numeratorOver(term, denominator))
    .sort((a, b) => b.length - a.length);
  addMultiple(numerator, 1n, shorter);
  return { numerator, denominator };
}

/** Adds by halves, so that most additions are over a small denominator. */
function* sumOf(terms: readonly Term[], settings: Settings): Task<RationalFunction> {
  if (terms.length === 1) {
    return { numerator: Array.from(terms[0].counts, box), denominator: factorBinomials(terms[0].degrees) };
  }
  const left = yield* sumOf(terms.slice(0, terms.length >> 1), settings);
  const right = yield* sumOf(terms.slice(terms.length >> 1), settings);
  yield PHASE;
  return added(left, right, settings);
}

/** Orders by the largest degrees first, so that neighbours share the longest factors. */
function compareTerms({ degrees: a }: Term, { degrees: b }: Term): number {
  const last = a.findLastIndex((degree, i) => degree !== b[i]);
  return a[last] - b[last];
}

/** Terms with equal degrees are added as they come. Doubles count exactly up to 2^53 points, which is more than can be walked. */
export class TermSum {
  bytes = 0;
  private readonly byDegrees = new Map<string, Term>();

  get terms(): Term[] {
    return [...this.byDegrees.values()];
  }

  add({ degrees, counts }: Term): void {
    const key = degrees.join();
    const total = this.byDegrees.get(key)?.counts;
    if (total) {
      for (let degree = 0; degree < counts.length; degree++) total[degree] += counts[degree];
    } else {
      this.byDegrees.set(key, { degrees, counts: new Float64Array(counts) });
      this.bytes += 256 + 8 * counts.length;
    }
  }

  /** Not in lowest terms. */
  *total(settings: Settings): Task<RationalFunction> {
    return this.byDegrees.size === 0 ? ZERO : yield* sumOf(this.terms.sort(compareTerms), settings);
  }
}

/** For a function that is not 0. */
export function* lowestTerms({ numerator, denominator }: RationalFunction): Task<RationalFunction> {
  numerator = numerator.slice(0, numerator.findLastIndex((coefficient) => coefficient !== 0n) + 1);
  for (let common = [...denominator.keys()]; common.length > 0;) {
    yield PHASE;
    common = yield* dividingFactors(numerator, common);
    const factors = new Map(common.map((k) => [k, 1]));
    if (common.length > 0) numerator = multiply(numerator, quotient(new Map(), factors));
    denominator = quotient(denominator, factors);
    common = common.filter((k) => denominator.has(k));
  }
  return { numerator, denominator };
}

/** The same function of t^step. Substituting keeps numerator and denominator coprime. */
export function stretch(
  { numerator, denominator }: RationalFunction,
  step: number,
  settings: Settings,
): RationalFunction {
  if (step === 1) return { numerator, denominator };
  checkLength(step * degreeOf(denominator), 'series', settings);
  const length = step * (numerator.length - 1) + 1;
  const stretched = new Map<number, number>();
  for (const [k, exponent] of denominator) {
    // The roots of C(k) in t^step are the roots of unity whose step-th power has order k.
    for (const order of divisors(k * step)) {
      if (lcm(BigInt(order), BigInt(step)) === BigInt(k * step)) stretched.set(order, exponent);
    }
  }
  return {
    numerator: Array.from({ length }, (_, power) => (power % step === 0 ? numerator[power / step] : 0n)),
    denominator: stretched,
  };
}

/** The least period of the coefficients' quasi-polynomial: the least common order of the poles. */
export function periodOf(denominator: Powers): bigint {
  return [...denominator.keys()].reduce((period, k) => lcm(period, BigInt(k)), 1n);
}

const LONGEST_PERIOD = 10_000n;

/**
 * Ascending exponents k such that the denominator divides the product of the 1 - t^k. Each k is the period of the poles
 * that are left, which takes as few factors as can be (Bruns, Ichim and Söger 2016). Where that would make the
 * numerator needlessly long, k is just the largest order that is left.
 */
export function binomialsOver(denominator: Powers): number[] {
  const exponents: number[] = [];
  for (let left = denominator; left.size > 0;) {
    const period = periodOf(left);
    const k = period <= LONGEST_PERIOD ? Number(period) : largestIndex(left);
    exponents.push(k);
    left = new Map([...quotient(left, factorBinomials([k]))].filter(([, exponent]) => exponent > 0));
  }
  return exponents.sort((a, b) => a - b);
}
