// A simplex tableau that lives in WebAssembly while its numbers fit, and in bigints while they do not.
//
// The numbers are minors of the input and shrink as readily as they grow, so the twin offers the tableau back every few
// pivots. Both hold the very same integers, and no caller can tell where a step ran.
import type { Context } from '../../tasks/context.js';
import { type Exports, kernelModule } from '../generated/simplex.js';
import { HandOver } from '../runtime/hand-over.js';
import { BigintTableau } from './bigint.js';
import { DENOMINATOR, type SavedTableau, type TableauSteps } from './steps.js';
import { WasmTableau } from './wasm.js';

export { DENOMINATOR, type SavedTableau, VALUE } from './steps.js';

const PIVOTS_BETWEEN_OFFERS = 4;

export class Tableau {
  private readonly handOver: HandOver<Exports, TableauSteps>;
  private twinPivots = 0;

  /** A tableau without rows. */
  constructor(columns: number, context: Context) {
    this.handOver = new HandOver<Exports, TableauSteps>(kernelModule, context, {
      wasm: (kernel) => new WasmTableau(kernel, columns),
      bigint: () => new BigintTableau(columns),
      carry: (from, to) => to.load(from.toPlain()),
    });
  }

  determinant(): bigint {
    return this.handOver.current.determinant();
  }

  entry(row: number, column: number): bigint {
    return this.handOver.current.entry(row, column);
  }

  estimate(row: number, column: number): number {
    return this.handOver.current.estimate(row, column);
  }

  setRow(row: number, entries: readonly bigint[]): void {
    this.handOver.step((steps) => steps.setRow(row, entries));
  }

  removeRow(row: number): void {
    this.handOver.current.removeRow(row);
  }

  keepColumns(ascending: readonly number[]): void {
    this.handOver.current.keepColumns(ascending);
  }

  refresh(row: number): void {
    this.handOver.step((steps) => steps.refresh(row));
  }

  pivot(row: number, column: number): void {
    if (this.handOver.isInTwin && ++this.twinPivots % PIVOTS_BETWEEN_OFFERS === 0) this.handOver.handBack();
    this.refresh(row);
    this.handOver.step((steps) => steps.pivot(row, column));
  }

  /** Adds a whole number to the rational value of a row. */
  shiftRow(row: number, amount: bigint): void {
    this.shift(row, row + 1, DENOMINATOR, amount);
  }

  /** Adds `amount` times a column to the values. */
  shiftColumn(column: number, amount: bigint): void {
    this.shift(0, this.handOver.current.rowCount, column, amount);
  }

  save(): SavedTableau {
    return this.handOver.current.save();
  }

  /** Takes what this same tableau saved. */
  restore(saved: SavedTableau): void {
    this.handOver.current = saved.restore();
  }

  close(): void {
    this.handOver.close();
  }

  private shift(first: number, end: number, column: number, amount: bigint): void {
    if (amount !== 0n) this.handOver.step((steps) => steps.shift(first, end, column, amount));
  }
}
