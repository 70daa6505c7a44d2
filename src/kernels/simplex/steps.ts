// The steps on a simplex tableau, which both back ends provide.
//
// A row is [denominator, value, entries...] and stands for the rational row that it gives when divided by its positive
// denominator. The determinant is the magnitude of that of the current basis. By Cramer's rule every row is whole over
// the determinant, and its numbers are minors of the input (Edmonds 1967). A pivot on the entry p of row r gives
//
//   row r:             denominator |p|, entries -sign(p) * r_j, and sign(p) * determinant in the pivot's column;
//   a row a with a_p:  denominator |p|, entries (|p| * a_j + a_p * new r_j) / old denominator, with a_j = 0 for j = p.
//
// A row with 0 in the pivot's column is not touched, and keeps an earlier determinant as its denominator. The division
// is exact all the same, since the result is the row over the new determinant. So sparse programs pivot few rows.

/** The columns before column 0. */
export const DENOMINATOR = -2;
export const VALUE = -1;

/** A tableau as plain bigints. Rows are never changed in place, so copies may share them. */
export interface PlainTableau {
  readonly determinant: bigint;
  readonly columns: number;
  readonly rows: readonly (readonly bigint[])[];
}

/** A step that returns false might have overflowed, and has changed nothing. */
export interface TableauSteps {
  readonly rowCount: number;
  determinant(): bigint;
  entry(row: number, column: number): bigint;
  /** The double nearest to an entry. */
  estimate(row: number, column: number): number;
  /** Replaces a row, or adds one after the last. */
  setRow(row: number, entries: readonly bigint[]): boolean;
  /** Moves the last row into the place of this one. */
  removeRow(row: number): void;
  keepColumns(ascending: readonly number[]): void;
  /** Brings a row to the determinant as its denominator. */
  refresh(row: number): boolean;
  /** The row must have been refreshed. */
  pivot(row: number, column: number): boolean;
  /** Adds `amount` times a column to the values of the rows from `first` up to `end`. */
  shift(first: number, end: number, column: number, amount: bigint): boolean;
  toPlain(): PlainTableau;
}
