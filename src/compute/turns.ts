// Shares a thread between long tasks and its event loop.
import { now } from '../tasks/clock.js';
import { heapGuarded } from '../tasks/heap.js';
import { type Status, type Task, isProgress } from '../tasks/task.js';

/** Browsers have no `setImmediate`, and delay nested timers by 4 ms. */
function macrotask(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === 'function') return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

let lastTurn: Promise<void> | undefined;

/** Resolves in a turn of the event loop that no other caller shares, so that events run between any two slices. */
export function nextTurn(): Promise<void> {
  return (lastTurn = lastTurn?.then(macrotask) ?? macrotask());
}

export interface Driver {
  /** Milliseconds of work between two turns of the event loop. */
  readonly slice: number;
  /** Called before each slice. It throws to abandon the task. */
  check?(): void;
  report?(progress: Status): void;
}

/** Runs a task in slices, the first of which also waits for its turn. */
export async function drive<T>(task: Task<T>, driver: Driver): Promise<T> {
  const next = heapGuarded(task);
  try {
    for (let wait: Promise<unknown> | undefined; ;) {
      await (wait ?? nextTurn());
      wait = undefined;
      driver.check?.();
      const end = now() + driver.slice;
      do {
        const { done, value } = next();
        if (done) return value;
        if (isProgress(value)) driver.report?.(value);
        else wait = value;
      } while (!wait && now() < end);
    }
  } finally {
    task.return(undefined as T);
  }
}

/** About 64 kB, and small enough to be allocated among young objects. */
const FILLER_LENGTH = 8192;
const FILLERS_A_STEP = 3;

/**
 * For a task whose steps each build a small part of a large result. A collection of young objects takes as long as there
 * are survivors, and stops the event loop. Garbage between the steps leaves each collection a fraction of them.
 */
export function* withShortCollections<T>(task: Task<T>): Task<T> {
  const [next, fillers] = [heapGuarded(task), [] as unknown[]];
  try {
    for (let step = next(); ; step = next()) {
      if (step.done) return step.value;
      for (let index = 0; index < FILLERS_A_STEP; index++) fillers[index] = new Array<unknown>(FILLER_LENGTH);
      yield step.value;
    }
  } finally {
    task.return(undefined as T);
  }
}

const REPORT_INTERVAL = 100;

/** Passes on the first report, and then about ten a second. */
export function throttled(report: (progress: Status) => void): (progress: Status) => void {
  let due = 0;
  return (progress) => {
    const time = now();
    if (time < due) return;
    due = time + REPORT_INTERVAL;
    report(progress);
  };
}
