// The p-adic digits of the solution of A x = b, for an integer matrix with entries of any length (Dixon 1982).
//
// A is factored once, modulo p. Digit k of x solves the system for digit k of the residual b - A (x_0 + p x_1 + ...),
// which then loses A x_k and becomes divisible by p^(k+1).
//
// Every number is held as its digits in base p, so nothing can overflow. The residual is a table with one line of `size`
// entries for each power of p, whose entries need not be reduced: each is a sum of fewer than 2^26 terms of at most 2^25,
// and exact. Once line k is 0, it holds x_k. A digit of A or b is known by its offset in this table, which is
// `power * size + row`.
import { Ints, Reals, clear, grown, ints, reals } from '../arith/portable';
import { Elimination } from './elimination';
import { Factors } from './factors';
import { Lines, Scattered } from './lines';
import { quotientOf, residueOf } from './modular';

@unmanaged
export class Lifting {
  /** By column, the digits of A with their offsets. The host fills it. */
  columns: Lines = new Lines();
  table: Reals = reals(0);
  /** Digit k of a combination of the unknowns, whose denominator is nearly that of them all. */
  probe: Reals = reals(0);
  /** The unknowns that have a digit other than 0. */
  support: Scattered = new Scattered(0);
  elimination: Elimination = new Elimination();

  private size: i32 = 0;
  private prime: f64 = 0;
  private reciprocal: f64 = 0;
  /** The most digits of an entry of A. */
  private depth: i32 = 0;
  private rows: Lines = new Lines();
  private lowestDigits: Lines = new Lines();
  private everyColumn: Ints = ints(0);
  private factors: Factors = new Factors();
  private vector: Reals = reals(0);
  private isTransposed: bool = false;
  /** The lines of the table that are in use, and those of them that hold digits of x. */
  private powers: i32 = 0;
  private lifted: i32 = 0;
  private probeCarry: f64 = 0;

  /** Returns the rank modulo the prime. */
  factor(prime: f64, depth: i32): i32 {
    const columns = this.columns;
    const size = columns.count;
    this.size = size;
    this.depth = depth;
    this.prime = prime;
    this.reciprocal = 1 / prime;
    this.everyColumn = grown(this.everyColumn, size);
    this.vector = grown(this.vector, size);
    this.support.reset(size);
    this.lowestDigits.reset(size);
    this.rows.reset(size);
    for (let column = 0; column < size; column++) {
      this.everyColumn[column] = column;
      this.lowestDigits.renew(column, columns.length(column));
      for (let at = columns.start[column]; at < columns.end[column]; at++) {
        const offset = columns.index[at];
        const row = offset % size;
        if (offset == row) this.lowestDigits.append(column, row, columns.value[at]);
        this.rows.append(row, offset - row + column, columns.value[at]);
      }
    }
    this.elimination.prime = prime;
    return this.elimination.factor(this.lowestDigits, this.everyColumn, size, this.factors);
  }

  /** Starts on A x = b or on x A = b. The host then writes b into the table's first `powers` lines. */
  begin(isTransposed: bool, powers: i32): void {
    this.isTransposed = isTransposed;
    this.support.clear();
    this.lifted = 0;
    this.probeCarry = 0;
    this.powers = 0;
    this.extend(powers);
  }

  /** Goes on until x has `count` digits. The host has checked that the table will fit. */
  lift(count: i32): void {
    this.extend(count + this.depth + 1);
    this.probe = grown(this.probe, count);
    for (; this.lifted < count; this.lifted++) this.liftOnce();
  }

  /** About the cost of one digit. */
  get work(): i32 {
    return 4 * this.size + this.factors.entries + this.columns.used;
  }

  private extend(powers: i32): void {
    if (powers <= this.powers) return;
    this.table = grown(this.table, powers * this.size);
    clear(this.table, this.powers * this.size, powers * this.size);
    this.powers = powers;
  }

  private liftOnce(): void {
    const size = this.size;
    const table = this.table;
    const vector = this.vector;
    const base = this.lifted * size;
    const isTransposed = this.isTransposed;
    // The factors know a column by the row of its pivot.
    const rowOf = this.elimination.rowOf;
    for (let i = 0; i < size; i++) vector[isTransposed ? rowOf[i] : i] = this.reduce(table[base + i]);
    if (isTransposed) this.solveTransposed();
    else this.solve();

    let probe = this.probeCarry;
    this.probeCarry = 0;
    for (let j = 0; j < size; j++) {
      const digit = vector[isTransposed ? j : rowOf[j]];
      if (digit == 0) continue;
      if (this.support.value[j] == 0) this.support.put(j, 1);
      this.subtractFromResidual(isTransposed ? this.rows : this.columns, j, digit);
      // Any weights will do. These are scattered, and below 2^8.
      probe += digit * (1 + (((j & 0x3fff) * 40503) % 251));
      this.probeCarry += quotientOf(probe, this.reciprocal);
      probe = this.reduce(probe);
    }
    this.probeCarry += quotientOf(probe, this.reciprocal);
    this.probe[this.lifted] = this.reduce(probe);
    for (let j = 0; j < size; j++) {
      table[base + size + j] += quotientOf(table[base + j], this.reciprocal);
      table[base + j] = vector[isTransposed ? j : rowOf[j]];
    }
  }

  private subtractFromResidual(lines: Lines, line: i32, digit: f64): void {
    const table = this.table;
    const size = this.size;
    const base = this.lifted * size;
    for (let at = lines.start[line], end = lines.end[line]; at < end; at++) {
      const product = digit * lines.value[at];
      const carry = quotientOf(product, this.reciprocal);
      table[base + lines.index[at]] -= product - carry * this.prime;
      table[base + size + lines.index[at]] -= carry;
    }
  }

  private solve(): void {
    const factors = this.factors;
    for (let line = 0; line < factors.lower.count; line++) {
      this.subtract(factors.lower, line, this.vector[factors.lowerPivots[line]]);
    }
    for (let step = this.size - 1; step >= 0; step--) this.substitute(factors.upperColumns, factors.sequence[step]);
  }

  private solveTransposed(): void {
    const factors = this.factors;
    const lower = factors.lower;
    const vector = this.vector;
    for (let step = 0; step < this.size; step++) this.substitute(factors.upperRows, factors.sequence[step]);
    for (let line = lower.count - 1; line >= 0; line--) {
      let sum = vector[factors.lowerPivots[line]];
      for (let at = lower.start[line], end = lower.end[line]; at < end; at++) {
        sum -= this.reduce(lower.value[at] * vector[lower.index[at]]);
      }
      vector[factors.lowerPivots[line]] = this.reduce(sum);
    }
  }

  private substitute(lines: Lines, row: i32): void {
    if (this.vector[row] == 0) return;
    this.vector[row] = this.reduce(this.vector[row] * this.factors.inverseDiagonal[row]);
    this.subtract(lines, row, this.vector[row]);
  }

  private subtract(lines: Lines, line: i32, factor: f64): void {
    if (factor == 0) return;
    const vector = this.vector;
    for (let at = lines.start[line], end = lines.end[line]; at < end; at++) {
      vector[lines.index[at]] = this.reduce(vector[lines.index[at]] - factor * lines.value[at]);
    }
  }

  private reduce(value: f64): f64 {
    return residueOf(value, this.prime, this.reciprocal);
  }
}
