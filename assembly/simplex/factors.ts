// The factors B = L U of a sparse square matrix, and their update when one column of B is replaced (Forrest and Tomlin
// 1972).
//
// A column of B is known by the row in which it was pivoted, so a right-hand side and its solution share their indices.
// U is triangular in the order `sequence`. An update moves its row to the end of that order, and records the row
// operation that clears it. So B = L R^-1 U, where R is the product of those operations.
import { Ints, Reals, copied, grown, ints, reals } from '../arith/portable';
import { NONE } from './buckets';
import { Lines, NEGLIGIBLE, Scattered } from './lines';

@unmanaged
export class Factors {
  size: i32 = 0;
  /** Line k holds the multiples of row `lowerPivots[k]` that elimination took from other rows. */
  lower: Lines = new Lines();
  lowerPivots: Ints = ints(0);
  /** U without its diagonal. */
  upperRows: Lines = new Lines();
  upperColumns: Lines = new Lines();
  inverseDiagonal: Reals = reals(0);
  /** NONE stands where a row has moved away. */
  sequence: Ints = ints(0);
  steps: i32 = 0;
  /** So many steps at the start have empty columns of U, as those of the rows' own variables do. */
  singletons: i32 = 0;
  /** Line k holds the multiples of other rows that update k added to row `updatePivots[k]`. */
  updates: Lines = new Lines();
  private updatePivots: Ints = ints(0);
  private stepOf: Ints = ints(0);

  /** Starts afresh, before an elimination. */
  reset(size: i32): void {
    this.size = size;
    this.steps = 0;
    this.lower.reset(0);
    this.updates.reset(0);
    this.lowerPivots = grown(this.lowerPivots, size);
    this.inverseDiagonal = grown(this.inverseDiagonal, size);
    this.stepOf = grown(this.stepOf, size);
  }

  /** Puts a row last in the order of U. */
  addPivot(row: i32, inverse: f64): void {
    this.sequence = grown(this.sequence, this.steps + 1);
    this.inverseDiagonal[row] = inverse;
    this.stepOf[row] = this.steps;
    this.sequence[this.steps++] = row;
  }

  /** About the cost of one solve. */
  get entries(): i32 {
    return this.size + this.lower.used + this.upperColumns.used + this.updates.used;
  }

  /** Replaces b by the x with B x = b. Its list need not be right before. */
  solve(vector: Scattered): void {
    this.solveLower(vector.value);
    this.solveUpper(vector);
  }

  /** The same for a column that may enter B, for which an update needs the `spike` R L^-1 b. */
  solveEntering(vector: Scattered, spike: Scattered): void {
    this.solveLower(vector.value);
    spike.value = copied(spike.value, vector.value, this.size);
    spike.gather(this.size);
    this.solveUpper(vector);
  }

  /** Replaces c by the y with y B = c. */
  solveTransposed(vector: Scattered): void {
    this.solveUpperTransposed(vector, 0);
    this.solveLowerTransposed(vector);
  }

  /** Finds a row of B^-1, and the same row of U^-1, which an update needs. */
  inverseRow(row: i32, vector: Scattered, ofUpper: Scattered): void {
    ofUpper.clear();
    ofUpper.value[row] = 1;
    this.solveUpperTransposed(ofUpper, this.stepOf[row]);
    vector.value = copied(vector.value, ofUpper.value, this.size);
    this.solveLowerTransposed(vector);
  }

