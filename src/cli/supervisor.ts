// Drives a command's task, and every few milliseconds draws its progress and checks its time and memory.
import { outOfTime } from '../compute/errors.js';
import { throttled } from '../compute/turns.js';
import { createContext, outOfMemory } from '../tasks/context.js';
import { HeapGauge } from '../tasks/heap.js';
import { type Achievement, type Status, type Task, isProgress } from '../tasks/task.js';
import type { Guard } from './guard.js';
import { ProgressBar } from './progress.js';
import { endIfOrphaned } from './relaunch.js';
import { noteWebAssemblyRefusal, showStatus } from './stderr.js';

const INTERVAL = 5;
/** Seconds until the bar shows. */
const QUIET = 1;
/** Compiled code and garbage, which the limit on the process's growth leaves out. */
const OVERHEAD = 2 ** 26;
/** The heap is measured once it holds this much or the command has run so many seconds, since the first time is slow. */
const [SMALL_HEAP, SHORT_RUN] = [2 ** 24, 0.2];

const WORKING: Status = { phase: 'working' };

export class Supervisor {
  private readonly bar = new ProgressBar();
  private readonly draw = throttled((progress) => this.bar.draw(progress, process.uptime()));
  private readonly heap = new HeapGauge(0);
  private progress: Status = WORKING;
  private due = Date.now() + INTERVAL;
  private readonly mostResident: number;

  constructor(
    private readonly maxMemory: number,
    private readonly seconds: number,
  ) {
    this.mostResident = maxMemory < Infinity ? process.memoryUsage.rss() + OVERHEAD + maxMemory : Infinity;
  }

  /** Of the integer program that the task is in the middle of. */
  get achieved(): Achievement | undefined {
    return this.progress.achieved;
  }

  /** Runs a task under the guard, which it leaves only to wait. */
  async run<T>(task: Task<T>, guard: Guard): Promise<T> {
    try {
      for (;;) {
        const step = await guard(() => this.advance(task));
        if (step.done) {
          this.progress = WORKING;
          return step.value;
        }
        await step.value;
      }
    } finally {
      task.return(undefined as T);
      showStatus('');
    }
  }

  /** Up to the task's end, or to something that has to be waited for. */
  private advance<T>(task: Task<T>): IteratorResult<Promise<unknown>, T> {
    for (;;) {
      const step = task.next();
      if (step.done) return step;
      if (isProgress(step.value)) this.progress = step.value;
      else if (step.value) return { value: step.value };
      if (Date.now() >= this.due) this.inspect();
    }
  }

  private inspect(): void {
    const { maxMemory, seconds } = this;
    this.due = Date.now() + INTERVAL;
    if (process.uptime() >= seconds) throw outOfTime(1000 * seconds);
    if (process.uptime() >= QUIET) this.draw(this.progress);
    noteWebAssemblyRefusal();
    endIfOrphaned();
    if (maxMemory < Infinity && process.memoryUsage.rss() > this.mostResident)
      throw outOfMemory({ ...createContext(), maxMemory });
    if (process.uptime() > SHORT_RUN || process.memoryUsage().heapUsed > SMALL_HEAP) this.heap.check(2 ** 20);
  }
}
