import { once } from 'node:events';
import { resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import { describe, expect, test } from 'vitest';
import { settingsOf } from '../../src/compute/scheduler.js';
import { WorkerError } from '../../src/compute/errors.js';
import { Pool } from '../../src/compute/pool.js';
import { loadPlatform } from '../../src/compute/threads.js';
import { Monitor } from '../../src/compute/monitor.js';
import { start } from '../cli/process.js';
import { cutPolytope, magicSquares, until } from './support.js';

function ask(pool, { body, context }, name, threads) {
  return pool.ask({ body, question: { name }, settings: settingsOf(context) }, threads, new Monitor({}));
}

/** A pool on real threads, which are listed in the order in which they start. */
async function observedPool() {
  const platform = await loadPlatform();
  const threads = [];
  const start = (listener) => {
    const onMessage = (message) => listener.onMessage((Object.assign(thread, { hasSpoken: true }), message));
    const thread = platform.start({ ...listener, onMessage });
    return threads[threads.push(thread) - 1];
  };
  return { pool: new Pool(async () => ({ cores: 2, start })), threads };
}

test('the death of a leader is an error, and the pool goes on', async () => {
  const { pool, threads } = await observedPool();
  const call = ask(pool, cutPolytope(8), 'facets', 1);
  await until(() => threads[0]?.hasSpoken);
  threads[0].terminate();
  await expect(call).rejects.toThrow(WorkerError);
  expect((await ask(pool, cutPolytope(5), 'facets')).value.count).toBe(56);
});

test('the death of a helper changes nothing', async () => {
  const { pool, threads } = await observedPool();
  const call = ask(pool, magicSquares(5, 5, { backend: 'js' }), 'countLatticePoints', 2);
  await until(() => threads[1]?.hasSpoken);
  threads[1].terminate();
  expect((await call).value).toBe(484_419n);
});

const refusals = {
  throws() {
    throw new Error('forbidden');
  },
  'reports later': ({ onDeath }) => {
    setTimeout(() => onDeath(new WorkerError('forbidden')));
    return { post() {}, hold() {}, terminate() {} };
  },
};

test.each(Object.keys(refusals))("calls run on the caller's thread if starting a worker %s", async (way) => {
  const pool = new Pool(async () => ({ cores: 2, start: refusals[way] }));
  const replies = await Promise.all([4, 5, 6].map((n) => ask(pool, cutPolytope(n, { backend: 'js' }), 'facets')));
  expect(replies.map(({ value }) => value.count)).toEqual([16, 56, 368]);
});

/** Runs a module on the built package, and ends it with an error if anything keeps it alive afterwards. */
async function inProcess(code, options = []) {
  const program = `
    import { Polytope, cube } from 'latticehull';
    import { compute } from 'latticehull/compute';
    ${code}
    setTimeout(() => process.exit(1), 4000).unref();`;
  const {
    code: status,
    stdout,
    stderr,
  } = await start(process.execPath, [...options, '--input-type=module', '-e', program]).ended;
  expect([status, stderr]).toEqual([0, '']);
  return stdout.trim();
}

test('the pool keeps the process alive while it works, and no longer', async () => {
  expect(await inProcess(`console.log((await compute(cube(10), 'vertices')).length);`)).toBe('1024');
});

test('a full heap is a MemoryError, and the process goes on', async () => {
  const code = `
    const huge = cube(30).constructor.fromJSON(cube(30).toJSON(), { backend: 'js' });
    console.log(await compute(huge, 'vertices', { threads: 1 }).catch((error) => error.name));
    console.log((await compute(cube(8), 'vertices')).length);`;
  expect(await inProcess(code, ['--max-old-space-size=48'])).toBe('MemoryError\n256');
});

test("a result that overflows the caller's heap is a MemoryError, and one that fits is not", async () => {
  const code = `
    const segment = Polytope.fromPoints([[0], ['1/3000001']]);
    const calls = [
      () => compute(cube(16), 'vertices'),
      () => compute(cube(16), 'edges'),
      () => compute(cube(3, 50), 'latticePoints'),
      () => compute(segment, 'ehrhartSeries'),
      async () => cube(16).vertices(),
      async () => segment.hStarVector(),
      async () => Polytope.fromPoints([[0], [1e6]], { backend: 'js' }).hilbertBasis({ algorithm: 'primal' }),
      async () => Polytope.fromPoints(new Int32Array(4e5), { ambientDimension: 1 }).toJSON(),
    ];
    for (const call of calls) console.log(await call().then(() => 'fits', (error) => error.name));
    // Together these exceed the heap, but the earlier ones are garbage.
    const count = async () => (await compute(cube(13), 'vertices')).length;
    for (let round = 0; round < 4; round++) console.log(await count());`;
  const lines = (await inProcess(code, ['--max-old-space-size=40'])).split('\n');
  expect(lines).toEqual([...Array(8).fill('MemoryError'), ...Array(4).fill('8192')]);
});

describe('a small computation is not refused for want of heap', () => {
  const work = `cube(11).vertices().length + Polytope.fromJSON(cube(9).toJSON(), { backend: 'js' }).edges().length`;

  test("when the caller's own data fills most of it", async () => {
    const code = `
      const own = Array.from({ length: 1180 }, (_, index) => new Array(2 ** 15).fill(index));
      console.log(${work}, own.length);`;
    expect(await inProcess(code, ['--max-old-space-size=384'])).toBe('4352 1180');
  });

  test('when a small heap is meant for child processes', async () => {
    expect(await inProcess(`process.env.NODE_OPTIONS = '--max-old-space-size=4'; console.log(${work});`)).toBe('4352');
  });

  test("in a caller's thread with limits of its own", async () => {
    const source = `const { Polytope, cube } = require(${JSON.stringify(resolve('dist/index.cjs'))});
      require('worker_threads').parentPort.postMessage(${work});`;
    const resourceLimits = { maxOldGenerationSizeMb: 40, maxYoungGenerationSizeMb: 6 };
    expect(await once(new Worker(source, { eval: true, execArgv: [], resourceLimits }), 'message')).toEqual([4352]);
  });
});