  /** Replaces column `row` of B by one whose solution has the entry `pivot` there. */
  update(row: i32, pivot: f64, spike: Scattered, ofUpper: Scattered): void {
    const rows = this.upperRows;
    const columns = this.upperColumns;
    for (let at = columns.start[row]; at < columns.end[row]; at++) rows.remove(columns.index[at], row);
    for (let at = rows.start[row]; at < rows.end[row]; at++) columns.remove(rows.index[at], row);
    rows.end[row] = rows.start[row];
    columns.renew(row, spike.count);
    for (let entry = 0; entry < spike.count; entry++) {
      const other = spike.index[entry];
      if (other == row) continue;
      columns.append(row, other, spike.value[other]);
      rows.append(other, row, spike.value[other]);
    }

    const diagonal = 1 / this.inverseDiagonal[row];
    const line = this.updates.addLine(ofUpper.count);
    this.updatePivots = grown(this.updatePivots, line + 1);
    this.updatePivots[line] = row;
    for (let entry = 0; entry < ofUpper.count; entry++) {
      const other = ofUpper.index[entry];
      if (other != row) this.updates.append(line, other, diagonal * ofUpper.value[other]);
    }
    this.sequence[this.stepOf[row]] = NONE;
    this.addPivot(row, 1 / (diagonal * pivot));
  }

  copy(other: Factors): void {
    this.size = other.size;
    this.steps = other.steps;
    this.singletons = other.singletons;
    this.lower.copy(other.lower);
    this.upperRows.copy(other.upperRows);
    this.upperColumns.copy(other.upperColumns);
    this.updates.copy(other.updates);
    this.lowerPivots = copied(this.lowerPivots, other.lowerPivots, other.size);
    this.inverseDiagonal = copied(this.inverseDiagonal, other.inverseDiagonal, other.size);
    this.sequence = copied(this.sequence, other.sequence, other.steps);
    this.updatePivots = copied(this.updatePivots, other.updatePivots, other.updates.count);
    this.stepOf = copied(this.stepOf, other.stepOf, other.size);
  }

  private solveLower(value: Reals): void {
    const lower = this.lower;
    const updates = this.updates;
    for (let line = 0; line < lower.count; line++) {
      const factor = value[this.lowerPivots[line]];
      if (abs(factor) > NEGLIGIBLE) lower.addTo(value, line, -factor);
    }
    for (let line = 0; line < updates.count; line++) value[this.updatePivots[line]] += updates.dot(line, value);
  }

  private solveLowerTransposed(vector: Scattered): void {
    const value = vector.value;
    const lower = this.lower;
    const updates = this.updates;
    for (let line = updates.count - 1; line >= 0; line--) {
      const factor = value[this.updatePivots[line]];
      if (abs(factor) > NEGLIGIBLE) updates.addTo(value, line, factor);
    }
    for (let line = lower.count - 1; line >= 0; line--) value[this.lowerPivots[line]] -= lower.dot(line, value);
    vector.gather(this.size);
  }

  private solveUpper(vector: Scattered): void {
    this.substitute(vector, this.upperColumns, this.steps - 1, this.singletons - 1, -1);
    const value = vector.value;
    const found = vector.index;
    let count = vector.count;
    for (let step = 0, end = this.singletons; step < end; step++) {
      const row = this.sequence[step];
      if (row == NONE) continue;
      // Without a branch, which could not be predicted.
      const solved = value[row] * this.inverseDiagonal[row];
      const isKept = i32(abs(solved) > NEGLIGIBLE);
      value[row] = isKept ? solved : 0;
      found[count] = row;
      count += isKept;
    }
    vector.count = count;
  }

  private solveUpperTransposed(vector: Scattered, firstStep: i32): void {
    this.substitute(vector, this.upperRows, firstStep, this.steps, 1);
  }

  /** Finds the unknowns of the steps from `first` up to `end`, and takes each one's line from the right-hand side. */
  private substitute(vector: Scattered, lines: Lines, first: i32, end: i32, stride: i32): void {
    const sequence = this.sequence;
    const inverseDiagonal = this.inverseDiagonal;
    const value = vector.value;
    const found = vector.index;
    const index = lines.index;
    const entries = lines.value;
    let count = 0;
    for (let step = first; step != end; step += stride) {
      const row = sequence[step];
      if (row == NONE || value[row] == 0) continue;
      const solved = value[row] * inverseDiagonal[row];
      value[row] = 0;
      if (!(abs(solved) > NEGLIGIBLE)) continue;
      value[row] = solved;
      found[count++] = row;
      for (let at = lines.start[row], last = lines.end[row]; at < last; at++) value[index[at]] -= solved * entries[at];
    }
    vector.count = count;
  }
}
