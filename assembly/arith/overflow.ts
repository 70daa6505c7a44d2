// How a step hands over to bigint. It checks a bound on its results before it computes them.
// src/kernels/runtime/hand-over.ts is the other half.

/** Throws through the kernel, and so ends the step. The host then takes the same step in bigint. */
export declare function overflow(): void;

/** No value may have more bits. At most 62; tests lower it. */
export let limitBits = 0;
/** 2^limitBits. Words reach 2^63, which leaves a factor of 2 for the rounding of bounds that are doubles. */
export let limit: f64 = 0;

export function setLimit(bits: i32): void {
  limitBits = bits;
  limit = <f64>((<i64>1) << bits);
}

export function checkBound(bound: f64): void {
  if (!(bound < limit)) overflow();
}
