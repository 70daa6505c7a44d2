// Rows of values, roughly sorted by degree, with an index that compares one row with 512 of them at a time.
//
// A row is below another when it is in every column. Each column's values are sorted into bins. For each column and
// bin, a bit set marks the rows of a higher bin (a range-encoded bitmap index). The union of one such set for each
// column rules out nearly all rows that are not below a given one, and their intersection holds only rows above it.
import { List, Pointer } from '../arith/array';
import { Lanes } from '../arith/lanes';
import { allocateArray, create, release, unset } from '../arith/memory';
import { Records } from '../arith/records';
import { BINS, Binning } from './bins';

/** Rows in a cache line of a bit set. */
const BLOCK = 512;
/** So many rows are compared sooner than a row's bins are found. */
const FEW_ROWS = 48;
/** A search that gets so far from its start is long enough to repay putting its columns in order. */
const FAR = 3 * BLOCK;
/** Bins that fit so many rows are good enough for the rest. */
const WELL_FITTED = 1 << 14;

/** Where the block that holds a row starts within a bit set. */
function blockOffset(index: i32): usize {
  return <usize>((index & -BLOCK) >> 3);
}

@unmanaged
export class DominanceIndex {
  rows: Records = unset<Records>();
  degrees: List<i64> = unset<List<i64>>();
  private lanes: Lanes = unset<Lanes>();
  private columns: i32 = 0;
  private indexed: i32 = 0;
  private capacity: i32 = 0;
  private reserved: i32 = 0;
  private bitSets: usize = 0;
  private bitSetSize: usize = 0;
  private binning: Binning = unset<Binning>();
  /** For each column, the highest bin that a row has. */
  private topBins: Pointer<u8> = unset<Pointer<u8>>();
  /** The bins of a query, or of each row that is being indexed. */
  private bins: Pointer<u8> = unset<Pointer<u8>>();
  /** The vector in which a row was last found not to be below another. It is likely to tell again. */
  private lastFailure: usize = 0;
  /** The bit sets that the current query combines. */
  private chosen: Pointer<usize> = unset<Pointer<usize>>();
  private spare: Pointer<usize> = unset<Pointer<usize>>();
  private binStarts: Pointer<i32> = unset<Pointer<i32>>();
  private open: Pointer<u64> = unset<Pointer<u64>>();

  /** Only the binning's columns are indexed, which are the first of a row. */
  static create(binning: Binning): DominanceIndex {
    const lanes = binning.lanes;
    const columns = binning.columns;
    const index = create<DominanceIndex>();
    index.rows = Records.create(lanes.size);
    index.degrees = List.create<i64>();
    index.lanes = lanes;
    index.columns = columns;
    index.binning = binning;
    index.topBins = Pointer.allocate<u8>(columns);
    index.bins = Pointer.allocate<u8>(BLOCK + 3, columns);
    index.chosen = Pointer.allocate<usize>(columns + 1);
    index.spare = Pointer.allocate<usize>(columns + 1);
    index.binStarts = Pointer.allocate<i32>(BINS + 1);
    index.open = Pointer.allocate<u64>(BLOCK / 64);
    return index;
  }

  /** For an empty index that gets up to so many rows in a few commits. Then nothing ever moves. */
  reserve(count: i32): void {
    this.rows.reserve((this.reserved = count));
    this.allocateBitSets(count + BLOCK);
  }

  /** Queries see the row after `commit`. */
  add(row: usize, degree: i64): void {
    this.lanes.copy(this.rows.push(), row);
    this.degrees.push(degree);
  }

  commit(): void {
    if (this.rows.count == this.indexed) return;
    if (this.rows.count > this.capacity) this.makeRoom();
    // A block of rows stays in the cache while its columns are read.
    while (this.indexed < this.rows.count) {
      const end = min((this.indexed + BLOCK) & -BLOCK, this.rows.count);
      for (let index = this.indexed; index < end; index++)
        this.binning.writeBins(this.rows.at(index), this.bins.from((index - this.indexed) * this.columns));
      for (let column = 0; column < this.columns; column++) this.indexColumn(column, end);
      this.indexed = end;
    }
  }

