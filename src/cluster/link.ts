// The connection to Redis: BullMQ's queue, and one hash for each computation, which holds its manifests and receipts.
import type * as BullMQ from 'bullmq';
import { InputError } from '../errors.js';
import { ClusterError } from './errors.js';
import type { Parcel } from './parcels.js';

const QUEUE = 'latticehull';

/** Seconds to wait for the first answer, and later for any: long enough for the server to restart. */
const FIRST_PATIENCE = 5;
const PATIENCE = 20;
const RECONNECT_DELAY = 200;

/** A computation that nobody resumes is dropped after so many seconds. */
const SHELF_LIFE = 7 * 24 * 3600;

/** Keeps the first value of a field. With a third argument, only while that field exists. */
const KEEP = `
  if ARGV[3] and redis.call('HEXISTS', KEYS[1], ARGV[3]) == 0 then return end
  redis.call('HSETNX', KEYS[1], ARGV[1], ARGV[2])
  redis.call('EXPIRE', KEYS[1], ${SHELF_LIFE})`;

async function loadBullMQ(): Promise<typeof BullMQ> {
  try {
    return await import('bullmq');
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.endsWith('MODULE_NOT_FOUND')) throw error;
    throw new ClusterError('a cluster needs the package bullmq; run "npm install bullmq"');
  }
}

/** The error does not quote the text, which may hold a password. */
export function readAddress(redis: unknown): URL {
  const url = typeof redis === 'string' && URL.canParse(redis) ? new URL(redis) : undefined;
  if (url && /^rediss?:$/.test(url.protocol) && url.hostname && /^(\/\d*)?$/.test(url.pathname) && !url.hash)
    return url;
  const escapes = 'with any of "/?#@%" in the password percent-encoded';
  throw new InputError(`expected a URL such as redis://:password@host:6379, ${escapes}`, { part: 'redis' });
}

function keyOf(computation: string): string {
  return `${QUEUE}:${computation}`;
}

export class Link {
  private readonly queue: BullMQ.Queue<Parcel>;
  private client!: BullMQ.RedisClient;
  private isClosed = false;
  /** Why the connection last failed. */
  private fault = 'no answer';

  private constructor(
    private readonly bullmq: typeof BullMQ,
    private readonly address: URL,
  ) {
    // The queue's log of events would outlive the jobs.
    this.queue = new bullmq.Queue(QUEUE, { connection: this.connection, streams: { events: { maxLen: 0 } } });
    this.queue.on('error', (error) => (this.fault = this.describe(error)));
  }

  static async open(address: URL): Promise<Link> {
    const link = new Link(await loadBullMQ(), address);
    try {
      link.client = await link.answer(link.queue.client, FIRST_PATIENCE);
      link.client.defineCommand('keep', { numberOfKeys: 1, lua: KEEP });
      return link;
    } catch (error) {
      link.close();
      throw error;
    }
  }

  /** Without the user and the password. */
  get server(): string {
    return `${this.address.protocol}//${this.address.host}${this.address.pathname}`;
  }

  /** Commands wait while the server is away, and are sent again. */
  private get connection(): BullMQ.ConnectionOptions {
    const retryStrategy = (): number | null => (this.client && !this.isClosed ? RECONNECT_DELAY : null);
    return { url: this.address.href, maxRetriesPerRequest: null, retryStrategy };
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

  /** A name that is on the queue already is not added again. The last comes out first, which keeps the queue short. */
  async enqueue(parcels: readonly { readonly name: string; readonly data: Parcel }[]): Promise<void> {
    const options = { lifo: true, removeOnComplete: true, removeOnFail: true };
    const jobs = parcels.map(({ name, data }) => ({ name: 'parcel', data, opts: { ...options, jobId: `p${name}` } }));
    if (jobs.length > 0) await this.answer(this.queue.addBulk(jobs));
  }

  async isQueued(name: string): Promise<boolean> {
    return (await this.answer(this.client.hexists(this.queue.toKey(`p${name}`), 'data'))) === 1;
  }

  /** A parcel that a worker holds stays until that worker is done with it. */
  async withdraw(name: string): Promise<void> {
    await this.answer(this.queue.remove(`p${name}`));
  }

  async clearEvents(): Promise<void> {
    await this.answer(this.queue.trimEvents(0));
  }

  async isServed(): Promise<boolean> {
    return (await this.answer(this.queue.getActiveCount())) > 0;
  }

  /** A worker that stops renewing its lock loses its parcel to another. */
  serve(handle: (data: unknown) => Promise<void>): BullMQ.Worker {
    const options = { connection: this.connection, lockDuration: 6000, stalledInterval: 2000, runRetryDelay: 500 };
    const worker = new this.bullmq.Worker(QUEUE, ({ data }) => handle(data), options);
    return worker.on('error', (error) => (this.fault = this.describe(error)));
  }

  close(): void {
    this.isClosed = true;
    // Saying goodbye would wait for a server that is gone.
    this.client?.disconnect();
    void this.queue.close().catch(() => {});
  }

  private describe({ code, message }: NodeJS.ErrnoException): string {
    const secrets = [this.address.password, this.client?.options.password, this.address.searchParams.get('password')];
    return secrets.reduce((said: string, secret) => (secret ? said.replaceAll(secret, '***') : said), code ?? message);
  }

  /** Throws a ClusterError if the reply is one, or is late. It counts seconds by a timer's ticks, so that the time for which this process was busy or suspended does not count. */
  answer<T>(reply: Promise<T>, seconds = PATIENCE): Promise<T> {
    return new Promise((resolve, reject) => {
      const fail = (what: string, why: string): void => {
        clearInterval(timer);
        reject(new ClusterError(`${this.client ? what : 'cannot reach'} the Redis server ${this.server}: ${why}`));
      };
      const timer = setInterval(() => (--seconds === 0 || this.isClosed) && fail('lost', this.fault), 1000);
      reply.then(resolve, (error) => fail('refused by', this.describe(error))).finally(() => clearInterval(timer));
    });
  }
}
