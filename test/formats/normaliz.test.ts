import { describe, expect, test } from 'vitest';
import { contents, refusal } from './support.js';

const cone = (parts, width = 2) => ({ kind: 'cone', width, ...parts });
const polytope = (parts, width = 3) => ({ kind: 'polytope', width, ...parts });
const read = (text) => contents(text, { name: 'p.in' });

describe('the syntax of Normaliz', () => {
  test.each([
    'amb_space 2 cone 3 1 2 0 3 5 5',
    '/* a */ amb_space 2 /* b ** / */ cone 3 1 2 /* c */ 0 3 5 5/**/',
    'AMB_SPACE 2 Cone 3 1 2 0 3 5 5 hilbertbasis Grading Equations expansion_degree 10',
    'amb_space 2 cone transpose 3 1 0 5 2 3 5',
    'amb_space 2 cone 3 sparse 1:1 2:2; 2 : 3; 1..2:5;',
    'amb_space 2 cone transpose 3 sparse 1:1 3:5; 1:2 2:3 3:5;',
    'amb_space auto cone [[1, 2]; [0 3] [5;5]]',
    'amb_space auto cone transpose [[1,0,5],[2,3,5]]',
    'amb_space 2 cone 1 1/2 1 cone 2 0 0.3e1 5. +5',
    '3 2 1 2 0 3 5 5 integral_closure',
    '3 2 1 2 0 3 5 5 0',
  ])('reads %j', async (text) => {
    expect(await read(text)).toEqual(cone({ rays: '1 2, 0 3, 5 5' }));
  });

  test.each([
    ['grading 2 4', '2 4'],
    ['Grading [2, 4]', '2 4'],
    ['grading unit_vector 2', '0 1'],
    ['grading sparse 1:3;', '3 0'],
    ['total_degree NoGradingDenom', '1 1 undivided'],
  ])('reads %j', async (text, grading) => {
    expect(await read(`amb_space 2 cone unit_matrix ${text}`)).toEqual(cone({ rays: '1 0, 0 1', grading }));
  });
});

