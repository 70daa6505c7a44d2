// What a form can be on a box, and how to round a form to small coefficients without losing a lattice point.
import { type Vector, transpose, zeros } from '../../linalg/vectors.js';
import { abs, bitLength, sign } from '../../numbers/integers.js';
import type { Interval, LiftingSystem } from './steps.js';

/** No less than 1, nor than the magnitude of any value in the interval. */
export function radiusOf({ low, high }: Interval): bigint {
  const radius = high > -low ? high : -low;
  return radius > 1n ? radius : 1n;
}

/** The lower bound of coordinate `index` as a form that ends there, if `sign` is 1; the upper bound if it is -1. */
export function boxBound({ low, high }: Interval, index: number, sign: bigint): Vector {
  return [sign > 0n ? -low : high, ...zeros(index), sign];
}

/** Bounds every coefficient of the form, and every sum of some of its terms on a box with these radii. */
export function magnitudeOn(form: Vector, radii: Vector): bigint {
  let sum = abs(form[0]);
  for (let j = 1; j < form.length; j++) if (form[j] !== 0n) sum += abs(form[j]) * radii[j - 1];
  return sum;
}

/** No entry of a point's image has more bits. */
export function imageBits({ levels, image }: LiftingSystem): number {
  const radii = levels.map(radiusOf);
  return Math.max(0, ...transpose(image, image[0].length).map((form) => bitLength(magnitudeOn(form, radii))));
}

/** The least and greatest value of a form on a box. */
export function rangeOn(form: Vector, box: readonly Interval[]): Interval {
  let [low, high] = [form[0], form[0]];
  for (let j = 1; j < form.length; j++) {
    if (form[j] === 0n) continue;
    low += form[j] * (form[j] > 0n ? box[j - 1].low : box[j - 1].high);
    high += form[j] * (form[j] > 0n ? box[j - 1].high : box[j - 1].low);
  }
  return { low, high };
}

/** On the box's lattice points, `form >= margin` implies that the exact form is >= 0, which implies `form >= 0`. */
export interface RoundedForm {
  readonly form: Vector;
  readonly margin: bigint;
}

/**
 * Scales a form down by a power of two, to a magnitude below 2^bits. The radii must add up to less than 2^(bits - 3).
 * The last coefficient keeps its sign.
 *
 * The exact form is 2^shift times the rounded terms, plus its constant, plus an error of at most `error` on the box.
 * The rounded terms have a whole sum, so the bounds on it that follow can be rounded too.
 */
export function roundForm(exact: Vector, radii: Vector, bits: number): RoundedForm {
  const excess = bitLength(magnitudeOn(exact, radii)) - bits;
  if (excess <= 0) return { form: exact, margin: 0n };
  const shift = BigInt(excess + 1);
  const half = 1n << (shift - 1n);
  const form = exact.map((entry) => (entry + half) >> shift);
  form[form.length - 1] ||= BigInt(sign(exact[form.length - 1]));
  let error = 0n;
  for (let j = 1; j < form.length; j++) error += abs(exact[j] - (form[j] << shift)) * radii[j - 1];
  form[0] = (exact[0] + error) >> shift;
  return { form, margin: form[0] - ((exact[0] - error) >> shift) };
}

/** Beyond this many lines, a polygon with that many rows is counted faster in closed form. */
export function longestScan(rowCount: number): number {
  return 16 + 6 * rowCount;
}
