// Spreads jobs over threads by work stealing.
//
// The *leader* is the thread that runs the task. It runs jobs itself, and gives the largest that wait to *helpers*. A
// helper keeps the remainders of its jobs and goes on with them, depth first, and reports every outcome. From those
// reports the leader mirrors each helper's stack, in which each job has an id.
//
// The mirror is the truth. The leader may take any job out of it without asking, and an outcome counts only if its job
// is still there. So every job counts exactly once, and the leader never depends on a helper: the jobs of one that is
// slow, dead or out of memory end up with the others.
//
// Routes that run in turns have work open at the same time. A helper works only on the piece that its leader has turned to
// last, so that it shares out its time as the leader does.
import { InputError } from '../errors.js';
import { Agenda } from '../tasks/agenda.js';
import { now } from '../tasks/clock.js';
import { type Backend, type Context, type Scheduler, type Settings } from '../tasks/context.js';
import type { Rounds } from '../tasks/jobs.js';
import { type Task, run } from '../tasks/task.js';
import { detachable, shareable } from './transfer.js';

/** The ids that the leader gives out are positive, and those of a helper negative, so they never clash. */
export interface NumberedJob<Job = unknown> {
  readonly id: number;
  readonly job: Job;
}

/** To a helper. A leader may have several pieces of work open, and numbers them. */
export type Instruction = { readonly work: number } & (
  | { readonly type: 'open'; readonly kind: string; readonly shared: unknown; readonly settings: Settings }
  | { readonly type: 'extend'; readonly gain: unknown }
  | { readonly type: 'turn' }
  | { readonly type: 'give'; readonly numbered: NumberedJob }
  | { readonly type: 'drop'; readonly id: number }
  | { readonly type: 'close' }
);

export interface Outcome<Job = unknown, Result = unknown> {
  readonly work: number;
  readonly id: number;
  readonly result: Result;
  readonly remainder: readonly NumberedJob<Job>[];
  readonly used: ReadonlySet<Backend>;
}

/** From a helper. It says that it is ready when it starts, and after each instruction to drop or close. */
export type Report = Outcome | 'ready';

/** The leader's end of its channel to a helper. */
export interface Channel {
  send(instruction: Instruction): void;
  /** Never waits. */
  receive(): Report | undefined;
  close(): void;
}

/** What one helper holds of one piece of work. */
interface Assignment<Job = unknown, Result = unknown> {
  readonly helper: Helper;
  /** The mirror of its stack. The last job is the one that it runs. */
  readonly held: NumberedJob<Job>[];
  readonly inbox: Outcome<Job, Result>[];
}

interface Helper {
  readonly channel: Channel;
  readonly assignments: Map<number, Assignment>;
  /** A helper that has not started, or whose last job was taken back as overdue, gets nothing until its next report. */
  isSilent: boolean;
  /** The work that it was last told to turn to. */
  current?: number;
}

/** One piece of work, or all of some `Rounds`, as the helpers know it. */
class SharedWork {
  /** The helpers that have a runner, and the size of the data that it has. */
  readonly sizes = new Map<Helper, number>();

  constructor(readonly number: number) {}

  close(): void {
    for (const { channel } of this.sizes.keys()) channel.send({ type: 'close', work: this.number });
  }
}

/**
 * The first helper is started once the leader has spent so many milliseconds on jobs, and a further one after each so
 * many more. Starting and ending a thread costs up to 50 ms, which must be a small part of the whole. So the computation
 * must also have reached an age, unless its work is sure to be long.
 */
const [FIRST_HELPER, NEXT_HELPER] = [40, 8];
const [LEAST_AGE, LONG_WORK] = [250, 1000];
/** Milliseconds that a piece of work must be likely to take before it is shared. */
const WORTH_SHARING = 1;
/** The share of the leader's time that may go to copying what the jobs share. */
const COPYING_SHARE = 0.25;
/** A helper holds this many jobs, so that it is not idle while the leader runs one. */
const RESERVE = 4;
/** An idle leader waits this many times as long as its own longer jobs have lately taken, and then runs a helper's running job itself. */
const [PATIENCE, FADING] = [2, 0.9];

const MOST_THREADS = 1024;

/** Checks a user's number of threads. */
export function readThreads(threads: unknown, part = 'threads'): number | undefined {
  if (threads === undefined) return undefined;
  if (typeof threads === 'number' && Number.isInteger(threads) && threads >= 1 && threads <= MOST_THREADS)
    return threads;
  throw new InputError(`expected a whole number from 1 to ${MOST_THREADS}`, { part });
}

