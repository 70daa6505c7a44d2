import { describe, expect, test } from 'vitest';
import { contents, refusal } from './support.js';

describe('LattE', () => {
  test('reads equations and signs', async () => {
    expect(await contents('2 3\n4 -1 -2\n1 -1 0\nnonnegative 1 2\nlinearity 1 1')).toMatchObject({
      inequalities: '1 -1 0, 0 0 1',
      equations: '4 -1 -2',
    });
  });

  test('reads vertices under their extension', async () => {
    expect((await contents('2 2\n1 0\n2 3\n', { name: 'p.vrep.latte' })).rays).toBe('1 0, 2 3');
  });

  test('suggests a keyword', async () => {
    expect(await refusal('1 2\n1 1\nlinearty 1 1', { name: 'p.latte' })).toContain('did you mean "linearity"?');
  });
});

describe('4ti2', () => {
  const set = (companions, name = 'p.mat') => ['2 2\n1 2\n3 -4\n', { name, companions }];

  test.each([
    [{}, { kind: 'cone', inequalities: '1 0, 0 1', equations: '1 2, 3 -4' }],
    [
      { rel: '1 2 < 1', sign: '1 2 0 -1' },
      { kind: 'cone', inequalities: '-1 -2, 3 -4, 0 -1' },
    ],
    [
      { rel: '1 2 = -1', rhs: '1 2 5 6' },
      { kind: 'polytope', inequalities: '6 -3 4', equations: '-5 1 2' },
    ],
    [
      { lb: '1 2 -1 *', ub: '1 2 * 7' },
      { kind: 'polytope', inequalities: '1 1 0, 7 0 -1' },
    ],
    [
      { rhs: '1 2 0 0', cost: '1 2 1 3' },
      { objective: 'minimize 0 1 3', integers: '0 1' },
    ],
  ])('reads the set %j', async (companions, expected) => {
    expect(await contents(...set(companions))).toMatchObject(expected);
  });

  test('reads a lattice basis', async () => {
    const expected = { kind: 'cone', width: 2, inequalities: '1 0, 0 1', lattice: '1 2, 3 -4' };
    expect(await contents(...set({}, 'p.lat'))).toEqual(expected);
  });

  test.each([
    [{ rel: '1 3\n< < <' }, 'p.rel, line 1: expected the size "1 2", found "1 3"'],
    [{ rel: '1 2\n< ?' }, 'p.rel, line 2: expected the relation'],
    [{ sign: '1 2\n1 2' }, 'p.sign, line 2: the sign 2 is not supported'],
  ])('refuses the set %j', async (companions, message) => {
    expect(await refusal(...set(companions))).toContain(message);
  });
});

describe('OFF', () => {
  test.each([
    'OFF\n# a comment\n2 1 0\n\n0 0 0\n1 0.5 2\n2 0 1 255 0 0\n',
    'OFF 2 0 0\n0 0 0\n1 0.5 2',
    '2 0 0\n0 0 0\n1 0.5 2',
    'COFF\n2 0 0\n0 0 0 1 1 1 1\n1 0.5 2 0 0 0 1',
  ])('reads %j', async (text) => {
    expect((await contents(text, { name: 'p.off' })).rays).toBe('1 0 0 0, 2 2 1 4');
  });

  test.each([
    ['OFF\n2 1 0\n0 0 0\n3 0 0 0\n', 'line 4: expected 3 numbers for a vertex, found 4'],
    ['OFF\n1 0 0\n0 0 0\n1 1 1\n', 'line 4: expected the end of the input'],
    ['OFF\n2 0 0\n0 0\n1 1 1\n', 'line 3: expected a coordinate of a vertex, found the end of the line'],
    ['OFF\n1 1 0\n0 0 0\n1 1\n', 'the index of a vertex from 0 to 0'],
    ['4OFF\n0 0 0', '4OFF'],
  ])('refuses %j', async (text, message) => {
    expect(await refusal(text)).toContain(message);
  });
});

describe('polymake', () => {
  const file = (properties, type = 'Polytope<Rational>') =>
    JSON.stringify({ _type: `polytope::${type}`, ...properties }, null, 1);
  const SEGMENT = { INEQUALITIES: [{ 1: '1' }, ['3', '-1/2'], { cols: 2 }] };

  test.each([
    [file(SEGMENT), { kind: 'polytope', inequalities: '0 1, 6 -1' }],
    [file({ FACETS: [['1', '0', '1']], AFFINE_HULL: [['0', '1', '0']] }), { equations: '0 1 0' }],
    [
      file({ VERTICES: [[1, 0.5, 0]], LINEALITY_SPACE: [[0, 0, 1]] }, 'Polytope<Float>'),
      { rays: '2 1 0', lines: '0 0 1' },
    ],
    [file({ FACETS: [], FEASIBLE: false, CONE_AMBIENT_DIM: 3 }), { width: 3, rays: '' }],
    [file({ INPUT_RAYS: [['-1', '2']] }, 'Cone<Rational>'), { kind: 'cone', rays: '-1 2' }],
    [file({ ...SEGMENT, COORDINATE_LABELS: ['inhomog_var', 'a'] }), { variables: 'a' }],
    [
      file({ ...SEGMENT, LP: [{ LINEAR_OBJECTIVE: ['1', '1/2'] }] }),
      { objective: 'maximize 1 1/2', notes: expect.any(String) },
    ],
    [
      file({ ...SEGMENT, LP: [{ LINEAR_OBJECTIVE: { 1: '2', _dim: 2 }, MINIMAL_VALUE: '0' }] }),
      { objective: 'minimize 0 2' },
    ],
    [file({ ...SEGMENT, MILP: [{ LINEAR_OBJECTIVE: ['0', '1'], INTEGER_VARIABLES: [0, 1] }] }), { integers: '0' }],
  ])('reads file %#', async (text, expected) => {
    expect(await contents(text)).toMatchObject(expected);
  });

  test.each([
    [file(SEGMENT, 'Polytope<QuadraticExtension<Rational>>'), '"QuadraticExtension<Rational>" is not supported'],
    [file({ RAYS: [] }, 'PointConfiguration<Rational>'), 'expected a Polytope or a Cone'],
    [
      file({
        POINTS: [
          ['1', '0'],
          ['1', 'x'],
        ],
      }),
      'line 10, POINTS, row 2, column 2: expected a number, found "x"',
    ],
    [file({ POINTS: [['1', '0'], ['1']] }), 'line 8, POINTS, row 2: expected 2 entries in the row, found 1'],
    [file({ POINTS: [{ 0: '1' }, { cols: 1e9 }] }), 'limit'],
    [file({ VERTICES_IN_FACETS: [] }), 'expected POINTS'],
    ['<?xml version="1.0"?><object/>', 'XML'],
    ['POINTS\n1 0 0\n1 1 0\n', 'plain-text'],
  ])('refuses file %#', async (text, message) => {
    expect(await refusal(text)).toContain(message);
  });
});
