// The BullMQ queue of one build. It is first in, first out, so computations that run at once take turns.
import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import type * as BullMQ from 'bullmq';
import { type Connection, QUEUE_PREFIX, Refusal } from './connection.js';
import { type Parcel, nameOf } from './parcels.js';

/** A failed job holds the cause for its submitter, who removes it. Those of a submitter who has gone are bounded. */
const JOB_OPTIONS = { removeOnComplete: true, removeOnFail: { age: 3600, count: 1000 } };
/** A worker that stops renewing its lock has died or frozen, or is in a long step. Another then marks the job as failed. */
const WORKER_OPTIONS = { lockDuration: 6000, stalledInterval: 2000, maxStalledCount: 0, runRetryDelay: 500 };

/** BullMQ names a worker's connection PREFIX:QUEUE:w:WORKER, with the queue in base64. Early builds shared one queue. */
const WORKER_CONNECTION = new RegExp(`^(?:${QUEUE_PREFIX}:([^:]+):w:(.+)|bull:${btoa('latticehull')})$`);

/** This process, as messages name it. A connection's name must be printable ASCII without spaces. */
export function workerName(): string {
  return `${hostname().replace(/[^!-~]/g, '?')}/${process.pid}`;
}

/** A run with more memory must not meet the failed jobs of one with less. */
export function idOf(parcel: Parcel): string {
  return `${nameOf(parcel)}-${parcel.maxMemory}`;
}

export interface ConnectedWorker {
  readonly name: string;
  /** Unlike the name, it differs after a container's restart. */
  readonly id: string;
  readonly isOfThisBuild: boolean;
}

export class ParcelQueue {
  constructor(private readonly connection: Connection) {}

  /** One that is sent again goes to the front. A parcel that is on the queue already is not added again. */
  async add(parcels: readonly { readonly parcel: Parcel; readonly sendings: number }[]): Promise<void> {
    const jobs = parcels.map(({ parcel, sendings }) => {
      return { name: 'parcel', data: parcel, opts: { ...JOB_OPTIONS, lifo: sendings > 1, jobId: idOf(parcel) } };
    });
    if (jobs.length > 0) await this.connection.answer(this.connection.queue.addBulk(jobs));
  }

  /** Null if the job is gone. */
  field(id: string, name: 'name' | 'data' | 'failedReason' | 'progress'): Promise<string | null> {
    return this.connection.answer(this.connection.client.hget(this.connection.queue.toKey(id), name));
  }

  /** The id of the worker that began the job. BullMQ's own record names the one that marked it as failed. */
  async holderOf(id: string): Promise<string | undefined> {
    return (await this.field(id, 'progress'))?.slice(1, -1);
  }

  /** A job that a worker holds stays until that worker is done with it. */
  async remove(id: string): Promise<void> {
    await this.connection.answer(this.connection.queue.remove(id));
  }

  async clearEvents(): Promise<void> {
    await this.connection.answer(this.connection.queue.trimEvents(0));
  }

  /** The number of jobs that workers hold, of all computations. */
  activeCount(): Promise<number> {
    return this.connection.answer(this.connection.client.llen(this.connection.queue.keys.active));
  }

  failedIds(): Promise<string[]> {
    return this.connection.answer(this.connection.client.zrange(this.connection.queue.keys.failed, 0, -1));
  }

  /** Those of every build on this database. Undefined where the server does not list its clients. */
  async workers(): Promise<ConnectedWorker[] | undefined> {
    const { client, version } = this.connection;
    try {
      return (await this.connection.answer(client.clientList())).split('\n').flatMap((line) => {
        const { name = '', addr, db } = Object.fromEntries(line.split(' ').map((pair) => pair.split(/=(.*)/, 2)));
        const [isWorker, queue, worker = addr] = WORKER_CONNECTION.exec(name) ?? [];
        const isHere = isWorker && Number(db) === Number(client.options.db ?? 0);
        return isHere ? [{ name: worker.split('#')[0], id: worker, isOfThisBuild: queue === btoa(version) }] : [];
      });
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  /** Takes one parcel at a time. If `handle` throws, the job fails with that message. */
  serve(handle: (data: unknown) => Promise<void>): BullMQ.Worker {
    const { bullmq, version, options } = this.connection;
    const name = `${workerName()}#${randomUUID()}`;
    async function begin(job: BullMQ.Job): Promise<void> {
      // If the server refuses this, `handle` meets the same fault and reports it.
      await job.updateProgress(name).catch(() => {});
      return handle(job.data);
    }
    return new bullmq.Worker(version, begin, { ...options, ...WORKER_OPTIONS, name });
  }
}