export function settingsOf({ backend, overflowBits, maxMemory, routes }: Settings): Settings {
  return { backend, overflowBits, maxMemory, routes };
}

/** The helpers of one computation. */
export class ThreadScheduler {
  readonly helpers: Helper[] = [];
  /** By kind, the leader's milliseconds on the last piece of work. The next tends to be alike. */
  readonly lastDurations = new Map<string, number>();
  private readonly ongoing = new WeakMap<object, SharedWork>();
  private readonly start = now();
  private numbers = 0;
  private requested = 0;
  /** Milliseconds that the leader has spent on jobs. */
  private spent = 0;

  /** The helper that `requestHelper` asks for may `join` later or never. If it returns a promise, the leader waits for that. */
  constructor(
    private threads: number,
    private readonly requestHelper: () => Promise<void> | void,
  ) {}

  private readonly schedule: Scheduler = (work, context) => new ParallelWork(this, new Agenda(work, context)).run();

  /** The context whose jobs this scheduler spreads. */
  attachTo(context: Context): Context {
    return this.threads > 1 ? { ...context, scheduler: this.schedule } : context;
  }

  join(channel: Channel): void {
    this.helpers.push({ channel, assignments: new Map(), isSilent: true });
  }

  stopGrowing(): void {
    this.threads = 0;
  }

  close(): void {
    this.stopGrowing();
    for (const { channel } of this.helpers.splice(0)) channel.close();
  }

  nextNumber(): number {
    return ++this.numbers;
  }

  sharedWorkOf<Shared>(rounds: Rounds<Shared> | undefined): SharedWork {
    const known = rounds && this.ongoing.get(rounds);
    const work = known ?? new SharedWork(this.nextNumber());
    if (rounds && !known) {
      this.ongoing.set(rounds, work);
      rounds.endings.push(() => work.close());
    }
    return work;
  }

  /** Asks for one more helper each time that the leader's time on jobs passes a threshold. `expected` is the work's total. */
  addWorkTime(milliseconds: number, expected = 0): Promise<void> | void {
    this.spent += milliseconds;
    if (this.requested + 2 > this.threads || this.spent < FIRST_HELPER + NEXT_HELPER * this.requested) return;
    if (expected <= LONG_WORK && now() - this.start < LEAST_AGE + NEXT_HELPER * this.requested) return;
    this.requested++;
    return this.requestHelper();
  }

  /** Puts each outcome that has arrived into the inbox of its assignment. */
  listen(): void {
    for (const helper of this.helpers) {
      for (let report; (report = helper.channel.receive()); helper.isSilent = false) {
        if (report !== 'ready') helper.assignments.get(report.work)?.inbox.push(report);
      }
    }
  }
}

/** The leader's state while it shares one piece of work with its helpers. */
export class ParallelWork<Shared, Job, Result> {
  private readonly sharedWork: SharedWork;
  private readonly number: number;
  private readonly assignments: Assignment<Job, Result>[] = [];
  private shared: Shared | undefined;
  /** The leader's milliseconds on its jobs, on the longest of the last ones, and on copying. */
  private working = 0;
  private longJob = 0;
  private copying = 0;
  private idleSince: number | undefined;

  constructor(
    private readonly scheduler: ThreadScheduler,
    private readonly agenda: Agenda<Shared, Job, Result>,
  ) {
    this.sharedWork = scheduler.sharedWorkOf(agenda.work.rounds);
    this.number = this.sharedWork.number;
  }

  /** The jobs that are not settled, wherever they are. */
  get left(): Job[] {
    const stacks = [this.agenda.stack, ...this.assignments.map(({ held }) => held.map(({ job }) => job))];
    return stacks.flatMap((stack) => stack.toReversed());
  }

  *run(): Task<void> {
    const { agenda, assignments } = this;
    try {
      for (;;) {
        this.scheduler.listen();
        for (const assignment of assignments) this.settle(assignment);
        if (agenda.isDropped || (agenda.stack.length === 0 && assignments.every(({ held }) => held.length === 0)))
          return;
        if (agenda.stack.length === 0) this.takeBack();
        this.sendShared();
        this.turnHelpers();
        this.distribute();
        const starting = agenda.stack.length > 0 && this.runNext();
        if (starting) yield starting;
        yield agenda.progress;
      }
    } finally {
      for (const { helper } of assignments) helper.assignments.delete(this.number);
      if (!agenda.work.rounds) this.sharedWork.close();
      this.scheduler.lastDurations.set(agenda.work.kind.name, this.working);
      agenda.close();
    }
  }

