// A Redis server of its own for each test, with workers, and views of what it holds.
import { afterEach, beforeEach, expect } from 'vitest';
import { startRedis } from '../../scripts/redis.js';
import { currentVersion } from '../../src/cluster/parcels.js';
import { CLI, start, temporaryFolder } from '../cli/process.js';
import { until } from '../compute/support.js';

export const QUEUE = `bull:latticehull:${await currentVersion()}`;

export let redis;
export let workers;

beforeEach(async () => {
  [redis, workers] = [await startRedis(temporaryFolder()), []];
});

afterEach(async () => {
  for (const worker of workers) worker.kill('SIGKILL');
  await redis.kill();
});

/** Later flags win. `node` is what Node gets before the command. */
export async function startWorker(flags = [], node = [CLI]) {
  const worker = start(process.execPath, [...node, 'worker', '--redis', redis.url, '--threads', '1', ...flags]);
  workers.push(worker);
  await until(() => worker.output.stderr.includes('serving'));
  return worker;
}

const parcelsIn = (list) => redis.ask('lrange', `${QUEUE}:${list}`, '0', '-1').map((id) => id.split('-')[0]);
export const activeParcels = () => parcelsIn('active');
export const waitingParcels = () => parcelsIn('wait');

/** The names of the manifests and receipts on the server. */
export const keptNames = () => redis.ask('keys', 'latticehull:*').flatMap((key) => redis.ask('hkeys', key));

/** All that may stay is each queue's own bookkeeping, whose size is fixed. */
export async function expectNothingLeft() {
  await until(() => activeParcels().length === 0);
  const isBookkeeping = (key) => /^bull:latticehull:\w+:(meta|id|events|marker|stalled|stalled-check)$/.test(key);
  expect(redis.ask('keys', '*').filter((key) => !isBookkeeping(key))).toEqual([]);
  // A worker may log an event or two as it falls idle.
  expect(Number(redis.ask('xlen', `${QUEUE}:events`))).toBeLessThan(5);
}
