// The worker's side of a cluster. It takes one parcel at a time, and runs it on all its threads.
import { setTimeout as sleep } from 'node:timers/promises';
import { type Crew, Shift } from '../compute/crew.js';
import { failureOf } from '../compute/errors.js';
import { localCrew } from '../compute/local-crew.js';
import { drive } from '../compute/turns.js';
import { now } from '../tasks/clock.js';
import { Agenda } from '../tasks/agenda.js';
import { type Context, createContext } from '../tasks/context.js';
import type { JobRunner } from '../tasks/jobs.js';
import type { Task } from '../tasks/task.js';
import { ClusterError } from './errors.js';
import { Link } from './link.js';
import {
  type Manifest,
  type Parcel,
  type Receipt,
  currentVersion,
  deal,
  nameOf,
  parcelAsGiven,
  readJobs,
  readManifest,
} from './parcels.js';
import { encode } from './wire.js';

/** A parcel's budget: milliseconds, and words of results. It is the most that a killed worker loses. */
const BUDGET = 1000;
const MOST_WORDS = 2 ** 20;
/** Milliseconds between turns of the event loop, which renews the parcel's lock. */
const SLICE = 20;
const HEARTBEAT = 1000;

/** A manifest with its runner. The next parcel is mostly of the same work, and gains from what the runner has memoised. */
interface Bench extends Manifest {
  readonly name: string;
  readonly context: Context;
  readonly runner: JobRunner<unknown, unknown>;
}

class Workshop {
  private bench: Bench | undefined;

  constructor(
    private readonly link: Link,
    private readonly version: string,
    private readonly crew: Crew,
    private readonly maxMemory: number,
  ) {}

  /** Serves until the signal is aborted, and then finishes its parcel. Throws if the server is lost. */
  async serve(signal: AbortSignal | undefined): Promise<void> {
    const worker = this.link.serve((data) => this.handle(parcelAsGiven(data)));
    try {
      while (!signal?.aborted) {
        await sleep(HEARTBEAT, undefined, { signal }).catch(() => {});
        await this.link.isServed();
      }
      await this.link.answer(worker.close());
    } finally {
      // Where the server is lost, this may never settle.
      void worker.close(true).catch(() => {});
      this.clearBench();
    }
  }

  private async handle(parcel: Parcel): Promise<void> {
    const { link, bench } = this;
    const { computation, manifest } = parcel;
    const name = nameOf(parcel);
    const [isWanted, isDone] = await Promise.all([link.has(computation, manifest), link.has(computation, name)]);
    if (!isWanted || isDone) return;
    const [content] = bench?.name === manifest ? [undefined] : await link.read(computation, [manifest]);
    if (content === null) return;
    await link.keep(computation, name, encode(await this.receiptFor(parcel, content)), manifest);
  }

  private async receiptFor({ version, manifest, jobs }: Parcel, content: string | undefined): Promise<Receipt> {
    try {
      if (version !== this.version) {
        throw new ClusterError('it runs another build of latticehull; install the same version on every machine');
      }
      const bench = content === undefined ? this.bench! : this.setUpBench(manifest, content);
      return await drive(this.run(bench, readJobs(jobs, bench)), { slice: SLICE });
    } catch (error) {
      // A runner that has thrown may be in any state.
      this.bench = undefined;
      const { name, message } = failureOf(error);
      return { results: [], remainder: [], used: [], failure: { name, message } };
    }
  }

  private setUpBench(name: string, content: string): Bench {
    this.clearBench();
    const manifest = readManifest(content, name);
    const { cargo, shared, settings } = manifest;
    const context = createContext({ ...settings, maxMemory: Math.min(settings.maxMemory, this.maxMemory) });
    return (this.bench = { ...manifest, name, context, runner: cargo.kind.open(shared, context) });
  }

  private clearBench(): void {
    this.bench?.runner.close();
    this.bench = undefined;
  }

  private *run({ cargo, shared, context, runner }: Bench, jobs: unknown[]): Task<Receipt> {
    const results: unknown[] = [];
    let words = 0;
    function collect(result: unknown): void {
      results.push(result);
      words += cargo.wordsOf(result).length;
    }
    const work = { kind: cargo.kind, shared: () => shared, local: runner, jobs, collect, phase: 'serving' };
    const shift = new Shift(this.crew, new Agenda(work, context));
    const end = now() + BUDGET;
    for (const pause of shift.run()) {
      yield pause;
      if (now() > end || words > MOST_WORDS) break;
    }
    return { results: cargo.merge(results), remainder: deal(shift.left).map(encode), used: [...context.used] };
  }
}

interface Service {
  readonly signal: AbortSignal | undefined;
  readonly threads: number | undefined;
  readonly maxMemory: number;
  readonly onReady?: (server: string) => void;
}

export async function serveJobs(address: URL, { signal, threads, maxMemory, onReady }: Service): Promise<void> {
  const link = await Link.open(address);
  const crew = localCrew(threads, maxMemory);
  try {
    onReady?.(link.server);
    await new Workshop(link, await currentVersion(), crew, maxMemory).serve(signal);
  } finally {
    crew.disband();
    link.close();
  }
}
