// Reads numbers exactly. fraction.js would round some of them, so it never sees one before we have.
import type Fraction from 'fraction.js';
import { InputError } from '../errors.js';
import { LIMITS } from './limits.js';
import { type Ratio, ratio } from './ratio.js';

/**
 * A number as the library takes it. A string may be an integer, a fraction or a decimal; a `number` means exactly the
 * decimal that it prints as, and must be a safe integer if it is whole.
 *
 * @example
 * ```js
 * const row = [3n, '-7/2', '1.5E+3', 0.1];
 * ```
 */
export type Numeric = bigint | number | string | Fraction;

const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 37)}...` : text);
}

function parseDecimal(text: string, context: string): Ratio {
  const [, signText, whole = '', decimals = '', exponentText = '0'] = DECIMAL.exec(text.trim()) ?? [];
  if (whole + decimals === '') throw new InputError(`expected a number, found ${quote(context)}`);
  if (Math.abs(Number(exponentText)) > LIMITS.exponent) {
    throw new InputError(`the exponent of ${quote(context)} is past the limit of ${LIMITS.exponent}`);
  }
  const digits = BigInt(signText + whole + decimals);
  const exponent = Number(exponentText) - decimals.length;
  return exponent < 0 ? ratio(digits, 10n ** BigInt(-exponent)) : ratio(digits * 10n ** BigInt(exponent));
}

/** Reads an integer, a decimal with or without an exponent, or a quotient of two. */
export function parseRatio(text: string): Ratio {
  if (text.length > LIMITS.digits) throw new InputError(`a number is past the limit of ${LIMITS.digits} digits`);
  const slash = text.indexOf('/');
  if (slash < 0) return parseDecimal(text, text);
  const [top, bottom] = [parseDecimal(text.slice(0, slash), text), parseDecimal(text.slice(slash + 1), text)];
  if (bottom.numerator === 0n) throw new InputError(`${quote(text)} has a zero denominator`);
  return ratio(top.numerator * bottom.denominator, top.denominator * bottom.numerator);
}

export function checkFinite(value: number): void {
  if (!Number.isFinite(value)) throw new InputError(`expected a finite number, found ${value}`);
}

const POWERS_OF_TEN = Array.from({ length: 40 }, (_, exponent) => 10n ** BigInt(exponent));

/**
 * The decimals that the values print as, over one power of ten that need not be the least. This takes no gcd, and so is
 * many times faster than `toRatio`. It is undefined unless each value prints as a safe integer or without an exponent.
 */
export function plainDecimals(values: readonly unknown[]): { numerators: bigint[]; denominator: bigint } | undefined {
  const digits: string[] = [];
  const places: number[] = [];
  for (const value of values) {
    if (typeof value !== 'number' || !(value === 0 || (Math.abs(value) >= 1e-6 && Math.abs(value) < 2 ** 53)))
      return undefined;
    const text = String(value);
    const point = text.indexOf('.');
    digits.push(point < 0 ? text : text.slice(0, point) + text.slice(point + 1));
    places.push(point < 0 ? 0 : text.length - point - 1);
  }
  const most = Math.max(0, ...places);
  return {
    numerators: digits.map((text, i) => BigInt(text) * POWERS_OF_TEN[most - places[i]]),
    denominator: POWERS_OF_TEN[most],
  };
}

/** Goes by the fields, since the ESM and CJS builds of fraction.js have different classes. */
function isFraction(value: unknown): value is Fraction {
  const { s, n, d } = (value ?? {}) as Partial<Fraction>;
  return typeof s === 'bigint' && typeof n === 'bigint' && typeof d === 'bigint' && d !== 0n;
}

/** Reads a {@link Numeric}, and refuses anything else. */
export function toRatio(value: unknown): Ratio {
  if (typeof value === 'bigint') return ratio(value);
  if (typeof value === 'string') return parseRatio(value);
  if (typeof value === 'number') {
    if (Number.isSafeInteger(value)) return ratio(BigInt(value));
    checkFinite(value);
    if (!Number.isInteger(value)) return parseRatio(String(value));
    throw new InputError(`${value} is not a safe integer and may have been rounded; pass a bigint or a string`);
  }
  if (isFraction(value)) return ratio(value.s * value.n, value.d);
  const found = Array.isArray(value) ? 'an array' : value !== null && typeof value === 'object' ? 'an object' : value;
  throw new InputError(`expected a number, found ${String(found)}`);
}

export function toInteger(value: unknown): bigint {
  const { numerator, denominator } = toRatio(value);
  if (denominator !== 1n) throw new InputError(`expected an integer, found ${numerator}/${denominator}`);
  return numerator;
}
