// Sparse Gaussian elimination, in doubles or modulo a prime.
//
// Each pivot is chosen to cause little fill: (r - 1)(c - 1) is least among the shortest few lines, where r and c count
// the entries of its row and column (Markowitz 1957; Suhl and Suhl 1990). In doubles it must also be at least a tenth of
// the largest entry of its column. Modulo a prime it need only not be 0.
import { Ints, Reals, clear, grown, ints, reals } from '../arith/portable';
import { Buckets, NONE } from './buckets';
import { Factors } from './factors';
import { Lines } from './lines';
import { inverseOf, residueOf } from './modular';

const THRESHOLD: f64 = 0.1;
const LEAST_PIVOT: f64 = 1e-11;
const LINES_SEARCHED: i32 = 4;

@unmanaged
export class Elimination {
  /** 0 for doubles. */
  prime: f64 = 0;
  /** By row: the column that was pivoted there, or NONE if the matrix is singular and none was. */
  columnOf: Ints = ints(0);
  /** By column: the other way round. */
  rowOf: Ints = ints(0);
  /** Entries visited. */
  work: f64 = 0;

  /** What is left to eliminate. The rows hold its pattern only. */
  private columns: Lines = new Lines();
  private rows: Lines = new Lines();
  private columnBuckets: Buckets = new Buckets();
  private rowBuckets: Buckets = new Buckets();
  /** By column: the entries that have gone to U. */
  private finished: Lines = new Lines();
  /** By row: 1 more than its place in the pivot's line of L, or 0. */
  private marks: Ints = ints(0);
  /** By column: the least magnitude of a pivot there, or 0 if that is not known. */
  private thresholds: Reals = reals(0);
  private pivotRow: i32 = NONE;
  private pivotColumn: i32 = NONE;
  private pivotFill: f64 = 0;

  /**
   * Factors the matrix of the `chosen` lines of `source`, and returns its rank. If that is short, the factors are those
   * of the matrix that has -e_i for each row i without a pivot.
   */
  factor(source: Lines, chosen: Ints, size: i32, factors: Factors): i32 {
    this.load(source, chosen, size, factors);
    while (factors.steps < size && this.findPivot(size)) this.eliminate(factors);
    const rank = factors.steps;
    const upper = factors.upperColumns;
    const finished = this.finished;
    upper.reset(size);
    for (let row = 0; row < size; row++) {
      const column = this.columnOf[row];
      if (column == NONE) factors.addPivot(row, -1);
      if (column == NONE || finished.length(column) == 0) continue;
      upper.renew(row, finished.length(column));
      for (let at = finished.start[column]; at < finished.end[column]; at++) {
        upper.append(row, finished.index[at], finished.value[at]);
      }
    }
    factors.upperRows.transpose(upper, size, 2);
    this.work += 10 * factors.entries;
    return rank;
  }

  /** Columns with one entry, which most of a basis are, are pivoted at once. */
  private load(source: Lines, chosen: Ints, size: i32, factors: Factors): void {
    this.prepare(size);
    factors.reset(size);
    for (let column = 0; column < size; column++) {
      const at = source.start[chosen[column]];
      if (source.length(chosen[column]) != 1 || this.columnOf[source.index[at]] != NONE) continue;
      if (abs(source.value[at]) >= LEAST_PIVOT) this.record(source.index[at], column, source.value[at], factors);
    }
    factors.singletons = factors.steps;
    for (let column = 0; column < size; column++) {
      if (this.rowOf[column] != NONE) continue;
      const line = chosen[column];
      this.columns.renew(column, source.length(line));
      this.finished.renew(column, source.length(line));
      for (let at = source.start[line]; at < source.end[line]; at++) {
        const row = source.index[at];
        (this.columnOf[row] == NONE ? this.columns : this.finished).append(column, row, source.value[at]);
      }
      this.columnBuckets.add(column, this.columns.length(column));
    }
    this.rows.transpose(this.columns, size, 0);
    for (let row = 0; row < size; row++)
      if (this.columnOf[row] == NONE) this.rowBuckets.add(row, this.rows.length(row));
  }

  private prepare(size: i32): void {
    this.columnOf = grown(this.columnOf, size);
    this.rowOf = grown(this.rowOf, size);
    this.marks = grown(this.marks, size);
    this.thresholds = grown(this.thresholds, size);
    clear(this.marks, 0, size);
    clear(this.thresholds, 0, size);
    for (let line = 0; line < size; line++) {
      this.columnOf[line] = NONE;
      this.rowOf[line] = NONE;
    }
    this.columns.reset(size);
    this.finished.reset(size);
    this.columnBuckets.reset(size);
    this.rowBuckets.reset(size);
  }

  private record(row: i32, column: i32, pivot: f64, factors: Factors): void {
    this.columnOf[row] = column;
    this.rowOf[column] = row;
    factors.addPivot(row, this.prime == 0 ? 1 / pivot : inverseOf(pivot, this.prime));
  }

