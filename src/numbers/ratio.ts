// Exact rationals as plain data, and the bridge to the Fraction that users see.
import Fraction from 'fraction.js';
import { gcd, lcm } from './integers.js';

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

/** The method by which Node's `console.log` lets an object describe itself. */
export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** Each result has this as a hidden property, so that it equals any other Fraction and their prototype stays untouched. */
const LOGGED_AS_RATIO: PropertyDescriptor = {
  value(this: Fraction): string {
    return this.toFraction();
  },
};

/** Sets the fields itself, since Fraction's constructor would reduce again, with a gcd that is slow on long numbers. */
export function toFraction({ numerator, denominator }: Ratio): Fraction {
  const fraction = Object.create(Fraction.prototype) as Fraction;
  fraction.s = numerator < 0n ? -1n : 1n;
  fraction.n = numerator < 0n ? -numerator : numerator;
  fraction.d = denominator;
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
