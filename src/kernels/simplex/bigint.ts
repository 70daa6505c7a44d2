// The twin of assembly/simplex on bigints. ../simplex-steps.ts gives the terms and formulas.
import { abs } from '../../numbers/integers.js';
import { DENOMINATOR, type PlainTableau, type TableauSteps, VALUE } from './steps.js';

type Row = readonly bigint[];

/** A column's index in a row. */
const at = (column: number): number => column - DENOMINATOR;

export class BigintTableau implements TableauSteps {
  private rows: Row[];
  private columns: number;
  private basisDeterminant: bigint;

  constructor({ determinant, columns, rows }: PlainTableau) {
    this.rows = rows.slice();
    this.columns = columns;
    this.basisDeterminant = determinant;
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

  setRow(row: number, entries: Row): boolean {
    this.rows[row] = entries;
    return true;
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

  refresh(index: number): boolean {
    const { rows, basisDeterminant } = this;
    const denominator = rows[index][at(DENOMINATOR)];
    if (denominator !== basisDeterminant)
      rows[index] = rows[index].map((entry) => (entry * basisDeterminant) / denominator);
    return true;
  }

  pivot(index: number, column: number): boolean {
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
    return true;
  }

  shift(first: number, end: number, column: number, amount: bigint): boolean {
    for (let index = first; index < end; index++) {
      const rate = this.rows[index][at(column)];
      if (rate === 0n) continue;
      const row = this.rows[index].slice();
      row[at(VALUE)] += amount * rate;
      this.rows[index] = row;
    }
    return true;
  }

  toPlain(): PlainTableau {
    return { determinant: this.basisDeterminant, columns: this.columns, rows: this.rows.slice() };
  }
}

/** The row with `solved` in place of the variable at `place`. */
function substitute(row: Row, solved: Row, place: number): Row {
  const denominator = row[at(DENOMINATOR)];
  const scale = solved[at(DENOMINATOR)];
  const factor = row[place];
  const result = row.slice();
  result[at(DENOMINATOR)] = scale;
  result[place] = 0n;
  for (let index = at(VALUE); index < row.length; index++) {
    if (solved[index] !== 0n) result[index] = (scale * result[index] + factor * solved[index]) / denominator;
    else if (result[index] !== 0n && scale !== denominator) result[index] = (scale * result[index]) / denominator;
  }
  return result;
}
