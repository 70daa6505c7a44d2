// Typed access to raw memory, without bounds checks.
import { allocateArray, allocateZeroed, create, release, reserve, unset } from './memory';

/** A pointer to items of one type. `items[i]` is a plain load or store. */
@unmanaged
export class Pointer<T> {
  /** Room for `count` rows of `width` items. Not cleared. */
  static allocate<T>(count: i32, width: i32 = 1): Pointer<T> {
    return changetype<Pointer<T>>(allocateArray(count, <i64>width * sizeof<T>()));
  }

  static zeroed<T>(count: i32, width: i32 = 1): Pointer<T> {
    return changetype<Pointer<T>>(allocateZeroed(count, <i64>width * sizeof<T>()));
  }

  @inline static at<T>(address: usize): Pointer<T> {
    return changetype<Pointer<T>>(address);
  }

  @inline get address(): usize {
    return changetype<usize>(this);
  }

  @inline @operator('[]') get(index: i32): T {
    return load<T>(changetype<usize>(this) + ((<usize>index) << alignof<T>()));
  }

  @inline @operator('[]=') set(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + ((<usize>index) << alignof<T>()), value);
  }

  /** The items from `index` on. */
  @inline from(index: i32): Pointer<T> {
    return changetype<Pointer<T>>(changetype<usize>(this) + ((<usize>index) << alignof<T>()));
  }

  /** These items, moved if need be, with room for `count` rows of `width`. */
  reserve(count: i32, width: i32 = 1): Pointer<T> {
    return changetype<Pointer<T>>(reserve(this.address, count, <i64>width * sizeof<T>()));
  }

  release(): void {
    release(this.address);
  }
}

/** A list that grows. The host reads `items` and `length` as the first two words. */
@unmanaged
export class List<T> {
  items: Pointer<T> = unset<Pointer<T>>();
  length: i32 = 0;
  capacity: i32 = 0;

  static create<T>(): List<T> {
    return create<List<T>>();
  }

  @inline @operator('[]') get(index: i32): T {
    return this.items[index];
  }

  @inline @operator('[]=') set(index: i32, value: T): void {
    this.items[index] = value;
  }

  @inline push(value: T): void {
    if (this.length == this.capacity) this.grow(this.length + 1);
    this.items[this.length++] = value;
  }

  @inline pop(): T {
    return this.items[--this.length];
  }

  /** New items are not cleared. */
  resize(length: i32): void {
    if (length > this.capacity) this.grow(length);
    this.length = length;
  }

  private grow(least: i32): void {
    this.capacity = max(max(least, 16), 2 * this.capacity);
    this.items = this.items.reserve(this.capacity);
  }
}
