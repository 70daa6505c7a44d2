// Stopping, the caller's event loop, and the cost of a job on a cluster.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startRedis } from '../scripts/redis.js';
import {
  CLI,
  alone,
  clocked,
  digestOf,
  grouped,
  inFolder,
  median,
  possible,
  seconds,
  table,
  times,
} from './harness.js';
import { cuts, halfSpaces, jsonText } from './inputs.js';

const WORKERS = 100;
/** The machine's speed drifts, so runs that are compared take turns, and the median of so many counts. */
const ROUNDS = 5;

const COUNT = { title: 'count: 40 half-spaces around a 7-ball of radius 12', input: halfSpaces(7, 40, 12) };

const since = (start) => (performance.now() - start) / 1000;
const milliseconds = (value) => `${(1000 * value).toFixed(value < 0.01 ? 1 : 0)} ms`;

function fileOf(folder, input) {
  const file = join(folder, 'input.json');
  writeFileSync(file, jsonText(input));
  return file;
}

async function stopping(folder) {
  const args = [CLI, 'facets', fileOf(folder, cuts(8, 7))];
  const child = spawn(process.execPath, args, { stdio: 'ignore' });
  await sleep(2000);
  const pressed = performance.now();
  child.kill('SIGINT');
  const [code] = await once(child, 'exit');
  const [interrupted, start] = [since(pressed), performance.now()];
  const { status } = spawnSync(process.execPath, [...args, '--timeout', '3']);
  return table(
    ['The facets of the cut polytope of K8', 'Exit code', 'Time'],
    [
      ['Ctrl-C after 2 s', code, `${milliseconds(interrupted)} from the signal`],
      ['`--timeout 3`', status, `${seconds(since(start))} from the start`],
    ],
  );
}

const CALLS = {
  'the facets of the cut polytope of K8, for 3 s': ({ Polytope, compute }) =>
    compute(Polytope.fromJSON(cuts(8, 7)), 'facets', { timeout: 3000 }).catch(({ name }) => name),
  'a million lattice points as arrays of bigints': ({ cube, compute }) => compute(cube(3, 50), 'latticePoints'),
  '2,000 small hulls, 100 at a time': ({ cube, compute }) => {
    async function twenty(_, lane) {
      for (let size = 1; size <= 20; size++) await compute(cube(3, size + lane), 'vertices');
    }
    return Promise.all(Array.from({ length: 100 }, twenty));
  },
};

/** The longest time between two ticks of a timer of 1 ms. */
export async function held(title) {
  const library = { ...(await import('../dist/index.js')), ...(await import('../dist/compute.js')) };
  const start = performance.now();
  let [last, longest] = [start, 0];
  const tick = () => ([longest, last] = [Math.max(longest, since(last)), performance.now()]);
  const timer = setInterval(tick, 1);
  await CALLS[title](library);
  tick();
  clearInterval(timer);
  return { longest, total: since(start) };
}

function eventLoop() {
  const rows = Object.keys(CALLS).map((title) => {
    const { longest, total } = alone(import.meta.url, 'held', title);
    return [title, seconds(total), milliseconds(longest)];
  });
  return table(['`compute`', 'Time', 'Longest hold of the event loop'], rows);
}

/** The submitter's share of a core is taken while it only serves the queue, in the later half of its reports. */
export async function submitted(input, redis) {
  const [{ Polytope }, { submit }] = [await import('../dist/index.js'), await import('../dist/cluster.js')];
  const [start, samples] = [performance.now(), []];
  function onProgress({ share }) {
    const { user, system } = process.cpuUsage();
    if (share !== undefined) samples.push({ at: since(start), cpu: (user + system) / 1e6 });
  }
  const count = await submit(Polytope.fromJSON(input), 'countLatticePoints', { redis, onProgress });
  const [middle, last] = [samples[samples.length >> 1], samples.at(-1)];
  const load = (last.cpu - middle.cpu) / (last.at - middle.at);
  return { count: `${count}`, total: since(start), planning: samples[0].at, load };
}

function estimate({ planning, perParcel }) {
  // A parcel takes a second, and leaves four.
  const rampUp = Math.log(WORKERS) / Math.log(4);
  const rows = Object.entries({ '1 minute': 60, '1 hour': 3600, '1 day': 86_400 }).map(([title, work]) => {
    const time = planning + 2 * rampUp + (work * (1 + perParcel)) / WORKERS;
    return [title, seconds(time), times(work / time)];
  });
  return table(['Estimate: a count that takes one thread', `On ${WORKERS} one-thread workers`, 'Speed-up'], rows);
}

/** One count on a new server and a new worker, which like a command starts with cold code and nothing memoised. */
async function onCluster(input, folder) {
  const redis = await startRedis(folder);
  const worker = spawn(process.execPath, [CLI, 'worker', '--redis', redis.url, '--threads', '1']);
  try {
    await once(worker.stderr, 'data');
    const statistic = (name) => Number(new RegExp(`^${name}:(.*)`, 'm').exec(redis.ask('info').join('\n'))[1]);
    const serverSeconds = () => statistic('used_cpu_user') + statistic('used_cpu_sys');
    const before = serverSeconds();
    const { count, total, planning, load } = alone(import.meta.url, 'submitted', input, redis.url);
    const parcels = Number(redis.ask('get', ...redis.ask('keys', 'bull:latticehull:*:id')));
    const [submitter, server] = [load * (total - planning), serverSeconds() - before].map((cpu) => cpu / parcels);
    return { count, total, planning, parcels, submitter, server };
  } finally {
    worker.kill('SIGKILL');
    await redis.kill();
  }
}

async function clusterMedians({ title, input }, folder) {
  const rounds = [];
  while (rounds.length < ROUNDS) {
    const one = clocked([CLI, 'count', fileOf(folder, input), '--threads', '1']);
    const run = await inFolder((empty) => onCluster(input, empty));
    if (one.digest !== digestOf(`count: ${run.count}\n`)) throw new Error(`${title}: the cluster disagrees`);
    rounds.push({ ...run, plain: one.seconds });
  }
  const keys = ['plain', 'total', 'planning', 'parcels', 'submitter', 'server'];
  return Object.fromEntries(keys.map((key) => [key, median(rounds.map((run) => run[key]))]));
}

async function cluster(count, folder) {
  const { title } = count;
  const { plain, total, planning, parcels, submitter, server } = await possible(
    title,
    () => clusterMedians(count, folder),
    (medians) => medians.total >= medians.plain,
  );
  // Charges a worker with both, as if it waited for them in turn.
  const perParcel = Math.max(submitter + server, (total - plain) / parcels);
  const costs = [
    ['on one thread, without a cluster', seconds(plain)],
    [`with one worker of one thread, in ${grouped(parcels)} parcels`, seconds(total)],
    ['connecting and planning, on the submitter', seconds(planning)],
    ["the submitter's CPU time a parcel, with its polling", milliseconds(submitter)],
    ["Redis's CPU time a parcel", milliseconds(server)],
    ['overhead a parcel, as the estimate takes it', milliseconds(perParcel)],
  ];
  return [table([`Cluster, ${title}`, 'Measured'], costs), estimate({ planning, perParcel })];
}

export default function scaling({ selects }) {
  return inFolder(async (folder) => {
    const parts = [];
    if (selects('stopping')) parts.push(await stopping(folder));
    if (selects('event loop')) parts.push(eventLoop());
    if (selects('cluster')) parts.push(...(await cluster(COUNT, folder)));
    return parts.join('\n\n');
  });
}
