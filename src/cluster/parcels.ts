// What travels through Redis.
//
// A *manifest* holds what the jobs of one piece of work share. A *parcel* is a list of those jobs, and is one job on the
// queue. A worker runs it for a while, and answers with a *receipt*: the results, and the remainder as further parcels.
//
// Manifests and parcels are named by a digest of their content, and only the first receipt for a name is kept. So a parcel
// that runs twice counts once, and a submitter that starts again finds the receipts of the one before it.
import { workerSource } from '../compute/threads.js';
import type { Backend, Settings } from '../tasks/context.js';
import { checkRoutes } from '../tasks/routes.js';
import type { JobSchema } from './job-schema.js';
import { schemaNamed } from './schemas.js';
import { type Reader, decode, dictionary, encode, digest, expect, list, natural, oneOf, record, text } from './wire.js';

/** Jobs mean the same only to the same code, so their version is a digest of the code that runs them. */
export async function currentVersion(): Promise<string> {
  return digest(await workerSource()).slice(0, 12);
}

/** The limit on memory changes no result, so it is no part of any name: a run that is given more resumes one that had less. */
type LastingSettings = Omit<Settings, 'maxMemory'>;

export interface Manifest {
  readonly schema: JobSchema;
  readonly settings: LastingSettings;
  readonly shared: unknown;
}

export function writeManifest({ schema, settings: { backend, overflowBits, routes }, shared }: Manifest): string {
  return encode({ kind: schema.kind.name, settings: { backend, overflowBits, routes }, shared });
}

const manifestAsGiven = record<{ kind: string; settings: LastingSettings; shared: unknown }>({
  kind: text,
  settings: record<LastingSettings>({
    backend: oneOf('auto', 'js'),
    overflowBits: natural,
    routes: (value) => checkRoutes(dictionary(text)(value)),
  }),
  shared: (value) => value,
});

export function readManifest(json: string, name: string): Manifest {
  expect(digest(json) === name, 'a manifest that matches its digest');
  const { kind, settings, ...given } = decode(json, manifestAsGiven);
  const schema = schemaNamed(kind);
  expect(schema, 'a known kind of job');
  expect(settings.overflowBits <= 62, 'at most 62 bits');
  const shared = schema.shared(given.shared);
  schema.checkShared(shared);
  return { schema, settings, shared };
}

/** The data of a job on the queue. */
export interface Parcel {
  readonly computation: string;
  readonly manifest: string;
  /** Encoded. */
  readonly jobs: string;
  readonly maxMemory: number;
}

export const parcelAsGiven = record<Parcel>({ computation: text, manifest: text, jobs: text, maxMemory: natural });

export function nameOf({ computation, manifest, jobs }: Parcel): string {
  return digest(computation, manifest, jobs);
}

export function readJobs(json: string, { schema, shared }: Manifest): unknown[] {
  const jobs = decode(json, list(schema.job));
  expect(jobs.length > 0, 'a job');
  for (const job of jobs) schema.checkJob(job, shared);
  return jobs;
}

/** Each round of parcels gives this many times as many, until all workers are busy. */
const BRANCHING = 4;
const MOST_JOBS = 64;

/** Round-robin, which balances the parcels, since neighbouring jobs tend to be of similar size. */
export function splitIntoParcels<Job>(jobs: readonly Job[]): Job[][] {
  const count = Math.max(Math.min(jobs.length, BRANCHING), Math.ceil(jobs.length / MOST_JOBS));
  const parcels = Array.from({ length: count }, (): Job[] => []);
  jobs.forEach((job, index) => parcels[index % count].push(job));
  return parcels;
}

export interface Receipt {
  readonly results: readonly unknown[];
  /** The encoded jobs of each further parcel. */
  readonly remainder: readonly string[];
  readonly used: readonly Backend[];
}

export function receiptOf(schema: JobSchema): Reader<Receipt> {
  return record<Receipt>({
    results: list(schema.result),
    remainder: list(text),
    used: list(oneOf('wasm', 'bigint')),
  });
}

/** Why a worker has no receipt. It stays with the job on the queue, where it cannot outlast the fault. */
export interface WorkerFailure {
  readonly worker: string;
  readonly name: string;
  readonly message: string;
}

/** Undefined for BullMQ's own reason, which is that the worker has stopped renewing its lock. */
export function readFailure(reason: string): WorkerFailure | undefined {
  return reason.startsWith('{') ? decode(reason, record({ worker: text, name: text, message: text })) : undefined;
}
