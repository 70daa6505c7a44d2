import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { COMMANDS } from '../../src/cli/catalogue.js';
import { print } from '../../src/cli/report.js';
import { ambientDimension } from '../../src/formats/document.js';
import { readDocument } from '../../src/formats/read.js';
import { bodyOf } from '../../src/geometry/body.js';
import { projection } from '../../src/geometry/operations/project.js';
import { isBounded } from '../../src/geometry/properties/description.js';
import { integerHull } from '../../src/geometry/properties/integer-hull.js';
import { createContext } from '../../src/tasks/context.js';
import { run } from '../../src/tasks/task.js';
import { canonical, compute, definitions } from './objects.js';
import { contents, refusal } from './support.js';

async function printed(name, document, flags = {}) {
  const context = createContext();
  const command = await COMMANDS[name].load();
  const report = run(command({ document, body: bodyOf(document.definition), flags }, context));
  let text = '';
  for (const chunk of await print(report, false, document, context)) text += Buffer.from(chunk).toString();
  return text;
}

const [polytopes, cones] = ['polytope', 'cone'].map((kind) => definitions(kind));
const either = fc.oneof(polytopes, cones);
const bounded = polytopes.filter((definition) => compute(isBounded, definition));
const itself = (definition) => definition;
const hull = (definition) => compute(integerHull, definition);
const shadow = (definition) => compute((body, context) => projection(body, [0], context), definition);

describe('what a command prints', () => {
  test.each([
    ['vertices', {}, either, itself],
    ['facets', {}, either, itself],
    ['vertices', { stream: true }, either, itself],
    ['facets', { stream: true }, either, itself],
    ['integer-hull', {}, either, hull],
    ['project', { onto: '1' }, either, shadow],
    ['lattice-points', {}, bounded, hull],
    ['lattice-points', { stream: true }, bounded, hull],
  ])('reads back after %s %j', (name, flags, arbitrary, described) =>
    fc.assert(
      fc.asyncProperty(arbitrary, fc.boolean(), async (definition, isNamed) => {
        const letters = [...'abcd'].slice(0, ambientDimension(definition));
        let text = await printed(name, { definition, variables: isNamed ? letters : undefined }, flags);
        // Only names or a row show the dimension, and only both together show that facets are a cone's.
        if (!/^(?:variables|-?\d)/m.test(text)) text = await printed(name, { definition, variables: letters }, flags);
        const isBare = /^facets|^variables.*\nfacets \((?:0|streamed)\):\n$/.test(text);
        const format = definition.kind === 'cone' && isBare ? 'latticehull-cone' : undefined;
        expect(canonical((await readDocument(text, { format })).definition)).toEqual(canonical(described(definition)));
      }),
      { numRuns: 40 },
    ),
  );

  test('keeps names with blanks and quotes, which would pass for those of a cone', async () => {
    const variables = ['unit price', '"y"'];
    const { definition } = await readDocument('x + y <= 1');
    const text = await printed('facets', { definition, variables });
    expect(await readDocument(text)).toMatchObject({ definition: { kind: 'polytope' }, variables });
  });

  test.each([
    ['facets (2):\n0 1\n3 -1\n', { kind: 'polytope', notes: expect.stringContaining('--from latticehull-cone') }],
    ['facets (2):\n0 1\n1 0\n', { kind: 'cone' }],
    ['facets (0):\n\nequations (1):\n1 0 0\n', { kind: 'polytope', equations: '1 0 0' }],
    ['vertices (0):\n', { kind: 'polytope', rays: '' }],
    ['lattice points (2):\n0 1\n1 0\n', { rays: '1 0 1, 1 1 0' }],
    ['lattice points (2):\n1 0\n1 1\n', { width: 2, notes: expect.stringContaining('--from latticehull-cone') }],
    ['Hilbert basis (2):\n0 1\n1 0\n', { kind: 'cone', rays: '0 1, 1 0' }],
    ['variables: x (m) y (m)\nvertices (1):\n1 2 3\n', { rays: '1 2 3', notes: expect.stringContaining('names') }],
  ])('is read from %j, under any name', async (text, expected) => {
    expect(await contents(text, { name: 'result.csv' })).toMatchObject(expected);
  });

  test.each([
    ['facets (3):\n0 1\n3 -1\n', 'line 1: expected 3 rows under this heading, found 2'],
    ['facets (2):\n0 1\n3 -1 0\n', 'line 3: expected 2 entries in the row, found 3'],
    ['facets (1):\n0 1\norbit sizes: 2\n', 'line 3: expected a new heading'],
    ['vertices (1):\n1 1\nrays (1):\n1 1\n', 'line 3: expected 0 in the first column'],
    ['facets (0):\n', 'nothing shows its dimension'],
  ])('is refused as %j', async (text, message) => {
    expect(await refusal(text)).toContain(message);
  });
});
