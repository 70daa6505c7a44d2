// The room on Node's object heap. V8 ends the whole process when that heap is full, so a computation has to stop before.
// Browsers do not say how large their heap is, and there nothing is checked.
import { MemoryError } from '../errors.js';
import { now } from './clock.js';
import { builtin } from './node.js';

const MIB = 2 ** 20;
/** The part of V8's limit that only young objects may use. */
const YOUNG_SPACE = 48 * MIB;
/** The share of the heap that live objects may take. */
const FULL = 0.75;
/** V8 gives up once its collections keep leaving this share in use. Garbage counts too, so here we collect and look again. */
const SUSPECT = 0.8;
/** Milliseconds between two measurements, in which a task allocates a few MiB at most. */
const INTERVAL = 4;

/** The same for a loop without pauses, in items. The first measurement loads a module, which a small input is spared. */
const [FIRST_ITEMS, ITEMS] = [2 ** 17, 2 ** 13];

let itemsLeft = FIRST_ITEMS;
let capacity: number | undefined;

/** The young space differs between versions of V8, which matters for a small heap: there the user's flag is exact. */
function capacityOf(heapLimit: number): number {
  const options = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const flag = [...options.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1);
  return Math.min(Number(flag?.[1]) * MIB || heapLimit - YOUNG_SPACE, heapLimit);
}

/** Node hands out its collector only to a context that is made while a flag is set. */
function collectGarbage(): void {
  if (globalThis.gc) return void globalThis.gc();
  builtin('v8')?.setFlagsFromString('--expose-gc');
  builtin('vm')?.runInNewContext('globalThis.gc?.()');
  builtin('v8')?.setFlagsFromString('--no-expose-gc');
}

function shortageOf(bytes: number): MemoryError | undefined {
  const measure = builtin('v8')?.getHeapStatistics;
  if (!measure) return undefined;
  capacity ??= capacityOf(measure().heap_size_limit);
  if (measure().used_heap_size + bytes < SUSPECT * capacity) return undefined;
  collectGarbage();
  if (measure().used_heap_size + bytes < FULL * capacity) return undefined;
  return new MemoryError("out of memory: Node's heap is full; NODE_OPTIONS=--max-old-space-size=MIB gives it more");
}

/** For one step that allocates many objects: throws unless so many bytes of them fit. */
export function checkHeapRoom(bytes: number): void {
  const shortage = bytes >= MIB && shortageOf(bytes);
  if (shortage) throw shortage;
}

/** For a loop that cannot pause, such as a reader's: call it for each small item. It throws once the heap is full. */
export function countHeapItem(): void {
  if (--itemsLeft > 0) return;
  itemsLeft = ITEMS;
  checkHeapRoom(MIB);
}

/**
 * Returns a function that takes a task's next step. Once the heap is full, it throws a MemoryError into the task instead,
 * which then frees what it holds and may add advice.
 */
export function heapGuarded<Pause, T>(task: Generator<Pause, T, void>): () => IteratorResult<Pause, T> {
  let due = now() + INTERVAL;
  return () => {
    if (now() < due) return task.next();
    const shortage = shortageOf(0);
    due = now() + INTERVAL;
    return shortage ? task.throw(shortage) : task.next();
  };
}
