// Hulls of many points in three dimensions, against two npm packages that round, and at ten times the size.
import assert from 'node:assert/strict';
import { ONCE, OutOfTime, aloneWithin, growth, grouped, megabytes, seconds, table, timed } from './harness.js';
import { roundPoints } from './inputs.js';

const COUNT = 100_000;
const RIVAL_LIMIT = 15;

function flat(points, count) {
  const array = new Float64Array(3 * count);
  let offset = 0;
  for (const point of points) array.set(point, 3 * offset++);
  return array;
}

const plain = (points) => [...points];

async function ours() {
  const { Polytope } = await import('latticehull');
  return (points) => Polytope.fromPoints(points, { ambientDimension: 3 }).verticesInFacets();
}

/** Its imports lack the extensions that Node asks for, so it goes through a bundler. */
async function quickhull() {
  const { build } = await import('esbuild');
  const { outputFiles } = await build({ entryPoints: ['quickhull3d'], bundle: true, format: 'esm', write: false });
  return (await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`)).default;
}

/** How each takes its points, and how to load its function from points to the indices of each facet. */
const EXACT = { 'latticehull, Float64Array': [flat, ours], 'latticehull, plain arrays': [plain, ours] };
const ROUNDING = {
  'convex-hull': [plain, async () => (await import('convex-hull')).default],
  quickhull3d: [plain, quickhull],
};

export async function measure(program, shape, count) {
  const [store, load] = EXACT[program] ?? ROUNDING[program];
  const [hull, points] = [await load(), store(roundPoints(shape, 3, count), count)];
  const { seconds, result } = await timed(() => hull(points), ONCE);
  const isVertex = new Uint8Array(count);
  for (const facet of result) for (const index of facet) isVertex[index] = 1;
  return { seconds, facets: result.length, vertices: isVertex.reduce((total, flag) => total + flag, 0) };
}

function rowOf(program, shape) {
  const isExact = program in EXACT;
  const run = (count) => {
    const outcome = aloneWithin(isExact ? 300 : RIVAL_LIMIT, import.meta.url, 'measure', program, shape, count);
    // Random points span triangles, so Euler's relation ties the two counts.
    if (isExact) assert.equal(outcome.facets, 2 * outcome.vertices - 4, `${program} on a ${shape}`);
    return outcome;
  };
  try {
    const small = run(COUNT);
    const figures = [grouped(small.facets), seconds(small.seconds), megabytes(small.megabytes)];
    return [shape, program, ...figures, ...(isExact ? growth(small, run(10 * COUNT)) : ['', ''])];
  } catch (error) {
    if (error instanceof OutOfTime && !isExact) return [shape, program, '', `over ${RIVAL_LIMIT} s`, '', '', ''];
    throw error;
  }
}

export default function clouds({ selects }) {
  const programs = Object.keys({ ...EXACT, ...ROUNDING });
  const rows = ['ball', 'sphere'].filter(selects).flatMap((shape) => programs.map((one) => rowOf(one, shape)));
  return table(['100,000 points', 'Program', 'Facets', 'Time', 'Memory', 'A million: time', 'A million: memory'], rows);
}
