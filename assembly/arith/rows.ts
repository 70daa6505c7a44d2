// Packed integer matrices as they cross to and from the host. src/numbers/rows.ts describes the two layouts.
import { Pointer } from './array';
import { Long } from './long';
import { LongVector } from './long-vector';
import { capacityOf, create, unset } from './memory';
import { bitLength } from './word';
import { magnitudeOf } from './word-vector';

@unmanaged
export class Rows {
  count: i32 = 0;
  width: i32 = 0;
  /** No entry's magnitude has more bits. */
  bits: i32 = 0;
  words: Pointer<i32> = unset<Pointer<i32>>();
  /** 0 in the short layout. */
  starts: Pointer<i32> = unset<Pointer<i32>>();

  @inline get isShort(): bool {
    return this.starts.address == 0;
  }

  @inline shortRow(row: i32): Pointer<i32> {
    return this.words.from(row * this.width);
  }

  /** The first entry of a row in the long layout. */
  @inline longRow(row: i32): Long {
    return changetype<Long>(this.words.from(this.starts[row]));
  }

  /** The words of a row in either layout, and their number. */
  @inline wordsOf(row: i32): Pointer<i32> {
    return this.words.from(this.isShort ? row * this.width : this.starts[row]);
  }

  @inline lengthOf(row: i32): i32 {
    return this.isShort ? this.width : this.starts[row + 1] - this.starts[row];
  }

  /** An entry in either layout. A short one is written to `scratch`. */
  entry(row: i32, column: i32, scratch: Long): Long {
    if (this.isShort) {
      scratch.setWord(this.shortRow(row)[column]);
      return scratch;
    }
    let entry = this.longRow(row);
    for (let i = 0; i < column; i++) entry = entry.next;
    return entry;
  }

  /** The bits of a row's largest entry. */
  rowBits(row: i32): i32 {
    let bits = 0;
    if (this.isShort) {
      for (let i = 0; i < this.width; i++) bits |= abs(this.shortRow(row)[i]);
      return bitLength(bits);
    }
    for (let i = 0, entry = this.longRow(row); i < this.width; i++, entry = entry.next) bits = max(bits, entry.bits);
    return bits;
  }

  /** Unpacks a row whose entries have at most 63 bits. */
  readWords(row: i32, out: Pointer<i64>): void {
    if (this.isShort) {
      for (let i = 0; i < this.width; i++) out[i] = this.shortRow(row)[i];
    } else {
      for (let i = 0, entry = this.longRow(row); i < this.width; i++, entry = entry.next) out[i] = entry.toWord();
    }
  }

  readLongs(row: i32, out: LongVector): void {
    if (this.isShort) {
      for (let i = 0; i < this.width; i++) out[i].setWord(this.shortRow(row)[i]);
    } else {
      for (let i = 0, entry = this.longRow(row); i < this.width; i++, entry = entry.next) out[i].copy(entry);
    }
  }
}

/** Appends rows, and keeps the short layout for as long as they fit it. */
@unmanaged
export class RowsWriter extends Rows {
  private used: i32 = 0;
  private capacity: i32 = 0;

  static create(width: i32): RowsWriter {
    const writer = create<RowsWriter>();
    writer.width = width;
    return writer;
  }

  /** Forgets the rows, and keeps their memory. */
  clear(): void {
    this.starts.release();
    this.starts = unset<Pointer<i32>>();
    this.count = this.bits = this.used = 0;
  }

  /** No entry may be -2^63. */
  pushWords(row: Pointer<i64>): void {
    const width = this.width;
    this.beginRow(bitLength(magnitudeOf(row, width)));
    if (this.isShort) {
      const out = this.words.from(this.used);
      for (let i = 0; i < width; i++) out[i] = <i32>row[i];
      this.used += width;
    } else {
      for (let i = 0; i < width; i++) this.appendWord(row[i]);
    }
    this.endRow();
  }

  pushLongs(row: LongVector): void {
    this.beginRow(row.bits);
    for (let i = 0; i < this.width; i++) {
      if (this.isShort) {
        this.words[this.used++] = <i32>row[i].toWord();
      } else {
        changetype<Long>(this.words.from(this.used)).copy(row[i]);
        this.used += row[i].length + 1;
      }
    }
    this.endRow();
  }

  /** Appends rows to the short layout, for the caller to fill in and to count in `bits`. */
  pushShortRows(count: i32): Pointer<i32> {
    const first = this.used;
    this.words = this.words.reserve(this.count + count, this.width);
    this.capacity = <i32>(capacityOf(this.words.address) >> 2);
    this.used += count * this.width;
    this.count += count;
    return this.words.from(first);
  }

  /** Makes room for `more` words. A caller that knows the size saves the copies of growing. */
  reserve(more: i32): void {
    if (this.used + more <= this.capacity) return;
    this.words = this.words.reserve(this.used + more);
    this.capacity = <i32>(capacityOf(this.words.address) >> 2);
  }

  private beginRow(bits: i32): void {
    if (bits > 31 && this.isShort) this.widen();
    this.bits = max(this.bits, bits);
    // The row lies in memory with this much room for each entry, so the product is below 2^30.
    this.reserve(this.isShort ? this.width : this.width * ((bits >> 5) + 3));
  }

  private appendWord(value: i64): void {
    const entry = changetype<Long>(this.words.from(this.used));
    entry.setWord(value);
    this.used += entry.length + 1;
  }

  private endRow(): void {
    this.count++;
    if (this.isShort) return;
    this.starts = this.starts.reserve(this.count + 1);
    this.starts[this.count] = this.used;
  }

  /** Rewrites the rows so far in the long layout. */
  private widen(): void {
    const short = this.words;
    const length = this.used;
    this.words = unset<Pointer<i32>>();
    this.used = this.capacity = 0;
    this.reserve(2 * length + 2);
    this.starts = Pointer.zeroed<i32>(this.count + 1);
    for (let row = 0; row < this.count; row++) {
      for (let i = 0; i < this.width; i++) this.appendWord(short[row * this.width + i]);
      this.starts[row + 1] = this.used;
    }
    short.release();
  }
}
