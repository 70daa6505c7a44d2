import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, describe, expect, test } from 'vitest';
import { PASSWORD } from '../../scripts/redis.js';
import { ClusterError, serve, submit } from '../../src/cluster/index.js';
import { CancelledError } from '../../src/compute/index.js';
import { Polytope, cube, cyclic } from '../../src/index.js';
import { seededRandom } from '../../src/numbers/random.js';
import { fileOf, latticehull } from '../cli/process.js';
import { ball, magicCone, magicSquares, magicSquares, until } from '../compute/support.js';
import { cutPoints } from '../geometry/properties/symmetry-support.js';
import {
  QUEUE,
  activeParcels,
  expectNothingLeft,
  keptNames,
  redis,
  startWorker,
  waitingParcels,
  workers,
} from './support.js';

/** Random half-spaces that nearly touch a ball, so that the polytope is simple. */
function tangentPolytope(dimension, count) {
  const random = seededRandom(1);
  const normal = () => Array.from({ length: dimension }, () => Math.floor(41 * random()) - 20);
  return Polytope.fromInequalities(
    Array.from({ length: count }, normal).map((a) => [Math.floor(100 * Math.hypot(...a)), ...a]),
  );
}

function zeroOnePolytope(dimension, count) {
  const random = seededRandom(1);
  const point = () => Array.from({ length: dimension }, () => Math.round(random()));
  return Polytope.fromPoints(Array.from({ length: count }, point));
}

const startTwoWorkers = () => Promise.all([startWorker(), startWorker()]);

describe('a count gets the answer of one thread', () => {
  const startCount = () => latticehull([...args, '--redis', redis.url]);
  let args;
  let expected;

  // The count must last for several parcels, however fast the machine is.
  beforeAll(async () => {
    for (let radius = 8, milliseconds = 0; milliseconds < 5000; radius++) {
      const start = performance.now();
      args = ['count', fileOf(ball(radius)), '--threads', '1'];
      expected = await latticehull(args).ended;
      milliseconds = performance.now() - start;
    }
    expect(expected.stdout).toMatch(/^count: \d+\n$/);
  });

  test('after a worker is killed in mid-job', async () => {
    const [victim] = await startTwoWorkers();
    const submitter = startCount();
    await until(() => activeParcels().length === 2);
    victim.kill('SIGKILL');
    expect(await submitter.ended).toEqual(expected);
    await expectNothingLeft();
  });

  test('after a frozen worker wakes, so that its job has run twice', async () => {
    const [sleeper] = await startTwoWorkers();
    const submitter = startCount();
    await until(() => activeParcels().length === 2);
    sleeper.kill('SIGSTOP');
    const held = activeParcels();
    await until(() => submitter.exitCode !== null || held.every((name) => keptNames().includes(name)));
    sleeper.kill('SIGCONT');
    const stderr = expect.stringMatching(/^(note: the worker .* is frozen or in a long step.*\n)?$/);
    expect(await submitter.ended).toEqual({ ...expected, stderr });
    sleeper.kill('SIGTERM');
    expect((await sleeper.ended).code).toBe(0);
    await expectNothingLeft();
  });

  test('after the submitter is killed, which resumes', async () => {
    const first = startCount();
    await until(() => waitingParcels().length > 0);
    first.kill('SIGKILL');
    await startTwoWorkers();
    await until(() => redis.ask('exists', `${QUEUE}:wait`, `${QUEUE}:active`)[0] === '0');
    for (const worker of workers) worker.kill('SIGKILL');
    const done = keptNames();
    expect(done.length).toBeGreaterThan(1);

    const second = startCount();
    await until(() => second.exitCode !== null || waitingParcels().length > 0);
    expect(waitingParcels().filter((name) => done.includes(name))).toEqual([]);
    expect(keptNames().sort()).toEqual(second.exitCode === null ? done.sort() : []);
    await startTwoWorkers();
    expect(await second.ended).toEqual(expected);
    await expectNothingLeft();
  });

  test('after Redis is killed, and restarts from its append-only file', async () => {
    await startTwoWorkers();
    const submitter = startCount();
    await until(() => keptNames().length > 1);
    await redis.kill();
    await sleep(1000);
    await redis.start();
    expect(await submitter.ended).toEqual(expected);
    await expectNothingLeft();
  });

  test('for each of two submitters of one input, with a worker of two threads', async () => {
    await startWorker(['--threads', '2']);
    expect(await Promise.all([startCount().ended, startCount().ended])).toEqual([expected, expected]);
    await expectNothingLeft();
  });
});

test('a volume gets the answer of one thread after a worker is killed in mid-job', async () => {
  let args;
  let expected;
  for (let count = 36, milliseconds = 0; milliseconds < 4000; count += 2) {
    const start = performance.now();
    args = ['volume', fileOf(zeroOnePolytope(16, count)), '--threads', '1'];
    expected = await latticehull(args).ended;
    milliseconds = performance.now() - start;
  }
  expect(expected.stdout).toMatch(/lattice volume: \d+\n$/);
  const [victim] = await startTwoWorkers();
  const submitter = latticehull([...args, '--redis', redis.url]);
  await until(() => activeParcels().length === 2);
  victim.kill('SIGKILL');
  expect(await submitter.ended).toEqual(expected);
  await expectNothingLeft();
});

