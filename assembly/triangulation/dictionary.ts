// A dictionary of src/kernels/triangulation/steps.ts, whose entries are integers below 2^52, held in doubles.
//
// A pivot makes an entry a into (D' a + f p) / D, which is whole. Computed as (D' / D) a + (f / D) p, each of the two
// terms meets three roundings. So while their magnitudes add up to less than 2^50, the error is below 3/8, and the
// nearest integer is the exact result. Two entries take one instruction, and there is no division.
//
// Beyond that, the rounded value x is corrected by the residual D' a + f p - D x. Its products are below 2^104, so it is
// below 2^56, and arithmetic modulo 2^64 gives it exactly.
import { Pointer } from '../arith/array';
import { create, unset } from '../arith/memory';
import { checkBound, overflow } from '../arith/overflow';

const ROUNDS_EXACTLY = <f64>((<i64>1) << 50);
const LARGEST = <f64>((<i64>1) << 52);

/** Hands over unless a magnitude may be that of an entry. */
export function checkEntry(magnitude: f64): void {
  checkBound(magnitude);
  if (!(magnitude < LARGEST)) overflow();
}

/** Has the sign of a b - c d, for integers below 2^53. Rounding keeps the order, and equal doubles are under 2^54 apart. */
export function compareProducts(a: f64, b: f64, c: f64, d: f64): f64 {
  const difference = a * b - c * d;
  return difference != 0 ? difference : <f64>(<i64>a * <i64>b - <i64>c * <i64>d);
}

@unmanaged
export class Dictionary {
  rank: i32 = 0;
  /** The generators outside the simplex. The target's column follows theirs. */
  columns: i32 = 0;
  /** Even. A row is filled up with 0. */
  stride: i32 = 0;
  determinant: f64 = 0;
  /** The largest of the entries' magnitudes. */
  magnitude: f64 = 0;
  /** The generator of each row, in ascending order, and that of each column. */
  basic: Pointer<i32> = unset<Pointer<i32>>();
  nonbasic: Pointer<i32> = unset<Pointer<i32>>();
  private entries: Pointer<f64> = unset<Pointer<f64>>();

  static create(rank: i32, columns: i32): Dictionary {
    const dictionary = create<Dictionary>();
    dictionary.rank = rank;
    dictionary.columns = columns;
    dictionary.stride = (columns + 2) & ~1;
    dictionary.basic = Pointer.allocate<i32>(rank);
    dictionary.nonbasic = Pointer.allocate<i32>(columns);
    dictionary.entries = Pointer.zeroed<f64>(rank, dictionary.stride);
    return dictionary;
  }

  @inline row(row: i32): Pointer<f64> {
    return this.entries.from(row * this.stride);
  }

  /** Becomes another dictionary after the exchange of one row's generator for one column's. */
  pivot(source: Dictionary, leaving: i32, entering: i32): void {
    const rank = this.rank;
    const stride = this.stride;
    const pivotRow = source.row(leaving);
    const generator = source.nonbasic[entering];
    const sign = copysign(1.0, pivotRow[entering]);
    const determinant = (this.determinant = sign * pivotRow[entering]);
    const scale = determinant / source.determinant;
    let place = 0;
    let largest = f64x2.splat(source.determinant);
    for (let row = 0, at = 0; row < rank; row++) {
      if (row == leaving) continue;
      const isAfter = source.basic[row] > generator;
      place += <i32>!isAfter;
      const from = source.row(row);
      const to = this.row(at + <i32>isAfter);
      this.basic[at++ + <i32>isAfter] = source.basic[row];
      const factor = -sign * from[entering];
      const multiple = factor / source.determinant;
      let inRow = combine(to, scale, from, multiple, pivotRow, stride);
      if ((scale + abs(multiple)) * source.magnitude >= ROUNDS_EXACTLY) {
        inRow = f64x2.splat(this.correct(to, from, factor, pivotRow, source.determinant));
      }
      to[entering] = factor;
      largest = f64x2.pmax(largest, f64x2.pmax(inRow, f64x2.splat(abs(factor))));
    }
    largest = f64x2.pmax(largest, combine(this.row(place), sign, pivotRow, 0, pivotRow, stride));
    this.row(place)[entering] = sign * source.determinant;
    this.basic[place] = generator;
    for (let column = 0; column < this.columns; column++) this.nonbasic[column] = source.nonbasic[column];
    this.nonbasic[entering] = source.basic[leaving];
    checkEntry((this.magnitude = max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1))));
  }

  /** Makes a rounded row exact, and returns its magnitude. */
  private correct(to: Pointer<f64>, from: Pointer<f64>, factor: f64, pivotRow: Pointer<f64>, divisor: f64): f64 {
    let magnitude: f64 = 0;
    for (let column = 0; column <= this.columns; column++) {
      if (!(abs(to[column]) < LARGEST)) overflow();
      const dividend = <i64>this.determinant * <i64>from[column] + <i64>factor * <i64>pivotRow[column];
      to[column] = <f64>(<i64>to[column] + (dividend - <i64>divisor * <i64>to[column]) / <i64>divisor);
      magnitude = max(magnitude, abs(to[column]));
    }
    return magnitude;
  }
}

/** Writes the integers nearest to s a + t b. Returns their largest magnitude in each lane. */
function combine(to: Pointer<f64>, s: f64, a: Pointer<f64>, t: f64, b: Pointer<f64>, length: i32): v128 {
  const first = f64x2.splat(s);
  const second = f64x2.splat(t);
  let largest = f64x2.splat(0);
  for (let at: usize = 0, end = (<usize>length) << 3; at < end; at += 16) {
    const sum = f64x2.add(f64x2.mul(first, v128.load(a.address + at)), f64x2.mul(second, v128.load(b.address + at)));
    const entries = f64x2.nearest(sum);
    v128.store(to.address + at, entries);
    largest = f64x2.pmax(largest, f64x2.abs(entries));
  }
  return largest;
}
