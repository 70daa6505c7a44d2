// Packed integer matrices: what kernels read and write, and how results are kept.
//
// There are two layouts. A *short* matrix has one word an entry, row by row. A *long* matrix stores each entry as a
// header, which is the number of its limbs with the entry's sign, and then the 32-bit limbs of its magnitude, lowest
// first. So the long row [0, -5, 2^32] is the words 0 | -1 5 | 2 0 1. assembly/arith/rows.ts reads the same layouts.
import { MemoryError } from '../errors.js';

/** Immutable, and plain data, so that it can be sent to another thread. */
export interface Rows {
  readonly count: number;
  readonly width: number;
  /** No entry's magnitude has more bits. */
  readonly bits: number;
  readonly words: Int32Array;
  /** Only in the long layout: the first word of each row, and then the end of the last. */
  readonly starts?: Uint32Array;
}

const SHORT_LIMIT = 2 ** 31;
const LIMB = 2 ** 32;
const MAX_WORDS = 2 ** 29;
const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

/** Converts between a bigint and two limbs. */
const pair = new DataView(new ArrayBuffer(8));

const BOXED_RANGE = 1024;
let boxed: bigint[] | undefined;

/** A bigint for a safe integer. Small ones come from a table, which is faster and takes no memory. */
export function box(value: number): bigint {
  boxed ??= Array.from({ length: 2 * BOXED_RANGE }, (_, index) => BigInt(index - BOXED_RANGE));
  return value >= -BOXED_RANGE && value < BOXED_RANGE ? boxed[value + BOXED_RANGE] : BigInt(value);
}

/** The long integer whose header is `words[at]`. */
function readLong(words: Int32Array, at: number): bigint {
  const header = words[at];
  const length = Math.abs(header);
  if (length <= 1) return box(header === 0 ? 0 : header * (words[at + 1] >>> 0));
  let magnitude = 0n;
  for (let limb = length + (length & 1); limb > 0; limb -= 2) {
    pair.setInt32(0, limb > length ? 0 : words[at + limb]);
    pair.setInt32(4, words[at + limb - 1]);
    magnitude = limb >= length ? pair.getBigUint64(0) : (magnitude << 64n) | pair.getBigUint64(0);
  }
  return header < 0 ? -magnitude : magnitude;
}

export function rowAt({ width, words, starts }: Rows, index: number): bigint[] {
  const row = new Array<bigint>(width);
  if (starts) {
    for (let column = 0, at = starts[index]; column < width; column++, at += Math.abs(words[at]) + 1) {
      row[column] = readLong(words, at);
    }
  } else {
    for (let column = 0; column < width; column++) row[column] = box(words[index * width + column]);
  }
  return row;
}

/** The first entry of a row. */
export function leadOf({ width, words, starts }: Rows, index: number): bigint {
  return starts ? readLong(words, starts[index]) : box(words[index * width]);
}

export function toMatrix(rows: Rows): bigint[][] {
  return Array.from({ length: rows.count }, (_, index) => rowAt(rows, index));
}

/** The sign of one entry. */
export function signAt({ width, words, starts }: Rows, index: number, column: number): number {
  if (!starts) return Math.sign(words[index * width + column]);
  let at = starts[index];
  for (let skipped = 0; skipped < column; skipped++) at += Math.abs(words[at]) + 1;
  return Math.sign(words[at]);
}

