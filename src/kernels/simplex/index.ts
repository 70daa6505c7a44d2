// A simplex tableau that lives in WebAssembly while its numbers fit, and in bigints while they do not.
//
// A step that might overflow is redone by the twin on a copy of the tableau. The numbers are minors of the input and
// shrink as readily as they grow, so the twin offers the tableau back every few pivots. Both hold the very same
// integers, and no caller can tell where a step ran.
import type { Context } from '../../tasks/context.js';
import { BigintTableau } from './bigint.js';
import { DENOMINATOR, type PlainTableau, type TableauSteps } from './steps.js';
import { WasmTableau } from './wasm.js';

export { DENOMINATOR, VALUE } from './steps.js';

/** The address of a copy in the kernel's memory, or the twin's rows. */
export type SavedTableau = number | PlainTableau;

const PIVOTS_BETWEEN_OFFERS = 4;

/** A tableau returns only with this much room, lest it be handed over again at once. */
const SPARE_BITS = 8n;

export class Tableau {
  private readonly wasm: WasmTableau | undefined;
  private steps: TableauSteps;
  private twinPivots = 0;

  /** A tableau without rows. */
  constructor(
    columns: number,
    private readonly context: Context,
  ) {
    const empty = { determinant: 1n, columns, rows: [] };
    this.wasm = WasmTableau.open(columns, context);
    this.steps = this.wasm?.load(empty, 0n) ? this.wasm : new BigintTableau(empty);
    context.used.add(this.steps === this.wasm ? 'wasm' : 'bigint');
  }

  determinant(): bigint {
    return this.steps.determinant();
  }

  entry(row: number, column: number): bigint {
    return this.steps.entry(row, column);
  }

  /** The double nearest to an entry. */
  estimate(row: number, column: number): number {
    return this.steps.estimate(row, column);
  }

  /** Replaces a row, or adds one after the last. Its denominator must be the determinant. */
  setRow(row: number, entries: readonly bigint[]): void {
    if (!this.steps.setRow(row, entries)) this.handOver().setRow(row, entries);
  }

  /** Moves the last row into the place of this one. */
  removeRow(row: number): void {
    this.steps.removeRow(row);
  }

  keepColumns(ascending: readonly number[]): void {
    this.steps.keepColumns(ascending);
  }

  /** Brings a row to the determinant as its denominator. */
  refresh(row: number): void {
    if (!this.steps.refresh(row)) this.handOver().refresh(row);
  }

  pivot(row: number, column: number): void {
    const { wasm } = this;
    if (wasm && this.steps !== wasm && ++this.twinPivots % PIVOTS_BETWEEN_OFFERS === 0) {
      if (wasm.load(this.steps.toPlain(), SPARE_BITS)) this.steps = wasm;
    }
    this.refresh(row);
    if (!this.steps.pivot(row, column)) this.handOver().pivot(row, column);
  }

  /** Adds a whole number to the rational value of a row. */
  shiftRow(row: number, amount: bigint): void {
    this.shift(row, row + 1, DENOMINATOR, amount);
  }

  /** Adds `amount` times a column to the values. */
  shiftColumn(column: number, amount: bigint): void {
    this.shift(0, this.steps.rowCount, column, amount);
  }

  save(): SavedTableau {
    return this.steps === this.wasm ? this.wasm.save() : this.steps.toPlain();
  }

  /** Takes what this same tableau saved. */
  restore(saved: SavedTableau): void {
    if (typeof saved === 'number') (this.steps = this.wasm!).restore(saved);
    else this.steps = new BigintTableau(saved);
  }

  discard(saved: SavedTableau): void {
    if (typeof saved === 'number') this.wasm!.kernel.release(saved);
  }

  /** Lets the next tableau reuse the kernel. */
  close(): void {
    this.wasm?.kernel.close();
  }

  private shift(first: number, end: number, column: number, amount: bigint): void {
    if (amount === 0n || this.steps.shift(first, end, column, amount)) return;
    this.handOver().shift(first, end, column, amount);
  }

  private handOver(): TableauSteps {
    this.context.used.add('bigint');
    return (this.steps = new BigintTableau(this.steps.toPlain()));
  }
}
