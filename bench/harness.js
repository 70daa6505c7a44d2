// What the sections of the benchmark share: timing, processes of their own, and Markdown tables.
//
// A section is a module whose default export takes `{ selects }`, a test on the names of its cases, and resolves to
// Markdown. It throws if two answers disagree.
import Benchmark from 'benchmark';
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));

/** The built command line. */
export const CLI = beside('../dist/cli/main.cjs');

/**
 * The best time of `work`, which may be asynchronous, and its last result. It runs at least `samples` times, and more
 * often while that takes under `budget` seconds.
 */
export function timed(work, { samples = 2, budget = 1 } = {}) {
  return new Promise((resolve, reject) => {
    let result;
    const fn = async (deferred) => {
      try {
        result = await work();
        deferred.resolve();
      } catch (error) {
        reject(error);
      }
    };
    // A deferred benchmark makes no trial call, which would cost as much as a sample.
    new Benchmark({ fn, defer: true, minSamples: samples, minTime: 1e-6, maxTime: budget })
      .on('complete', ({ target }) => resolve({ seconds: Math.min(...target.stats.sample), result }))
      .run();
  });
}

/** For `timed`: a single run, as where its peak memory matters. */
export const ONCE = { samples: 1, budget: 0 };

/** A program ran past its time limit. */
export class OutOfTime extends Error {}

/** Runs a program to its end, and throws unless it succeeds within `limit` seconds. Other options go to `spawnSync`. */
export function execute([program, ...args], { limit = 300, ...options } = {}) {
  const settings = { encoding: 'utf8', maxBuffer: 2 ** 28, timeout: 1000 * limit, killSignal: 'SIGKILL' };
  const outcome = spawnSync(program, args, { ...settings, ...options });
  if (outcome.error) throw outcome.error.code === 'ETIMEDOUT' ? new OutOfTime() : outcome.error;
  if (outcome.status !== 0) throw new Error(`${program} ${args.join(' ')} failed:\n${outcome.stderr}`);
  return outcome;
}

/** One run of Node, whose output goes to a file: its time, and a digest of that output. */
export function clocked(args, options) {
  const folder = mkdtempSync(join(tmpdir(), 'latticehull-bench-'));
  const file = join(folder, 'output');
  const output = openSync(file, 'w');
  try {
    const start = performance.now();
    execute([process.execPath, ...args], { ...options, stdio: ['ignore', output, 'pipe'] });
    return { seconds: (performance.now() - start) / 1000, digest: digestOf(readFileSync(file)) };
  } finally {
    closeSync(output);
    rmSync(folder, { recursive: true });
  }
}

export const digestOf = (output) => createHash('sha1').update(output).digest('hex');
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median time of each of some `clocked` runs with one answer. The machine's speed drifts, so they take turns. */
export function inTurns(count, runs) {
  const rounds = Array.from({ length: count }, () => runs.map((run) => run()));
  if (new Set(rounds.flat().map(({ digest }) => digest)).size > 1) throw new Error('the answers differ');
  return runs.map((_, column) => median(rounds.map((round) => round[column].seconds)));
}

const ATTEMPTS = 3;

/** Noise can give a figure that cannot be true, such as two threads over twice as fast as one. That is measured again. */
export async function possible(title, measure, canBeTrue) {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const figures = await measure();
    if (canBeTrue(figures)) return figures;
  }
  throw new Error(`${title}: ${ATTEMPTS} measurements gave figures that cannot be true`);
}

/** The command that runs Node so that `peakOf` can read its peak memory from its standard error. */
export const WATCHED_NODE = [process.execPath, '--require', beside('peak-memory.cjs')];

/** In megabytes. */
export const peakOf = (stderr) => Number(/^peak memory: (\d+) kB$/m.exec(stderr)[1]) / 1024;

/**
 * Calls the export `name` of the module at `url` in a new process, since V8 keeps what it has learnt about bigints from
 * one case to the next. The arguments and the resulting object are JSON; the process's peak `megabytes` are added.
 */
export const alone = (...call) => aloneWithin(undefined, ...call);

/** The same, with a time limit in seconds. */
export function aloneWithin(limit, url, name, ...args) {
  const { stdout, stderr } = execute([...WATCHED_NODE, beside('call.js'), url, name, JSON.stringify(args)], { limit });
  return { ...JSON.parse(stdout), megabytes: peakOf(stderr) };
}

/** Lends `work` a temporary folder. */
export async function inFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'latticehull-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const figure = (value) => (value >= 100 ? value.toFixed(0) : value.toPrecision(value >= 1 ? 3 : 2));

export const seconds = (value) => `${figure(value)} s`;
export const megabytes = (value) => `${value.toFixed(0)} MB`;
export const times = (ratio) => `${figure(ratio)}×`;
export const grouped = (count) => BigInt(count).toLocaleString('en');

/** The time and the memory of a large case, each beside its ratio to a small one's. */
export const growth = (small, large) => [
  `${seconds(large.seconds)} (${times(large.seconds / small.seconds)})`,
  `${megabytes(large.megabytes)} (${times(large.megabytes / small.megabytes)})`,
];

export const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
