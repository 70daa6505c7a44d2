// What the sections RHS, RANGES and BOUNDS say about one row or column.

import type { Limit } from '../../geometry/sparse/builder.js';
import { type Ratio, addRatios, compareRatios, negatedRatio, ratio } from '../../numbers/ratio.js';

export const ZERO = ratio(0n);
export const ONE = ratio(1n);

/** Solvers take a limit of this size for infinity. */
export const INFINITE = 10n ** 20n;

export interface Column {
  readonly index: number;
  /** Whether it stands between integer markers. */
  readonly isMarked: boolean;
  isInteger: boolean;
  lower: Limit | undefined;
  upper: Limit | undefined;
}

/** `value` stands for the number of the record. */
interface BoundType {
  readonly lower?: Limit | 'value';
  readonly upper?: Limit | 'value';
  readonly isInteger?: boolean;
}

export const BOUND_TYPES = new Map<string, BoundType>([
  ['LO', { lower: 'value' }],
  ['UP', { upper: 'value' }],
  ['FX', { lower: 'value', upper: 'value' }],
  ['FR', { lower: -Infinity, upper: Infinity }],
  ['MI', { lower: -Infinity }],
  ['PL', { upper: Infinity }],
  ['BV', { lower: ZERO, upper: ONE, isInteger: true }],
  ['LI', { lower: 'value', isInteger: true }],
  ['UI', { upper: 'value', isInteger: true }],
]);

function contradicts(earlier: Limit | undefined, later: Limit | undefined): boolean {
  if (earlier === undefined || later === undefined) return false;
  return typeof earlier === 'number' || typeof later === 'number'
    ? earlier !== later
    : compareRatios(earlier, later) !== 0;
}

/** Returns false, and leaves the bounds as they are, if the record contradicts an earlier one. */
export function setBounds(column: Column, type: BoundType, value: Limit): boolean {
  const lower = type.lower === 'value' ? value : type.lower;
  const upper = type.upper === 'value' ? value : type.upper;
  column.isInteger ||= type.isInteger === true;
  if (contradicts(column.lower, lower) || contradicts(column.upper, upper)) return false;
  column.lower ??= lower;
  column.upper ??= upper;
  return true;
}

export function signOfLimit(limit: Limit): number {
  return Math.sign(typeof limit === 'number' ? limit : Number(limit.numerator));
}

function moved(side: Ratio, range: Limit, direction: number): Limit {
  if (typeof range === 'number') return direction * Infinity;
  return addRatios(side, signOfLimit(range) === direction ? range : negatedRatio(range));
}

/** A range R reaches |R| down from the right-hand side of an L row, |R| up from that of a G row, and R from an E row's. */
export function rangedLimits(type: string, side: Ratio, range: Limit): [lower: Limit, upper: Limit] {
  const isDownwards = type === 'L' || (type === 'E' && signOfLimit(range) < 0);
  return isDownwards ? [moved(side, range, -1), side] : [side, moved(side, range, 1)];
}
