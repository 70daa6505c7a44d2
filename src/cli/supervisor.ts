// Drives a command's task, and looks up every few milliseconds to draw its progress and check its memory.
import { throttled } from '../compute/turns.js';
import { MemoryError } from '../errors.js';
import { createContext, outOfMemory } from '../tasks/context.js';
import { type Progress, type Task, isProgress } from '../tasks/task.js';
import type { Guard } from './guard.js';
import { ProgressBar } from './progress.js';

const INTERVAL = 20;
/** Seconds until the bar shows. */
const QUIET = 1;
/** Compiled code and garbage, which the limit on the process's growth leaves out. */
const OVERHEAD = 2 ** 26;
/** The heap's limit is looked up once it holds this much, since that takes some milliseconds. */
const SMALL_HEAP = 2 ** 25;
/** V8 ends the process when its old objects nearly fill their space. Young ones have a space of their own. */
const FULL_HEAP = 0.7;
const YOUNG_SPACE = 48 * 2 ** 20;

export class Supervisor {
  readonly bar = new ProgressBar();
  private readonly draw = throttled((progress) => this.bar.draw(progress, process.uptime()));
  private progress: Progress = { phase: 'working' };
  private due = Date.now() + INTERVAL;
  private readonly mostResident: number;
  private mostHeap: number | undefined;

  constructor(private readonly maxMemory: number) {
    this.mostResident = maxMemory < Infinity ? process.memoryUsage.rss() + OVERHEAD + maxMemory : Infinity;
  }

  /** Runs a task under the guard, which it leaves only to wait. */
  async run<T>(task: Task<T>, guard: Guard): Promise<T> {
    try {
      for (;;) {
        const step = await guard(() => this.advance(task));
        if (step.done) return step.value;
        await step.value;
      }
    } finally {
      task.return(undefined as T);
      this.bar.clear();
    }
  }

  /** Up to the task's end, or to something that has to be waited for. */
  private advance<T>(task: Task<T>): IteratorResult<Promise<unknown>, T> {
    for (;;) {
      const step = task.next();
      if (step.done) return step;
      if (isProgress(step.value)) this.progress = step.value;
      else if (step.value) return { value: step.value };
      const wait = Date.now() >= this.due && this.lookUp();
      if (wait) return { value: wait };
    }
  }

  private lookUp(): Promise<void> | undefined {
    this.due = Date.now() + INTERVAL;
    if (process.uptime() >= QUIET) this.draw(this.progress);
    const { rss, heapUsed } = process.memoryUsage();
    if (rss > this.mostResident) throw outOfMemory({ ...createContext(), maxMemory: this.maxMemory });
    if (this.mostHeap === undefined) return heapUsed > SMALL_HEAP ? this.findMostHeap() : undefined;
    if (heapUsed < this.mostHeap) return undefined;
    throw new MemoryError("out of memory: Node's heap is full; NODE_OPTIONS=--max-old-space-size=MIB gives it more");
  }

  private async findMostHeap(): Promise<void> {
    const { getHeapStatistics } = await import('node:v8');
    this.mostHeap = FULL_HEAP * (getHeapStatistics().heap_size_limit - YOUNG_SPACE);
  }
}
