import { expect, test } from 'vitest';
import { Polytope, cube } from '../../../src/index.js';
import { read } from '../../../src/formats/index.js';
import { fileOf, latticehull } from '../process.js';

// A 4-cube, times a ray, times a line.
const inequalities = [
  ...cube(4, '1/2')
    .facets()
    .map((row) => [...row, 0, 0]),
  [0, 0, 0, 0, 0, 1, 1],
];
const prism = Polytope.fromInequalities(inequalities);
const file = fileOf(prism);
const vertices = (...flags) => latticehull(['vertices', file, ...flags]).ended;

test('streamed text has the lines of the plain text, and reads back', async () => {
  const [plain, streamed] = await Promise.all([vertices(), vertices('--stream')]);
  const lines = ({ stdout }) =>
    stdout
      .replace(/ \(\w+\)/g, '')
      .split('\n')
      .sort();
  expect(lines(streamed)).toEqual(lines(plain));
  expect(read(streamed.stdout).object.equals(prism)).toBe(true);
});

test('vertices and rays share the limit', async () => {
  const counts = async (limit) => {
    const answer = JSON.parse((await vertices('--json', '--limit', limit)).stdout);
    return [answer.vertices.length, answer.rays.length, answer.lineality.length];
  };
  expect(await Promise.all(['5', '17'].map(counts))).toEqual([
    [5, 0, 1],
    [16, 1, 1],
  ]);
});

test('orbits have no shards', async () => {
  expect(await vertices('--orbits', '--shard', '1/2')).toMatchObject({ code: 2, stdout: '' });
});