test('a hull gets the answer of one thread after a worker is killed in mid-job', async () => {
  const args = ['vertices', fileOf(tangentPolytope(7, 400)), '--threads', '1'];
  const expected = await latticehull(args).ended;
  expect(expected.stdout).toMatch(/^vertices \(\d+\):\n/);
  const victim = await startWorker();
  const submitter = latticehull([...args, '--redis', redis.url]);
  await until(() => activeParcels().length > 0);
  victim.kill('SIGKILL');
  await startWorker();
  const { code, stdout } = await submitter.ended;
  expect([code, stdout === expected.stdout]).toEqual([0, true]);
  await expectNothingLeft();
});

test('a very degenerate hull needs no worker', async () => {
  expect(await submit(Polytope.fromPoints(cube(11).vertices()), 'facets', { redis: redis.url })).toHaveLength(22);
  await expectNothingLeft();
});

describe('the library', () => {
  const parcelsSoFar = () => Number(redis.ask('get', `${QUEUE}:id`)[0] ?? 0);

  test.each([
    ['latticePointArray', () => magicSquares(4, 6), {}],
    ['hilbertBasis', () => cyclic(3, 6), { algorithm: 'primal' }],
    ['hilbertBasis', () => magicCone(4), { algorithm: 'dual' }],
  ])('gets a %s from the workers (%#)', async (name, make, options) => {
    await startTwoWorkers();
    const object = make();
    // Otherwise the submitter would finish so small a computation by itself.
    object.context.routes.sharing = 'always';
    const found = await submit(object, name, { redis: redis.url, ...options });
    expect(parcelsSoFar()).toBeGreaterThan(0);
    expect(found.join() === make()[name](options).join()).toBe(true);
    await expectNothingLeft();
  });

  test.each([
    ['latticeVolume', { volume: 'signed' }, '720'],
    ['volume', { volume: 'triangulation' }, '1'],
    ['hStarVector', { series: 'simplices' }, '1,57,302,302,57,1'],
  ])('gets the %s of a cube from the workers', async (name, routes, expected) => {
    await startTwoWorkers();
    const unit = cube(6, 0);
    Object.assign(unit.context.routes, { sharing: 'always', ...routes });
    expect(`${await submit(unit, name, { redis: redis.url })}`).toBe(expected);
    expect(parcelsSoFar()).toBeGreaterThan(0);
    await expectNothingLeft();
  });

  test('spreads the orbits of a hull', async () => {
    await startTwoWorkers();
    const cuts = Polytope.fromPoints(cutPoints(7));
    Object.assign(cuts.context.routes, { sharing: 'always', symmetry: 'always' });
    // The published number.
    expect(await submit(cuts, 'facets', { redis: redis.url })).toHaveLength(116_764);
    expect(parcelsSoFar()).toBeGreaterThan(0);
    await expectNothingLeft();
  });

  test('spreads the cones of a count', async () => {
    await startTwoWorkers();
    const make = () => magicSquares(5, 1000);
    expect(await submit(make(), 'countLatticePoints', { redis: redis.url })).toBe(make().countLatticePoints());
    expect(parcelsSoFar()).toBeGreaterThan(0);
    await expectNothingLeft();
  });

  test('says when it waits for a worker, and keeps a cancelled computation for a while', async () => {
    const controller = new AbortController();
    const onProgress = ({ phase }) => phase === 'waiting for a worker' && controller.abort();
    const options = { redis: redis.url, signal: controller.signal, onProgress };
    await expect(submit(ball(20), 'countLatticePoints', options)).rejects.toThrow(CancelledError);
    const [key] = redis.ask('keys', 'latticehull:*');
    expect(Number(redis.ask('ttl', key))).toBeGreaterThan(0);
  });

  test('serves until it is aborted', async () => {
    const controller = new AbortController();
    const serving = serve({ redis: redis.url, signal: controller.signal, threads: 1 });
    const object = magicSquares(3, 6);
    object.context.routes.sharing = 'always';
    // MacMahon's formula 2/9 s^2 + 2/3 s + 1.
    expect(await submit(object, 'countLatticePoints', { redis: redis.url })).toBe(13n);
    controller.abort();
    await serving;
  });
});

describe('the error does not show the password', () => {
  function expectError({ code, stderr }, message) {
    expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(stderr).not.toContain(PASSWORD);
  }

  test('of a missing server', async () => {
    await redis.kill();
    const message = /^error: cannot reach the Redis server redis:\/\/127.0.0.1:\d+: ECONNREFUSED\n$/;
    expectError(await latticehull(['count', fileOf(cube(2)), '--redis', redis.url]).ended, message);
    expectError(await latticehull(['worker', '--redis', redis.url]).ended, message);
    await expect(submit(cube(2), 'latticePoints', { redis: redis.url })).rejects.toThrow(ClusterError);
  });

  test('that is wrong, or in a malformed URL', async () => {
    const serveAt = (url) => latticehull(['worker', '--redis', url]).ended;
    expectError(await serveAt(redis.url.replace('@', '-wrong@')), /WRONGPASS/);
    expectError(await serveAt(redis.url.replace('redis:', 'http:')), /expected a URL/);
    expectError(await serveAt(redis.url.replace('@', '%zz@')), /expected a URL/);
    expectError(await serveAt(redis.url.replace(':open', ':a@b?open')), /expected a URL/);
  });

  test('of a lost server', async () => {
    const worker = await startWorker();
    const submitter = latticehull(['count', fileOf(ball(20)), '--redis', redis.url]);
    await until(() => activeParcels().length > 0);
    await redis.kill();
    for (const child of [submitter, worker]) expectError(await child.ended, /error: lost the Redis server/);
  });
});