describe('the meaning of a Normaliz file', () => {
  test.each([
    ['', cone({ inequalities: '1 0, 0 1' })],
    ['equations 1 1 -1', cone({ inequalities: '1 0, 0 1', equations: '1 -1' })],
    ['equations 1 1 -1 inequalities 0', cone({ inequalities: '', equations: '1 -1' })],
    ['no_pos_orth_def verbose', cone({ inequalities: '' })],
    ['cone 0 SomeLaterGoal', cone({ rays: '', notes: expect.stringContaining('SomeLaterGoal') })],
    ['signs 0 -1', cone({ inequalities: '0 -1' })],
    ['cone 0', cone({ rays: '' })],
    ['subspace 1 1 1', cone({ rays: '', lines: '1 1' })],
    ['cone 1 1 2 nonnegative', cone({ rays: '1 2', inequalities: '1 0, 0 1' })],
    ['cone_and_lattice 1 2 4 subspace 1 0 3', cone({ rays: '2 4', lines: '0 3', lattice: '2 4, 0 3' })],
    ['saturation 1 2 4', cone({ inequalities: '1 0, 0 1', lattice: '1 2' })],
    ['congruences 1 1 2 -3', cone({ inequalities: '1 0, 0 1', congruences: '1 2 mod 3' })],
    ['rees_algebra 1 3', cone({ rays: '1 0, 3 1' })],
    ['polytope 2 1/2 3 equations 1 1 -3', polytope({ rays: '2 1, 1 3', inequalities: '', equations: '-3 1' }, 2)],
    ['inequalities 1 5 -1 dehomogenization 0 1', polytope({ inequalities: '-1 5' }, 2)],
    [
      'vertices 1 1 3 2 cone 1 0 1 grading 1 1',
      polytope({ notes: expect.stringContaining('grading has no effect'), rays: '2 1 3, 0 0 1' }),
    ],
    // The facets y >= 0 and 3x - y >= 0 become y >= 1 and 3x - y >= 0.
    ['cone 2 1 0 1 3 open_facets 0 1', polytope({ rays: '3 1 3, 0 1 0, 0 1 3' })],
    ['polyhedron 2 1 3 2 0 1 0', polytope({ rays: '2 1 3, 0 0 1' })],
    ['cone 1 0 1 vertices 0', polytope({ rays: '1 0 0, 0 0 1' })],
    ['inhom_equations 1 1 1 -4', polytope({ inequalities: '0 1 0, 0 0 1', equations: '-4 1 1' })],
    ['strict_signs 1 0 strict_inequalities 1 2 3', polytope({ inequalities: '-1 1 0, -1 2 3' })],
    ['inhom_inequalities 0 lattice 1 2 0', polytope({ inequalities: '', lattice: '1 0 0, 0 2 0' })],
    ['inequalities 0 lattice 1 2 0 offset 1 5', polytope({ inequalities: '', lattice: '1 1 5, 0 2 0' })],
    ['inequalities 0 inhom_congruences 1 1 2 -3 7', polytope({ inequalities: '', congruences: '-3 1 2 mod 7' })],
    ['constraints 2 1 2 <= 0 1 1 ~ 0 (2)', cone({ inequalities: '-1 -2', congruences: '1 1 mod 2' })],
    ['constraints 3 1 2 > 0 1 0 < 4 1 1 = 1/2', polytope({ inequalities: '-1 1 2, 3 -1 0', equations: '-1 2 2' })],
    ['constraints 1 1 2 ~ 3(7)', polytope({ inequalities: '0 1 0, 0 0 1', congruences: '-3 1 2 mod 7' })],
    ['constraints 1 3/2 0 > 0', polytope({ inequalities: '-2 3 0' })],
    ['constraints 1 symbolic x[2] + 1/2x[1] <= -x[ 1 ]\n + 1.5e0;', polytope({ inequalities: '3 -3 -2' })],
    [
      'inequalities 0 constraints 1 symbolic 2x[1] ~ 3 (7);',
      polytope({ inequalities: '', congruences: '-3 2 0 mod 7' }),
    ],
    ['hom_constraints 2 symbolic x[1] <= 3; x[1] >= 0;', cone({ inequalities: '-1 3, 1 0' })],
  ])('%j', async (text, expected) => {
    expect(await read(`amb_space 2 ${text}`)).toEqual(expected);
  });

  test.each([
    ['inequalites 1 1 1', 'line 2: unknown keyword "inequalites"; did you mean "inequalities"?'],
    ['NoGradingDenum', 'did you mean "NoGradingDenom"?'],
    ['number_field min_poly (a^2 - 2)', 'number_field is not supported'],
    ['polynomial_inequalities 1 x[1]^2;', 'polynomial_inequalities is not supported'],
    ['excluded_faces 1 1 0', 'excluded_faces is not supported'],
    ['cone 2 1 0 2 0 open_facets 1 0', 'linearly independent'],
    ['monoid 1 1 0', 'monoid is not supported'],
    ['dehomogenization 1 1', 'other than a unit vector'],
    ['cone 2\n1 0\n1', 'line 4: expected 2 entries in the row, found 1'],
    ['cone 1\n1 0\n1 1', 'line 4: more entries'],
    ['cone [[1, 0], [1]]', 'expected 2 entries in the row, found 1'],
    ['cone 1 sparse 3:1;', 'from 1 to 2'],
    ['lattice 1 1/2 1', 'lattice needs whole numbers'],
    ['vertices 1 1 1 0', 'positive denominator'],
    ['congruences 1 1 1 0', 'the modulus 0'],
    ['signs 2 0', 'only -1, 0 and 1'],
    ['total_degree grading 1 2', 'only one grading'],
    ['polytope 1 1 vertices 1 1 1 1', 'polytope cannot be combined with vertices'],
    ['constraints 1 1 0 > 1/2', 'would lose lattice points'],
    ['constraints 1 1/2 0 < 1', 'would lose lattice points'],
    ['constraints 1 symbolic x[3] >= 0;', 'from x[1] to x[2]'],
    ['constraints 1 symbolic x[1]x[2] >= 0;', 'not linear'],
    ['cone 1 1 1 /* open', 'this comment has no end'],
  ])('refuses %j', async (text, message) => {
    expect(await refusal(`amb_space 2\n${text}`)).toContain(message);
  });

  test.each(['cone unit_matrix', 'nonnegative', '', 'cone 9000 sparse ;'])(
    'refuses %j where it would be a matrix past the limit',
    async (text) => {
      expect(await refusal(`amb_space 9000 ${text}`)).toContain('past the limit');
    },
  );
});

describe("a Normaliz file's goals", () => {
  test.each([
    ['Volume', '2 2 undivided'],
    ['LatticePoints', '2 2 undivided'],
    ['NumberLatticePoints', '2 2 undivided'],
    ['EhrhartSeries', '2 2 undivided'],
    ['Multiplicity Deg1Elements HilbertSeries', '2 2'],
  ])('%s leave the grading %s', async (goals, grading) => {
    expect((await contents(`amb_space 2 cone unit_matrix grading 2 2 ${goals}`)).grading).toBe(grading);
  });

  test('convert_equations keeps the positive orthant from being assumed', async () => {
    expect((await contents('amb_space 2 convert_equations equations 1 1 -1')).inequalities).toBe('');
  });
});
