// Spreads jobs over threads by work stealing.
//
// The *leader* is the thread that runs the task. It runs jobs itself, and gives the largest that wait to *helpers*. A
// helper keeps the remainders of its jobs and goes on with them, depth first, and reports every outcome. From those
// reports the leader mirrors each helper's stack, where a *ticket* names each job.
//
// The mirror is the truth. The leader may take any job out of it without asking, and an outcome counts only if its ticket
// is still there. So every job counts exactly once, and the leader never depends on a helper: the jobs of one that is
// slow, dead or out of memory end up with the others.
import { InputError } from '../errors.js';
import { now } from '../tasks/clock.js';
import { Agenda } from '../tasks/agenda.js';
import { type Backend, type Context, type Scheduler, type Settings } from '../tasks/context.js';
import type { Task } from '../tasks/task.js';

/** Those of the leader are positive, and those of a helper negative. */
export interface Ticket<Job = unknown> {
  readonly id: number;
  readonly job: Job;
}

/** To a helper. A leader may have several pieces of work open, and numbers them. */
export type Order = { readonly work: number } & (
  | { readonly type: 'open'; readonly kind: string; readonly shared: unknown; readonly settings: Settings }
  | { readonly type: 'give'; readonly ticket: Ticket }
  | { readonly type: 'drop'; readonly id: number }
  | { readonly type: 'close' }
);

export interface Outcome<Job = unknown, Result = unknown> {
  readonly work: number;
  readonly id: number;
  readonly result: Result;
  readonly remainder: readonly Ticket<Job>[];
  readonly used: ReadonlySet<Backend>;
}

/** From a helper. It says that it is ready when it starts, and after each order to drop or close. */
export type Report = Outcome | 'ready';

/** The leader's end of its channel to a helper. */
export interface Line {
  send(order: Order): void;
  /** Never waits. */
  receive(): Report | undefined;
  close(): void;
}

/** What one helper holds of one piece of work. */
interface Seat<Job = unknown, Result = unknown> {
  readonly helper: Helper;
  /** The last is the one that it runs. */
  readonly held: Ticket<Job>[];
  readonly inbox: Outcome<Job, Result>[];
}

interface Helper {
  readonly line: Line;
  readonly seats: Map<number, Seat>;
  /** One that has failed to answer in time gets nothing until it speaks again. */
  isSilent: boolean;
}

/** Starting a thread costs its leader some milliseconds, and it is of use only 50 ms later. */
const FIRST_RECRUIT = 100;
const NEXT_RECRUIT = 8;
/** Milliseconds that a piece of work must be likely to take before it is shared. */
const WORTH_SHARING = 1;
/** The share of the leader's time that may go to copying what the jobs share. */
const COPYING_SHARE = 0.25;
/** A helper holds this many jobs, so that it is not idle while the leader runs one. */
const RESERVE = 4;
/** The leader waits for the last jobs for this many times the length of one, and then runs them itself. */
const PATIENCE = 2;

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
export class Crew {
  readonly helpers: Helper[] = [];
  /** By kind, the leader's milliseconds on the last piece of work. The next tends to be alike. */
  readonly precedents = new Map<string, number>();
  private numbers = 0;
  private recruits = 0;
  /** Milliseconds that the leader has spent on jobs. */
  private spent = 0;

  /** `recruit` asks for one more helper, who may `join` later or never. The leader pauses on a promise from it. */
  constructor(
    private threads: number,
    private readonly recruit: () => Promise<void> | void,
  ) {}

  readonly scheduler: Scheduler = (work, context) => new Shift(this, new Agenda(work, context)).run();

  /** The context with this crew at work. */
  employ(context: Context): Context {
    return this.threads > 1 ? { ...context, scheduler: this.scheduler } : context;
  }

  join(line: Line): void {
    this.helpers.push({ line, seats: new Map(), isSilent: true });
  }

  stopRecruiting(): void {
    this.threads = 0;
  }

  disband(): void {
    this.stopRecruiting();
    for (const { line } of this.helpers.splice(0)) line.close();
  }

  nextNumber(): number {
    return ++this.numbers;
  }

  /** Recruits as the time spent on jobs grows. */
  charge(milliseconds: number): Promise<void> | void {
    this.spent += milliseconds;
    if (this.recruits + 2 > this.threads || this.spent < FIRST_RECRUIT + NEXT_RECRUIT * this.recruits) return;
    this.recruits++;
    return this.recruit();
  }

  /** Sorts the reports that have come into the seats of their work. */
  listen(): void {
    for (const helper of this.helpers) {
      for (let report; (report = helper.line.receive()); helper.isSilent = false) {
        if (report !== 'ready') helper.seats.get(report.work)?.inbox.push(report);
      }
    }
  }
}

