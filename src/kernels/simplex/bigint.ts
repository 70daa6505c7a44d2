// The twin of assembly/simplex.
import { eliminate } from '../../linalg/pivot.js';
import { abs } from '../../numbers/integers.js';
import { DENOMINATOR, type PlainTableau, type SavedTableau, type TableauSteps, VALUE } from './steps.js';

type Row = readonly bigint[];

/** A column's index in a row. */
const at = (column: number): number => column - DENOMINATOR;

export class BigintTableau implements TableauSteps {
  private rows: Row[] = [];
  private basisDeterminant = 1n;

  constructor(private columns: number) {}

  load({ determinant, columns, rows }: PlainTableau): void {
    this.rows = rows.slice();
    this.columns = columns;
    this.basisDeterminant = determinant;
  }

  save(): SavedTableau {
    const copy = this.toPlain();
    return { restore: () => (this.load(copy), this), discard: () => undefined };
  }

  get rowCount(): number {
    return this.rows.length;
  }

  determinant(): bigint {
    return this.basisDeterminant;
  }

  entry(row: number, column: number): bigint {
    return this.rows[row][at(column)];
  }

  estimate(row: number, column: number): number {
    return Number(this.rows[row][at(column)]);
  }

  setRow(row: number, entries: Row): void {
    this.rows[row] = entries;
  }

  removeRow(row: number): void {
    this.rows[row] = this.rows[this.rows.length - 1];
    this.rows.pop();
  }

  keepColumns(ascending: readonly number[]): void {
    const places = [DENOMINATOR, VALUE, ...ascending].map(at);
    this.rows = this.rows.map((row) => places.map((place) => row[place]));
    this.columns = ascending.length;
  }

  refresh(index: number): void {
    const { rows, basisDeterminant } = this;
    const denominator = rows[index][at(DENOMINATOR)];
    if (denominator !== basisDeterminant)
      rows[index] = rows[index].map((entry) => (entry * basisDeterminant) / denominator);
  }

  pivot(index: number, column: number): void {
    const { rows } = this;
    const place = at(column);
    const pivot = rows[index][place];
    const solved = pivot > 0n ? rows[index].map((entry) => -entry) : rows[index].slice();
    solved[place] = pivot > 0n ? this.basisDeterminant : -this.basisDeterminant;
    solved[at(DENOMINATOR)] = this.basisDeterminant = abs(pivot);
    for (let other = 0; other < rows.length; other++) {
      if (other === index) rows[other] = solved;
      else if (rows[other][place] !== 0n) rows[other] = substitute(rows[other], solved, place);
    }
  }

  shift(first: number, end: number, column: number, amount: bigint): void {
    for (let index = first; index < end; index++) {
      const rate = this.rows[index][at(column)];
      if (rate === 0n) continue;
      const row = this.rows[index].slice();
      row[at(VALUE)] += amount * rate;
      this.rows[index] = row;
    }
  }

  toPlain(): PlainTableau {
    return { determinant: this.basisDeterminant, columns: this.columns, rows: this.rows.slice() };
  }
}

/** The row with `solved` in place of the variable at `place`. */
function substitute(row: Row, solved: Row, place: number): Row {
  const result = row.with(place, 0n);
  result[at(DENOMINATOR)] = solved[at(DENOMINATOR)];
  eliminate(result, solved[at(DENOMINATOR)], row[place], solved, row[at(DENOMINATOR)], at(VALUE));
  return result;
}
