// A simplex tableau in the memory of assembly/simplex, which gives the layout. Entries are read in place.
import type { Exports } from '../generated/simplex.js';
import type { Kernel } from '../runtime/loader.js';
import { overflow } from '../runtime/overflow.js';
import { DENOMINATOR, type PlainTableau, type SavedTableau, type TableauSteps } from './steps.js';

/** In 64-bit cells: the header, and what precedes column 0 in a row. */
const HEADER = 2;
const ROW_HEADER = 4;

/** The places of the two counts in the header, in 32-bit words. */
const ROW_COUNT = 2;
const COLUMN_COUNT = 3;

/** A tableau is taken only with this much room, lest it be handed over again at once. */
const SPARE_BITS = 8n;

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

  /** An empty tableau for at most `columns` columns. */
  constructor(
    private readonly kernel: Kernel<Exports>,
    columns: number,
  ) {
    this.list = kernel.allocate(4 * columns);
    this.limit = 1n << BigInt(kernel.settings.overflowBits);
    this.load({ determinant: 1n, columns, rows: [] });
  }

  load({ determinant, columns, rows }: PlainTableau): void {
    for (const row of [[determinant], ...rows]) checkWithin(row, this.limit >> SPARE_BITS);
    this.resize(0, columns);
    this.cells[0] = determinant;
    rows.forEach((row, index) => this.setRow(index, row));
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

  setRow(row: number, entries: readonly bigint[]): void {
    checkWithin(entries, this.limit);
    if (row === this.rowCount) this.resize(row + 1, this.columns);
    this.cells.set(entries, this.cell(row, DENOMINATOR));
    this.kernel.exports.finishRow(row);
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

  refresh(row: number): void {
    this.kernel.exports.refresh(row);
  }

  pivot(row: number, column: number): void {
    this.kernel.exports.pivot(row, column);
  }

  shift(first: number, end: number, column: number, amount: bigint): void {
    checkWithin([amount], this.limit);
    this.kernel.exports.shift(first, end, column, amount);
  }

  toPlain(): PlainTableau {
    const rows = Array.from({ length: this.rowCount }, (_, row) => [
      ...this.cells.subarray(this.cell(row, DENOMINATOR), this.start(row + 1)),
    ]);
    return { determinant: this.determinant(), columns: this.columns, rows };
  }

  /** The block of the tableau never shrinks, so it has room for whatever was saved from it. */
  save(): SavedTableau {
    const { exports } = this.kernel;
    const copy = exports.save();
    if (this.cells.length === 0) this.look();
    const restore = (): TableauSteps => {
      exports.restore(copy);
      this.rowCount = this.words[ROW_COUNT];
      this.columns = this.words[COLUMN_COUNT];
      return this;
    };
    return { restore, discard: () => exports.release(copy) };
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
      this.pointer = this.kernel.exports.reserveCells(this.pointer, this.capacity);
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

function checkWithin(entries: readonly bigint[], limit: bigint): void {
  const least = -limit;
  if (!entries.every((entry) => entry < limit && entry > least)) overflow();
}
