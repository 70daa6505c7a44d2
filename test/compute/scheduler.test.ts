import { availableParallelism } from 'node:os';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ThreadScheduler } from '../../src/compute/scheduler.js';
import { Helper } from '../../src/compute/helper.js';
import { localScheduler } from '../../src/compute/local-scheduler.js';
import { drive, nextTurn } from '../../src/compute/turns.js';
import { Polytope, cyclic } from '../../src/index.js';
import { formatOnThreads } from '../../src/kernels/rows/jobs.js';
import { rowsOf } from '../../src/numbers/rows.js';
import { runJobs } from '../../src/tasks/agenda.js';
import { Rounds } from '../../src/tasks/jobs.js';
import { createContext } from '../../src/tasks/context.js';
import { KINDS, taskOf } from '../../src/compute/questions.js';
import { cutVectors, magicCone, magicSquares } from './support.js';

/** A helper on this thread, behind a channel that delays its reports and breaks after `life` of them. */
function flakyChannel(kinds, { lag = 0, life = Infinity }, heard = []) {
  const inbox = [];
  let polls = 0;
  const helper = new Helper(kinds, (report) => life-- > 0 && inbox.push(structuredClone(report)));
  return {
    send: (instruction) => helper.handle(structuredClone(instruction)),
    receive() {
      const report = polls++ % (lag + 1) === 0 ? inbox.shift() : undefined;
      if (report?.remainder) heard.push(report);
      return report;
    },
    close: () => helper.leave(),
  };
}

/** Takes the first number of a range, and leaves the rest in halves. */
const numbers = {
  name: 'numbers',
  open: (faulty) => ({
    run([from, to]) {
      if (from === faulty) throw new RangeError(`${from} is faulty`);
      const middle = (from + 1 + to) >> 1;
      const halves = [
        [from + 1, middle],
        [middle, to],
      ];
      return { result: from, remainder: halves.filter(([a, b]) => a < b) };
    },
    close() {},
  }),
};

async function gather(count, helpers, { faulty = -1, enough = Infinity } = {}) {
  const scheduler = new ThreadScheduler(helpers.length + 1, () => {});
  for (const helper of helpers) scheduler.join(flakyChannel([numbers], helper));
  const found = [];
  const work = {
    kind: numbers,
    shared: () => faulty,
    jobs: [[0, count]],
    collect: (number) => found.push(number) >= enough,
    phase: 'numbering',
    shareOf: ([from, to]) => (to - from) / count,
  };
  let last;
  const context = scheduler.attachTo(createContext({ routes: { sharing: 'always' } }));
  await drive(runJobs(work, context), { slice: 0, report: (progress) => (last = progress) });
  scheduler.close();
  return { found, last };
}

const someHelpers = fc.array(fc.record({ lag: fc.nat(6), life: fc.oneof(fc.nat(40), fc.constant(Infinity)) }), {
  minLength: 1,
  maxLength: 5,
});

test('every job counts once, however helpers lag or die', async () => {
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 300 }), someHelpers, async (count, helpers) => {
      const { found } = await gather(count, helpers);
      expect(found.sort((a, b) => a - b)).toEqual([...Array(count).keys()]);
    }),
  );
});

test("a job's error reaches the caller, whoever meets it first", async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(99), someHelpers, async (faulty, helpers) => {
      await expect(gather(100, helpers, { faulty })).rejects.toThrow(`${faulty} is faulty`);
    }),
    { numRuns: 30 },
  );
});

test('nothing is collected after the jobs are dropped', async () => {
  expect((await gather(1000, [{}, {}, {}], { enough: 100 })).found).toHaveLength(100);
});

test("the share that is done includes the helpers' work", async () => {
  expect((await gather(1000, [{}, {}])).last.share).toBeGreaterThan(0.99);
});

test('requests that come before the first helper has started give no more threads than cores', async () => {
  const scheduler = localScheduler(undefined, Infinity);
  onTestFinished(() => scheduler.close());
  const cores = availableParallelism();
  await Promise.all(Array.from({ length: cores + 3 }, () => scheduler.addWorkTime(1000, Infinity)));
  expect(scheduler.helpers).toHaveLength(cores - 1);
});

test('a job cannot hand work to the scheduler, since it cannot wait for that', async () => {
  const open = vi.fn(numbers.open);
  const work = { kind: { ...numbers, open }, shared: () => -1, jobs: [[0, 10]], collect() {}, phase: 'numbering' };
  await drive(runJobs(work, new ThreadScheduler(2, () => {}).attachTo(createContext())), { slice: 0 });
  expect(open.mock.calls.map(([, context]) => context.scheduler)).toEqual([undefined]);
});

test('a helper leaves the work that its leader has turned away from', async () => {
  const heard = [];
  const scheduler = new ThreadScheduler(2, () => {});
  scheduler.join(flakyChannel([numbers], {}, heard));
  const context = scheduler.attachTo(createContext({ routes: { sharing: 'always' } }));
  const over = (...jobs) =>
    runJobs({ kind: numbers, shared: () => -1, jobs, collect() {}, phase: 'numbering' }, context);
  const insurance = over([1000, 2000], [2000, 3000], [3000, 4000]);
  insurance.next();
  await drive(over([0, 100], [100, 200], [200, 300]), { slice: 0 });
  insurance.return();
  scheduler.close();
  // It may run a job or two before the leader turns.
  expect(heard.filter(({ result }) => result < 1000).length).toBeGreaterThan(50);
  expect(heard.filter(({ result }) => result >= 1000).length).toBeLessThan(5);
});

