// Turns the rows that a caller passes into integer rows, and says where they are malformed.
import { InputError, withPlace } from '../errors.js';
import { FloatRowWriter } from '../numbers/floats.js';
import { checkShape } from '../numbers/limits.js';
import { type Numeric, checkFinite, plainDecimals, toRatio } from '../numbers/parse.js';
import { type Ratio, commonDenominator, formatRatio, ratio } from '../numbers/ratio.js';
import { type Rows, RowsBuilder, rowAt } from '../numbers/rows.js';

/**
 * A point, a direction or a linear form. An entry of a float typed array means its exact binary value.
 *
 * @example
 * ```js
 * const rows = [[1, '1/2'], Float64Array.of(0.25, 3)];
 * ```
 */
export type Row = ArrayLike<Numeric>;

/**
 * Rows one after the other in one typed array, which is the fastest way to pass many.
 *
 * @example
 * ```js
 * Polytope.fromPoints(Float64Array.of(0, 0, 1, 0, 0, 1), { ambientDimension: 2 }).facets().length; // 3
 * ```
 */
export type FlatRows = ArrayBufferView & ArrayLike<number | bigint>;

/** Rows that have been checked to be a list, and not yet read. */
export interface RowList {
  readonly part: string;
  readonly items: readonly Row[] | FlatRows;
}

export function isFlat(items: unknown): items is FlatRows {
  return ArrayBuffer.isView(items) && 'length' in items;
}

function isFloat(items: unknown): items is Float32Array | Float64Array {
  return ArrayBuffer.isView(items) && (items as Float64Array)[Symbol.toStringTag].startsWith('Float');
}

function checkRow(row: unknown, width?: number): asserts row is Row {
  if (!Array.isArray(row) && !isFlat(row)) throw new InputError('expected an array of numbers');
  if (width !== undefined && row.length !== width) {
    throw new InputError(`expected ${width} ${width === 1 ? 'entry' : 'entries'}, found ${row.length}`);
  }
}

export function listOf(part: string, rows: Iterable<Row> | FlatRows = []): RowList {
  if (isFlat(rows) || Array.isArray(rows)) return { part, items: rows };
  if (typeof rows !== 'object' || !rows?.[Symbol.iterator]) throw new InputError('expected a list of rows', { part });
  return { part, items: [...rows] };
}

/** The length of the first row, if there is one. */
export function firstLength({ part, items }: RowList): number | undefined {
  if (isFlat(items) || items.length === 0) return undefined;
  withPlace({ part, row: 1 }, () => checkRow(items[0]));
  return items[0].length;
}

export interface ReadRows {
  readonly rows: Rows;
  /**
   * What each row was multiplied by to clear its fractions. Absent if that is 1 for all, and for homogeneous points, whose
   * first entry is that factor.
   */
  readonly scales?: bigint[];
}

class RowReader {
  readonly builder: RowsBuilder;
  private readonly floats: FloatRowWriter;
  /** The entry that is being read, from 1, or 0. */
  column = 0;

  constructor(
    private readonly length: number,
    private readonly lead: readonly number[],
    count: number,
  ) {
    this.builder = new RowsBuilder(lead.length + length, count);
    this.floats = new FloatRowWriter(this.builder);
    this.floats.values.set(lead);
  }

  /** Reads the row that starts at `entries[start]`, and returns the power of two that it was multiplied by. */
  readFloats(entries: Row, start: number): number {
    for (this.column = 1; this.column <= this.length; this.column++) {
      const value = entries[start + this.column - 1] as number;
      checkFinite(value);
      this.floats.values[this.lead.length + this.column - 1] = value;
    }
    return this.floats.write();
  }

