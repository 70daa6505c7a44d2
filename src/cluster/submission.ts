// The submitter's side of a cluster. It runs the task itself, and sends out the jobs of its heavy loops.
import { setTimeout as sleep } from 'node:timers/promises';
import { CancelledError, TimeoutError, errorOf } from '../compute/errors.js';
import type { Definition } from '../geometry/definition.js';
import { now } from '../tasks/clock.js';
import { Agenda, runJobs } from '../tasks/agenda.js';
import type { Context, Scheduler } from '../tasks/context.js';
import { type Task, awaiting } from '../tasks/task.js';
import { type Cargo, cargoNamed } from './cargo.js';
import { ClusterError } from './errors.js';
import { Link } from './link.js';
import { type Parcel, currentVersion, deal, nameOf, receiptOf, writeManifest } from './parcels.js';
import { decode, digest, encode, list } from './wire.js';

/** Each piece of work begins here, since a short one is done before a worker could answer. A count repeats; a time would not. */
const JOBS_AT_HOME = 16;
/** The most parcels on the queue at a time. */
const WINDOW = 1024;
/** Milliseconds between two looks for receipts, and between two checks that the server has lost nothing. */
const POLL = 25;
const AUDIT = 2000;

interface Errand {
  readonly name: string;
  readonly data: Parcel;
  isSent: boolean;
}

/** One computation on a cluster. The same definition gives the same name, and so resumes it. */
export class Submission {
  /** The parcels that may be on the queue, of all pieces of work. */
  private readonly sent = new Set<Errand>();

  private constructor(
    private readonly link: Link,
    private readonly version: string,
    private readonly computation: string,
  ) {}

  /** `part` tells apart the computations on one definition. */
  static async open(address: URL, definition: Definition, part: string): Promise<Submission> {
    const version = await currentVersion();
    return new Submission(await Link.open(address), version, digest(version, part, encode(definition)));
  }

  /** Runs `work` with a context whose jobs go to the cluster. If it is cut short, the server keeps what has been done. */
  async conduct<T>(context: Context, work: (context: Context) => Promise<T>): Promise<T> {
    const scheduler: Scheduler = (jobs, inner) => {
      const cargo = cargoNamed(jobs.kind.name);
      if (!cargo) return runJobs(jobs, { ...inner, scheduler: context.scheduler });
      return this.spread(new Agenda(jobs, inner) as Agenda<unknown, unknown, unknown>, cargo);
    };
    let isOver = true;
    try {
      return await work({ ...context, scheduler });
    } catch (error) {
      isOver = ![ClusterError, CancelledError, TimeoutError].some((Class) => error instanceof Class);
      throw error;
    } finally {
      // An answer is worth more than a tidy server, which drops the rest by itself in time.
      if (isOver) await this.clear().catch(() => {});
      this.link.close();
    }
  }

  private async clear(): Promise<void> {
    await this.link.forget(this.computation);
    await Promise.all([...this.sent].map(({ name }) => this.link.withdraw(name)));
    await this.link.clearEvents();
  }

  private *spread(agenda: Agenda<unknown, unknown, unknown>, cargo: Cargo): Task<void> {
    try {
      const atHome = agenda.context.routes.sharing ? 0 : JOBS_AT_HOME;
      for (let count = 0; count < atHome && agenda.stack.length > 0 && !agenda.isDropped; count++) {
        agenda.runNext();
        yield agenda.progress;
      }
      if (agenda.stack.length > 0 && !agenda.isDropped) yield* this.sendOut(agenda, cargo);
    } finally {
      agenda.close();
    }
  }

  /** Walks the tree of parcels. Each errand is settled once, by the one receipt that the server keeps for its name. */
  private *sendOut(agenda: Agenda<unknown, unknown, unknown>, cargo: Cargo): Task<void> {
    const { link, version, computation } = this;
    const content = writeManifest({ cargo, settings: agenda.context, shared: agenda.work.shared() });
    const manifest = digest(content);
    function errandOf(jobs: string): Errand {
      const data = { version, computation, manifest, jobs };
      return { name: nameOf(data), data, isSent: false };
    }

    const waiting = deal(agenda.stack.toReversed()).map((jobs) => errandOf(encode(jobs)));
    let open: Errand[] = [];
    let [nextAudit, isServed] = [0, true];
    while (!agenda.isDropped && open.length + waiting.length > 0) {
      while (open.length < WINDOW && waiting.length > 0) open.push(waiting.pop()!);
      if (now() >= nextAudit) {
        isServed = (yield* awaiting(this.audit(open, manifest, content))) || nextAudit === 0;
        nextAudit = now() + AUDIT;
      }
      const receipts = yield* awaiting(
        link.read(
          computation,
          open.map(({ name }) => name),
        ),
      );
      for (const [index, receipt] of receipts.entries()) {
        if (receipt === null || agenda.isDropped) continue;
        for (const jobs of yield* this.settle(open[index], receipt, agenda, cargo)) waiting.push(errandOf(jobs));
        isServed = true;
        yield agenda.progress;
      }
      open = open.filter((_, index) => receipts[index] === null);
      yield* awaiting(this.send(open));
      yield isServed ? agenda.progress : { phase: 'waiting for a worker' };
      if (open.length === receipts.length) yield sleep(POLL);
    }
    yield* awaiting(link.forget(computation, manifest));
  }

  /** Returns the encoded jobs of the parcels that follow. */
  private *settle(
    errand: Errand,
    json: string,
    agenda: Agenda<unknown, unknown, unknown>,
    cargo: Cargo,
  ): Task<readonly string[]> {
    const { results, remainder, used, failure } = decode(json, receiptOf(cargo));
    this.sent.delete(errand);
    if (failure) {
      yield* awaiting(this.link.forget(this.computation, errand.name));
      throw failure.name === 'MemoryError' ? errorOf(failure) : new ClusterError(`a worker failed: ${failure.message}`);
    }
    const jobsOf = (jobs: string): unknown[] => decode(jobs, list(cargo.job));
    agenda.settle(jobsOf(errand.data.jobs), results, remainder.flatMap(jobsOf));
    for (const backend of used) agenda.context.used.add(backend);
    return remainder;
  }

  private send(open: readonly Errand[]): Promise<void> {
    const fresh = open.filter(({ isSent }) => !isSent);
    for (const errand of fresh) {
      errand.isSent = true;
      this.sent.add(errand);
    }
    return this.link.enqueue(fresh);
  }

  /**
   * Restores what the server lacks: after a restart, or after another submitter of the same computation has finished.
   * Returns whether any worker is busy.
   */
  private async audit(open: readonly Errand[], manifest: string, content: string): Promise<boolean> {
    const { link, computation } = this;
    if (!(await link.has(computation, manifest))) await link.keep(computation, manifest, content);
    await Promise.all(open.map(async (errand) => (errand.isSent &&= await link.isQueued(errand.name))));
    return link.isServed();
  }
}
