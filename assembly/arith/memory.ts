// The allocator of every kernel.
//
// Blocks come in four sizes for each power of two, and a released block waits in the free list of its size. The 16
// bytes before a block hold its size class. Memory that is never touched costs the process nothing.
//
// A size that is a product is formed here, in 64 bits. A block that was granted is below 2 GiB, so an index or offset
// into it, such as `row * width`, fits 32 bits.

/** Throws a MemoryError through the kernel. */
declare function outOfMemory(): void;

const HEADER: usize = 16;
const CLASS_COUNT = 128;
const freeLists = memory.data(CLASS_COUNT * 4);

let top: usize = 0;
let limit: usize = 0;

/** Forgets all blocks. The heap will never end past `newLimit`, which is below 2 GiB. */
export function resetHeap(newLimit: usize): void {
  memory.fill(freeLists, 0, CLASS_COUNT * 4);
  top = (__heap_base + 15) & ~15;
  limit = newLimit;
}

function classSize(sizeClass: i32): u64 {
  return (<u64>(4 + (sizeClass & 3))) << (4 + (sizeClass >> 2));
}

function classFor(bytes: u64): i32 {
  if (bytes <= 64) return 0;
  const shift = 61 - <i32>clz(bytes - 1);
  return 4 * (shift - 4) + <i32>((bytes - 1) >> shift) - 3;
}

function allocateBlock(bytes: u64): usize {
  if (bytes > <u64>limit) outOfMemory();
  const sizeClass = classFor(bytes);
  const list = freeLists + (sizeClass << 2);
  let block = load<usize>(list);
  if (block != 0) {
    store<usize>(list, load<usize>(block));
    return block;
  }
  block = top + HEADER;
  const end = <u64>block + classSize(sizeClass);
  if (end > <u64>limit) outOfMemory();
  // 64 spare bytes let a few SIMD loads run past the last block.
  const missing = <i32>((end + 64 + 0xffff) >> 16) - memory.size();
  if (missing > 0 && memory.grow(max(missing, memory.size() >> 1)) < 0 && memory.grow(missing) < 0) outOfMemory();
  store<i32>(top, sizeClass);
  top = <usize>end;
  return block;
}

/** A block that is aligned to 16 bytes, and not cleared. */
export function allocate(bytes: usize): usize {
  return allocateBlock(<u64>bytes);
}

export function allocateArray(count: i32, stride: i64): usize {
  return allocateBlock(<u64>(<u32>count) * <u64>stride);
}

export function allocateZeroed(count: i32, stride: i64): usize {
  const block = allocateArray(count, stride);
  memory.fill(block, 0, <usize>(count * stride));
  return block;
}

/** Does nothing for 0. */
export function release(block: usize): void {
  if (block == 0) return;
  const list = freeLists + (load<i32>(block - HEADER) << 2);
  store<usize>(block, load<usize>(list));
  store<usize>(list, block);
}

/** The bytes that a block really has; 0 for 0. */
export function capacityOf(block: usize): usize {
  return block == 0 ? 0 : <usize>classSize(load<i32>(block - HEADER));
}

/** The block, which may be 0, or a copy of it with room for `count` items. Growing at least doubles it. */
export function reserve(block: usize, count: i32, stride: i64): usize {
  const bytes = <u64>(<u32>count) * <u64>stride;
  const capacity = capacityOf(block);
  if (block != 0 && bytes <= <u64>capacity) return block;
  const larger = allocateBlock(max(bytes, 2 * <u64>capacity));
  memory.copy(larger, block, capacity);
  release(block);
  return larger;
}

/** A cleared object of an `@unmanaged` class. Use this in place of `new`, which would take from another heap. */
export function create<T>(): T {
  return changetype<T>(allocateZeroed(1, offsetof<T>()));
}

/** The initial value of a global or field that is set when a computation starts. Unlike null, it costs no check. */
export function unset<T>(): T {
  return changetype<T>(0);
}
