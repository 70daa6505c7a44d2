// All that a portable kernel takes from outside its folder. Such a kernel also compiles as TypeScript, where
// src/kernels/runtime/portable.ts stands in for this file. The two builds give the same bits.
import { Pointer } from './array';
import { capacityOf } from './memory';

export type Reals = Pointer<f64>;
export type Ints = Pointer<i32>;

export function reals(length: i32): Reals {
  return Pointer.zeroed<f64>(length);
}

export function ints(length: i32): Ints {
  return Pointer.zeroed<i32>(length);
}

/** The array, or a copy of it with room for `length` items. The new ones have no promised value. */
export function grown<T>(array: Pointer<T>, length: i32): Pointer<T> {
  return <u64>length * sizeof<T>() <= <u64>capacityOf(array.address) ? array : array.reserve(length);
}

/** Sets the items from `from` up to `to` to 0. */
export function clear<T>(array: Pointer<T>, from: i32, to: i32): void {
  memory.fill(array.from(from).address, 0, <usize>(to - from) * sizeof<T>());
}

/** Returns the target, grown if need be. */
export function copied<T>(target: Pointer<T>, source: Pointer<T>, length: i32): Pointer<T> {
  const copy = grown(target, length);
  memory.copy(copy.address, source.address, <usize>length * sizeof<T>());
  return copy;
}
