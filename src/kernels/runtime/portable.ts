// What assembly/arith/portable.ts and AssemblyScript's built-ins give a portable kernel, for its TypeScript build.

export type i32 = number;
export type f64 = number;
export type bool = boolean;
export type Reals = Float64Array;
export type Ints = Int32Array;

export const { abs, min, max } = Math;

export function i32(value: number | boolean): number {
  return +value | 0;
}

export function reals(length: number): Reals {
  return new Float64Array(length);
}

export function ints(length: number): Ints {
  return new Int32Array(length);
}

export function grown<T extends Reals | Ints>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = (array instanceof Float64Array ? reals : ints)(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger as T;
}

export function clear(array: Reals | Ints, from: number, to: number): void {
  array.fill(0, from, to);
}

export function copied<T extends Reals | Ints>(target: T, source: T, length: number): T {
  const copy = grown(target, length);
  copy.set(source.subarray(0, length));
  return copy;
}
