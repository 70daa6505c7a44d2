// Runs a worker's parcels, each on all its threads, and keeps their receipts on the server.
import { type ThreadScheduler, ParallelWork } from '../compute/scheduler.js';
import { drive } from '../compute/turns.js';
import { Agenda } from '../tasks/agenda.js';
import { now } from '../tasks/clock.js';
import { type Context, createContext } from '../tasks/context.js';
import type { JobRunner } from '../tasks/jobs.js';
import type { Task } from '../tasks/task.js';
import type { Connection } from './connection.js';
import {
  type Manifest,
  type Parcel,
  type Receipt,
  splitIntoParcels,
  nameOf,
  readJobs,
  readManifest,
} from './parcels.js';
import { encode } from './wire.js';

/** A parcel's budget: milliseconds, and words of results. It is the most that a killed worker loses. */
const BUDGET = 1000;
const MOST_WORDS = 2 ** 20;
/** Milliseconds between turns of the event loop, which renews the parcel's lock. */
const SLICE = 20;

/** Manifests that stay loaded, since computations take turns. Each may hold a kernel's memory. */
const MOST_LOADED = 2;

/** A manifest with its runner. Later parcels of the same work gain from what the runner has memoised. */
interface Loaded extends Manifest {
  readonly computation: string;
  readonly context: Context;
  readonly runner: JobRunner<unknown, unknown>;
}

export class ParcelRunner {
  /** The most recently used is last. */
  private readonly loaded = new Map<string, Loaded>();

  constructor(
    private readonly connection: Connection,
    private readonly scheduler: ThreadScheduler,
    private readonly maxMemory: number,
  ) {}

  async handle(parcel: Parcel): Promise<void> {
    const { connection, loaded } = this;
    const { computation, manifest } = parcel;
    const [name, key] = [nameOf(parcel), `${manifest} ${parcel.maxMemory}`];
    const [isWanted, isDone] = await Promise.all([
      connection.has(computation, manifest),
      connection.has(computation, name),
    ]);
    const work = isWanted && !isDone && (loaded.get(key) ?? (await this.load(parcel)));
    if (!work) return;
    // A runner that throws may be in any state, so it comes back only after a success.
    loaded.delete(key);
    const receipt = await drive(this.run(work, readJobs(parcel.jobs, work)), { slice: SLICE });
    loaded.set(key, work);
    await connection.keep(computation, name, encode(receipt), manifest);
  }

  /** Keeps only the most recent manifests. */
  unload(kept = 0): void {
    for (const [key, { runner }] of this.loaded) {
      if (this.loaded.size <= kept) return;
      runner.close();
      this.loaded.delete(key);
    }
  }

  private async load({ computation, manifest: name, maxMemory }: Parcel): Promise<Loaded | undefined> {
    const [content] = await this.connection.read(computation, [name]);
    if (content === null) return undefined;
    // A computation's new manifest mostly means that its earlier one is finished.
    const isNextRound = [...this.loaded.values()].every((work) => work.computation === computation);
    this.unload(isNextRound ? 0 : MOST_LOADED - 1);
    const manifest = readManifest(content, name);
    const context = createContext({ ...manifest.settings, maxMemory: Math.min(maxMemory, this.maxMemory) });
    return { ...manifest, computation, context, runner: manifest.schema.kind.open(manifest.shared, context) };
  }

  private *run({ schema, shared, context, runner }: Loaded, jobs: unknown[]): Task<Receipt> {
    const results: unknown[] = [];
    let words = 0;
    function collect(result: unknown): void {
      results.push(result);
      words += schema.wordsOf(result).length;
    }
    const work = { kind: schema.kind, shared: () => shared, local: runner, jobs, collect, phase: 'serving' };
    const parallel = new ParallelWork(this.scheduler, new Agenda(work, context));
    const end = now() + BUDGET;
    for (const pause of parallel.run()) {
      yield pause;
      if (now() > end || words > MOST_WORDS) break;
    }
    return {
      results: schema.merge(results),
      remainder: splitIntoParcels(parallel.left).map(encode),
      used: [...context.used],
    };
  }
}
