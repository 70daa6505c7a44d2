// The room on Node's object heap. V8 ends the whole process when that heap is full, so a computation has to stop before.
// Browsers do not say how large their heap is, and there nothing is checked.
import { MemoryError } from '../errors.js';
import { now } from './clock.js';
import { builtin } from './node.js';

const MIB = 2 ** 20;
/** The part of V8's limit that only young objects may use: as a rule, and the most in any version. */
const [YOUNG_SPACE, MOST_YOUNG_SPACE] = [48 * MIB, 192 * MIB];
/** The share of the heap that live objects may take. V8 gives up once its collections keep leaving 0.8 in use. */
const FULL = 0.75;
/** Milliseconds between two measurements, in which a task allocates a few MiB at most. */
const INTERVAL = 4;

/** The same for a loop without pauses, in items. The first measurement loads a module, which a small input is spared. */
const [FIRST_ITEMS, ITEMS] = [2 ** 17, 2 ** 13];

let capacity: number | undefined;
let collector: ((options?: { type: 'minor' }) => void) | undefined;

/** The young space differs between versions of V8, which matters for a small heap: there the user's flag is exact. */
function capacityOf(heapLimit: number): number {
  const options = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const flag = (space: string): number =>
    MIB * Number([...options.matchAll(new RegExp(`--max[-_]${space}[-_]space[-_]size=(\\d+)`, 'g'))].at(-1)?.[1]);
  const young = 3 * flag('semi') || MIB * Number(builtin('worker_threads')?.resourceLimits.maxYoungGenerationSizeMb);
  // A program may have set NODE_OPTIONS for its children.
  const isInForce = flag('old') <= heapLimit && heapLimit <= flag('old') + Math.max(young || 0, MOST_YOUNG_SPACE);
  return isInForce ? flag('old') : Math.max(heapLimit - (young || YOUNG_SPACE), heapLimit / 4);
}

/** Node hands out its collector only to a context that is made while a flag is set. */
function findCollector(): typeof collector {
  if (globalThis.gc) return globalThis.gc as typeof collector;
  builtin('v8')?.setFlagsFromString('--expose-gc');
  const found = builtin('vm')?.runInNewContext('globalThis.gc') as typeof collector;
  builtin('v8')?.setFlagsFromString('--no-expose-gc');
  return found;
}

/** Watches one computation. It may fill the heap to FULL, or take half of what its caller has left, if that is more. */
export class HeapGauge {
  /** `floor` bounds the bytes of the caller's own data. It falls to the least use that is seen. */
  constructor(private floor = Infinity) {}

  /** Undefined if so many more bytes fit. */
  shortageOf(bytes: number): MemoryError | undefined {
    // Garbage counts too, so a margin is allowed before it is collected.
    if (this.fits(bytes, 0.2) || !(collector ??= findCollector())) return undefined;
    // Young garbage is far quicker to collect. But on a heap that is full, each vain collection brings V8 nearer its end.
    const young = builtin('v8')!
      .getHeapSpaceStatistics()
      .find(({ space_name }) => space_name === 'new_space');
    if (this.fits(bytes - (young?.space_used_size ?? 0), 0)) collector({ type: 'minor' });
    if (this.fits(bytes, 0.1)) return undefined;
    collector();
    if (this.fits(bytes, 0)) return undefined;
    return new MemoryError("out of memory: Node's heap is full; NODE_OPTIONS=--max-old-space-size=MIB gives it more");
  }

  check(bytes: number): void {
    const shortage = this.shortageOf(bytes);
    if (shortage) throw shortage;
  }

  /** `margin` is a share of the heap above the limit. */
  private fits(bytes: number, margin: number): boolean {
    const statistics = builtin('v8')?.getHeapStatistics?.();
    if (!statistics) return true;
    capacity ??= capacityOf(statistics.heap_size_limit);
    this.floor = Math.min(this.floor, statistics.used_heap_size);
    const limit = Math.max(FULL * capacity, (this.floor + capacity) / 2);
    return statistics.used_heap_size + bytes < limit + margin * (capacity - limit);
  }
}

/** For one step that allocates many objects: throws unless so many bytes of them fit. */
export function checkHeapRoom(bytes: number): void {
  if (bytes >= MIB) new HeapGauge().check(bytes);
}

let itemsLeft = FIRST_ITEMS;
let itemGauge: HeapGauge | undefined;

/** Call it before a loop that counts its items. */
export function startHeapCount(): void {
  itemGauge = new HeapGauge(globalThis.process?.memoryUsage?.().heapUsed);
}

/** For a loop that cannot pause, such as a reader's: call it for each small item. It throws once the heap is full. */
export function countHeapItem(): void {
  if (--itemsLeft > 0) return;
  itemsLeft = ITEMS;
  itemGauge?.check(MIB);
}

/**
 * Returns a function that takes a task's next step. Once the heap is full, it throws a MemoryError into the task instead,
 * which then frees what it holds and may add advice.
 */
export function heapGuarded<Pause, T>(task: Generator<Pause, T, void>): () => IteratorResult<Pause, T> {
  const gauge = new HeapGauge();
  let due = now() + INTERVAL;
  return () => {
    if (now() < due) return task.next();
    const shortage = gauge.shortageOf(0);
    due = now() + INTERVAL;
    return shortage ? task.throw(shortage) : task.next();
  };
}
