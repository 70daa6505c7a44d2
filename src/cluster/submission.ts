// The submitter's side of a cluster. It runs the task itself, and sends out the jobs of its heavy loops.
import { setTimeout as sleep } from 'node:timers/promises';
import { CancelledError, TimeoutError } from '../compute/errors.js';
import { DomainError } from '../errors.js';
import type { Definition } from '../geometry/definition.js';
import { Agenda, runJobs } from '../tasks/agenda.js';
import { now } from '../tasks/clock.js';
import type { Context, Scheduler } from '../tasks/context.js';
import { type Task, awaiting } from '../tasks/task.js';
import { Connection } from './connection.js';
import { Dispatcher, type Pending } from './dispatcher.js';
import type { JobSchema } from './job-schema.js';
import { splitIntoParcels, nameOf, receiptOf, writeManifest } from './parcels.js';
import { schemaNamed } from './schemas.js';
import { decode, digest, encode, list } from './wire.js';

/**
 * The submitter runs so many jobs of each piece of work itself, since a short piece is done before a worker could answer.
 * It is a count and not a time, so that a resumed run is left with the same jobs, and finds their receipts.
 */
const LOCAL_JOBS = 16;
/** Milliseconds between two looks for receipts, and between two checks that the server has lost nothing. */
const POLL = 25;
const AUDIT = 2000;
/** The most milliseconds to spend on tidying up after a fault, which may be that the server is gone. */
const TIDYING = 1000;

type AnyAgenda = Agenda<unknown, unknown, unknown>;

/** One computation on a cluster. The same definition gives the same name, and so resumes it. */
export class Submission {
  private constructor(
    private readonly connection: Connection,
    private readonly dispatcher: Dispatcher,
    private readonly computation: string,
  ) {}

  /** `part` tells apart the computations on one definition. */
  static async open(
    address: URL,
    definition: Definition,
    part: string,
    onNote: (note: string) => void = () => {},
  ): Promise<Submission> {
    const connection = await Connection.open(address);
    const computation = digest(connection.version, part, encode(definition));
    return new Submission(connection, new Dispatcher(connection, onNote), computation);
  }

  /**
   * Runs `work` with a context whose jobs go to the cluster. The receipts are deleted only once `work` has delivered its
   * answer, or has found that there is none. After any other error they stay, and the same computation resumes.
   */
  async conduct<T>(context: Context, work: (context: Context) => Promise<T>): Promise<T> {
    const scheduler: Scheduler = (jobs, inner) => {
      const schema = schemaNamed(jobs.kind.name);
      if (!schema) return runJobs(jobs, { ...inner, scheduler: context.scheduler });
      return this.spread(new Agenda(jobs, inner) as AnyAgenda, schema);
    };
    try {
      const answer = await work({ ...context, scheduler, isOnCluster: true });
      await this.clear();
      return answer;
    } catch (error) {
      if (error instanceof DomainError) await this.clear();
      else if (!(error instanceof CancelledError || error instanceof TimeoutError)) await this.withdraw();
      throw error;
    } finally {
      this.connection.close();
    }
  }

  /** An answer is worth more than a tidy server, which drops the rest by itself in time. */
  private async clear(): Promise<void> {
    await Promise.allSettled([this.connection.forget(this.computation), this.dispatcher.withdraw(this.computation)]);
  }

  /** The parcels that are left might fail as well, or kill more workers. */
  private async withdraw(): Promise<void> {
    const withdrawing = this.dispatcher.withdraw(this.computation).catch(() => {});
    await Promise.race([withdrawing, sleep(TIDYING, undefined, { ref: false })]);
  }

  private *spread(agenda: AnyAgenda, schema: JobSchema): Task<void> {
    try {
      const local = agenda.context.routes.sharing ? 0 : LOCAL_JOBS;
      for (let count = 0; count < local && agenda.stack.length > 0 && !agenda.isDropped; count++) {
        agenda.runNext();
        yield agenda.progress;
      }
      if (agenda.stack.length > 0 && !agenda.isDropped) yield* this.sendOut(agenda, schema);
    } finally {
      agenda.close();
    }
  }

  /** Walks the tree of parcels, depth first. Each is settled once, by the one receipt that the server keeps for its name. */
  private *sendOut(agenda: AnyAgenda, schema: JobSchema): Task<void> {
    const { connection, dispatcher, computation } = this;
    const content = writeManifest({ schema, settings: agenda.context, shared: agenda.work.shared() });
    const manifest = digest(content);
    function pendingOf(jobs: string): Pending {
      const parcel = { computation, manifest, jobs, maxMemory: Math.floor(agenda.context.maxMemory) };
      return { name: nameOf(parcel), parcel, isQueued: false, sendings: 0, failures: 0, stalled: [] };
    }
    // The manifest is missing at first, after a restart, and after another submitter of this computation has finished.
    async function audit(): Promise<void> {
      if (!(await connection.has(computation, manifest))) await connection.keep(computation, manifest, content);
      await dispatcher.audit(open);
    }

    const unsent = splitIntoParcels(agenda.stack.toReversed()).map((jobs) => pendingOf(encode(jobs)));
    let open: Pending[] = [];
    let nextAudit = 0;
    while (!agenda.isDropped && open.length + unsent.length > 0) {
      while (open.length < dispatcher.window && unsent.length > 0) open.push(unsent.pop()!);
      if (now() >= nextAudit) {
        yield* awaiting(audit());
        nextAudit = now() + AUDIT;
      }
      const names = open.map(({ name }) => name);
      const receipts = yield* awaiting(connection.read(computation, names));
      for (const [index, receipt] of receipts.entries()) {
        if (receipt === null || agenda.isDropped) continue;
        for (const jobs of this.settle(open[index], receipt, agenda, schema)) unsent.push(pendingOf(jobs));
        yield agenda.progress;
      }
      open = open.filter((_, index) => receipts[index] === null);
      if (!agenda.isDropped) yield* awaiting(dispatcher.send(open).then(() => dispatcher.poll(open)));
      yield dispatcher.waiting ? { phase: dispatcher.waiting } : agenda.progress;
      if (open.length === receipts.length) yield sleep(POLL);
    }
    yield* awaiting(connection.forget(computation, manifest));
  }

  /** Returns the encoded jobs of the parcels that follow. */
  private settle(pending: Pending, json: string, agenda: AnyAgenda, schema: JobSchema): readonly string[] {
    const { results, remainder, used } = decode(json, receiptOf(schema));
    for (const result of results) schema.checkResult?.(result, agenda.work.shared());
    this.dispatcher.markAnswered(pending);
    const jobsOf = (jobs: string): unknown[] => decode(jobs, list(schema.job));
    agenda.settle(jobsOf(pending.parcel.jobs), results, remainder.flatMap(jobsOf));
    for (const backend of used) agenda.context.used.add(backend);
    return remainder;
  }
}