/** A crew at one piece of work. */
export class Shift<Shared, Job, Result> {
  private readonly number: number;
  private readonly seats: Seat<Job, Result>[] = [];
  private shared: Shared | undefined;
  /** The leader's milliseconds on its jobs, on the last of them, and on copying. */
  private working = 0;
  private lastJob = 0;
  private copying = 0;
  private idleSince: number | undefined;

  constructor(
    private readonly crew: Crew,
    private readonly agenda: Agenda<Shared, Job, Result>,
  ) {
    this.number = crew.nextNumber();
  }

  /** The jobs that are not settled, wherever they are. */
  get left(): Job[] {
    const stacks = [this.agenda.stack, ...this.seats.map(({ held }) => held.map(({ job }) => job))];
    return stacks.flatMap((stack) => stack.toReversed());
  }

  *run(): Task<void> {
    const { agenda, seats } = this;
    try {
      for (;;) {
        this.crew.listen();
        for (const seat of seats) this.settle(seat);
        if (agenda.isDropped || (agenda.stack.length === 0 && seats.every(({ held }) => held.length === 0))) return;
        if (agenda.stack.length === 0) this.takeBack();
        this.invite();
        this.deal();
        const recruiting = agenda.stack.length > 0 && this.runNext();
        if (recruiting) yield recruiting;
        yield agenda.progress;
      }
    } finally {
      for (const { helper } of seats) {
        helper.seats.delete(this.number);
        helper.line.send({ type: 'close', work: this.number });
      }
      this.crew.precedents.set(agenda.work.kind.name, this.working);
      agenda.close();
    }
  }

  private runNext(): Promise<void> | void {
    const start = now();
    this.agenda.runNext();
    this.working += this.lastJob = now() - start;
    this.idleSince = undefined;
    return this.crew.charge(this.lastJob);
  }

  private settle({ helper, held, inbox }: Seat<Job, Result>): void {
    for (const { id, result, remainder, used } of inbox.splice(0)) {
      const place = held.findLastIndex((ticket) => ticket.id === id);
      if (place < 0) {
        for (const { id } of remainder) helper.line.send({ type: 'drop', work: this.number, id });
        continue;
      }
      const [{ job }] = held.splice(place, 1);
      for (const ticket of remainder.toReversed()) held.push(ticket);
      for (const backend of used) this.agenda.context.used.add(backend);
      this.agenda.settle(
        [job],
        [result],
        remainder.map((ticket) => ticket.job),
      );
    }
  }

  /** Sends what the jobs share to helpers who lack it, as far as there are jobs for them. */
  private invite(): void {
    const { agenda, seats, number } = this;
    const isForced = agenda.context.routes.sharing;
    const size = isForced ? Infinity : Math.max(this.working, this.crew.precedents.get(agenda.work.kind.name) ?? 0);
    if (size < WORTH_SHARING) return;
    let spare = seats.reduce((sum, { held }) => sum + Math.max(held.length - 2, 0), agenda.stack.length - 1);
    for (const helper of this.crew.helpers) {
      if (helper.isSilent || helper.seats.has(number)) continue;
      if (spare-- <= 0 || this.copying > COPYING_SHARE * size) return;
      const start = now();
      const shared = (this.shared ??= agenda.work.shared());
      const settings = settingsOf(agenda.context);
      helper.line.send({ type: 'open', work: number, kind: agenda.work.kind.name, shared, settings });
      const seat = { helper, held: [], inbox: [] };
      helper.seats.set(number, seat);
      seats.push(seat);
      this.copying += now() - start;
    }
  }

  /** Tops the helpers up from the bottom of the leader's stack, and gives those who have nothing another's job. */
  private deal(): void {
    const { stack } = this.agenda;
    for (let level = 0; level < RESERVE; level++) {
      for (const { helper, held } of this.seats) {
        if (helper.isSilent || held.length > level) continue;
        const job = stack.length > level + 1 ? stack.shift() : level === 0 ? this.steal(2) : undefined;
        if (job === undefined) continue;
        const ticket = { id: this.crew.nextNumber(), job };
        held.unshift(ticket);
        helper.line.send({ type: 'give', work: this.number, ticket });
      }
    }
  }

  /** Finds the leader a job. A helper's last one is probably running, so that is taken only when it is overdue. */
  private takeBack(): void {
    const time = now();
    const isOverdue = time - (this.idleSince ??= time) > PATIENCE * this.lastJob;
    const job = this.steal(isOverdue ? 1 : 2);
    if (job !== undefined) this.agenda.stack.push(job);
  }

  /** The bottom job of the helper who holds most, if that is at least `least`. */
  private steal(least: number): Job | undefined {
    const { helper, held } = this.seats.reduce((most, seat) => (seat.held.length > most.held.length ? seat : most));
    if (held.length < least) return undefined;
    const { id, job } = held.shift()!;
    helper.line.send({ type: 'drop', work: this.number, id });
    if (held.length === 0) helper.isSilent = true;
    return job;
  }
}
