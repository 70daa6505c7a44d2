// Keeps a submitter's parcels on the queue until each has a receipt, and decides when to give up.
import { MemoryError } from '../errors.js';
import { now } from '../tasks/clock.js';
import { type Connection, Refusal } from './connection.js';
import { ClusterError } from './errors.js';
import { type Parcel, type WorkerFailure, readFailure } from './parcels.js';
import { ParcelQueue, idOf } from './queue.js';

/** How often one parcel may fail, or the server refuse to write, before the computation ends. */
const TRIES = 3;
/** A parcel can also vanish without a fault of its own: in a restart, or when another submitter of it finishes. */
const MOST_SENDINGS = 2 * TRIES;
/** Milliseconds without a worker before a note says so. */
const LONG_WAIT = 15_000;

/** A parcel without a receipt. */
export interface Pending {
  readonly name: string;
  readonly parcel: Parcel;
  isQueued: boolean;
  sendings: number;
  failures: number;
  /** The ids of the workers that lost their lock on it. */
  readonly stalled: (string | undefined)[];
}

function givingUp(failure: WorkerFailure | undefined): Error {
  if (!failure) return new ClusterError(`gave up on a parcel after ${TRIES} tries: its workers died on it`);
  const message = `${failure.message} (on the worker ${failure.worker}; gave up after ${TRIES} tries)`;
  return failure.name === 'MemoryError' ? new MemoryError(message) : new ClusterError(`a worker failed: ${message}`);
}

export class Dispatcher {
  /** What to show in place of the progress, while no worker is there. */
  waiting: string | undefined;
  private readonly queue: ParcelQueue;
  /** The parcels that may be on the queue, of all pieces of work. */
  private readonly sent = new Set<Pending>();
  private readonly notes = new Set<string>();
  /** The most busy workers seen in the last period between two audits, and in this one. */
  private busy = [0, 0];
  private lastServed: number | undefined;
  private refusals = 0;

  constructor(
    private readonly connection: Connection,
    private readonly onNote: (note: string) => void,
  ) {
    this.queue = new ParcelQueue(connection);
  }

  /** The most parcels to have on the queue: enough to keep all workers busy, and few enough to give others their turn. */
  get window(): number {
    return 2 * Math.max(...this.busy, 1) + 2;
  }

  async send(open: readonly Pending[]): Promise<void> {
    const due = open.filter(({ isQueued }) => !isQueued);
    for (const pending of due) {
      if (++pending.sendings > MOST_SENDINGS + pending.stalled.length) {
        const hint = 'it may be evicting keys, and needs "maxmemory-policy noeviction"';
        throw new ClusterError(
          `the Redis server ${this.connection.server} lost a parcel ${MOST_SENDINGS} times; ${hint}`,
        );
      }
      pending.isQueued = true;
      this.sent.add(pending);
    }
    await this.queue.add(due);
  }

  markAnswered(pending: Pending): void {
    this.sent.delete(pending);
    this.markServed();
  }

  /** Takes the failed ones of these parcels off the queue, to be sent again. Throws if one has had its last try. */
  async poll(open: readonly Pending[]): Promise<void> {
    const [active, failed] = await Promise.all([this.queue.activeCount(), this.queue.failedIds()]);
    this.busy[1] = Math.max(this.busy[1], active);
    for (const pending of failed.length > 0 ? open : []) {
      const id = idOf(pending.parcel);
      const reason = failed.includes(id) ? await this.queue.field(id, 'failedReason') : null;
      if (reason === null) continue;
      const failure = readFailure(reason);
      if (failure) pending.failures++;
      else pending.stalled.push(await this.queue.holderOf(id));
      await this.queue.remove(id);
      pending.isQueued = false;
      if (pending.failures + (await this.deathsOn(pending)) >= TRIES) throw givingUp(failure);
      if (failure)
        this.note(`the worker ${failure.worker} failed on a parcel, which is sent again: ${failure.message}`);
    }
  }

  /** The rarer checks: that the server takes writes, that it has lost none of these parcels, and who is connected. */
  async audit(open: readonly Pending[]): Promise<void> {
    await this.checkWritable();
    const check = async (pending: Pending): Promise<boolean> =>
      (pending.isQueued &&= (await this.queue.field(idOf(pending.parcel), 'name')) !== null);
    await Promise.all([...open.map(check), this.checkWorkers()]);
    this.busy = [this.busy[1], 0];
  }

  /** Takes all that is left of a computation off the queue. */
  async withdraw(computation: string): Promise<void> {
    const ids = [...this.sent].map(({ parcel }) => idOf(parcel));
    // A frozen worker may have handed in its receipt after its job was marked as failed.
    for (const id of await this.queue.failedIds()) {
      if ((await this.queue.field(id, 'data'))?.includes(computation)) ids.push(id);
    }
    await Promise.all(ids.map((id) => this.queue.remove(id)));
    await this.queue.clearEvents();
  }

  /** A worker that is still connected may be in a long step, and its receipt may yet come. */
  private async deathsOn({ stalled }: Pending): Promise<number> {
    const workers = (stalled.length > 0 && (await this.queue.workers())) || [];
    const silent = workers.filter(({ id }) => stalled.includes(id));
    for (const { name } of silent)
      this.note(`the worker ${name} is frozen or in a long step; its parcel is sent again`);
    return stalled.filter((id) => !silent.some((worker) => worker.id === id)).length;
  }

  /** Workers cannot report through a server that refuses their writes, so the submitter tries one itself. */
  private async checkWritable(): Promise<void> {
    try {
      await this.connection.checkWritable();
      this.refusals = 0;
    } catch (error) {
      if (!(error instanceof Refusal) || ++this.refusals === TRIES) throw error;
    }
  }

  private async checkWorkers(): Promise<void> {
    const workers = await this.queue.workers();
    const others = workers?.filter(({ isOfThisBuild }) => !isOfThisBuild).map(({ name }) => name) ?? [];
    const advice = 'runs another build of latticehull, and takes no parcels';
    for (const name of others) this.note(`the worker ${name} ${advice}; install the same version on every machine`);
    // A dead worker's job stays active until a live one notices.
    const isServed = this.busy[1] > 0 && (workers?.some(({ isOfThisBuild }) => isOfThisBuild) ?? true);
    if (isServed || this.lastServed === undefined) return this.markServed();
    this.waiting = `waiting for a worker${others.length > 0 ? `; ${others[0]} ${advice}` : ''}`;
    if (now() > this.lastServed + LONG_WAIT) this.note(`waiting for a worker to serve ${this.connection.server}`);
  }

  private markServed(): void {
    this.lastServed = now();
    this.waiting = undefined;
  }

  private note(text: string): void {
    if (!this.notes.has(text)) this.onNote(text);
    this.notes.add(text);
  }
}