  /** The same for any other entries. Returns what the row was multiplied by. */
  read(entries: Row, start: number): bigint {
    const { length, lead, builder } = this;
    let whole = 0;
    while (whole < length && Number.isSafeInteger(entries[start + whole])) whole++;
    if (whole === length) {
      for (const entry of lead) builder.pushNumber(entry);
      for (let i = 0; i < length; i++) builder.pushNumber(entries[start + i] as number);
      return 1n;
    }
    const values: Numeric[] = [];
    for (let i = 0; i < length; i++) values.push(entries[start + i]);
    const exactly = (value: Numeric, index: number): Ratio => {
      this.column = index + 1;
      return toRatio(value);
    };
    const { numerators, denominator } = plainDecimals(values) ?? commonDenominator(values.map(exactly));
    for (const entry of lead) builder.push(BigInt(entry) * denominator);
    for (const entry of numerators) builder.push(entry);
    return denominator;
  }
}

/** Reads rows of the given length. A `lead` is put before each, as 1 is before a point. */
export function readRows({ part, items }: RowList, length: number, lead?: 0 | 1): ReadRows {
  const flat = isFlat(items);
  const count = flat && items.length > 0 ? items.length / length : items.length;
  if (!Number.isInteger(count)) throw new InputError(`${items.length} entries do not make rows of ${length}`, { part });
  withPlace({ part }, () => checkShape(count, length));
  return readCountedRows({ part, items }, count, length, lead);
}

function readCountedRows({ part, items }: RowList, count: number, length: number, lead?: 0 | 1): ReadRows {
  const flat = isFlat(items);
  const reader = new RowReader(length, lead === undefined ? [] : [lead], count);
  const scales: bigint[] = [];
  const allFloats = isFloat(items);
  let index = 0;
  try {
    for (; index < count; index++) {
      reader.column = 0;
      const entries = flat ? items : items[index];
      if (!flat) checkRow(entries, length);
      const start = flat ? index * length : 0;
      if (flat ? allFloats : isFloat(entries)) {
        const shift = reader.readFloats(entries, start);
        if (lead === undefined) scales.push(1n << BigInt(shift));
      } else {
        const scale = reader.read(entries, start);
        if (lead === undefined) scales.push(scale);
      }
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.reason, { part, row: index + 1, ...(reader.column > 0 && { column: reader.column }) });
  }
  const rows = { ...reader.builder.finish(), count };
  return scales.some((scale) => scale !== 1n) ? { rows, scales } : { rows };
}

/** One row of the given length, which for a sparse model may be past the limit of a matrix's. */
export function readVector(part: string, row: Row, length: number): Ratio[] {
  try {
    const { rows, scales } = readCountedRows({ part, items: [row] }, 1, length);
    return rowAt(rows, 0).map((entry) => ratio(entry, scales?.[0]));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.reason, { part, ...(error.place.column && { column: error.place.column }) });
  }
}

export function readIntegers(part: string, row: Row, length: number): bigint[] {
  return readVector(part, row, length).map((value, index) => {
    if (value.denominator === 1n) return value.numerator;
    throw new InputError(`expected an integer, found ${formatRatio(value)}`, { part, column: index + 1 });
  });
}

/** A count or an index. */
export function readWhole(part: string, value: unknown, least: number, most: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(
    `expected a whole number from ${least} to ${most}, found ${typeof value === 'number' ? value : typeof value}`,
    { part },
  );
}

/** Distinct indices of coordinates, from 0. */
export function readCoordinates(part: string, coordinates: readonly number[], dimension: number): number[] {
  if (!Array.isArray(coordinates)) throw new InputError('expected an array of indices', { part });
  const indices = coordinates.map((index) => readWhole(part, index, 0, dimension - 1));
  if (new Set(indices).size < indices.length) throw new InputError('a coordinate is repeated', { part });
  return indices;
}

/** The members of an object that may have only the known keys: a misspelt one must not be ignored. */
export function checkKeys(value: unknown, known: readonly string[], part?: string): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    throw new InputError('expected an object', { part });
  const stranger = Object.keys(value).find((key) => !known.includes(key));
  if (stranger === undefined) return value as Record<string, unknown>;
  throw new InputError(`unknown key ${JSON.stringify(stranger.slice(0, 40))}; the keys are ${known.join(', ')}`, {
    part,
  });
}
