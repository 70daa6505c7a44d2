import { expect, test } from 'vitest';
import { COMMANDS } from '../../src/cli/catalogue.js';
import { readable } from '../../src/cli/readable.js';
import { print } from '../../src/cli/report.js';
import { read } from '../../src/formats/index.js';
import { readDocument } from '../../src/formats/read.js';
import { bodyOf } from '../../src/geometry/body.js';
import { createContext } from '../../src/tasks/context.js';
import { run } from '../../src/tasks/task.js';
import { latticehull } from './process.js';

const TRIANGLE = '2x + 3y <= 13, x, y >= 0';

async function output(name, content, flags = {}) {
  const [document, context] = [await readDocument(content), createContext()];
  const request = { file: '-', document, body: bodyOf(document.definition), flags: flags as never };
  const report = run((await COMMANDS[name].load())(request, context));
  return [...(await print(readable(report, document), false, document, context))].join('');
}

test.each([
  ['facets', TRIANGLE, {}, 'variables: x y\nfacets (3):\n2x + 3y <= 13\nx >= 0\ny >= 0\n'],
  ['vertices', TRIANGLE, {}, 'vertices (3):\n(0, 0)\n(0, 13/3)\n(13/2, 0)\n'],
  ['vertices', 'x >= 1, y = 2', {}, 'vertices (1):\n(1, 2)\n\nrays (1):\n(1, 0)\n'],
  ['project', TRIANGLE, { onto: 'y' }, '3y <= 13\n'],
  ['lattice-points', '(1, 2), (1, 3)', {}, '(1, 2)\n(1, 3)\n'],
  ['lattice-generators', 'x >= 1, y = 2', {}, 'points (1):\n(1, 2)\n\nrays (1):\n(1, 0)\n'],
  ['facets', 'amb_space 2 cone 2 1 0 1 3', {}, 'y >= 0\n3x - y >= 0\n'],
  ['vertices', 'amb_space 2 cone 2 1 0 1 3', {}, 'rays (2):\n(1, 0)\n(1, 3)\n'],
  ['volume', TRIANGLE, {}, 'volume: 169/12 (about 14.0833)\n'],
  ['optimize', '(0, 0), (6.5, -1)', { maximize: 'x' }, 'value: 13/2 (6.5)\npoint:\nx = 13/2 (6.5)\ny = -1\n'],
  ['optimize', `max x, ${3n ** 400n} x <= ${3n ** 399n + 1n}`, {}, `/${3n ** 400n} (about 0.3333)\n`],
])('%s, case %#', async (name, content, flags, text) => {
  expect(await output(name, content, flags)).toContain(text);
});

test.each([
  ['facets', {}],
  ['vertices', {}],
  ['facets', { stream: true }],
  ['vertices', { stream: true }],
])('what %s prints with %j reads back', async (name, flags) => {
  for (const text of ['(0, 0, 1), (0, 5/2, 1), (3, 1, 1)', 'b >= 0, a <= 2b, a + b <= 3, a >= -1', '(1), (7/2)'])
    expect(read(await output(name, text, flags)).object.equals(read(text).object as never)).toBe(true);
});

test('the flag reaches the output', async () => {
  const child = latticehull(['optimize', '-', '--readable', '--sensitivity']);
  child.stdin.end('max y s.t. wood: 2x + 3y <= 13, x, y >= 0');
  expect((await child.ended).stdout).toContain('shadow prices: wood = 1/3 (about 0.3333)\n');
});
