/** Only hand-over.ts catches it. It is made once, since taking a stack trace costs more than most steps do. */
export const OVERFLOW = new Error('a value might not fit a word');

/** Ends a step of a WebAssembly back end, from within the kernel or from its wasm.ts. */
export function overflow(): never {
  throw OVERFLOW;
}
