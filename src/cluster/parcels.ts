// What travels through Redis.
//
// A *manifest* holds what the jobs of one piece of work share. A *parcel* is a list of those jobs, and is one job on the
// queue. A worker runs it for a while, and answers with a *receipt*: the results, and the remainder as further parcels.
//
// Manifests and parcels are named by a digest of their content, and only the first receipt for a name is kept. So a parcel
// that runs twice counts once, and a submitter that starts again finds the receipts of the one before it.
import { settingsOf } from '../compute/crew.js';
import type { Failure } from '../compute/errors.js';
import { workerSource } from '../compute/threads.js';
import type { Backend, Settings } from '../tasks/context.js';
import { checkRoutes } from '../tasks/routes.js';
import { type Cargo, cargoNamed } from './cargo.js';
import {
  type Reader,
  decode,
  dictionary,
  encode,
  digest,
  expect,
  list,
  natural,
  oneOf,
  optional,
  record,
  text,
} from './wire.js';

/** Jobs mean the same only to the same code, so their version is a digest of the code that runs them. */
export async function currentVersion(): Promise<string> {
  return digest(await workerSource()).slice(0, 12);
}

export interface Manifest {
  readonly cargo: Cargo;
  readonly settings: Settings;
  readonly shared: unknown;
}

export function writeManifest({ cargo, settings, shared }: Manifest): string {
  return encode({ kind: cargo.kind.name, settings: settingsOf(settings), shared });
}

const manifestAsGiven = record<{ kind: string; settings: Settings; shared: unknown }>({
  kind: text,
  settings: record<Settings>({
    backend: oneOf('auto', 'js'),
    overflowBits: natural,
    maxMemory: natural,
    routes: (value) => checkRoutes(dictionary(text)(value)),
  }),
  shared: (value) => value,
});

export function readManifest(json: string, name: string): Manifest {
  expect(digest(json) === name, 'a manifest that matches its digest');
  const { kind, settings, ...given } = decode(json, manifestAsGiven);
  const cargo = cargoNamed(kind);
  expect(cargo, 'a known kind of job');
  expect(settings.overflowBits <= 62, 'at most 62 bits');
  const shared = cargo.shared(given.shared);
  cargo.checkShared(shared);
  return { cargo, settings, shared };
}

/** The data of a job on the queue. These four fields stay in every version, so that any worker can refuse it. */
export interface Parcel {
  readonly version: string;
  readonly computation: string;
  readonly manifest: string;
  /** Encoded. */
  readonly jobs: string;
}

export const parcelAsGiven = record<Parcel>({ version: text, computation: text, manifest: text, jobs: text });

export function nameOf({ version, computation, manifest, jobs }: Parcel): string {
  return digest(version, computation, manifest, jobs);
}

export function readJobs(json: string, { cargo, shared }: Manifest): unknown[] {
  const jobs = decode(json, list(cargo.job));
  expect(jobs.length > 0, 'a job');
  for (const job of jobs) cargo.checkJob(job, shared);
  return jobs;
}

/** Each round of parcels gives this many times as many, until all workers are busy. */
const BRANCHING = 4;
const MOST_JOBS = 64;

/** Deals jobs out like cards, since neighbours tend to be of similar size. */
export function deal<Job>(jobs: readonly Job[]): Job[][] {
  const count = Math.max(Math.min(jobs.length, BRANCHING), Math.ceil(jobs.length / MOST_JOBS));
  const hands = Array.from({ length: count }, (): Job[] => []);
  jobs.forEach((job, index) => hands[index % count].push(job));
  return hands;
}

export interface Receipt {
  readonly results: readonly unknown[];
  /** The encoded jobs of each further parcel. */
  readonly remainder: readonly string[];
  readonly used: readonly Backend[];
  readonly failure?: Pick<Failure, 'name' | 'message'>;
}

export function receiptOf(cargo: Cargo): Reader<Receipt> {
  return record<Receipt>({
    results: list(cargo.result),
    remainder: list(text),
    used: list(oneOf('wasm', 'bigint')),
    failure: optional(record({ name: text, message: text })),
  });
}
