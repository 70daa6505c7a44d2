// Exact rationals as plain data, and the bridge to the Fraction that users see.
import Fraction from 'fraction.js';
import { bitLength, compare, gcd, isSafe, lcm } from './integers.js';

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

/** Each numerator over one positive denominator. */
export function ratiosOver(numerators: readonly bigint[], denominator: bigint): Ratio[] {
  return numerators.map((numerator) => ratio(numerator, numerator === 0n ? 1n : denominator));
}

export function addRatios(a: Ratio, b: Ratio): Ratio {
  return ratio(a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator);
}

export function negatedRatio({ numerator, denominator }: Ratio): Ratio {
  return { numerator: -numerator, denominator };
}

export function compareRatios(a: Ratio, b: Ratio): number {
  return compare(a.numerator * b.denominator, b.numerator * a.denominator);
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

/** The nearest double. Fraction's own `valueOf` divides two doubles, which gives NaN past 308 digits. */
export function nearestDouble({ numerator, denominator: d }: Ratio): number {
  const [s, n] = numerator < 0n ? [-1n, -numerator] : [1n, numerator];
  // A quotient of 64 bits, whose last one shows a remainder, rounds as the exact one does.
  const shift = 64 + bitLength(d) - bitLength(n);
  const [top, bottom] = shift > 0 ? [n << BigInt(shift), d] : [n, d << BigInt(-shift)];
  const quotient = (top / bottom) | (top % bottom === 0n ? 0n : 1n);
  // In two steps, as 2^-shift alone may be out of range.
  return Number(s * quotient) * 2 ** -(shift >> 1) * 2 ** ((shift >> 1) - shift);
}

function ratioOf({ s, n, d }: Fraction): Ratio {
  return { numerator: s * n, denominator: d };
}

/** From here on, a bigint may be no finite double. */
const LONG = 2n ** 1023n;

/**
 * JSON.stringify calls `toJSON` before a replacer, which may be looking for a Fraction, and then unwraps a Number or a
 * String object. So this is both: a Fraction to the replacer, and its `jsonNumber` in the text.
 */
function savedForm({ s, n, d }: Fraction): Fraction {
  const wrapper: unknown = Object(jsonNumber({ numerator: s * n, denominator: d }));
  const saved = Object.assign(Object.setPrototypeOf(wrapper, Fraction.prototype) as Fraction, { s, n, d });
  return Object.defineProperty(saved, Symbol.toPrimitive, TO_PRIMITIVE);
}

// Our results have these as hidden properties, and not from a subclass, so that they deeply equal any other Fraction.
const VALUE_OF: PropertyDescriptor = {
  value(this: Fraction): number {
    return nearestDouble(ratioOf(this));
  },
};

const TO_PRIMITIVE: PropertyDescriptor = {
  value(this: Fraction, hint: string): string | number {
    return hint === 'string' ? this.toFraction() : nearestDouble(ratioOf(this));
  },
};

const TO_JSON: PropertyDescriptor = {
  writable: true,
  value(this: Fraction, key: string): unknown {
    // A program may have given all fractions its own, as math.js does.
    const { toJSON } = Fraction.prototype as { toJSON?: (key: string) => unknown };
    return toJSON ? toJSON.call(this, key) : savedForm(this);
  },
};

/**
 * A hidden property costs as much as all the rest of a Fraction, so this one is on the prototype. It leaves other
 * people's fractions to be logged as they were.
 */
const TO_LOG: PropertyDescriptor = {
  writable: true,
  configurable: true,
  value(this: Fraction): string | Fraction {
    return Object.hasOwn(this, 'toJSON') ? this.toFraction() : this;
  },
};

let longMethods: PropertyDescriptorMap | undefined;

function passingOn(name: string): PropertyDescriptor {
  return {
    value(this: Fraction, ...operands: unknown[]): Fraction | null {
      const result = Reflect.apply(Reflect.get(Fraction.prototype, name), this, operands) as Fraction | null;
      return result && mendIfLong(result);
    },
  };
}

/** A long fraction brings its own conversion to a number, and passes it on to what is computed from it. */
function mendIfLong(fraction: Fraction): Fraction {
  if (fraction.n < LONG && fraction.d < LONG) return fraction;
  longMethods ??= {
    ...Object.fromEntries('abs add div inverse mul neg pow sub'.split(' ').map((name) => [name, passingOn(name)])),
    valueOf: VALUE_OF,
  };
  return Object.defineProperties(fraction, longMethods);
}

/** Sets the fields itself, since Fraction's constructor would reduce again, with a gcd that is slow on long numbers. */
export function toFraction({ numerator, denominator }: Ratio): Fraction {
  const fraction = Object.create(Fraction.prototype) as Fraction;
  fraction.s = numerator < 0n ? -1n : 1n;
  fraction.n = numerator < 0n ? -numerator : numerator;
  fraction.d = denominator;
  if (!(INSPECT in Fraction.prototype)) Reflect.defineProperty(Fraction.prototype, INSPECT, TO_LOG);
  return mendIfLong(Object.defineProperty(fraction, 'toJSON', TO_JSON));
}

/** The values as integers over their least common denominator. */
export function commonDenominator(values: readonly Ratio[]): { numerators: bigint[]; denominator: bigint } {
  let denominator = 1n;
  for (const value of values) {
    if (value.denominator !== 1n && denominator % value.denominator !== 0n)
      denominator = lcm(denominator, value.denominator);
  }
  if (denominator === 1n) return { numerators: values.map((value) => value.numerator), denominator };
  return { numerators: values.map((value) => value.numerator * (denominator / value.denominator)), denominator };
}