  private findPivot(size: i32): bool {
    this.pivotFill = Infinity;
    let searched = 0;
    for (let length = 1; length <= size; length++) {
      // No line that is still to come can cause less fill.
      const least = <f64>(length - 1) * <f64>(length - 1);
      for (let column = this.columnBuckets.first[length]; column != NONE; column = this.columnBuckets.next[column]) {
        this.searchColumn(column);
        if (this.pivotFill <= least || (this.pivotFill < Infinity && ++searched >= LINES_SEARCHED)) return true;
      }
      for (let row = this.rowBuckets.first[length]; row != NONE; row = this.rowBuckets.next[row]) {
        this.searchRow(row);
        if (this.pivotFill <= least || (this.pivotFill < Infinity && ++searched >= LINES_SEARCHED)) return true;
      }
    }
    return this.pivotFill < Infinity;
  }

  private searchColumn(column: i32): void {
    const columns = this.columns;
    for (let at = columns.start[column]; at < columns.end[column]; at++) {
      if (this.fillOf(columns.index[at], column) < this.pivotFill) this.consider(column, at);
    }
  }

  private searchRow(row: i32): void {
    const rows = this.rows;
    for (let entry = rows.start[row]; entry < rows.end[row]; entry++) {
      const column = rows.index[entry];
      if (this.fillOf(row, column) >= this.pivotFill) continue;
      let at = this.columns.start[column];
      while (this.columns.index[at] != row) at++;
      this.consider(column, at);
    }
  }

  private fillOf(row: i32, column: i32): f64 {
    return <f64>(this.rows.length(row) - 1) * <f64>(this.columns.length(column) - 1);
  }

  private consider(column: i32, at: i32): void {
    if (!(abs(this.columns.value[at]) >= this.thresholdOf(column))) return;
    this.pivotRow = this.columns.index[at];
    this.pivotColumn = column;
    this.pivotFill = this.fillOf(this.pivotRow, column);
  }

  private thresholdOf(column: i32): f64 {
    if (this.prime != 0) return 1;
    if (this.thresholds[column] != 0) return this.thresholds[column];
    const columns = this.columns;
    let least = LEAST_PIVOT;
    for (let at = columns.start[column]; at < columns.end[column]; at++) {
      least = max(least, THRESHOLD * abs(columns.value[at]));
    }
    this.thresholds[column] = least;
    return least;
  }

  private eliminate(factors: Factors): void {
    const row = this.pivotRow;
    const column = this.pivotColumn;
    const columns = this.columns;
    const rows = this.rows;
    const lower = factors.lower;
    this.rowBuckets.remove(row);
    this.columnBuckets.remove(column);
    rows.remove(row, column);
    this.record(row, column, columns.remove(column, row), factors);

    const line = columns.length(column) == 0 ? NONE : this.addMultipliers(factors);
    for (let entry = rows.start[row]; entry < rows.end[row]; entry++) {
      const other = rows.index[entry];
      const value = columns.remove(other, row);
      this.finished.append(other, row, value);
      if (line != NONE && value != 0) this.subtract(other, value, lower, line);
      this.thresholds[other] = 0;
      this.columnBuckets.remove(other);
      this.columnBuckets.add(other, columns.length(other));
    }
    if (line == NONE) return;
    for (let at = lower.start[line]; at < lower.end[line]; at++) {
      const other = lower.index[at];
      this.marks[other] = 0;
      this.rowBuckets.remove(other);
      this.rowBuckets.add(other, rows.length(other));
    }
  }

  /** Turns the pivot's column into a line of L, and marks its rows. */
  private addMultipliers(factors: Factors): i32 {
    const column = this.pivotColumn;
    const columns = this.columns;
    const inverse = factors.inverseDiagonal[this.pivotRow];
    const line = factors.lower.addLine(columns.length(column));
    factors.lowerPivots[line] = this.pivotRow;
    for (let at = columns.start[column]; at < columns.end[column]; at++) {
      const row = columns.index[at];
      const multiplier = columns.value[at] * inverse;
      factors.lower.append(line, row, this.prime == 0 ? multiplier : residueOf(multiplier, this.prime, 1 / this.prime));
      this.marks[row] = factors.lower.end[line];
      this.rows.remove(row, column);
    }
    return line;
  }

  /** Takes `factor` times a line of L from a column. A mark is negative while its row has been met in the column. */
  private subtract(column: i32, factor: f64, lower: Lines, line: i32): void {
    const columns = this.columns;
    const marks = this.marks;
    const prime = this.prime;
    const reciprocal = 1 / prime;
    const index = columns.index;
    const value = columns.value;
    for (let at = columns.start[column], end = columns.end[column]; at < end; at++) {
      const mark = marks[index[at]];
      if (mark == 0) continue;
      const rest = value[at] - factor * lower.value[mark - 1];
      value[at] = prime == 0 ? rest : residueOf(rest, prime, reciprocal);
      marks[index[at]] = -mark;
    }
    for (let at = lower.start[line], end = lower.end[line]; at < end; at++) {
      const row = lower.index[at];
      if (marks[row] > 0) {
        const fill = -factor * lower.value[at];
        columns.append(column, row, prime == 0 ? fill : residueOf(fill, prime, reciprocal));
        this.rows.append(row, column, 0);
      }
      marks[row] = at + 1;
    }
    this.work += 2 * columns.length(column);
  }
}
