// The numbers that readers pass around, and their way into packed integer rows.

import { InputError } from '../errors.js';
import type { Constraints } from '../geometry/definition.js';
import { bitLength, gcdOfNumbers, sign } from '../numbers/integers.js';
import { LIMITS } from '../numbers/limits.js';
import { type Ratio, commonDenominator, ratio } from '../numbers/ratio.js';
import { type Rows, RowsBuilder, box, concatRows, filterRows, noRows } from '../numbers/rows.js';

/**
 * A safe integer, which needs no memory of its own, or any rational. Unlike other ratios it need not be in lowest terms:
 * for a table of doubles, reducing would take longer than everything else.
 */
export type Entry = number | Ratio;

function quotientOf(entry: Entry): Ratio {
  return typeof entry === 'number' ? ratio(box(entry)) : entry;
}

export function ratioOf(entry: Entry): Ratio {
  const { numerator, denominator } = quotientOf(entry);
  return ratio(numerator, denominator);
}

const SAFE_POWERS_OF_TEN = Array.from({ length: 16 }, (_, exponent) => Number(`1e${exponent}`));

/** `digits / 10^places`, where both are safe integers. */
export function decimalEntry(digits: number, places: number): Entry {
  const power = SAFE_POWERS_OF_TEN[places];
  const divisor = gcdOfNumbers(digits, power);
  return divisor === power ? digits / power : { numerator: box(digits / divisor), denominator: box(power / divisor) };
}

const powersOfTen: bigint[] = [];

/** `digits / 10^places`, for digits of any length. */
export function longDecimalEntry(digits: string, places: number): Entry {
  return { numerator: BigInt(digits), denominator: (powersOfTen[places] ??= 10n ** BigInt(places)) };
}

export function signOf(entry: Entry): number {
  return typeof entry === 'number' ? Math.sign(entry) : sign(entry.numerator);
}

export function isWhole(entry: Entry): boolean {
  return typeof entry === 'number' || entry.numerator % entry.denominator === 0n;
}

export function negated(entry: Entry): Entry {
  return typeof entry === 'number' ? 0 - entry : { numerator: -entry.numerator, denominator: entry.denominator };
}

export function reciprocal(entry: Entry): Entry {
  const { numerator, denominator } = ratioOf(entry);
  return ratio(denominator, numerator);
}

/** Room for the longest number with the largest exponent. Without a limit, a short expression could be any size. */
const MAX_BITS = 4 * (LIMITS.digits + LIMITS.exponent);

function boundedRatio(numerator: bigint, denominator: bigint): Ratio {
  if (Math.max(bitLength(numerator), bitLength(denominator)) <= MAX_BITS) return ratio(numerator, denominator);
  throw new InputError(`a coefficient is past the limit of ${LIMITS.digits} digits`);
}

export function sum(a: Entry, b: Entry): Entry {
  const [x, y] = [ratioOf(a), ratioOf(b)];
  return boundedRatio(x.numerator * y.denominator + y.numerator * x.denominator, x.denominator * y.denominator);
}

export function product(a: Entry, b: Entry): Entry {
  if (a === 1) return b;
  if (a === -1) return negated(b);
  const [x, y] = [ratioOf(a), ratioOf(b)];
  return boundedRatio(x.numerator * y.numerator, x.denominator * y.denominator);
}

export function unitRow(width: number, column: number, value: Entry = 1): Entry[] {
  const row = new Array<Entry>(width).fill(0);
  row[column] = value;
  return row;
}

/** For the formats that put the constant, or the homogenising coordinate, last. */
export function lastToFront(row: readonly Entry[]): readonly Entry[] {
  return [row[row.length - 1], ...row.slice(0, -1)];
}

/** The row times the least common denominator of its entries. */
export function integerRow(row: readonly Entry[]): bigint[] {
  return commonDenominator(row.map(ratioOf)).numerators;
}

function hasOnlyNumbers(row: readonly Entry[]): row is readonly number[] {
  for (let column = 0; column < row.length; column++) if (typeof row[column] !== 'number') return false;
  return true;
}

/** Appends a row, cleared of fractions, and returns what it was multiplied by. */
export function appendRow(builder: RowsBuilder, row: readonly Entry[]): bigint {
  if (row.length > 0 && hasOnlyNumbers(row)) {
    for (let column = 0; column < row.length; column++) builder.pushNumber(row[column]);
    return 1n;
  }
  const { numerators, denominator } = commonDenominator(row.map(quotientOf));
  builder.pushRow(numerators);
  return denominator;
}

export function packRows(width: number, rows: readonly (readonly Entry[])[]): Rows {
  const builder = new RowsBuilder(width, rows.length);
  for (const row of rows) appendRow(builder, row);
  return builder.finish();
}

/** Collects rows, of which it may be said only later which are equations. */
export class RowList {
  private readonly builder: RowsBuilder;
  /** What each row was multiplied by, up to the last one that had a fraction. */
  private readonly scales: bigint[] = [];

  constructor(
    readonly width: number,
    /** Rows to begin with. */
    private readonly head = noRows(width),
  ) {
    this.builder = new RowsBuilder(width);
  }

  get count(): number {
    return this.head.count + this.builder.count;
  }

  add(row: readonly Entry[]): void {
    const scale = appendRow(this.builder, row);
    if (scale === 1n) return;
    while (this.scales.length < this.count - 1) this.scales.push(1n);
    this.scales.push(scale);
  }

  /** The rows that are not among `linear`, and those that are. */
  split(linear: ReadonlySet<number>): [Rows, Rows] {
    const rows = concatRows(this.width, [this.head, this.builder.finish()]);
    if (linear.size === 0) return [rows, noRows(this.width)];
    return [filterRows(rows, (index) => !linear.has(index)), filterRows(rows, (index) => linear.has(index))];
  }

  toConstraints(equationIndices: ReadonlySet<number>): Constraints {
    const [inequalities, equations] = this.split(equationIndices);
    if (this.scales.length === 0) return { inequalities, equations };
    const [inequalityScales, equationScales]: bigint[][] = [[], []];
    for (let index = 0; index < this.count; index++) {
      (equationIndices.has(index) ? equationScales : inequalityScales).push(this.scales.at(index) ?? 1n);
    }
    return { inequalities, equations, inequalityScales, equationScales };
  }
}

export function constraintsOf(
  width: number,
  inequalities: Iterable<readonly Entry[]>,
  equations: Iterable<readonly Entry[]>,
): Constraints {
  const list = new RowList(width);
  for (const row of inequalities) list.add(row);
  const equationIndices = new Set<number>();
  for (const row of equations) {
    equationIndices.add(list.count);
    list.add(row);
  }
  return list.toConstraints(equationIndices);
}
