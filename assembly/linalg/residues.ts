// The residue group of a simplicial cone: the lattice modulo the lattice that the cone's rays span.
//
// An element is written by its coordinates in the rays, times the determinant and modulo it, so the group is a subgroup
// of (Z/det)^width with det elements. It is kept as a Hermite normal form modulo det (Domich, Kannan and Trotter 1987):
// generator k is 0 before its pivot column, whose entry divides det, and its `order` is the quotient. Reading the pivot
// columns from left to right shows that different digits 0 <= c_k < order(k) give different sums of c_k * generator k.
// Generators are added until their orders multiply to det, so these sums are the whole group.
//
// The rays (1, 0) and (1, 3) have det 3. The point (1, 2) is 1/3 of the first plus 2/3 of the second, so it is written
// (1, 2) as well. It has order 3, and is the one generator.
import { Pointer } from '../arith/array';
import { create, unset } from '../arith/memory';
import { overflow } from '../arith/overflow';
import { SimplicialCone } from './simplicial-cone';

/** So that a sum of two products fits 64 bits. */
const DETERMINANT_LIMIT = 1 << 30;

@unmanaged
export class ResidueGroup {
  /** The cone's slot for each of `width` columns. One whose denominator is 1 has whole coordinates, and is left out. */
  slots: Pointer<i32> = unset<Pointer<i32>>();
  width: i32 = 0;
  determinant: i32 = 0;
  /** How many generators there are. */
  count: i32 = 0;
  /** The product of their orders. */
  size: i32 = 0;
  private pivots: Pointer<i32> = unset<Pointer<i32>>();
  /** Row c is the generator whose pivot is column c, if there is one. */
  private rows: Pointer<i64> = unset<Pointer<i64>>();
  /** What is left of the element being added. */
  private rest: Pointer<i64> = unset<Pointer<i64>>();

  static create(rank: i32): ResidueGroup {
    const group = create<ResidueGroup>();
    group.slots = Pointer.allocate<i32>(rank);
    group.pivots = Pointer.allocate<i32>(rank);
    group.rows = Pointer.allocate<i64>(rank, rank);
    group.rest = Pointer.allocate<i64>(rank);
    return group;
  }

  /** Starts a group without generators. */
  open(determinant: i32, width: i32): void {
    this.determinant = determinant;
    this.width = width;
    this.count = 0;
    this.size = 1;
  }

  /** Takes an element with entries in [0, det). */
  add(element: Pointer<i32>): void {
    for (let column = 0; column < this.width; column++) this.rest[column] = element[column];
    this.addRest();
  }

  /** The unit vectors generate the lattice, so they are added until the group has det elements. */
  load(cone: SimplicialCone): void {
    if (cone.determinant >= DETERMINANT_LIMIT) overflow();
    this.open(<i32>cone.determinant, 0);
    for (let slot = 0; slot < cone.rank; slot++) if (cone.facet(slot).denominator > 1) this.slots[this.width++] = slot;
    for (let unit = 0; this.size < this.determinant; unit++) {
      for (let column = 0; column < this.width; column++) {
        const slot = this.slots[column];
        this.rest[column] = this.reduced(cone.coordinate(slot, cone.facet(slot).entries[unit]));
      }
      this.addRest();
    }
  }

  /** Its entries lie in [0, det). */
  @inline generator(k: i32): Pointer<i64> {
    return this.rows.from(this.pivots[k] * this.width);
  }

  @inline order(k: i32): i32 {
    return this.determinant / <i32>this.generator(k)[this.pivots[k]];
  }

  private addRest(): void {
    for (let column = 0, k = 0; column < this.width && this.size < this.determinant; column++) {
      if (this.rest[column] == 0) continue;
      while (k < this.count && this.pivots[k] < column) k++;
      if (k == this.count || this.pivots[k] != column) this.openPivot(k, column);
      this.eliminate(this.generator(k), column);
    }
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
    // Euclid's extended algorithm: divisor = pivotFactor * pivot + valueFactor * value.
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
