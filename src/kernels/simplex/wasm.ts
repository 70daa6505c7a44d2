// A simplex tableau in the memory of assembly/simplex, which gives the layout. Entries are read in place.
import { abs } from '../../numbers/integers.js';
import type { Settings } from '../../tasks/context.js';
import { type Exports, kernelModule } from '../generated/simplex.js';
import { type Kernel, openKernel } from '../runtime/loader.js';
import { DENOMINATOR, type PlainTableau, type TableauSteps } from './steps.js';

/** In 64-bit cells: the header, and what precedes column 0 in a row. */
const HEADER = 2;
const ROW_HEADER = 3;

/** The places of the two counts in the header, in 32-bit words. */
const ROW_COUNT = 2;
const COLUMN_COUNT = 3;

export class WasmTableau implements TableauSteps {
  rowCount = 0;
  private columns = 0;
  private pointer = 0;
  /** The cells that the block at `pointer` has room for, and two views of them. */
  private capacity = 0;
  private cells = new BigInt64Array(0);
  private words = new Int32Array(0);
  /** Scratch space for a list of columns. */
  private readonly list: number;
  private readonly limit: bigint;

  /** An empty tableau for at most `columns` columns, or undefined where WebAssembly may not run. */
  static open(columns: number, settings: Settings): WasmTableau | undefined {
    const kernel = openKernel(kernelModule, settings);
    return kernel && new WasmTableau(kernel, columns, settings.overflowBits);
  }

  private constructor(
    readonly kernel: Kernel<Exports>,
    columns: number,
    bits: number,
  ) {
    this.list = kernel.allocate(4 * columns);
    this.limit = 1n << BigInt(bits);
    kernel.exports.start(2 ** bits);
  }

  /** Takes over a tableau whose numbers all fit with `spareBits` to spare. */
  load({ determinant, columns, rows }: PlainTableau, spareBits: bigint): boolean {
    const limit = this.limit >> spareBits;
    if (determinant >= limit || !rows.every((row) => isWithin(row, limit))) return false;
    this.resize(0, columns);
    this.cells[0] = determinant;
    return rows.every((row, index) => this.setRow(index, row));
  }

  determinant(): bigint {
    return this.cells[0];
  }

  entry(row: number, column: number): bigint {
    return this.cells[this.cell(row, column)];
  }

  estimate(row: number, column: number): number {
    const low = 2 * this.cell(row, column);
    return this.words[low + 1] * 2 ** 32 + (this.words[low] >>> 0);
  }

  setRow(row: number, entries: readonly bigint[]): boolean {
    if (!isWithin(entries, this.limit)) return false;
    if (row === this.rowCount) this.resize(row + 1, this.columns);
    this.cells.set(entries, this.cell(row, DENOMINATOR));
    this.kernel.exports.measureRow(row);
    return true;
  }

  removeRow(row: number): void {
    const last = this.rowCount - 1;
    this.cells.copyWithin(this.start(row), this.start(last), this.start(last + 1));
    this.resize(last, this.columns);
  }

  keepColumns(ascending: readonly number[]): void {
    this.kernel.views.i32.set(ascending, this.list >> 2);
    this.kernel.exports.keepColumns(this.list, ascending.length);
    this.columns = ascending.length;
  }

  refresh(row: number): boolean {
    return this.kernel.exports.refresh(row) !== 0;
  }

  pivot(row: number, column: number): boolean {
    return this.kernel.exports.pivot(row, column) !== 0;
  }

  shift(first: number, end: number, column: number, amount: bigint): boolean {
    return abs(amount) < this.limit && this.kernel.exports.shift(first, end, column, amount) !== 0;
  }

  toPlain(): PlainTableau {
    const rows = Array.from({ length: this.rowCount }, (_, row) => [
      ...this.cells.subarray(this.cell(row, DENOMINATOR), this.start(row + 1)),
    ]);
    return { determinant: this.determinant(), columns: this.columns, rows };
  }

  /** Copies the tableau to a new block of the kernel's memory. */
  save(): number {
    const saved = this.kernel.exports.save();
    if (this.cells.length === 0) this.look();
    return saved;
  }

  /** The block of the tableau never shrinks, so it has room for whatever was saved from it. */
  restore(saved: number): void {
    this.kernel.exports.restore(saved);
    this.rowCount = this.words[ROW_COUNT];
    this.columns = this.words[COLUMN_COUNT];
  }

  private start(row: number): number {
    return HEADER + row * (ROW_HEADER + this.columns);
  }

  private cell(row: number, column: number): number {
    return this.start(row) + ROW_HEADER + column;
  }

  private resize(rowCount: number, columns: number): void {
    this.rowCount = rowCount;
    this.columns = columns;
    if (this.start(rowCount) > this.capacity) {
      this.capacity = 2 * this.start(rowCount);
      this.pointer = this.kernel.exports.reserveCells(this.capacity);
      this.look();
    }
    this.words[ROW_COUNT] = rowCount;
    this.words[COLUMN_COUNT] = columns;
  }

  /** Takes new views, as the block has moved or the memory has grown. */
  private look(): void {
    const { buffer } = this.kernel.exports.memory;
    this.cells = new BigInt64Array(buffer, this.pointer, this.capacity);
    this.words = new Int32Array(buffer, this.pointer, 2 * this.capacity);
  }
}

function isWithin(entries: readonly bigint[], limit: bigint): boolean {
  const least = -limit;
  return entries.every((entry) => entry < limit && entry > least);
}
