// Sparse matrices and vectors of doubles.
import { Ints, Reals, clear, copied, grown, ints, reals } from '../arith/portable';

/**
 * The rows or the columns of a sparse matrix. Line k has its entries in `index` and `value`, from `start[k]` up to
 * `end[k]`, in any order. A line that outgrows its room moves behind all others, and that may replace the two arrays.
 */
@unmanaged
export class Lines {
  count: i32 = 0;
  start: Ints = ints(0);
  end: Ints = ints(0);
  index: Ints = ints(0);
  value: Reals = reals(0);
  /** The entries for which room has been given out. */
  used: i32 = 0;
  private limit: Ints = ints(0);

  /** Leaves `count` empty lines without any room. */
  reset(count: i32): void {
    this.used = 0;
    this.setCount(count);
    clear(this.start, 0, count);
    clear(this.end, 0, count);
    clear(this.limit, 0, count);
  }

  /** Adds an empty line, and returns its number. */
  addLine(room: i32): i32 {
    this.setCount(this.count + 1);
    this.renew(this.count - 1, room);
    return this.count - 1;
  }

  /** Empties a line, and gives it new room. */
  renew(line: i32, room: i32): void {
    this.start[line] = this.used;
    this.end[line] = this.used;
    this.used += room;
    this.limit[line] = this.used;
    this.index = grown(this.index, this.used);
    this.value = grown(this.value, this.used);
  }

  /** Makes room for the host, which writes `end`, `index` and `value` without gaps, and then calls `seal`. */
  allot(count: i32, entries: i32): void {
    this.setCount(count);
    this.used = entries;
    this.index = grown(this.index, entries);
    this.value = grown(this.value, entries);
  }

  seal(): void {
    for (let line = 0; line < this.count; line++) {
      this.start[line] = line == 0 ? 0 : this.end[line - 1];
      this.limit[line] = this.end[line];
    }
  }

  length(line: i32): i32 {
    return this.end[line] - this.start[line];
  }

  append(line: i32, index: i32, value: f64): void {
    if (this.end[line] == this.limit[line]) this.move(line);
    const at = this.end[line];
    this.end[line] = at + 1;
    this.index[at] = index;
    this.value[at] = value;
  }

  /** Takes out an entry that is there, and returns its value. The line's last entry takes its place. */
  remove(line: i32, index: i32): f64 {
    const indices = this.index;
    const last = this.end[line] - 1;
    let at = this.start[line];
    while (indices[at] != index) at++;
    const value = this.value[at];
    indices[at] = indices[last];
    this.value[at] = this.value[last];
    this.end[line] = last;
    return value;
  }

  /** Adds `factor` times a line to a dense vector. */
  addTo(target: Reals, line: i32, factor: f64): void {
    const index = this.index;
    const value = this.value;
    for (let at = this.start[line], end = this.end[line]; at < end; at++) target[index[at]] += factor * value[at];
  }

  dot(line: i32, vector: Reals): f64 {
    const index = this.index;
    const value = this.value;
    let sum: f64 = 0;
    for (let at = this.start[line], end = this.end[line]; at < end; at++) sum += value[at] * vector[index[at]];
    return sum;
  }

  /** Becomes the transpose of `other`, in `count` lines that each have room for `spare` more entries. */
  transpose(other: Lines, count: i32, spare: i32): void {
    this.reset(count);
    const sizes = this.end;
    for (let line = 0; line < other.count; line++) {
      for (let at = other.start[line]; at < other.end[line]; at++) sizes[other.index[at]] += 1;
    }
    for (let line = 0; line < count; line++) this.renew(line, sizes[line] + spare);
    for (let line = 0; line < other.count; line++) {
      for (let at = other.start[line]; at < other.end[line]; at++) this.append(other.index[at], line, other.value[at]);
    }
  }

  copy(other: Lines): void {
    this.count = other.count;
    this.used = other.used;
    this.start = copied(this.start, other.start, other.count);
    this.end = copied(this.end, other.end, other.count);
    this.limit = copied(this.limit, other.limit, other.count);
    this.index = copied(this.index, other.index, other.used);
    this.value = copied(this.value, other.value, other.used);
  }

  private setCount(count: i32): void {
    this.count = count;
    this.start = grown(this.start, count);
    this.end = grown(this.end, count);
    this.limit = grown(this.limit, count);
  }

  private move(line: i32): void {
    const from = this.start[line];
    const length = this.length(line);
    this.renew(line, 2 * length + 4);
    const to = this.start[line];
    for (let entry = 0; entry < length; entry++) {
      this.index[to + entry] = this.index[from + entry];
      this.value[to + entry] = this.value[from + entry];
    }
    this.end[line] = to + length;
  }
}

/** Anything smaller is taken for what rounding has left of a 0. */
export const NEGLIGIBLE: f64 = 1e-14;

/** A dense vector, with a list of the places at which it is not 0. */
@unmanaged
export class Scattered {
  value: Reals;
  index: Ints;
  count: i32 = 0;

  constructor(length: i32) {
    this.value = reals(length);
    this.index = ints(length);
  }

  /** Becomes the 0 of another length. */
  reset(length: i32): void {
    this.value = grown(this.value, length);
    this.index = grown(this.index, length);
    this.count = 0;
    clear(this.value, 0, length);
  }

  clear(): void {
    for (let entry = 0; entry < this.count; entry++) this.value[this.index[entry]] = 0;
    this.count = 0;
  }

  /** For a place that is not listed yet. */
  put(place: i32, value: f64): void {
    this.value[place] = value;
    this.index[this.count++] = place;
  }

  /** Makes the list anew from the first `length` values. */
  gather(length: i32): void {
    const value = this.value;
    const index = this.index;
    let count = 0;
    for (let place = 0; place < length; place++) {
      const isKept = i32(abs(value[place]) > NEGLIGIBLE);
      value[place] = isKept ? value[place] : 0;
      index[count] = place;
      count += isKept;
    }
    this.count = count;
  }
}
