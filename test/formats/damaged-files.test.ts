import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/errors.js';
import { readDocument } from '../../src/formats/read.js';
import { TRIANGLES } from './samples.js';

const CONGRUENCES = [{ form: [0, 1], modulus: 2 }];
const TREES = {
  'b.json': {
    version: 1,
    kind: 'polytope',
    ambientDimension: 1,
    vertices: [[0], ['7/2']],
    equations: [[0, 0]],
    sublattice: { congruences: CONGRUENCES, generators: [[2]], offset: [1], level: 2 },
    variables: ['a'],
    objective: { sense: 'maximize', form: [0, 1], integers: [0] },
  },
  'c.json': { rays: [[1, 2]], lineality: [], grading: [1, 1], sublattice: { congruences: CONGRUENCES } },
  'b.poly': {
    _type: 'polytope::Polytope<Rational>',
    FACETS: [{ 1: '1' }, ['3', '-1/2'], { cols: 2 }],
    AFFINE_HULL: [],
    CONE_AMBIENT_DIM: 2,
    COORDINATE_LABELS: ['a'],
    MILP: [{ _info: { description: 'minimize' }, LINEAR_OBJECTIVE: { 1: '2' }, INTEGER_VARIABLES: [1] }],
  },
};

const FILES = {
  ...TRIANGLES,
  ...Object.fromEntries(Object.entries(TREES).map(([name, tree]) => [name, JSON.stringify(tree)])),
  'a.mat': '2 3\n1 2 -3\n0 1 1\n',
  'a.vrep': '2 2\n1 0\n2 3\n',
  'b.ext': 'V-representation\nlinearity 1 2\nbegin\n***** 3 rational\n1 1/2 0\n0 1 1\nend\nmaximize 0 1 1\n',
  'c.in': 'amb_space auto\ncone [[1,0],[1,2]]\nlattice transpose 2 sparse 1..2:2; 2:1;\ngrading unit_vector 1\n',
  'd.in': 'amb_space 2\npolytope 2 1 3/2\nhom_constraints 2 1 <= 3 2 ~ 0 (4)\nsaturation unit_matrix\n',
};

async function expectObjectOrOurError(content, options) {
  const outcome = await readDocument(content, options).catch((error) => error);
  if (outcome instanceof Error) {
    if (outcome instanceof InputError) return outcome;
    throw outcome;
  }
  const { width, generators, constraints, sublattice, grading } = outcome.definition;
  const matrices = [generators?.rays, generators?.lines, constraints?.inequalities, constraints?.equations];
  const forms = [grading, outcome.objective, ...(sublattice?.congruences ?? [])].map((part) => part?.form);
  const widths = [
    ...matrices.map((rows) => rows?.width),
    ...[...forms, ...(sublattice?.generators ?? [])].map((row) => row?.length),
  ];
  expect(widths.filter((other) => other !== undefined && other !== width)).toEqual([]);
}

test.each(Object.entries(FILES))(
  '%s with bytes changed, cut or repeated gives an object or our own error',
  (name, text) => {
    const bytes = [...Buffer.from(text)];
    const place = fc.nat(bytes.length);
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('09-+./e,;:\n "[]{}()*#=<')));
    const edit = fc.oneof(
      fc.tuple(place, byte).map(
        ([at, value]) =>
          (list) =>
            list.toSpliced(at, 1, value),
      ),
      fc.tuple(place, fc.nat(30)).map(
        ([at, length]) =>
          (list) =>
            list.toSpliced(at, length),
      ),
      place.map((at) => (list) => list.slice(0, at)),
      fc.tuple(place, fc.nat(12), fc.nat(40)).map(
        ([at, length, times]) =>
          (list) =>
            list.toSpliced(
              at,
              0,
              ...Array(times)
                .fill(list.slice(at, at + length))
                .flat(),
            ),
      ),
    );
    const property = fc.asyncProperty(
      fc.array(edit, { minLength: 1, maxLength: 3 }),
      fc.boolean(),
      async (edits, isNamed) => {
        await expectObjectOrOurError(
          Uint8Array.from(edits.reduce((list, apply) => apply(list), bytes)),
          isNamed ? { name } : {},
        );
      },
    );
    return fc.assert(property, { numRuns: 250 });
  },
);

const STRANGERS = ['', '0', '-1', '7', '1/0', '0.5', '1e99999', '99999999999', 'x', 'end', 'NaN', '<=', '(', '"', '\n'];

test.each(Object.entries(FILES))('%s with one word changed gives an object, or an error with a line', (name, text) => {
  const words = [...text.matchAll(/[\w./-]+|\S/g)];
  const replacements = fc.oneof(fc.constantFrom(...STRANGERS), fc.constantFrom(...words.map(([word]) => word)));
  const property = fc.asyncProperty(
    fc.constantFrom(...words),
    replacements,
    fc.boolean(),
    async (word, other, keeps) => {
      const damaged = `${text.slice(0, word.index)}${other}${keeps ? ` ${word[0]}` : ''}${text.slice(word.index + word[0].length)}`;
      const error = await expectObjectOrOurError(damaged, { name });
      if (error) expect(error.place.line, `${error.message} in\n${damaged}`).toBeGreaterThan(0);
    },
  );
  return fc.assert(property, { numRuns: 150 });
});

test.each(Object.entries(TREES))('%s with any value replaced gives an object or our own error', async (name, tree) => {
  let count = 0;
  JSON.stringify(tree, (_, value) => (count++, value));
  for (const stranger of [null, true, -1, 0.5, 'x', [], [[]], [null], {}, { toString: 1, length: 2 }]) {
    for (let target = 0; target < count; target++) {
      let index = 0;
      const text = JSON.stringify(tree, (_, value) => (index++ === target ? stranger : value));
      await expectObjectOrOurError(text, { name, homogeneous: target % 2 === 0 });
    }
  }
});