  /** The address of a row below `row` of at most the degree, or 0. It looks at least up to the first row of higher degree. */
  findBelow(row: usize, degree: i64): usize {
    if (this.indexed == 0 || this.degrees[0] > degree) return 0;
    if (this.indexed <= FEW_ROWS) return this.scan(row, degree);
    const size = this.chooseAbove(row);
    for (let first = 0; first < this.indexed && this.degrees[first] <= degree; first += BLOCK) {
      if (first == FAR) this.putLowestFirst(size);
      if (!this.sift(blockOffset(first), size)) continue;
      const found = this.verify(row, degree, first);
      if (found != 0) return found;
    }
    return 0;
  }

  /** The same, for a row that is like the one for which `near` was found. It starts at the block of that. */
  findBelowNear(row: usize, degree: i64, near: usize): usize {
    const start = (<i32>((near - this.rows.at(0)) / this.rows.stride)) & -BLOCK;
    const size = this.chooseAbove(row);
    // Outwards, to either side in turn.
    for (let step = 0, ends = 0; ends < 2; step = step > 0 ? -step : BLOCK - step) {
      if (step == FAR) this.putLowestFirst(size);
      const first = start + step;
      const isInside = first >= 0 && first < this.indexed && (step <= 0 || this.degrees[first] <= degree);
      ends = isInside ? 0 : ends + 1;
      if (!isInside || !this.sift(blockOffset(first), size)) continue;
      const found = this.verify(row, degree, first);
      if (found != 0) return found;
    }
    return 0;
  }

  /** The empty bit set. */
  @inline get emptySet(): usize {
    return this.higherThan(0, BINS - 1);
  }

  /** A bit set of rows that all have more than `value` in a column. Some others may have, too. */
  @inline surelyAbove(column: i32, value: i64): usize {
    return this.higherThan(column, this.binning.binOf(column, value));
  }

  /** A bit set with all rows that have more than `value` in a column, or 0 if that takes every row. */
  @inline possiblyAbove(column: i32, value: i64): usize {
    const bin = this.binning.binOf(column, value + 1);
    return bin == 0 ? 0 : this.higherThan(column, bin - 1);
  }

  private scan(row: usize, degree: i64): usize {
    const lanes = this.lanes;
    for (let index = 0, other = this.rows.at(0); index < this.indexed; index++, other += lanes.size) {
      if (lanes.isBelow(other, row) && this.degrees[index] <= degree) return other;
    }
    return 0;
  }

  /** Chooses the bit sets that are above the row in some column, and returns their number: an even one. */
  @inline private chooseAbove(row: usize): i32 {
    const chosen = this.chosen;
    const bins = this.bins;
    const topBins = this.topBins;
    this.binning.writeBins(row, bins);
    const bitSetSize = this.bitSetSize;
    let size = 0;
    let bitSets = this.bitSets;
    for (let column = 0, columns = this.columns; column < columns; column++, bitSets += bitSetSize * BINS) {
      const bin = bins[column];
      chosen[size] = bitSets + <usize>bin * bitSetSize;
      bins[size] = bin;
      size += <i32>(bin < topBins[column]);
    }
    chosen[size] = this.emptySet;
    bins[size] = <u8>(BINS - 1);
    return size + (size & 1);
  }

  /** Sorts the chosen bit sets by their bins, by counting. The lowest rule out most, so `sift` ends soonest on them. */
  private putLowestFirst(size: i32): void {
    const bins = this.bins;
    const starts = this.binStarts;
    const given = this.chosen;
    const sorted = this.spare;
    for (let bin = 0; bin <= BINS; bin++) starts[bin] = 0;
    for (let at = 0; at < size; at++) starts[bins[at] + 1] += 1;
    for (let bin = 1; bin < BINS; bin++) starts[bin] += starts[bin - 1];
    for (let at = 0; at < size; at++) {
      sorted[starts[bins[at]]] = given[at];
      starts[bins[at]] += 1;
    }
    for (let at = 0; at < size; at++) given[at] = sorted[at];
  }