/** Sums the shared numbers, for each number of a range. */
const totals = {
  name: 'totals',
  open(given) {
    const terms = [...given];
    const { run } = numbers.open(-1);
    return {
      run: (job) => ({ ...run(job), result: terms.reduce((a, b) => a + b) }),
      extend: (gain) => terms.push(...gain),
      close() {},
    };
  },
};

test('in each round, every helper has all that is shared by then, and gets it only once', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.integer({ min: 1, max: 30 }), { maxLength: 8 }),
      someHelpers,
      async (sizes, helpers) => {
        const scheduler = new ThreadScheduler(helpers.length + 1, () => {});
        const sent = helpers.map(() => []);
        helpers.forEach((helper, index) => {
          const channel = flakyChannel([totals], helper);
          const send = (instruction) => (sent[index].push(instruction), channel.send(instruction));
          scheduler.join({ ...channel, send });
        });
        const context = scheduler.attachTo(createContext({ routes: { sharing: 'always' } }));
        const terms = [];
        const rounds = new Rounds(
          () => terms.length,
          (size) => terms.slice(size),
        );
        for (const size of sizes) {
          terms.push(2 ** terms.length);
          const found = [];
          const work = { kind: totals, shared: () => [...terms], rounds, jobs: [[0, size]], phase: 'summing' };
          await drive(runJobs({ ...work, collect: (total) => void found.push(total) }, context), { slice: 0 });
          expect(found).toEqual(Array(size).fill(2 ** terms.length - 1));
        }
        rounds.end();
        for (const instructions of sent.filter(({ length }) => length > 0)) {
          const received = instructions.flatMap(({ shared, gain }) => shared ?? gain ?? []);
          expect(received).toEqual(terms.slice(0, received.length));
          expect(instructions.findIndex(({ type }) => type === 'close')).toBe(instructions.length - 1);
        }
        scheduler.close();
      },
    ),
    { numRuns: 40 },
  );
});

test.each([
  ['with', SharedArrayBuffer],
  ['without', undefined],
])('%s shared memory, helpers read large arrays, and a job takes no more along than its view', async (_, offered) => {
  const all = Int32Array.from({ length: 2 ** 16 }, (_, index) => index);
  const seen = [];
  const lookups = {
    name: 'lookups',
    open: (table) => ({
      run(indices) {
        if (table !== all) seen.push([table.buffer.constructor.name, indices.buffer.byteLength]);
        return { result: table[indices[0]], remainder: [] };
      },
      close() {},
    }),
  };
  vi.stubGlobal('SharedArrayBuffer', offered);
  onTestFinished(() => vi.unstubAllGlobals());
  const scheduler = new ThreadScheduler(2, () => {});
  scheduler.join(flakyChannel([lookups], {}));
  const jobs = Array.from({ length: 50 }, (_, index) => all.subarray(1000 * index, 1000 * index + 2));
  const found = [];
  const work = { kind: lookups, shared: () => all, jobs, collect: (value) => void found.push(value), phase: 'looking' };
  await drive(runJobs(work, scheduler.attachTo(createContext({ routes: { sharing: 'always' } }))), { slice: 0 });
  expect(found.sort((a, b) => a - b)).toEqual(jobs.map(([first]) => first));
  expect(new Set(seen.map(String))).toEqual(new Set([`${offered?.name ?? 'ArrayBuffer'},8`]));
});

test('rows that helpers print come in their order', async () => {
  const matrix = Array.from({ length: 20_000 }, (_, index) => [BigInt(index), 3n ** 40n + BigInt(index)]);
  const heard = [];
  const scheduler = new ThreadScheduler(2, () => {});
  scheduler.join(flakyChannel(KINDS, { lag: 1 }, heard));
  const context = scheduler.attachTo(createContext({ routes: { sharing: 'always' } }));
  let text = '';
  for (const chunk of formatOnThreads(rowsOf(matrix, 2), { json: true }, context)) {
    text += Buffer.from(chunk).toString();
    await nextTurn();
  }
  expect(heard.length).toBeGreaterThan(0);
  expect(text).toBe(matrix.map(([index, long]) => `[${index},"${long}"]`).join(','));
});

test.each([
  ['pair search', 'facets', () => Polytope.fromPoints(cutVectors(7).slice(0, 42)), { hull: 'lexMin' }],
  ['orbits', 'facets', () => Polytope.fromPoints(cutVectors(6).slice(1)), { symmetry: 'always' }],
  ['lattice-lifting', 'latticePoints', () => magicSquares(5, 4), {}],
  ['hilbert-pyramids', 'hilbertBasis', () => cyclic(4, 8), { hilbert: 'primal' }],
  ['hilbert-completion', 'hilbertBasis', () => magicCone(5), { hilbert: 'dual' }],
  ['faces', 'fVector', () => cyclic(8, 18), {}],
])('helpers change nothing in the jobs of %s', async (kind, name, make, routes) => {
  const heard = [];
  const scheduler = new ThreadScheduler(3, () => {});
  for (const lag of [0, 2])
    scheduler.join(
      flakyChannel(
        KINDS.filter((known) => known.name === kind),
        { lag },
        heard,
      ),
    );
  const context = createContext({ routes: { ...routes, sharing: 'always' } });
  const shared = await drive(taskOf({ name }, make().body, scheduler.attachTo(context)), { slice: 0 });
  const alone = await drive(taskOf({ name }, make().body, context), { slice: 100 });
  scheduler.close();
  expect(heard.length).toBeGreaterThan(0);
  const content = (value) => (value.words ? Buffer.from(value.words.slice().buffer).toString('base64') : `${value}`);
  expect(content(shared) === content(alone)).toBe(true);
});
