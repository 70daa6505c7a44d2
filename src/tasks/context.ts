// The settings of one computation, which every task takes as its last argument.
import { MemoryError } from '../errors.js';
import type { Scheduler } from './jobs.js';

/** Plain data, so that a job runs under the same settings on another thread. */
export interface Settings {
  /** `js` uses no WebAssembly at all. */
  readonly backend: 'auto' | 'js';
  /** A kernel hands over where a value might need more bits. Tests lower it, down to 0. */
  readonly overflowBits: number;
  /** The bytes that one kernel, or one result, may take. */
  readonly maxMemory: number;
  /** The route to take for each named choice, in place of the one that its rules would pick. */
  readonly routes: Readonly<Record<string, string>>;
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

export interface Context extends Settings {
  /** Each kernel adds itself when it runs. */
  readonly used: Set<Backend>;
  /** Spreads jobs over threads or machines. Without one, they run on the calling thread. */
  readonly scheduler?: Scheduler;
}

/** Below 2 GiB, so that every pointer into a kernel's memory is a positive 32-bit integer. */
export const MAX_MEMORY = 2 ** 31 - 2 ** 16;

export function createContext(settings: Partial<Settings> = {}): Context {
  const { backend = 'auto', overflowBits = 62, maxMemory = MAX_MEMORY, routes = {} } = settings;
  return { backend, overflowBits, maxMemory: Math.min(maxMemory, MAX_MEMORY), routes, used: new Set() };
}

/** The route that the context forces for a choice, if it is one of `options`. */
export function forcedRoute<Route extends string>(
  context: Settings,
  choice: string,
  options: readonly Route[],
): Route | undefined {
  return options.find((option) => option === context.routes[choice]);
}

export function outOfMemory({ maxMemory }: Settings): MemoryError {
  return new MemoryError(`out of memory: the computation needs more than ${Math.ceil(maxMemory / 2 ** 20)} MiB`);
}

/** For memory outside a kernel: throws before the engine would run out of it, which no program survives. */
export function checkMemory(bytes: number, context: Settings): void {
  if (bytes > context.maxMemory) throw outOfMemory(context);
}

/** Engines give their object heap as little as 2 GiB, and the caller's own data lives there too. */
const MAX_HEAP = 2 ** 30;

/** The same for bigints, arrays and other objects, as opposed to typed arrays. */
export function checkHeap(bytes: number, context: Settings): void {
  checkMemory(bytes, bytes > MAX_HEAP ? { ...context, maxMemory: Math.min(context.maxMemory, MAX_HEAP) } : context);
}
