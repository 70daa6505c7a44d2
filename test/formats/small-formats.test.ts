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
    [{ zsol: '1 2 2 1' }, { kind: 'polytope', inequalities: '0 1 0, 0 0 1', equations: '-4 1 2, -2 3 -4' }],
    [
      { zsol: '1 2 2 1', rhs: '1 2 0 0' },
      { inequalities: '', notes: expect.stringContaining('.zsol') },
    ],
    [{ cost: '1 2 2 1' }, { kind: 'cone', notes: expect.stringContaining('.cost') }],
  ])('reads the set %j', async (companions, expected) => {
    expect(await contents(...set(companions))).toMatchObject(expected);
  });

  test('reads a lattice basis', async () => {
    const expected = { kind: 'cone', width: 2, inequalities: '1 0, 0 1', lattice: '1 2, 3 -4' };
    expect(await contents(...set({}, 'p.lat'))).toEqual(expected);
    expect((await contents(...set({ zsol: '1 2 5 6' }, 'p.lat'))).lattice).toBe('1 5 6, 0 1 2, 0 3 -4');
  });

  test.each([
    [{ rel: '1 3\n< < <' }, 'p.rel, line 1: expected the size "1 2", found "1 3"'],
    [{ rel: '1 2\n< ?' }, 'p.rel, line 2: expected the relation'],
    [{ sign: '1 2\n1 2' }, 'p.sign, line 2: the sign 2 is not supported'],
  ])('refuses the set %j', async (companions, message) => {
    expect(await refusal(...set(companions))).toContain(message);
  });
});

describe('PALP', () => {
  test.each([
    ['2 3  M:4 3 N:10 3\n1 0 -1\n0 1 -1\n', { rays: '1 1 0, 1 0 1, 1 -1 -1' }],
    ['3 2  Vertices of P\n1 0\n0 1\n-1 -1\n', { rays: '1 1 0, 1 0 1, 1 -1 -1' }],
    ['3 1 1 1 M:10 3 N:4 3\n2 3  Vertices of P\n-1 2 -1\n-1 -1 2\n', { rays: '1 -1 -1, 1 2 -1, 1 -1 2' }],
    ['3 2  Equations of P\n1 0 0\n0 1 0\n-3 -2 6\n', { inequalities: '0 1 0, 0 0 1, 6 -3 -2' }],
  ])('reads %j', async (text, expected) => {
    expect(await contents(text)).toMatchObject(expected);
  });

  test.each([
    ['2 2\n1 0\n0 1\n', 'line 1: a 2 by 2 matrix does not show'],
    ['1 2\n1 -1\n1 2\n1 -2\n', 'line 3: more numbers follow the matrix; a file holds one polytope'],
    ['5 1 1 1 1 1\n', 'for a weight system'],
  ])('refuses %j', async (text, message) => {
    expect(await refusal(text, { name: 'p.palp' })).toContain(message);
  });
});

describe('Qhull', () => {
  test.each(['2 rbox 3 D2\n3\n0 0\n1 0.5 # a remark\n0 2\n', '3 2\n0 0 1 0.5 0 2', 'points\n2\n3\n0 0\n1\n.5\n0 2'])(
    'reads %j',
    async (text) => {
      expect((await contents(text, { format: 'qhull' })).rays).toBe('1 0 0, 2 2 1, 1 0 2');
    },
  );

  test.each([
    ['2\n3\n0 0\n1 1\n', 'line 4: expected a number in row 3 of 3'],
    ['2\n2\n0 0\n1 1\n2 2\n', 'line 5: more entries'],
    ['2\n2\n0 0\n1,5 1\n', 'line 4: expected a number'],
  ])('refuses %j', async (text, message) => {
    expect(await refusal(text, { format: 'qhull' })).toContain(message);
  });
});

