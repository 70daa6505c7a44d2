// Arithmetic modulo a prime below 2^26, in doubles. A residue has a magnitude of at most p/2 + 1, and a digit from the
// host one below p. So a residue times either, plus a third, is below 2^52 and exact.

/** Adding 1.5 * 2^52 and taking it away again rounds to the nearest integer. */
const ROUNDER: f64 = 6755399441055744.0;

/** For an integer below 2^52 in magnitude: an integer q such that `value - q * prime` is a residue. */
export function quotientOf(value: f64, reciprocal: f64): f64 {
  return value * reciprocal + ROUNDER - ROUNDER;
}

/** A multiple of the prime gives exactly 0. */
export function residueOf(value: f64, prime: f64, reciprocal: f64): f64 {
  return value - prime * quotientOf(value, reciprocal);
}

/** Euclid's algorithm, for a residue that is not 0. */
export function inverseOf(residue: f64, prime: f64): f64 {
  let previous: f64 = prime;
  let previousFactor: f64 = 0;
  let remainder: f64 = residue;
  let factor: f64 = 1;
  while (abs(remainder) != 1) {
    const quotient = quotientOf(previous, 1 / remainder);
    const next = previous - quotient * remainder;
    const nextFactor = previousFactor - quotient * factor;
    previous = remainder;
    previousFactor = factor;
    remainder = next;
    factor = nextFactor;
  }
  return residueOf(factor * remainder, prime, 1 / prime);
}
