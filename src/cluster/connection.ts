// The connection to Redis, and one hash for each computation, which holds its manifests and receipts.
import type * as BullMQ from 'bullmq';
import { describeFault, serverOf } from './address.js';
import { ClusterError } from './errors.js';
import { type Parcel, currentVersion } from './parcels.js';

/** Each build has a queue of its own under this prefix, so a worker never meets the parcels of another. */
export const QUEUE_PREFIX = 'bull:latticehull';

/** Seconds to wait for the first answer, and later for any: long enough for the server to restart. */
const FIRST_PATIENCE = 5;
export const PATIENCE = 20;
const RECONNECT_DELAY = 200;

/** A computation that nobody resumes is dropped after so many seconds. */
const TIME_TO_LIVE = 7 * 24 * 3600;

/** Keeps the first value of a field. With a third argument, only while that field exists. */
const KEEP = `
  if ARGV[3] and redis.call('HEXISTS', KEYS[1], ARGV[3]) == 0 then return end
  redis.call('HSETNX', KEYS[1], ARGV[1], ARGV[2])
  redis.call('EXPIRE', KEYS[1], ${TIME_TO_LIVE})`;

async function loadBullMQ(): Promise<typeof BullMQ> {
  try {
    return await import('bullmq');
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.endsWith('MODULE_NOT_FOUND')) throw error;
    throw new ClusterError('a cluster needs the package bullmq; run "npm install bullmq"');
  }
}

function keyOf(computation: string): string {
  return `latticehull:${computation}`;
}

/** The server has answered a command with an error. */
export class Refusal extends ClusterError {}

export class Connection {
  readonly queue: BullMQ.Queue<Parcel>;
  client!: BullMQ.RedisClient;
  private isClosed = false;
  /** Why the connection last failed. */
  private fault = 'no answer';

  private constructor(
    readonly bullmq: typeof BullMQ,
    private readonly address: URL,
    readonly version: string,
  ) {
    // The queue's log of events would outlive the jobs. Nothing is written before the database is known to be right.
    const options = { ...this.options, streams: { events: { maxLen: 0 } }, skipMetasUpdate: true };
    this.queue = new bullmq.Queue(version, options);
    this.queue.on('error', (error) => (this.fault = describeFault(error, address)));
  }

  static async open(address: URL): Promise<Connection> {
    const connection = new Connection(await loadBullMQ(), address, await currentVersion());
    try {
      connection.client = await connection.answer(connection.queue.client, FIRST_PATIENCE);
      connection.client.defineCommand('keep', { numberOfKeys: 1, lua: KEEP });
      await connection.checkServer();
      return connection;
    } catch (error) {
      connection.close();
      throw error;
    }
  }

  get server(): string {
    return serverOf(this.address);
  }

  /** For BullMQ's queue and workers. Commands wait while the server is away, and are sent again. */
  get options(): BullMQ.QueueBaseOptions {
    const retryStrategy = (): number | null => (this.client && !this.isClosed ? RECONNECT_DELAY : null);
    return { prefix: QUEUE_PREFIX, connection: { url: this.address.href, maxRetriesPerRequest: null, retryStrategy } };
  }

  private async checkServer(): Promise<void> {
    if (/^cluster_enabled:1/m.test(await this.answer(this.client.info()))) {
      throw new ClusterError(`${this.server} is a node of a Redis Cluster; latticehull needs a single server`);
    }
    // The client ignores an error in its own SELECT, and goes on with database 0.
    const { db } = this.client.options;
    if (db) await this.answer(this.client.runCommand('select', [db]));
  }

  /** Throws a Refusal if the server is full or read-only, or if it forbids either of our two families of keys. */
  async checkWritable(): Promise<void> {
    await this.answer(this.client.hset(this.queue.keys.meta, this.queue.metaValues));
    await this.keep('probe', 'name', 'value', 'no such manifest');
  }

  read(computation: string, names: readonly string[]): Promise<(string | null)[]> {
    return this.answer(this.client.hmget(keyOf(computation), ...names));
  }

  async has(computation: string, name: string): Promise<boolean> {
    return (await this.answer(this.client.hexists(keyOf(computation), name))) === 1;
  }

  /** A receipt is kept only while its manifest is, so that a late worker leaves nothing behind. */
  async keep(computation: string, name: string, value: string, manifest?: string): Promise<void> {
    await this.answer(
      this.client.runCommand('keep', [keyOf(computation), name, value, ...(manifest ? [manifest] : [])]),
    );
  }

  async forget(computation: string, name?: string): Promise<void> {
    const key = keyOf(computation);
    await this.answer(name ? this.client.hdel(key, name) : this.client.del(key));
  }

  close(): void {
    this.isClosed = true;
    // A graceful close would wait for a server that is gone.
    this.client?.disconnect();
    void this.queue.close().catch(() => {});
  }

  /** For an error of the client or of BullMQ. */
  errorOf(error: Error): ClusterError {
    const why = describeFault(error, this.address);
    if (!this.client) return new ClusterError(`cannot reach the Redis server ${this.server}: ${why}`);
    const Class = error.name === 'ReplyError' ? Refusal : ClusterError;
    return new Class(`refused by the Redis server ${this.server}: ${why}`);
  }

  /**
   * Throws a ClusterError if the reply is an error, or is late. Seconds are counted by a timer's ticks, which leaves out
   * the time for which this process was busy or suspended.
   */
  answer<T>(reply: Promise<T>, seconds = PATIENCE): Promise<T> {
    return new Promise((resolve, reject) => {
      const timer = setInterval(() => {
        if (--seconds > 0 && !this.isClosed) return;
        clearInterval(timer);
        const what = this.client ? 'lost' : 'cannot reach';
        reject(new ClusterError(`${what} the Redis server ${this.server}: ${this.fault}`));
      }, 1000);
      reply.then(resolve, (error) => reject(this.errorOf(error))).finally(() => clearInterval(timer));
    });
  }
}