  /** Marks as `open` the rows of a block that are in none of the chosen bit sets. Returns false if there are none. */
  @inline private sift(offset: usize, size: i32): bool {
    const chosen = this.chosen;
    let a = i64x2.splat(-1);
    let b = a;
    let c = a;
    let d = a;
    for (let next = 0; next < size; next += 2) {
      const one = chosen[next] + offset;
      const two = chosen[next + 1] + offset;
      a = v128.andnot(a, v128.or(v128.load(one), v128.load(two)));
      b = v128.andnot(b, v128.or(v128.load(one, 16), v128.load(two, 16)));
      c = v128.andnot(c, v128.or(v128.load(one, 32), v128.load(two, 32)));
      d = v128.andnot(d, v128.or(v128.load(one, 48), v128.load(two, 48)));
      if (!v128.any_true(v128.or(v128.or(a, b), v128.or(c, d)))) return false;
    }
    const open = this.open.address;
    v128.store(open, a);
    v128.store(open, b, 16);
    v128.store(open, c, 32);
    v128.store(open, d, 48);
    return true;
  }

  /** The first open row of a block that is below `row` and has at most the degree, or 0. */
  private verify(row: usize, degree: i64, first: i32): usize {
    for (let word = 0; word < BLOCK / 64; word++) {
      for (let open = this.open[word]; open != 0; open &= open - 1) {
        const index = first + 64 * word + <i32>ctz(open);
        if (index >= this.indexed) return 0;
        const other = this.rows.at(index);
        if (this.lanes.isAboveAt(this.lastFailure, other, row)) continue;
        const failure = this.lanes.firstAbove(other, row);
        if (failure < this.lanes.size) this.lastFailure = failure;
        else if (this.degrees[index] <= degree) return other;
      }
    }
    return 0;
  }

  @inline private higherThan(column: i32, bin: i32): usize {
    return this.bitSets + <usize>(column * BINS + bin) * this.bitSetSize;
  }

  /** Marks each new row before `end` just under its own bin, and then hands the marks down to the lower bins. */
  private indexColumn(column: i32, end: i32): void {
    const lowest = this.higherThan(column, 0);
    const bitSetSize = this.bitSetSize;
    let top = 0;
    for (
      let index = this.indexed, bins = this.bins.from(column), columns = this.columns;
      index < end;
      index++, bins = bins.from(columns)
    ) {
      const bin = <i32>bins[0];
      Pointer.at<i32>(lowest + <usize>max(bin - 1, 0) * bitSetSize)[index >> 5] |= (<i32>(bin > 0)) << index;
      top = max(top, bin);
    }
    this.topBins[column] = <u8>max(top, <i32>this.topBins[column]);
    const endOffset = <usize>((end + 7) >> 3);
    for (let bin = top - 1; bin > 0; bin--) {
      const source = this.higherThan(column, bin);
      const target = this.higherThan(column, bin - 1);
      for (let offset = <usize>((this.indexed >> 3) & -16); offset < endOffset; offset += 16) {
        v128.store(target + offset, v128.or(v128.load(target + offset), v128.load(source + offset)));
      }
    }
  }

  private allocateBitSets(capacity: i32): void {
    // An odd number of cache lines, so that the bit sets of a query do not all compete for the same.
    this.bitSetSize = blockOffset(capacity | BLOCK);
    release(this.bitSets);
    this.bitSets = allocateArray(this.columns, <i64>this.bitSetSize * BINS);
  }

  /** Makes room for more rows. Unless the bit sets can stay as they are, it fits the bins to the rows that are there. */
  private makeRoom(): void {
    const count = this.rows.count;
    const isReserved = count <= this.reserved;
    const kept = isReserved && this.indexed >= WELL_FITTED ? blockOffset(this.capacity) : 0;
    this.capacity = ((isReserved ? count : count + this.indexed) + BLOCK) & -BLOCK;
    if (blockOffset(this.capacity) > this.bitSetSize) this.allocateBitSets(this.capacity);
    for (let set = 0; set < this.columns * BINS; set++)
      memory.fill(this.bitSets + <usize>set * this.bitSetSize + kept, 0, blockOffset(this.capacity) - kept);
    if (kept > 0) return;
    this.indexed = 0;
    this.binning.fit(this.rows);
    memory.fill(this.topBins.address, 0, this.columns);
  }
}
