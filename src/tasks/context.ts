// The settings of one computation, which every task takes as its last argument.
import { MemoryError } from '../errors.js';
import { checkHeapRoom } from './heap.js';
import type { Work } from './jobs.js';
import { checkRoutes } from './routes.js';
import type { JobContext, Settings } from './settings.js';
import type { Task } from './task.js';

export type { Backend, Settings } from './settings.js';

export type Scheduler = <Shared, Job, Result>(work: Work<Shared, Job, Result>, context: Context) => Task<void>;

export interface Context extends JobContext {
  /** Spreads jobs over threads or machines. Without one, they run on the calling thread. */
  readonly scheduler?: Scheduler;
  /** Whether the scheduler is a cluster's. Then a slower route may be worth its jobs, since they travel. */
  readonly isOnCluster?: boolean;
}

/** Below 2 GiB, so that every pointer into a kernel's memory is a positive 32-bit integer. */
export const MAX_MEMORY = 2 ** 31 - 2 ** 16;

export function createContext(settings: Partial<Settings> = {}): Context {
  const { backend = 'auto', overflowBits = 62, maxMemory = MAX_MEMORY, routes = {} } = settings;
  checkRoutes(routes);
  return { backend, overflowBits, maxMemory: Math.min(maxMemory, MAX_MEMORY), routes, used: new Set() };
}

export function outOfMemory({ maxMemory }: Settings, orElse = ''): MemoryError {
  const size = `${Math.ceil(maxMemory / 2 ** 20)} MiB`;
  return new MemoryError(`out of memory: the computation needs more than ${size}${orElse}`);
}

/** For memory outside a kernel: throws before the engine would run out of it, which no program survives. */
export function checkMemory(bytes: number, context: Settings): void {
  if (bytes > context.maxMemory) throw outOfMemory(context);
}

/** The same for bigints and arrays that one step allocates at once, which must also fit on what is left of the heap. */
export function checkObjects(bytes: number, context: Settings): void {
  checkMemory(bytes, context);
  checkHeapRoom(bytes);
}

/** Engines give their object heap as little as 2 GiB, and the caller's own data lives there too. */
const MAX_HEAP = 2 ** 30;

/** The most bytes that `checkHeap` allows. */
export function heapLimit({ maxMemory }: Settings): number {
  return Math.min(maxMemory, MAX_HEAP);
}

/** `checkMemory` for a structure of objects that grows over many steps, between which heap.ts measures the heap. */
export function checkHeap(bytes: number, context: Settings): void {
  checkMemory(bytes, bytes > MAX_HEAP ? { ...context, maxMemory: heapLimit(context) } : context);
}
