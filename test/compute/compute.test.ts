import { describe, expect, test } from 'vitest';
import { CancelledError, TimeoutError, compute } from '../../src/compute/index.js';
import { PROPERTY_NAMES } from '../../src/geometry/descriptors.js';
import { Cone, DomainError, InputError, MemoryError, Polytope, birkhoff, cube, simplex } from '../../src/index.js';
import { ball, cutPolytope, magicCone, magicSquares } from './support.js';

const ARGUMENTS = {
  faces: { dimension: 1 },
  project: { coordinates: [0, 2] },
  maximize: { objective: [0, 1, 2, 3] },
  minimize: { objective: [0, 1, 2, 3] },
};

/** What is compared of a result or an error. */
async function seen(answer) {
  try {
    const value = await answer();
    if (value?.status) return [value.status, value.value, value.point];
    return value?.toJSON?.() ?? value;
  } catch (error) {
    if (!(error instanceof DomainError)) throw error;
    return error.message;
  }
}

// A tiny object runs on the caller's thread until threads have been started, and one on the js back end never does.
describe.each(['auto', 'js'])('on the %s back end', (backend) => {
  const rows = [
    [0, 1, 0, 0],
    [0, 0, 1, 0],
    [0, 0, 0, 1],
    [3, -2, -1, -1],
    [1, 0, -1, 0],
  ];
  const rays = [
    [1, 0, 0],
    [1, 2, 0],
    [1, 0, 3],
    [1, 1, 1],
  ];
  const objects = {
    polytope: () => Polytope.fromInequalities(rows, { backend }),
    'hull of points': () => Polytope.fromPoints([[0, 0, 1], ...rays], { backend }),
    cone: () => Cone.fromRays(rays, { backend }),
  };

  test.each(Object.keys(objects))('every property of a %s is what its method returns', async (kind) => {
    for (const name of PROPERTY_NAMES.filter((name) => name in objects[kind]())) {
      const options = ARGUMENTS[name] ?? {};
      const expected = await seen(() => objects[kind]()[name](...Object.values(options)));
      expect(await seen(() => compute(objects[kind](), name, options)), name).toEqual(expected);
    }
  });
});

describe.each([1, 3])('with %i threads', (threads) => {
  test('counts the magic squares of order 5', async () => {
    // By dynamic programming over the rows, on the sums of the columns and diagonals.
    expect(await compute(magicSquares(5, 5), 'countLatticePoints', { threads })).toBe(484_419n);
  });

  test('finds the Hilbert basis of the magic squares of order 5, in the order of the method', async () => {
    const basis = await compute(magicCone(5), 'hilbertBasis', { threads });
    expect(basis.length).toBe(4828);
    expect(basis).toEqual(magicCone(5).hilbertBasis());
  });

  test('measures the Birkhoff polytope', async () => {
    expect((await compute(birkhoff(5), 'latticeVolume', { threads })).toFraction()).toBe('4718075');
  });
});

test('keeps the result on the object, with the back ends that ran', async () => {
  const polytope = cutPolytope(6);
  const facets = await compute(polytope, 'facets');
  expect(facets.length).toBe(368);
  expect(polytope.backendsUsed()).toEqual(['wasm']);
  expect(polytope.body.known.has('facets')).toBe(true);
  expect(polytope.facets()).toEqual(facets);
});

test('leaves the large results that an object holds intact when it sends them to a thread', async () => {
  const box = cube(7, 2);
  const flat = box.latticePointArray();
  expect(await compute(box, 'fVector')).toEqual([128n, 448n, 672n, 560n, 280n, 84n, 14n]);
  const copy = await compute(box, 'latticePointArray');
  expect(Buffer.from(copy.buffer).equals(Buffer.from(flat.buffer))).toBe(true);
  copy.fill(0);
  expect(box.latticePointArray()[0]).toBe(-2);
});

test('serves hundreds of calls at once, which share a signal', async () => {
  const { signal } = new AbortController();
  const sizes = [...Array(300).keys()];
  const counts = await Promise.all(sizes.map((size) => compute(cube(2, size + 1), 'countLatticePoints', { signal })));
  expect(counts).toEqual(sizes.map((size) => BigInt(2 * size + 3) ** 2n));
});

test('reports progress, and stops when its signal is aborted', async () => {
  const controller = new AbortController();
  const onProgress = ({ phase, share }) => share > 0 && controller.abort(phase);
  const call = compute(ball(20), 'countLatticePoints', { signal: controller.signal, onProgress });
  const error = await call.catch((error) => error);
  expect(error).toBeInstanceOf(CancelledError);
  expect(error.cause).toBe('counting lattice points');
  expect(await compute(cutPolytope(5), 'facets')).toHaveLength(56);
});

test('stops calls that are running and calls that wait, once their time is up', async () => {
  const calls = Array.from({ length: 80 }, () => compute(cutPolytope(8), 'facets', { timeout: 200, threads: 1 }));
  for (const { reason } of await Promise.allSettled(calls)) expect(reason).toBeInstanceOf(TimeoutError);
  expect(await compute(cutPolytope(5), 'facets', { timeout: 2 ** 40 })).toHaveLength(56);
});

test('ends with the error that onProgress throws', async () => {
  const onProgress = () => JSON.parse('');
  await expect(compute(cutPolytope(8), 'facets', { onProgress })).rejects.toThrow(SyntaxError);
});

test('runs out of memory with a typed error, and can then be given more', async () => {
  const box = cube(7, 2);
  await expect(compute(box, 'latticePoints', { maxMemory: 2 ** 20 })).rejects.toThrow(MemoryError);
  await expect(compute(cube(30), 'vertices', { maxMemory: 2 ** 21 })).rejects.toThrow(MemoryError);
  expect(await compute(box, 'latticePoints')).toHaveLength(5 ** 7);
});

test('keeps the class and the place of an error on another thread', async () => {
  const segment = Polytope.fromVertices([[0], [1], [2]], { backend: 'js' });
  const error = await compute(segment, 'facets').catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.place).toEqual({ part: 'vertices', row: 2 });
});

test.each([
  [{}, 'facets', {}, 'expected a Polytope or a Cone'],
  [simplex(2), 'toJSON', {}, '"toJSON" is not one of these properties of a polytope: dimension,'],
  [simplex(2).cone(), 'volume', {}, 'properties of a cone'],
  [simplex(2), 'facets', { thread: 2 }, 'unknown key "thread"'],
  [simplex(2), 'facets', { threads: 0 }, 'threads: expected a whole number'],
  [simplex(2), 'facets', { timeout: NaN }, 'timeout: expected'],
  [simplex(2), 'facets', { maxMemory: '1G' }, 'maxMemory: expected'],
  [simplex(2), 'facets', { signal: new AbortController() }, 'signal: expected'],
  [simplex(2), 'faces', {}, 'must be a whole number'],
  [simplex(2), 'maximize', {}, 'objective'],
  [simplex(2), 'hilbertBasis', { algorithm: 'best' }, 'algorithm: expected'],
])('refuses bad arguments (%#)', async (object, name, options, message) => {
  const error = await compute(object, name, options).catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});
