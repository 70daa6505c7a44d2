import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DomainError } from '../../src/errors.js';
import { readDocument } from '../../src/formats/read.js';
import { isBounded, isEmpty } from '../../src/geometry/properties/description.js';
import { volume } from '../../src/geometry/properties/volume.js';
import { around, small, vector } from '../support.js';
import { canonical, compute, definitions, objectives, withSublattice, written } from './objects.js';

const entries = fc.constantFrom(small(), around(2n ** 53n), around(10n ** 40n));
const polytopes = entries.chain((entry) => definitions('polytope', entry));
const cones = entries.chain((entry) => definitions('cone', entry));

/** Only LattE's bare matrix needs its format to be named. */
const reread = (document, format, digits) =>
  readDocument(written(document, format, digits).text, format === 'latte' ? { format } : {});
const convert = async (text, format, digits) => written(await readDocument(text), format, digits);

const survives = (arbitrary, format) =>
  fc.assert(
    fc.asyncProperty(arbitrary, async (definition) => {
      expect(canonical((await reread({ definition }, format)).definition)).toEqual(canonical(definition));
    }),
    { numRuns: 40 },
  );

describe('writing and then reading', () => {
  test.each(['ine', 'ext', 'normaliz', 'polymake', 'latte', 'lp', 'json'])('gives an equal polytope in %s', (format) =>
    survives(polytopes, format),
  );

  test('gives an equal polytope in csv', () =>
    survives(
      polytopes.filter((definition) => compute(isBounded, definition) && !compute(isEmpty, definition)),
      'csv',
    ));

  test('gives an equal polytope in off', () => {
    const hasDecimals = (definition) =>
      !written({ definition }, 'off', 100).notes.some((note) => note.includes('rounded'));
    const solids = entries.chain((entry) => definitions('polytope', entry, fc.constant(4)));
    return survives(
      solids.filter((definition) => compute(isBounded, definition) && hasDecimals(definition)),
      'off',
    );
  });

  test.each(['normaliz', 'polymake', 'json'])('gives an equal cone in %s', (format) => survives(cones, format));

  test.each(['normaliz', 'json'])('keeps a sublattice and a grading in %s', (format) => {
    const graded = cones.chain((cone) =>
      fc
        .record({ form: vector(small(), cone.width), undivided: fc.boolean() })
        .map((grading) => ({ ...cone, grading })),
    );
    return survives(fc.oneof(polytopes, graded).chain(withSublattice), format);
  });

  test.each([
    ['ine', [1n, 3n], false],
    ['ext', [1n, 3n], false],
    ['lp', [1n, 4n, 50n], true],
    ['polymake', [1n, 3n], true],
    ['json', [1n, 3n], true],
  ])('keeps the objective in %s', (format, denominators, holdsIntegers) => {
    const programs = definitions('polytope').chain((definition) =>
      objectives(definition.width, denominators).map((objective) => ({
        definition,
        objective: holdsIntegers ? objective : { ...objective, integers: [] },
      })),
    );
    return fc.assert(
      fc.asyncProperty(programs, async (program) => {
        expect((await reread(program, format)).objective).toEqual(program.objective);
      }),
      { numRuns: 40 },
    );
  });

  test.each(['lp', 'csv', 'polymake', 'json'])('keeps any names from changing the object in %s', async (format) => {
    const { definition } = await readDocument('0,0,0\n1,0,0\n0,2,0\n0,0,3');
    const awkward = [
      'End',
      'free',
      'st',
      'inf',
      'e1',
      '1',
      'NaN',
      '',
      '#x',
      'a,b',
      'x >= 1',
      'a\nBounds',
      '"',
      '_type',
      'begin',
      'amb_space',
      'sep=;',
    ];
    const names = vector(
      fc.oneof(fc.constantFrom(...awkward), fc.string({ unit: 'binary', maxLength: 4 }), fc.string()),
      3,
    );
    const family = format === 'csv' ? 'table' : format;
    await fc.assert(
      fc.asyncProperty(names, async (variables) => {
        const document = await readDocument(written({ definition, variables }, format).text, { format: family });
        expect([canonical(document.definition), document.variables?.length]).toEqual([canonical(definition), 3]);
      }),
    );
  });
});

