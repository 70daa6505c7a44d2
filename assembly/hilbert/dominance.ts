// Rows of values, by rising degree, with an index that compares one row with 128 of them at a time.
//
// A row is below another when it is in every column. Each column's values are sorted into grades. For each column and
// grade, a bit set marks the rows of a higher grade (a range-encoded bitmap index). The union of one such set for each
// column rules out nearly all rows that are not below a given one, and their intersection holds only rows above it.
import { List, Pointer } from '../arith/array';
import { allocateArray, allocateZeroed, create, release, unset } from '../arith/memory';
import { Lanes } from './lanes';
import { GRADES, SCALE_SIZE, Scale } from './scale';
import { Table } from './table';

const BLOCK = 128;
/** Long bit sets get one more cache line, so that those of a query do not all compete for the same. */
const PADDING: usize = 64;

/** Where the block that holds a row starts within a bit set. */
export function blockOffset(index: i32): usize {
  return (<usize>(index >> 7)) << 4;
}

@unmanaged
export class DominanceIndex {
  rows: Table = unset<Table>();
  degrees: List<i64> = unset<List<i64>>();
  private lanes: Lanes = unset<Lanes>();
  private columns: i32 = 0;
  private indexed: i32 = 0;
  private capacity: i32 = 0;
  private bitSets: usize = 0;
  private bitSetSize: usize = 0;
  private scales: usize = 0;
  /** The vector in which a row was last found not to be below another. It is likely to tell again. */
  private lastFailure: usize = 0;
  /** The bit sets that the current query combines. */
  private chosen: Pointer<usize> = unset<Pointer<usize>>();

  /** Only the first `columns` of a row are indexed. */
  static create(lanes: Lanes, columns: i32): DominanceIndex {
    const index = create<DominanceIndex>();
    index.rows = Table.create(lanes.size);
    index.degrees = List.create<i64>();
    index.lanes = lanes;
    index.columns = columns;
    index.scales = allocateArray(columns, <i32>SCALE_SIZE);
    index.chosen = Pointer.allocate<usize>(columns + 4);
    return index;
  }

  /** Appends a row of no lower degree than the last. Queries see it after `commit`. */
  add(row: usize, degree: i64): void {
    this.lanes.copy(this.rows.push(), row);
    this.degrees.push(degree);
  }

  commit(): void {
    if (this.rows.count == this.indexed) return;
    if (this.rows.count > this.capacity) this.startAfresh();
    for (let column = 0; column < this.columns; column++) this.indexColumn(column);
    this.indexed = this.rows.count;
  }

  /** How many rows have at most the given degree. */
  countUpTo(degree: i64): i32 {
    let low = 0;
    for (let high = this.indexed; low < high;) {
      const middle = (low + high) >> 1;
      if (this.degrees[middle] <= degree) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The address of a row below `row`. May be 0 only if there is none of at most the given degree. */
  findBelow(row: usize, degree: i64): usize {
    if (this.indexed == 0 || this.degrees[0] > degree) return 0;
    const chosen = this.chosen;
    const size = this.chooseAbove(row);
    for (let first = 0; first < this.indexed && this.degrees[first] <= degree; first += BLOCK) {
      const offset = blockOffset(first);
      let open = i64x2.splat(-1);
      for (let next = 0; next < size && v128.any_true(open); next += 4) {
        const one = v128.or(v128.load(chosen[next] + offset), v128.load(chosen[next + 1] + offset));
        const two = v128.or(v128.load(chosen[next + 2] + offset), v128.load(chosen[next + 3] + offset));
        open = v128.andnot(open, v128.or(one, two));
      }
      if (!v128.any_true(open)) continue;
      let found = this.verify(row, first, i64x2.extract_lane(open, 0));
      if (found == 0) found = this.verify(row, first + 64, i64x2.extract_lane(open, 1));
      if (found != 0) return found;
    }
    return 0;
  }

  /** The empty bit set. */
  @inline get nobody(): usize {
    return this.higherThan(0, GRADES - 1);
  }

  /** A bit set of rows that all have more than `value` in a column. Some others may have, too. */
  @inline surelyAbove(column: i32, value: i64): usize {
    return this.higherThan(column, this.scaleOf(column).gradeOf(value));
  }

  /** A bit set with all rows that have more than `value` in a column, or 0 if that takes every row. */
  @inline possiblyAbove(column: i32, value: i64): usize {
    const grade = this.scaleOf(column).gradeOf(value + 1);
    return grade == 0 ? 0 : this.higherThan(column, grade - 1);
  }

  /** Chooses the bit sets that are above the row in some column, and returns their number: a multiple of 4. */
  @inline private chooseAbove(row: usize): i32 {
    const chosen = this.chosen;
    const lanes = this.lanes;
    const bitSetSize = this.bitSetSize;
    let size = 0;
    let bitSets = this.bitSets;
    for (let column = 0, columns = this.columns; column < columns; column++, bitSets += bitSetSize * GRADES) {
      const scale = this.scaleOf(column);
      const grade = scale.gradeOf(lanes.get(row, column));
      chosen[size] = bitSets + <usize>grade * bitSetSize;
      size += <i32>(grade < scale.topGrade);
    }
    while (size & 3) chosen[size++] = this.nobody;
    return size;
  }

  private verify(row: usize, first: i32, open: u64): usize {
    for (; open != 0; open &= open - 1) {
      const index = first + <i32>ctz(open);
      if (index >= this.indexed) break;
      const other = this.rows.at(index);
      if (this.lanes.isAboveAt(this.lastFailure, other, row)) continue;
      const failure = this.lanes.firstAbove(other, row);
      if (failure == this.lanes.size) return other;
      this.lastFailure = failure;
    }
    return 0;
  }

  @inline private scaleOf(column: i32): Scale {
    return changetype<Scale>(this.scales + <usize>column * SCALE_SIZE);
  }

  @inline private higherThan(column: i32, grade: i32): usize {
    return this.bitSets + <usize>(column * GRADES + grade) * this.bitSetSize;
  }

  /** Marks each new row just under its own grade, and then hands the marks down to the lower grades. */
  private indexColumn(column: i32): void {
    const scale = this.scaleOf(column);
    let top = 0;
    for (let index = this.indexed; index < this.rows.count; index++) {
      const grade = scale.gradeOf(this.lanes.get(this.rows.at(index), column));
      if (grade > 0) Pointer.at<i32>(this.higherThan(column, grade - 1))[index >> 5] |= 1 << index;
      top = max(top, grade);
    }
    scale.topGrade = max(top, scale.topGrade);
    const last = blockOffset(this.rows.count - 1);
    for (let grade = top - 1; grade > 0; grade--) {
      const source = this.higherThan(column, grade);
      const target = this.higherThan(column, grade - 1);
      for (let offset = blockOffset(this.indexed); offset <= last; offset += 16) {
        v128.store(target + offset, v128.or(v128.load(target + offset), v128.load(source + offset)));
      }
    }
  }

  /** Makes room for more rows, and scales the columns to suit those that are there. */
  private startAfresh(): void {
    const count = this.rows.count;
    this.capacity = (count + this.indexed + BLOCK) & -BLOCK;
    this.bitSetSize = blockOffset(this.capacity) + (count > 8 * BLOCK ? PADDING : 0);
    release(this.bitSets);
    this.bitSets = allocateZeroed(this.columns * GRADES, <i32>this.bitSetSize);
    this.indexed = 0;
    for (let column = 0; column < this.columns; column++) this.scaleOf(column).fit(this.rows, this.lanes, column);
  }
}
