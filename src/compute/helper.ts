// A helper's side of the work stealing in scheduler.ts. It runs one job a turn, and reads its instructions in between.
import { type Context, createContext } from '../tasks/context.js';
import type { JobKind, JobRunner } from '../tasks/jobs.js';
import type { Instruction, Report, NumberedJob } from './scheduler.js';
import { ballastFor } from './transfer.js';
import { nextTurn } from './turns.js';

/** A job may have run before it is dropped. So each job keeps the ids of so many ancestors, and is dropped with any. */
const GENERATIONS = 32;

interface Entry extends NumberedJob {
  readonly lineage: readonly number[];
}

interface WorkState {
  readonly context: Context;
  readonly runner: JobRunner<unknown, unknown, unknown>;
  readonly ballast: ArrayBuffer;
  stack: Entry[];
}

export class Helper {
  private readonly states = new Map<number, WorkState>();
  private current = 0;
  private lastId = 0;
  private isRunning = false;

  constructor(
    private readonly kinds: readonly JobKind<unknown, unknown, unknown>[],
    private readonly send: (report: Report) => void,
  ) {
    send('ready');
  }

  handle(instruction: Instruction): void {
    const state = this.states.get(instruction.work);
    if (instruction.type === 'open') {
      const context = createContext(instruction.settings);
      const kind = this.kinds.find(({ name }) => name === instruction.kind);
      this.attempt(instruction.work, () => {
        const { work, shared } = instruction;
        if (kind)
          this.states.set(work, {
            context,
            runner: kind.open(shared, context),
            ballast: ballastFor(shared),
            stack: [],
          });
      });
    } else if (instruction.type === 'extend') {
      // Nobody waits for what is left of the last round.
      if (state) state.stack = [];
      this.attempt(instruction.work, () => state?.runner.extend!(instruction.gain));
    } else if (instruction.type === 'turn') {
      this.current = instruction.work;
      if (!this.isRunning) void this.work();
    } else if (instruction.type === 'give') {
      state?.stack.unshift({ ...instruction.numbered, lineage: [instruction.numbered.id] });
      if (!this.isRunning) void this.work();
    } else if (instruction.type === 'close') {
      this.close(instruction.work);
      this.send('ready');
    } else if (state) {
      state.stack = state.stack.filter(({ lineage }) => !lineage.includes(instruction.id));
      this.send('ready');
    }
  }

  leave(): void {
    for (const work of this.states.keys()) this.close(work);
  }

  private close(work: number): void {
    this.states.get(work)?.runner.close();
    this.states.delete(work);
  }

  /** After a fault, the helper gives up the work. The leader then runs the job, and meets the fault if it is the job's. */
  private attempt(work: number, step: () => void): void {
    try {
      step();
    } catch {
      this.states.delete(work);
    }
  }

  private async work(): Promise<void> {
    this.isRunning = true;
    for (;;) {
      await nextTurn();
      const [work, state] = [this.current, this.states.get(this.current)];
      if (!state?.stack.length) break;
      this.attempt(work, () => this.runNext(work, state));
    }
    this.isRunning = false;
  }

  private runNext(work: number, { runner, stack, context }: WorkState): void {
    const { id, job, lineage } = stack.pop()!;
    const outcome = runner.run(job);
    const remainder = outcome.remainder.map((rest) => ({ id: --this.lastId, job: rest }));
    this.send({ work, id, result: outcome.result, remainder, used: context.used });
    for (const numbered of remainder.toReversed()) {
      stack.push({ ...numbered, lineage: [...lineage.slice(-GENERATIONS), numbered.id] });
    }
  }
}
