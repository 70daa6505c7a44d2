// Exact rationals as plain data, and the bridge to the Fraction that users see.
import Fraction from 'fraction.js';
import { bitLength, gcd, isSafe, lcm } from './integers.js';

/** In lowest terms, with a positive denominator. */
export interface Ratio {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export function ratio(numerator: bigint, denominator = 1n): Ratio {
  if (denominator === 1n) return { numerator, denominator };
  const divisor = denominator < 0n ? -gcd(numerator, denominator) : gcd(numerator, denominator);
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

export function formatRatio({ numerator, denominator }: Ratio): string {
  return denominator === 1n ? `${numerator}` : `${numerator}/${denominator}`;
}

/** A JSON integer when the value is a safe integer, and otherwise a string. */
export function jsonNumber(value: Ratio): number | string {
  return value.denominator === 1n && isSafe(value.numerator) ? Number(value.numerator) : formatRatio(value);
}

/** The method by which Node's `console.log` lets an object describe itself. */
export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** Each result has these as hidden properties, so that it equals any other Fraction and their prototype stays untouched. */
const LOGGED_AS_RATIO: PropertyDescriptor = {
  value(this: Fraction): string {
    return this.toFraction();
  },
};

const SAVED_AS_RATIO: PropertyDescriptor = {
  value(this: Fraction): number | string {
    return jsonNumber({ numerator: this.s * this.n, denominator: this.d });
  },
};

/** From here on, a bigint is no finite double. Fraction's own `valueOf` then divides by infinity, or infinity itself. */
const LONG = 2n ** 1023n;

const DIVIDED_AS_BIGINTS: PropertyDescriptor = {
  value(this: Fraction): number {
    // A quotient of 64 bits, whose last one shows a remainder, rounds as the exact one does.
    const shift = 64 + bitLength(this.d) - bitLength(this.n);
    const [top, bottom] = shift > 0 ? [this.n << BigInt(shift), this.d] : [this.n, this.d << BigInt(-shift)];
    const quotient = (top / bottom) | (top % bottom === 0n ? 0n : 1n);
    // In two steps, as 2^-shift alone may be out of range.
    return Number(this.s * quotient) * 2 ** -(shift >> 1) * 2 ** ((shift >> 1) - shift);
  },
};

/** Sets the fields itself, since Fraction's constructor would reduce again, with a gcd that is slow on long numbers. */
export function toFraction({ numerator, denominator }: Ratio): Fraction {
  const fraction = Object.create(Fraction.prototype) as Fraction;
  fraction.s = numerator < 0n ? -1n : 1n;
  fraction.n = numerator < 0n ? -numerator : numerator;
  fraction.d = denominator;
  if (fraction.n >= LONG || denominator >= LONG) Object.defineProperty(fraction, 'valueOf', DIVIDED_AS_BIGINTS);
  Object.defineProperty(fraction, 'toJSON', SAVED_AS_RATIO);
  return Object.defineProperty(fraction, INSPECT, LOGGED_AS_RATIO);
}

/** The values as integers over their least common denominator. */
export function commonDenominator(values: readonly Ratio[]): { numerators: bigint[]; denominator: bigint } {
  let denominator = 1n;
  for (const value of values) {
    if (denominator % value.denominator !== 0n) denominator = lcm(denominator, value.denominator);
  }
  return { numerators: values.map((value) => value.numerator * (denominator / value.denominator)), denominator };
}
