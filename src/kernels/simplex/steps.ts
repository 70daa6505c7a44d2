// The steps on a simplex tableau, which both back ends provide.
//
// A row is [denominator, value, entries...] and stands for the rational row that it gives when divided by its positive
// denominator. The determinant is the magnitude of that of the current basis. A pivot on the entry p of row r gives it
// the denominator |p|, the entries -sign(p) * r_j, and sign(p) * determinant in the pivot's column. Another row with
// a_p there gets 0 in its place, and is then eliminated with the factor a_p, as assembly/linalg/pivot.ts says.

/** The columns before column 0. */
export const DENOMINATOR = -2;
export const VALUE = -1;

/** A tableau as plain bigints. Rows are never changed in place, so copies may share them. */
export interface PlainTableau {
  readonly determinant: bigint;
  readonly columns: number;
  readonly rows: readonly (readonly bigint[])[];
}

export interface SavedTableau {
  /** Puts the copy back into the back end that made it, and returns that. */
  restore(): TableauSteps;
  discard(): void;
}

export interface TableauSteps {
  readonly rowCount: number;
  determinant(): bigint;
  entry(row: number, column: number): bigint;
  /** The double nearest to an entry. */
  estimate(row: number, column: number): number;
  /** Replaces a row, or adds one after the last. Its denominator must be the determinant. */
  setRow(row: number, entries: readonly bigint[]): void;
  /** Moves the last row into the place of this one. */
  removeRow(row: number): void;
  keepColumns(ascending: readonly number[]): void;
  /** Brings a row to the determinant as its denominator. */
  refresh(row: number): void;
  /** The row must have been refreshed. */
  pivot(row: number, column: number): void;
  /** Adds `amount` times a column to the values of the rows from `first` up to `end`. */
  shift(first: number, end: number, column: number, amount: bigint): void;
  toPlain(): PlainTableau;
  load(tableau: PlainTableau): void;
  save(): SavedTableau;
}