describe('what is written', () => {
  const named = (variables) => JSON.stringify({ points: [variables.map(() => 0)], variables });

  test('a name in CSV is never a formula', async () => {
    const { text } = await convert(named(['=1+2', '@x', '-y', 'z;=1', 'größe']), 'csv');
    expect(text).toBe(`"'=1+2","'@x","'-y","z;=1",größe\n0,0,0,0,0\n`);
  });

  test('a name in LP is never a keyword', async () => {
    const { text, notes } = await convert(named(['End', 'a b', 'a_b', '2x', 'x(1,2)']), 'lp');
    expect(text).toContain('Bounds\n _End free\n a_b free\n a_b_2 free\n _2x free\n x(1,2) free\nEnd\n');
    expect(notes).toEqual([expect.stringContaining('renamed')]);
  });

  test('a cone becomes the polyhedron with its points', async () => {
    const { text } = await convert('amb_space 2 cone 1 1 2', 'ext');
    expect(text).toBe('V-representation\nbegin\n2 3 integer\n1 0 0\n0 1 2\nend\n');
  });

  test('the faces of an OFF file enclose the volume, so they are cycles that face outward', () => {
    const clouds = fc.array(vector(fc.integer({ min: 0, max: 2 }), 3), { minLength: 8, maxLength: 20 });
    return fc.assert(
      fc.asyncProperty(clouds, async (cloud) => {
        const document = await readDocument(JSON.stringify([[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1], ...cloud]));
        const [[corners, faceCount, edges], ...rows] = written(document, 'off')
          .text.trim()
          .split('\n')
          .slice(1)
          .map((line) => line.split(' ').map(Number));
        const triple = (a, b, c) =>
          a.reduce(
            (sum, entry, i) => sum + entry * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]),
            0,
          );
        const cones = rows
          .slice(corners)
          .flatMap(([, first, ...others]) =>
            others.slice(1).map((next, i) => triple(rows[first], rows[others[i]], rows[next])),
          );
        const { numerator, denominator } = compute(volume, document.definition);
        expect(cones.reduce((a, b) => a + b)).toBe(Number((6n * numerator) / denominator));
        expect(corners - edges + faceCount).toBe(2);
      }),
      { numRuns: 30 },
    );
  });

  test('digits rounds to the nearest, and does not count leading zeros', async () => {
    const point = '[["-20/3", "1/3000", "9999/10000", 12345, 0.5]]';
    expect((await convert(point, 'csv', 3)).text).toContain('\n-6.667,0.000333,1,12345,0.5\n');
    expect((await convert(point, 'csv')).text).toContain('\n-20/3,1/3000,0.9999,12345,0.5\n');
  });

  test('an objective is left out, with a note, where its integer variables would be lost', async () => {
    const { text, notes } = await convert('Maximize\n x\nSubject To\n 2 x <= 1\nGeneral\n x\nEnd', 'ine');
    expect(text).not.toContain('maximize');
    expect(notes).toContain('ine cannot hold integer variables, so the objective is left out');
  });

  test.each([
    ['x, y, z >= 0', 'off', 'a ray or a line'],
    ['x + y = 0', 'csv', 'a ray or a line'],
    ['0 <= x <= 1', 'off', '3 coordinates'],
    ['1 <= x <= 0', 'csv', 'empty'],
    ['[["1/3", 0, 0]]', 'off', 'cannot hold 1/3 exactly; allow rounding with --digits'],
    ['maximize x/3, x <= 1', 'lp', '--digits'],
    ['amb_space 2 congruences 1 1 1 2', 'ine', 'ine cannot hold a sublattice'],
    ['amb_space 2 total_degree', 'polymake', 'polymake cannot hold a grading'],
  ])('%j is refused as %s', async (text, format, message) => {
    const error = await convert(text, format).catch((error) => error);
    expect([error.constructor, error.message]).toEqual([DomainError, expect.stringContaining(message)]);
  });
});