describe('OFF', () => {
  test.each([
    'OFF\n# a comment\n2 1 0\n\n0 0 0\n1 0.5 2\n2 0 1 255 0 0\n',
    'OFF 2 0 0\n0 0 0\n1 0.5 2',
    '2 0 0\n0 0 0\n1 0.5 2',
    '3\n2 0 0\n0 0 0\n1 0.5 2',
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
  const xml = (body, type = 'polytope::Polytope&lt;Rational&gt;') =>
    `<?xml version="1.0"?><?pm chk="0"?>\n<object type="${type}">${body}</object>`;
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
    [file({ ...SEGMENT, MILP: [{ LINEAR_OBJECTIVE: ['0', '1'], INTEGER_VARIABLES: [] }] }), { integers: '0' }],
    [file({ RAYS: [['1', '2']], MONOID_GRADING: ['3', '1'] }, 'Cone<Rational>'), { grading: '3 1' }],
    [
      file({ ...SEGMENT, LP: [{ LINEAR_OBJECTIVE: ['0', '1'] }, { LINEAR_OBJECTIVE: ['0', '2'] }] }),
      { objective: 'maximize 0 1', notes: expect.stringContaining('the first LP was read') },
    ],
    ['POINTS\n1 0 0\n1 1 0\n', { rays: '1 0 0, 1 1 0' }],
    [
      '_application polytope\n_type RationalPolytope\n\nFACETS\n(2) (1 1)\n3 -1\n\nGRAPH\n{1}\n{0}\n\nLINEAR_OBJECTIVE\n0 2\n',
      { inequalities: '0 1, 3 -1', objective: 'maximize 0 2' },
    ],
    [
      xml(`<description><![CDATA[a <segment>]]></description>
        <property name="INEQUALITIES"><m cols="3"><v> <e i="1">1</e> </v><v/><v>3 -1/2 0</v></m></property>
        <property name="EQUATIONS"><m/></property>
        <property name="FEASIBLE" value="true"/>
        <property name="GRAPH"><object><property name="ADJACENCY"><m><v>1</v><v>0</v></m></property></object></property>
        <property name="COORDINATE_LABELS"><v>inhomog_var a b</v></property>
        <property name="LP"><object name="unnamed#0">
          <property name="LINEAR_OBJECTIVE"><v dim="3"><e i="2">5</e></v></property>
          <property name="MINIMAL_VALUE" value="0"/>
          <attachment name="INTEGER_VARIABLES" type="Array&lt;Bool&gt;"><v>0 0 1</v></attachment>
        </object></property>`),
      { inequalities: '0 1 0, 0 0 0, 6 -1 0', variables: 'a b', objective: 'minimize 0 0 5', integers: '1' },
    ],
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
    [file({ ...SEGMENT, EQUATION: [['0', '1']] }), 'did you mean "EQUATIONS"?'],
    [file({ POINTS: [{ 0: '1', _dim: 3 }, { cols: 2 }] }), 'expected 2 entries in the row, found 3'],
    ['INEQUALITIES\n0 1\n3 -1\n', 'say --from polymake (homogeneous rows) or --from panda'],
    ['POINTS\n1 0\n2 1\n', 'say --from polymake (homogeneous rows) or --from table'],
    ['_type Polytope\nPOINTS\n1 0\n1 x\n', 'line 4, POINTS, row 2, column 2: expected a number'],
    ['<?xml version="1.0"?>\n<object>\n</objet>', 'line 3: not XML'],
    [xml('<property name="POINTS"><m>\n<v>1 0</v>\n<v>1</v></m></property>'), 'line 4, POINTS, row 2: expected 2'],
    [xml('<property name="POINTS"><m><v>1 0</v>\n1 1</m></property>'), 'line 3: expected <v> inside <m>, found "1"'],
    [xml('', 'fan::PolyhedralFan'), 'expected a Polytope or a Cone'],
    [xml('<a>'.repeat(50_000)), 'nest deeper'],
  ])('refuses file %#', async (text, message) => {
    expect(await refusal(text)).toContain(message);
  });
});

test("Qhull's points in cddlib's layout are refused", async () => {
  const text = 'rbox 1 D2 h\nbegin\n1 3 integer\n1 5 7\nend';
  expect(await refusal(text, { format: 'qhull' })).toContain('line 2: this is the layout of cddlib');
});

describe("polymake's plain text", () => {
  test.each([
    ['POINTS\n1 5\n\n!SIMPLE\n', 'homogeneous'],
    ['POINTS\n1 5\n\nINEQUALITIES\n2 -1\n', 'INEQUALITIES were not read'],
  ])('says how it read %j', async (text, note) => {
    expect(await contents(text)).toMatchObject({ rays: '1 5', notes: expect.stringContaining(note) });
  });

  test('does not take a name in the wrong case for a line of the property before it', async () => {
    const text = 'INEQUALITIES\n0 1\n\nDIM\n1\n\nEquations\n2 -1\n';
    expect(await refusal(text, { name: 'p.poly' })).toContain('line 7: expected the name of a property');
  });
});