/** A typed array of the given length, or a MemoryError. */
export function allocateWords(length: number): Int32Array<ArrayBuffer> {
  try {
    if (length <= MAX_WORDS) return new Int32Array(length);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw new MemoryError('out of memory: a matrix does not fit in 2 GiB');
}

/** Takes entries one by one, row after row, and keeps the short layout for as long as they fit it. */
export class RowsBuilder {
  private words: Int32Array;
  private used = 0;
  private starts: number[] | undefined;
  private column = 0;
  /** The magnitudes of the short entries, or-ed together. */
  private shortBits = 0;
  /** The bits of all other entries. */
  private longBits = 0;
  /** Finished rows. */
  count = 0;

  constructor(
    readonly width: number,
    expectedRows = 8,
  ) {
    this.words = allocateWords(width * expectedRows);
  }

  /** Appends a safe integer. */
  pushNumber(value: number): void {
    if (this.starts || value >= SHORT_LIMIT || value <= -SHORT_LIMIT) return this.pushShifted(value, 0);
    if (this.used === this.words.length) this.reserve(1);
    this.words[this.used++] = value;
    this.shortBits |= Math.abs(value);
    this.endEntry();
  }

  /** Appends `value * 2^shift` for a safe integer, in the long layout. */
  pushShifted(value: number, shift: number): void {
    const header = this.beginLong((shift >>> 5) + 3);
    if (value !== 0) {
      for (let zeros = shift >>> 5; zeros > 0; zeros--) this.words[this.used++] = 0;
      // Scaling by a power of two is exact, and so is a typed array's reduction modulo 2^32.
      for (let rest = Math.abs(value) * ((1 << shift) >>> 0); rest > 0; rest = Math.floor(rest / LIMB)) {
        this.words[this.used++] = rest;
      }
    }
    this.endLong(header, value < 0);
  }

  push(value: bigint): void {
    if (value <= MAX_SAFE && value >= -MAX_SAFE) return this.pushNumber(Number(value));
    const header = this.beginLong(0);
    for (let rest = value < 0n ? -value : value; rest > 0n; rest >>= 64n) {
      this.reserve(2);
      pair.setBigUint64(0, rest);
      this.words[this.used++] = pair.getInt32(4);
      this.words[this.used++] = pair.getInt32(0);
    }
    if (this.words[this.used - 1] === 0) this.used--;
    this.endLong(header, value < 0n);
  }

  pushRow(row: readonly bigint[]): void {
    for (const entry of row) this.push(entry);
    if (this.width === 0) this.count++;
  }

  /** Appends a row of another matrix of the same width, without unpacking it. */
  copyRow({ width, words, starts, bits }: Rows, index: number): void {
    if (width === 0) {
      this.count++;
    } else if (starts) {
      const ends = this.starts ?? this.widen();
      this.reserve(starts[index + 1] - starts[index]);
      for (let at = starts[index]; at < starts[index + 1]; at++) this.words[this.used++] = words[at];
      this.longBits = Math.max(this.longBits, bits);
      this.count = ends.push(this.used) - 1;
    } else {
      for (let at = index * width; at < (index + 1) * width; at++) this.pushNumber(words[at]);
    }
  }

  /** Appends all rows of another matrix of the same width. */
  append(rows: Rows): void {
    const { count, words, starts, bits } = rows;
    if (this.starts && !starts) {
      for (let index = 0; index < count; index++) this.copyRow(rows, index);
      return;
    }
    if (starts) {
      const ends = this.starts ?? this.widen();
      for (let index = 1; index <= count; index++) ends.push(this.used + starts[index]);
    }
    this.reserve(words.length);
    this.words.set(words, this.used);
    this.used += words.length;
    this.count += count;
    this.longBits = Math.max(this.longBits, bits);
  }

  private get bits(): number {
    return Math.max(32 - Math.clz32(this.shortBits), this.longBits);
  }

  /** A copy of some of the finished rows. */
  select(indices: ArrayLike<number>): Rows {
    const { width, bits, words, starts } = this;
    return selectRows({ width, bits, words, starts }, indices);
  }

  finish(): Rows {
    const { count, width, bits, used } = this;
    const words = 4 * used < this.words.length ? this.words.slice(0, used) : this.words.subarray(0, used);
    return this.starts
      ? { count, width, bits, words, starts: Uint32Array.from(this.starts) }
      : { count, width, bits, words };
  }

  private reserve(more: number): void {
    if (this.used + more <= this.words.length) return;
    const larger = allocateWords(Math.max(this.used + more, Math.min(2 * this.words.length, MAX_WORDS)));
    larger.set(this.words.subarray(0, this.used));
    this.words = larger;
  }

  private endEntry(): void {
    if (++this.column < this.width) return;
    this.column = 0;
    this.count++;
    this.starts?.push(this.used);
  }

  private beginLong(limbs: number): number {
    if (!this.starts) this.widen();
    this.reserve(limbs + 1);
    return this.used++;
  }

  private endLong(header: number, negative: boolean): void {
    const length = this.used - header - 1;
    this.words[header] = negative ? -length : length;
    if (length > 0) this.longBits = Math.max(this.longBits, 32 * length - Math.clz32(this.words[this.used - 1]));
    this.endEntry();
  }

  /** Rewrites the entries so far in the long layout. */
  private widen(): number[] {
    const short = this.words.subarray(0, this.used);
    // Room that is never written costs nothing, and saves the copies of growing.
    this.words = allocateWords(Math.max(2 * this.used, Math.min(4 * this.words.length, MAX_WORDS / 4)));
    this.used = this.column = this.count = 0;
    this.starts = [0];
    for (const value of short) this.pushShifted(value, 0);
    return this.starts;
  }
}

export function rowsOf(matrix: readonly (readonly bigint[])[], width: number): Rows {
  const builder = new RowsBuilder(width, matrix.length);
  for (const row of matrix) builder.pushRow(row);
  return builder.finish();
}

export function noRows(width: number): Rows {
  return rowsOf([], width);
}

/** Rows, or those that a builder has so far. */
type RowSource = Pick<Rows, 'width' | 'bits' | 'words'> & { readonly starts?: ArrayLike<number> };

/** The rows with the given indices, in that order. */
export function selectRows(rows: RowSource, indices: ArrayLike<number>): Rows {
  const { width, bits, starts } = rows;
  const count = indices.length;
  const ends = starts && new Uint32Array(count + 1);
  if (ends) for (let i = 0; i < count; i++) ends[i + 1] = ends[i] + starts[indices[i] + 1] - starts[indices[i]];
  const source = rows.words;
  const words = allocateWords(ends ? ends[count] : count * width);
  for (let i = 0, to = 0; i < count; i++) {
    const index = indices[i];
    const end = starts ? starts[index + 1] : (index + 1) * width;
    for (let from = starts ? starts[index] : index * width; from < end; from++) words[to++] = source[from];
  }
  return ends ? { count, width, bits, words, starts: ends } : { count, width, bits, words };
}

/** The rows of all parts, which have the same width, one part after the other. They share no memory with a part. */
export function copyRows(width: number, parts: readonly Rows[]): Rows {
  const count = parts.reduce((sum, part) => sum + part.count, 0);
  const builder = new RowsBuilder(width, count);
  for (const part of parts) if (part.count > 0) builder.append(part);
  return builder.finish();
}

/** The same, but a single part is not copied. */
export function concatRows(width: number, parts: readonly Rows[]): Rows {
  const filled = parts.filter((part) => part.count > 0);
  return filled.length === 1 ? filled[0] : copyRows(width, filled);
}

/** A range of the rows, sharing their words. */
export function sliceRows({ width, bits, words, starts }: Rows, from: number, to: number): Rows {
  const shape = { count: to - from, width, bits };
  if (!starts) return { ...shape, words: words.subarray(from * width, to * width) };
  const ends = starts.slice(from, to + 1);
  for (let index = 0; index < ends.length; index++) ends[index] -= starts[from];
  return { ...shape, words: words.subarray(starts[from], starts[to]), starts: ends };
}

/** The indices `at(0)`, ..., `at(count - 1)`; by default, all below `count`. */
export function indicesOf(count: number, at = (place: number): number => place): Int32Array {
  return new Int32Array(count).map((_, place) => at(place));
}

/** The indices below `count` that pass the test. */
export function indicesWhere(count: number, test: (index: number) => boolean): Int32Array {
  const indices = new Int32Array(count);
  let found = 0;
  for (let index = 0; index < count; index++) if (test(index)) indices[found++] = index;
  return indices.subarray(0, found);
}

export function filterRows(rows: Rows, test: (index: number) => boolean): Rows {
  const indices = indicesWhere(rows.count, test);
  return indices.length === rows.count ? rows : selectRows(rows, indices);
}

export function isZeroRow({ width, words, starts }: Rows, index: number): boolean {
  if (starts) return starts[index + 1] - starts[index] === width;
  for (let at = index * width; at < (index + 1) * width; at++) if (words[at] !== 0) return false;
  return true;
}

export function areRowsEqual({ width, words, starts }: Rows, a: number, b: number): boolean {
  const first = starts ? starts[a] : a * width;
  const second = starts ? starts[b] : b * width;
  const length = starts ? starts[a + 1] - first : width;
  for (let at = length - 1; at >= 0; at--) if (words[first + at] !== words[second + at]) return false;
  return true;
}

/** Of two matrices of one shape, whatever their layouts. */
export function areMatricesEqual(a: Rows, b: Rows): boolean {
  if (!a.starts !== !b.starts) return indicesOf(a.count).every((i) => rowAt(a, i).join() === rowAt(b, i).join());
  for (let at = 0; at < a.words.length; at++) if (a.words[at] !== b.words[at]) return false;
  return true;
}

/** The bits of a row's largest entry. */
export function rowBits({ width, words, starts }: Rows, index: number): number {
  let bits = 0;
  for (let column = 0, at = starts ? starts[index] : index * width; column < width; column++, at++) {
    const length = starts ? Math.abs(words[at]) : 1;
    if (starts) at += length;
    if (length > 0) bits = Math.max(bits, 32 * length - Math.clz32(starts ? words[at] : Math.abs(words[at])));
  }
  return bits;
}
