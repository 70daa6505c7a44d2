// What a computation takes with it to any thread or machine.
import type { Routes } from './routes.js';

/** Plain data, so that a job runs under the same settings on another thread. */
export interface Settings {
  /** `js` uses no WebAssembly at all. */
  readonly backend: 'auto' | 'js';
  /** A kernel hands over where a value might need more bits. Tests lower it, down to 0. */
  readonly overflowBits: number;
  /** The bytes that one kernel, or one result, may take. */
  readonly maxMemory: number;
  /** The route to take for each named choice, in place of the one that its rules would pick. */
  readonly routes: Routes;
}

/**
 * What carried the steps of a computation: a WebAssembly kernel, or its twin in TypeScript.
 *
 * @example
 * ```js
 * const square = cube(2);
 * square.vertices();
 * square.backendsUsed(); // ['wasm']
 * ```
 */
export type Backend = 'wasm' | 'bigint';

/** All that a job or a kernel sees of its context. */
export interface JobContext extends Settings {
  /** Each kernel adds its back end when it runs. */
  readonly used: Set<Backend>;
}
