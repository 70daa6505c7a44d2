// The group of a simplicial cone: the lattice modulo the span of the cone's generators.
//
// An element is written by its coordinates in the generators, times the determinant and modulo it, so the group is a
// subgroup of (Z/det)^width with det elements. It is kept as a Hermite normal form modulo det (Domich, Kannan and
// Trotter 1987): generator k is 0 before its pivot column, and every element is the sum of c_k * generator k for just
// one choice of 0 <= c_k < order(k). The generators from any k on span a subgroup.
//
// The determinant is below 2^30, so that a sum of two products fits 64 bits.
import { Pointer } from '../arith/array';
import { create, unset } from '../arith/memory';

@unmanaged
export class ResidueGroup {
  width: i32 = 0;
  determinant: i32 = 0;
  /** How many generators there are. */
  count: i32 = 0;
  /** The product of their orders. */
  private size: i32 = 0;
  private pivots: Pointer<i32> = unset<Pointer<i32>>();
  /** Row c is the generator whose pivot is column c, if there is one. */
  private rows: Pointer<i64> = unset<Pointer<i64>>();
  /** What is left of the element being added. */
  private rest: Pointer<i64> = unset<Pointer<i64>>();

  static create(maxWidth: i32): ResidueGroup {
    const group = create<ResidueGroup>();
    group.pivots = Pointer.allocate<i32>(maxWidth);
    group.rows = Pointer.allocate<i64>(maxWidth * maxWidth);
    group.rest = Pointer.allocate<i64>(maxWidth);
    return group;
  }

  reset(width: i32, determinant: i32): void {
    this.width = width;
    this.determinant = determinant;
    this.count = 0;
    this.size = 1;
  }

  /** Its entries lie in [0, det). */
  @inline generator(k: i32): Pointer<i64> {
    return this.rows.from(this.pivots[k] * this.width);
  }

  @inline order(k: i32): i32 {
    return this.determinant / <i32>this.generator(k)[this.pivots[k]];
  }

  /** Adds an element, whose entries have any size and lie `step` items apart. Returns whether the group is whole. */
  add(element: Pointer<i64>, step: i32 = 1): bool {
    for (let column = 0; column < this.width; column++) this.rest[column] = this.reduced(element[column * step]);
    for (let column = 0, k = 0; column < this.width && this.size < this.determinant; column++) {
      if (this.rest[column] == 0) continue;
      while (k < this.count && this.pivots[k] < column) k++;
      if (k == this.count || this.pivots[k] != column) this.openPivot(k, column);
      this.eliminate(this.generator(k), column);
    }
    return this.size == this.determinant;
  }

  /** Makes det times a unit vector, which is 0 in the group, generator `k`. */
  private openPivot(k: i32, column: i32): void {
    for (let later = this.count++; later > k; later--) this.pivots[later] = this.pivots[later - 1];
    this.pivots[k] = column;
    const row = this.generator(k);
    for (let other = 0; other < this.width; other++) row[other] = other == column ? this.determinant : 0;
  }

  /** Clears a column of the rest, by a unimodular step that leaves the gcd as the pivot. */
  private eliminate(row: Pointer<i64>, column: i32): void {
    const pivot = <i32>row[column];
    const value = <i32>this.rest[column];
    let divisor = pivot;
    let valueFactor = 0;
    for (let remainder = value, factor = 1; remainder != 0;) {
      const quotient = divisor / remainder;
      const nextRemainder = divisor - quotient * remainder;
      const nextFactor = valueFactor - quotient * factor;
      divisor = remainder;
      valueFactor = factor;
      remainder = nextRemainder;
      factor = nextFactor;
    }
    const pivotFactor = (<i64>divisor - <i64>valueFactor * value) / pivot;
    const pivotShare = pivot / divisor;
    const valueShare = value / divisor;
    this.size *= pivotShare;
    row[column] = divisor;
    for (let later = column + 1; later < this.width; later++) {
      const own = row[later];
      const other = this.rest[later];
      row[later] = this.reduced(own * pivotFactor + other * valueFactor);
      if (this.size < this.determinant) this.rest[later] = this.reduced(other * pivotShare - own * valueShare);
    }
  }

  @inline private reduced(value: i64): i64 {
    const determinant = <i64>this.determinant;
    if (<u64>value < <u64>determinant) return value;
    const remainder = value % determinant;
    return remainder < 0 ? remainder + determinant : remainder;
  }
}