  private runNext(): Promise<void> | void {
    const start = now();
    this.agenda.runNext();
    const duration = now() - start;
    this.working += duration;
    this.longJob = Math.max(duration, FADING * this.longJob);
    this.idleSince = undefined;
    const { share } = this.agenda.progress;
    return this.scheduler.addWorkTime(duration, share ? this.working / share : 0);
  }

  private settle({ helper, held, inbox }: Assignment<Job, Result>): void {
    for (const { id, result, remainder, used } of inbox.splice(0)) {
      const place = held.findLastIndex((numbered) => numbered.id === id);
      if (place < 0) {
        for (const { id } of remainder) helper.channel.send({ type: 'drop', work: this.number, id });
        continue;
      }
      const [{ job }] = held.splice(place, 1);
      for (const numbered of remainder.toReversed()) held.push(numbered);
      for (const backend of used) this.agenda.context.used.add(backend);
      this.agenda.settle(
        [job],
        [result],
        remainder.map((numbered) => numbered.job),
      );
    }
  }

  /** Sends what the jobs share to helpers who lack it, as far as there are jobs for them. */
  private sendShared(): void {
    const { agenda, assignments, number } = this;
    const isForced = agenda.context.routes.sharing;
    const size = isForced
      ? Infinity
      : Math.max(this.working, this.scheduler.lastDurations.get(agenda.work.kind.name) ?? 0);
    if (size < WORTH_SHARING) return;
    let spare = assignments.reduce((sum, { held }) => sum + Math.max(held.length - 2, 0), agenda.stack.length - 1);
    for (const helper of this.scheduler.helpers) {
      if (helper.isSilent || helper.assignments.has(number)) continue;
      if (spare-- <= 0 || this.copying > COPYING_SHARE * size) return;
      const start = now();
      helper.channel.send(this.updateFor(helper));
      const assignment = { helper, held: [], inbox: [] };
      helper.assignments.set(number, assignment);
      assignments.push(assignment);
      this.copying += now() - start;
    }
  }

  private updateFor(helper: Helper): Instruction {
    const { work, context } = this.agenda;
    const size = this.sharedWork.sizes.get(helper);
    this.sharedWork.sizes.set(helper, work.rounds?.size() ?? 0);
    if (size !== undefined) return { type: 'extend', work: this.number, gain: work.rounds!.since(size) };
    const shared = (this.shared ??= shareable(work.shared()));
    return { type: 'open', work: this.number, kind: work.kind.name, shared, settings: settingsOf(context) };
  }

  private turnHelpers(): void {
    for (const { helper } of this.assignments) {
      if (helper.current !== this.number) helper.channel.send({ type: 'turn', work: (helper.current = this.number) });
    }
  }

  /** Fills each helper's stack from the bottom of the leader's, where the largest jobs are. An idle helper may also steal. */
  private distribute(): void {
    const { stack } = this.agenda;
    for (let level = 0; level < RESERVE; level++) {
      for (const { helper, held } of this.assignments) {
        if (helper.isSilent || held.length > level) continue;
        const job = stack.length > level + 1 ? stack.shift() : level === 0 ? this.steal(2) : undefined;
        if (job === undefined) continue;
        const numbered = { id: this.scheduler.nextNumber(), job };
        held.unshift(numbered);
        helper.channel.send({ type: 'give', work: this.number, numbered: run(detachable(numbered)) });
      }
    }
  }

  /** Finds the leader a job. A helper's last one is probably running, so that is taken only when it is overdue. */
  private takeBack(): void {
    const time = now();
    const isOverdue = time - (this.idleSince ??= time) > PATIENCE * this.longJob;
    const job = this.steal(isOverdue ? 1 : 2);
    if (job !== undefined) this.agenda.stack.push(job);
  }

  /** The bottom job of the helper who holds most, if that is at least `least`. */
  private steal(least: number): Job | undefined {
    const { helper, held } = this.assignments.reduce((most, assignment) =>
      assignment.held.length > most.held.length ? assignment : most,
    );
    if (held.length < least) return undefined;
    const { id, job } = held.shift()!;
    helper.channel.send({ type: 'drop', work: this.number, id });
    if (held.length === 0) helper.isSilent = true;
    return job;
  }
}
