// Comparisons of tableau entries: doubles decide where their error bound allows, bigints otherwise.
//
// An estimate is the double nearest to an integer, so it has the integer's sign and a relative
// error of at most 2^-53, or it is infinite. Both back ends give the same estimates, and so make
// the same choices.

import { DENOMINATOR, VALUE, type Tableau } from '../../kernels/simplex/index.js';
import type { Dictionary } from './dictionary.js';
import { boundOf, type Direction } from './variable.js';

/** Integers below this, and their differences, are exact as doubles. */
const EXACT = 2 ** 52;

/**
 * Whether `left - right` is within a relative 2^-24 of the true difference, for products of at most
 * two estimates. Each product errs by under 2^-51 of itself, so it is enough that the difference is
 * 2^-26 of their size. Infinite estimates fail both tests.
 */
function isAccurate(left: number, right: number): boolean {
  const size = Math.abs(left) + Math.abs(right);
  return size < EXACT || Math.abs(left - right) * 2 ** 26 > size;
}

/** `VALUE - bound * DENOMINATOR` of a row. */
export function exactExcess(tableau: Tableau, row: number, bound: bigint): bigint {
  return tableau.entry(row, VALUE) - bound * tableau.entry(row, DENOMINATOR);
}

/** The same within a relative 2^-24, given the bound's estimate. */
export function excess(tableau: Tableau, row: number, bound: bigint, estimate: number): number {
  const value = tableau.estimate(row, VALUE);
  const limit = estimate * tableau.estimate(row, DENOMINATOR);
  return isAccurate(value, limit) ? value - limit : Number(exactExcess(tableau, row, bound));
}

/**
 * How far a basic variable may move in `direction`, times its denominator, within a relative 2^-24.
 * It is negative when the bound is violated.
 */
export function room({ tableau, basic }: Dictionary, row: number, direction: Direction): number {
  const variable = basic[row];
  const bound = boundOf(variable, direction);
  if (bound === undefined) return Infinity;
  const estimate = direction > 0 ? variable.upperEstimate : variable.lowerEstimate;
  return -direction * excess(tableau, row, bound, estimate);
}

/** Whether a basic variable lies outside its bounds. */
export function isViolated(dictionary: Dictionary, row: number): boolean {
  return room(dictionary, row, -1) < 0 || room(dictionary, row, 1) < 0;
}

/** A number with the sign of the 2 by 2 minor in two rows and two columns. */
export function minor(tableau: Tableau, top: number, bottom: number, left: number, right: number): number {
  const falling = tableau.estimate(top, left) * tableau.estimate(bottom, right);
  const rising = tableau.estimate(top, right) * tableau.estimate(bottom, left);
  if (isAccurate(falling, rising)) return falling - rising;
  return Number(
    tableau.entry(top, left) * tableau.entry(bottom, right) - tableau.entry(top, right) * tableau.entry(bottom, left),
  );
}

/** `numerator / denominator` to 64 binary places, however long the two are. */
function quotient(numerator: bigint, denominator: bigint): number {
  return Number((numerator << 64n) / denominator) / 2 ** 64;
}

/** An entry over its row's denominator. A guide only. */
export function coefficient(tableau: Tableau, row: number, column: number): number {
  const entry = tableau.estimate(row, column);
  const denominator = tableau.estimate(row, DENOMINATOR);
  if (Math.abs(entry) + denominator < Infinity) return entry / denominator;
  return quotient(tableau.entry(row, column), tableau.entry(row, DENOMINATOR));
}

/** The sum of the squared coefficients in a row's first columns. A guide only. */
export function squaredNorm(tableau: Tableau, row: number, columns: number): number {
  let sum = 0;
  for (let column = 0; column < columns; column++) sum += tableau.estimate(row, column) ** 2;
  const scale = tableau.estimate(row, DENOMINATOR) ** 2;
  if (sum + scale < Infinity) return sum / scale;
  sum = 0;
  for (let column = 0; column < columns; column++) sum += coefficient(tableau, row, column) ** 2;
  return sum;
}

/** The fractional part of a row's value, roughly; it is 0 exactly when the value is an integer. */
export function fractionalPart(tableau: Tableau, row: number): number {
  const value = tableau.estimate(row, VALUE);
  const denominator = tableau.estimate(row, DENOMINATOR);
  if (Math.abs(value) + denominator < EXACT / 2) {
    const remainder = value - Math.round(value / denominator) * denominator;
    return (remainder < 0 ? remainder + denominator : remainder) / denominator;
  }
  const divisor = tableau.entry(row, DENOMINATOR);
  const remainder = tableau.entry(row, VALUE) % divisor;
  if (remainder === 0n) return 0;
  return Math.max(quotient(remainder < 0n ? remainder + divisor : remainder, divisor), 2 ** -64);
}
