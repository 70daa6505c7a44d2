// Polynomials in t, multiplied and divided by products of cyclotomic polynomials.
//
// A polynomial is its coefficients from t^0 up. Write C(k) for the k-th cyclotomic polynomial, with C(1) = 1 - t, so
// that the binomial 1 - t^k is the product of C(e) over the divisors e of k. Every product of cyclotomic polynomials is
// then a quotient of binomials, and a power series is multiplied or divided by a binomial in one pass of additions.
import { type Vector, isZero, zeros } from '../../linalg/vectors.js';

/** A product of factors, as a map from each factor's index k to its exponent, which is never 0. */
export type Powers = ReadonlyMap<number, number>;

export function divisors(k: number): number[] {
  const found: number[] = [];
  for (let divisor = 1; divisor * divisor <= k; divisor++) {
    if (k % divisor !== 0) continue;
    found.push(divisor);
    if (divisor * divisor < k) found.push(k / divisor);
  }
  return found;
}

function primeFactors(k: number): number[] {
  const primes: number[] = [];
  for (let divisor = 2; divisor * divisor <= k; divisor++) {
    if (k % divisor === 0) primes.push(divisor);
    while (k % divisor === 0) k /= divisor;
  }
  return k > 1 ? [...primes, k] : primes;
}

/** The degree of C(k). */
export function totient(k: number): number {
  return primeFactors(k).reduce((count, prime) => count - count / prime, k);
}

function raise(powers: Map<number, number>, k: number, by: number): void {
  const exponent = (powers.get(k) ?? 0) + by;
  if (exponent === 0) powers.delete(k);
  else powers.set(k, exponent);
}

/** The cyclotomic factors of the product of 1 - t^k over the given k. */
export function factorBinomials(exponents: readonly number[]): Powers {
  const factors = new Map<number, number>();
  for (const k of exponents) for (const divisor of divisors(k)) raise(factors, divisor, 1);
  return factors;
}

export function commonMultiple(a: Powers, b: Powers): Powers {
  const multiple = new Map(a);
  for (const [k, exponent] of b) multiple.set(k, Math.max(exponent, a.get(k) ?? 0));
  return multiple;
}

export function quotient(a: Powers, b: Powers): Powers {
  const result = new Map(a);
  for (const [k, exponent] of b) raise(result, k, -exponent);
  return result;
}

export function largestIndex(factors: Powers): number {
  return [...factors.keys()].reduce((a, b) => Math.max(a, b));
}

/** The same product in powers of binomials. Only 1 - t^k can supply the largest C(k) that is left. */
function asBinomials(factors: Powers): Powers {
  const left = new Map(factors);
  const binomials = new Map<number, number>();
  while (left.size > 0) {
    const k = largestIndex(left);
    const exponent = left.get(k)!;
    binomials.set(k, exponent);
    for (const divisor of divisors(k)) raise(left, divisor, -exponent);
  }
  return binomials;
}

export function degreeOf(factors: Powers): number {
  return [...factors].reduce((degree, [k, exponent]) => degree + totient(k) * exponent, 0);
}

/** The first coefficients of a power series times a product of cyclotomic polynomials, with exponents of any sign. */
export function expand(series: Vector, factors: Powers, length: number): bigint[] {
  const result = zeros(length);
  for (let i = 0; i < Math.min(length, series.length); i++) result[i] = series[i];
  for (const [k, exponent] of asBinomials(factors)) {
    for (let pass = 0; pass < exponent; pass++) for (let i = length - 1; i >= k; i--) result[i] -= result[i - k];
    for (let pass = 0; pass > exponent; pass--) for (let i = k; i < length; i++) result[i] += result[i - k];
  }
  return result;
}

/** A polynomial times the factors. Those with negative exponents must divide it. */
export function multiply(polynomial: Vector, factors: Powers): bigint[] {
  return expand(polynomial, factors, polynomial.length + degreeOf(factors));
}

/**
 * Takes a remainder modulo 1 - t^k. The product of 1 - t^(k/p) over the primes p of k has every other factor of that
 * binomial, and not C(k). So C(k) divides the remainder just if the product times it is 0 modulo 1 - t^k.
 */
function isMultiple(remainder: Vector): boolean {
  const k = remainder.length;
  const shifts = primeFactors(k).map((prime) => k / prime);
  const coefficient = (power: number, factors: number): bigint =>
    factors === 0
      ? remainder[power % k]
      : coefficient(power, factors - 1) - coefficient(power + k - shifts[factors - 1], factors - 1);
  // A few coefficients settle nearly all that are not.
  if (remainder.slice(0, 8).some((_, power) => coefficient(power, shifts.length) !== 0n)) return false;
  return isZero(
    shifts.reduce((old, shift) => old.map((entry, power) => entry - old[(power + k - shift) % k]), remainder),
  );
}

/** Those of the k whose C(k) divides a polynomial that is not 0. A remainder is taken from that of a multiple of k. */
export function* dividingFactors(polynomial: Vector, candidates: readonly number[]): Generator<undefined, number[]> {
  const found: number[] = [];
  const remainders = new Map<number, Vector>();
  let held = 0;
  for (const k of candidates.filter((k) => totient(k) < polynomial.length).sort((a, b) => b - a)) {
    const source = [2, 3, 5, 7, 11, 13].map((prime) => remainders.get(prime * k)).find(Boolean) ?? polynomial;
    const remainder = zeros(k);
    for (let power = 0; power < source.length; power++) remainder[power % k] += source[power];
    if (k < polynomial.length && (held += k) < 6 * polynomial.length) remainders.set(k, remainder);
    if (isMultiple(remainder)) found.push(k);
    yield;
  }
  return found;
}
