// The built command line, run as a user runs it.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const MAIN = resolve('dist/cli/main.cjs');
const TRIANGLE = 'H-representation\nbegin\n3 3 integer\n0 1 0\n0 0 1\n3 -2 -1\nend\n';
const folder = mkdtempSync(join(tmpdir(), 'latticehull-'));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (input, ...words) =>
  spawnSync(process.execPath, [MAIN, ...words], { input, encoding: 'utf8', cwd: folder });

test('prints rows under a heading, or one JSON object', () => {
  expect(run(TRIANGLE, 'vertices', '-').stdout).toBe('vertices (3):\n1 0 0\n1 0 3\n1 3/2 0\n');
  expect(JSON.parse(run(TRIANGLE, 'vertices', '-', '--json').stdout)).toEqual({
    kind: 'polytope',
    vertices: [
      [1, 0, 0],
      [1, 0, 3],
      [1, '3/2', 0],
    ],
    rays: [],
    lineality: [],
  });
});

test('projects onto named variables', () => {
  const { stdout } = run('x + y + z <= 4, x >= 0, y >= 1, z >= 0', 'project', '-', '--onto', 'z,x', '--json');
  expect(JSON.parse(stdout)).toMatchObject({
    variables: ['z', 'x'],
    facets: [
      [0, 0, 1],
      [0, 1, 0],
      [3, -1, -1],
    ],
  });
});

test('sums an object up, and leaves out what it does not have', () => {
  expect(JSON.parse(run(TRIANGLE, 'info', '-', '--json', '--all').stdout)).toMatchObject({
    dimension: 2,
    bounded: true,
    fVector: [3, 3],
    latticePointCount: 6,
    volume: '9/4',
  });
  const ray = JSON.parse(run('x >= 0', 'info', '-', '--json', '--all').stdout);
  expect([ray.bounded, ray.rayCount, ray.volume, ray.skipped]).toEqual([false, 1, undefined, undefined]);
});

test('info tries each part of a model with hundreds of variables', () => {
  const sum = Array.from({ length: 310 }, (_, id) => `x${id}`).join(' + ');
  const model = `Minimize x0 Subject To ${sum} <= 0 End`;
  expect(JSON.parse(run(model, 'info', '-', '--json').stdout).skipped ?? []).not.toContain('vertices');
});

test('says which back ends ran', () => {
  expect(run(TRIANGLE, 'count', '-', '--verbose').stderr).toBe('back ends: wasm\n');
  expect(run(TRIANGLE, 'count', '-', '--verbose', '--backend', 'js').stderr).toBe('back ends: bigint\n');
});

test('gives the same answer where there is no WebAssembly', () => {
  const bare = spawnSync(process.execPath, ['--no-expose-wasm', MAIN, 'hilbert-basis', '-'], {
    input: TRIANGLE,
    encoding: 'utf8',
  });
  expect(bare.stdout).toBe(run(TRIANGLE, 'hilbert-basis', '-').stdout);
  expect(bare.stdout).toMatch(/^Hilbert basis/);
});

test.each([
  [['lattice-points', '-'], 'x >= 0', /infinitely many|unbounded/],
  [['vertices', 'missing.ine'], '', /missing\.ine: there is no such file/],
  [['vertices', '-', '--backend', 'gpu'], TRIANGLE, /auto, js/],
  [['project', '-', '--onto', '3'], TRIANGLE, /--onto/],
  [['vertices', '-', '-o', 'nowhere/out.txt'], TRIANGLE, /cannot write/],
])('%j ends with 2 and one message', (words, input, message) => {
  const { status, stdout, stderr } = run(input, ...words);
  expect([status, stdout, stderr.trim().split('\n').length]).toEqual([2, '', 1]);
  expect(stderr).toMatch(message);
});

test('replaces its output file only on success', () => {
  writeFileSync(join(folder, 'out.txt'), 'precious');
  expect(run('x >= 0', 'count', '-', '-o', 'out.txt').status).toBe(2);
  expect(readFileSync(join(folder, 'out.txt'), 'utf8')).toBe('precious');
  run(TRIANGLE, 'count', '-', '-o', 'out.txt');
  expect([readFileSync(join(folder, 'out.txt'), 'utf8'), readdirSync(folder)]).toEqual(['count: 6\n', ['out.txt']]);
});

test('ends quietly at a closed pipe', () => {
  const script = `set -o pipefail; "$0" "$1" lattice-points - --stream 2>&1 | head -n 1`;
  const input = '0 <= x <= 1000000, 0 <= y <= 1000000';
  expect(execFileSync('bash', ['-c', script, process.execPath, MAIN], { input, encoding: 'utf8' })).toBe(
    'variables: x y\n',
  );
});

test('shows examples in its help', () => {
  expect(run('', '--help').stdout).toMatch(/Examples:\n {2}latticehull vertices/);
});
