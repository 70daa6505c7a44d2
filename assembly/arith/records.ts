// Records of one size, side by side in memory that grows, and the hash table over them.
import { Pointer } from './array';
import { capacityOf, create, reserve, unset } from './memory';

@unmanaged
export class Records {
  count: i32 = 0;
  /** The bytes of one record, above 0. */
  stride: usize = 0;
  private start: usize = 0;
  private capacity: i32 = 0;

  static create(stride: usize): Records {
    const records = create<Records>();
    records.stride = stride;
    return records;
  }

  /** The address of a record, good until `draft`, `push` or `reserve` moves them all. */
  @inline at(index: i32): usize {
    return this.start + <usize>index * this.stride;
  }

  /** Room for one more record, which does not count yet. */
  @inline draft(): usize {
    if (this.count >= this.capacity) this.reserve(this.count + 1);
    return this.at(this.count);
  }

  @inline push(): usize {
    const record = this.draft();
    this.count++;
    return record;
  }

  /** Forgets all records, and keeps their memory for records of another size. */
  reshape(stride: usize): void {
    this.stride = stride;
    this.count = this.capacity = 0;
  }

  reserve(count: i32): void {
    this.start = reserve(this.start, count, this.stride);
    this.capacity = <i32>(capacityOf(this.start) / this.stride);
  }
}

/**
 * A hash table by linear probing. A record's first words are its key, and no two have the same. To look one up, write
 * its key at `draft()` and call `findDraft`; to add it, fill in the rest and call `keepDraft`.
 */
@unmanaged
export class RecordTable extends Records {
  /**
   * At most half are taken, and a free one is 0. The low `slotBits` of the others are one more than a record's index.
   * The rest are bits of its hash, so that a probe seldom has to look at a record that differs.
   */
  private slots: Pointer<i32> = unset<Pointer<i32>>();
  private slotBits: i32 = 0;
  private keyWords: i32 = 0;
  /** Where the last record that was not found belongs, and its bits of hash. */
  private freeSlot: i32 = 0;
  private freeTag: i32 = 0;
  /** Written only so that the loads of `prefetch` are not optimised away. */
  private fetched: i32 = 0;

  /** Both sizes are in 64-bit words. */
  static withKey(words: i32, keyWords: i32): RecordTable {
    const table = create<RecordTable>();
    table.stride = 8 * words;
    table.keyWords = keyWords;
    table.rehash(8);
    return table;
  }

  /** The index of the record with the draft's key, or -1. */
  @inline findDraft(): i32 {
    return this.find(this.at(this.count));
  }

  /** Brings the slots of some keys into the cache. Unlike those of probes, these loads wait for memory side by side. */
  prefetch(keys: Pointer<u64>, count: i32): void {
    let fetched = 0;
    for (let i = 0; i < count; i++) {
      fetched |= this.slots[<i32>(this.hashOf(keys.from(i * this.keyWords)) >> (64 - this.slotBits))];
    }
    this.fetched = fetched;
  }

  /** Keeps the draft that was just found to be new. */
  keepDraft(): void {
    this.slots[this.freeSlot] = this.freeTag | ++this.count;
    if (2 * this.count > 1 << this.slotBits) this.rehash(this.slotBits + 2);
  }

  /** Makes room for so many records, which saves the steps of growing. */
  expect(count: i32): void {
    this.reserve(count + 1);
    if (2 * count > 1 << this.slotBits) this.rehash(33 - clz(count));
  }

  clear(): void {
    this.count = 0;
    memory.fill(this.slots.address, 0, 4 << this.slotBits);
  }

  private rehash(slotBits: i32): void {
    this.slots.release();
    this.slots = Pointer.zeroed<i32>(1 << slotBits);
    this.slotBits = slotBits;
    for (let index = 0; index < this.count; index++) {
      this.find(this.at(index));
      this.slots[this.freeSlot] = this.freeTag | (index + 1);
    }
  }

  @inline private hashOf(words: Pointer<u64>): u64 {
    let hash: u64 = 0;
    for (let i = 0, length = this.keyWords; i < length; i++)
      hash = (rotl<u64>(hash, 29) ^ words[i]) * 0x9e3779b97f4a7c15;
    return hash;
  }

  private find(record: usize): i32 {
    const words = Pointer.at<u64>(record);
    const length = this.keyWords;
    const hash = this.hashOf(words);
    const mask = (1 << this.slotBits) - 1;
    const tag = (<i32>(hash >> 32)) << this.slotBits;
    let slot = <i32>(hash >> (64 - this.slotBits));
    for (; this.slots[slot] != 0; slot = (slot + 1) & mask) {
      if ((this.slots[slot] & ~mask) != tag) continue;
      const index = (this.slots[slot] & mask) - 1;
      const other = Pointer.at<u64>(this.at(index));
      let equal = 0;
      while (equal < length && words[equal] == other[equal]) equal++;
      if (equal == length) return index;
    }
    this.freeSlot = slot;
    this.freeTag = tag;
    return -1;
  }
}
