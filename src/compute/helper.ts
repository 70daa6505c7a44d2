// A helper's side of the work stealing in crew.ts. It runs one job a turn, and reads its orders in between.
import { type Context, createContext } from '../tasks/context.js';
import type { JobKind, JobRunner } from '../tasks/jobs.js';
import type { Order, Report, Ticket } from './crew.js';
import { nextTurn } from './turns.js';

/** An order to drop a job may come after it has run, so each job remembers this many of those that it stems from. */
const GENERATIONS = 32;

interface Entry extends Ticket {
  readonly lineage: readonly number[];
}

interface Desk {
  readonly context: Context;
  readonly runner: JobRunner<unknown, unknown>;
  stack: Entry[];
}

export class Helper {
  private readonly desks = new Map<number, Desk>();
  private lastId = 0;
  private isRunning = false;

  constructor(
    private readonly kinds: readonly JobKind<unknown, unknown, unknown>[],
    private readonly send: (report: Report) => void,
  ) {
    send('ready');
  }

  obey(order: Order): void {
    const desk = this.desks.get(order.work);
    if (order.type === 'open') {
      const context = createContext(order.settings);
      const kind = this.kinds.find(({ name }) => name === order.kind);
      this.attempt(order.work, () => {
        if (kind) this.desks.set(order.work, { context, runner: kind.open(order.shared, context), stack: [] });
      });
    } else if (order.type === 'give') {
      desk?.stack.unshift({ ...order.ticket, lineage: [order.ticket.id] });
      if (!this.isRunning) void this.work();
    } else if (order.type === 'close') {
      this.close(order.work);
      this.send('ready');
    } else if (desk) {
      desk.stack = desk.stack.filter(({ lineage }) => !lineage.includes(order.id));
      this.send('ready');
    }
  }

  leave(): void {
    for (const work of this.desks.keys()) this.close(work);
  }

  private close(work: number): void {
    this.desks.get(work)?.runner.close();
    this.desks.delete(work);
  }

  /** After a fault, the helper gives up the work. The leader then runs the job, and meets the fault if it is the job's. */
  private attempt(work: number, step: () => void): void {
    try {
      step();
    } catch {
      this.desks.delete(work);
    }
  }

  private async work(): Promise<void> {
    this.isRunning = true;
    for (;;) {
      await nextTurn();
      const busy = [...this.desks].filter(([, { stack }]) => stack.length > 0);
      if (busy.length === 0) break;
      for (const [work, desk] of busy) this.attempt(work, () => this.runNext(work, desk));
    }
    this.isRunning = false;
  }

  private runNext(work: number, { runner, stack, context }: Desk): void {
    const { id, job, lineage } = stack.pop()!;
    const outcome = runner.run(job);
    const remainder = outcome.remainder.map((rest) => ({ id: --this.lastId, job: rest }));
    this.send({ work, id, result: outcome.result, remainder, used: context.used });
    for (const ticket of remainder.toReversed()) {
      stack.push({ ...ticket, lineage: [...lineage.slice(-GENERATIONS), ticket.id] });
    }
  }
}
