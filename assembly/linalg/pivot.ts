// The fraction-free pivot (Edmonds 1967; Bareiss 1968), on rows of 64-bit words.
//
// A row stands for its entries over its positive denominator. Over the determinant of the current basis every row is
// whole, by Cramer's rule. A pivot brings its own row p to the new determinant D, and makes any other row r into
//
//     (D r + factor p) / (r's denominator),   over D.
//
// That is the new row over the new determinant, so the division is exact. A row whose factor is 0 would only be
// rescaled. It is left alone, and keeps an earlier determinant as its denominator, so sparse bases touch few rows.
//
// A pivot divides exactly, so its products need not fit. If n = q * odd * 2^k, then n times the inverse of `odd` is
// q * 2^k modulo 2^64, and that is q * 2^k itself as soon as |n| / odd is below 2^63.
import { Pointer } from '../arith/array';
import { limit, overflow } from '../arith/overflow';
import { divideExactly, oddInverse } from '../arith/word';

/** The entries follow these fields. */
@unmanaged
export class Row {
  /** No entry's magnitude is larger. */
  magnitude: f64 = 0;
  /** Of the denominator's odd part, modulo 2^64. */
  private inverse: i64 = 0;
  denominator: i64 = 0;

  @inline get entries(): Pointer<i64> {
    return Pointer.at<i64>(changetype<usize>(this) + offsetof<Row>());
  }

  setDenominator(denominator: i64): void {
    this.denominator = denominator;
    this.inverse = oddInverse(denominator);
  }

  /** `scale * value / denominator`, which must be whole. */
  @inline scaled(scale: i64, value: i64): i64 {
    this.checkDividend(abs(<f64>scale * <f64>value));
    return divideExactly(scale * value, this.denominator, this.inverse);
  }

  /** Does that to each entry. The caller sets the new denominator. */
  rescale(scale: i64, length: i32): void {
    this.checkDividend(abs(<f64>scale) * this.magnitude);
    this.combine(scale, 0, this, length);
  }

  /** Must precede `eliminate`. It takes the new determinant and a bound for the pivot's row, and writes nothing. */
  @inline checkElimination(factor: i64, determinant: i64, pivotMagnitude: f64): void {
    this.checkDividend(<f64>determinant * this.magnitude + abs(<f64>factor) * pivotMagnitude);
  }

  /** The formula above. The pivot's row has the new determinant as its denominator. */
  @inline eliminate(factor: i64, pivot: Row, length: i32): void {
    this.combine(pivot.denominator, factor, pivot, length);
    this.denominator = pivot.denominator;
    this.inverse = pivot.inverse;
  }

  @inline private checkDividend(bound: f64): void {
    if (!(bound < limit * <f64>(this.denominator >> ctz(this.denominator)))) overflow();
  }

  @inline private combine(scale: i64, factor: i64, other: Row, length: i32): void {
    const twos = ctz(this.denominator);
    scale *= this.inverse;
    factor *= this.inverse;
    let magnitude: i64 = 0;
    for (let i = 0; i < length; i++) {
      const entry = (scale * this.entries[i] + factor * other.entries[i]) >> twos;
      this.entries[i] = entry;
      // For a negative entry this is its magnitude less 1, and cheaper than `abs`.
      magnitude |= entry ^ (entry >> 63);
    }
    this.magnitude = <f64>magnitude + 1;
  }
}
