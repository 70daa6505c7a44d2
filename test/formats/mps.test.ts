import { describe, expect, test } from 'vitest';
import { read, write } from '../../src/formats/index.js';
import { DomainError, Polytope, Program } from '../../src/index.js';
import { contents, refusal } from './support.js';

/** A model with the rows `cost` and `r`, and by default the one column x. */
const model = (rest, { type = 'L', columns = ' x cost 1 r 1\n', head = '' } = {}) =>
  `NAME test\n${head}ROWS\n N cost\n ${type} r\nCOLUMNS\n${columns}${rest}ENDATA\n`;
const INTEGER = " m 'MARKER' 'INTORG'\n x cost 1\n m 'MARKER' 'INTEND'\n";

const FIXED = `* a comment
NAME          TWO WORDS
ROWS
 N  COST
 L  ROW 1
 G  ROW 2     $ a remark
COLUMNS
    COL A     COST               1.5   ROW 1              2.0           CARD0001
              ROW 2           -1.D+1
    COL B     ROW 1               .5   $ a remark
RHS
              ROW 1                4
BOUNDS
 UP BND 1     COL B                3
ENDATA
`;

describe('reading', () => {
  test('the fixed form, with blanks in names, names left out, remarks and card numbers', async () => {
    expect(await contents(FIXED)).toEqual({
      kind: 'polytope',
      width: 3,
      inequalities: '8 -4 -1, 0 -10 0, 0 1 0, 0 0 1, 3 0 -1',
      variables: 'COL A COL B',
      objective: 'minimize 0 3/2 0',
    });
  });

  test('the free form, without indentation or names of sets, with keywords as names and with fractions', async () => {
    const text = 'rows\nn RHS\ne NAME\ncolumns\nBOUNDS RHS 1/3 NAME 2\nrhs\nNAME 5\nbounds\nup BOUNDS 4\nendata';
    expect(await contents(text)).toMatchObject({
      equations: '-5 2',
      inequalities: '0 1, 4 -1',
      objective: 'minimize 0 1/3',
    });
  });

  test.each([
    ['L', 3, '-7 1, 10 -1'],
    ['L', -3, '-7 1, 10 -1'],
    ['G', -3, '-10 1, 13 -1'],
    ['E', 3, '-10 1, 13 -1'],
    ['E', -3, '-7 1, 10 -1'],
    ['E', '-1e30', '10 -1'],
  ])('an %s row with the right-hand side 10 and the range %s', async (type, range, inequalities) => {
    const text = model(`RHS\n b r 10\nRANGES\n g r ${range}\nBOUNDS\n FR b x\n`, { type });
    expect(await contents(text)).toMatchObject({ inequalities });
  });

  test.each([
    ['LO b x -2.5', '5 2'],
    ['UP b x 4', '0 1, 4 -1'],
    ['FX b x 4', '-4 1, 4 -1'],
    ['FR b x', ''],
    ['FR x', ''],
    ['MI b x 0', ''],
    ['MI b x\n UP b x -1', '-1 -1'],
    ['PL b x', '0 1'],
    ['LO b x -Infinity\n UP b x +inf', ''],
    ['BV b x', '0 1, 1 -1', '0'],
    ['BV x 1', '0 1, 1 -1', '0'],
    ['UP b x 1\n BV b x', '0 1, 1 -1', '0'],
    ['LI b x 2', '-2 1', '0'],
    ['UI b x 2', '0 1, 2 -1', '0'],
  ])('the bound %j', async (bound, inequalities, integers?) => {
    const found = await contents(model(`BOUNDS\n ${bound}\n`, { type: 'G', columns: ' x cost 1\n' }));
    expect([found.inequalities, found.integers, found.notes]).toEqual([
      inequalities ? `0 0, ${inequalities}` : '0 0',
      integers,
      undefined,
    ]);
  });

  // As glpsol reads them.
  test.each([
    [' BV           2         1', { integers: '1' }],
    [' BV 2         1', { integers: '0' }],
    [' FR BND 2     1', { variables: '1 2', inequalities: '0 0 0, 0 0 1' }],
  ])('the columns of the fixed form decide %j, where numbers are names', async (bound, expected) => {
    const columns = '    1         cost      1\n    2         cost      1\n';
    const text = `NAME\nROWS\n N  cost\n L  r\nCOLUMNS\n${columns}BOUNDS\n${bound}\nENDATA\n`;
    expect(await contents(text)).toMatchObject(expected);
  });

  test('an indented star is a column before a row and a number, and else begins a comment', async () => {
    const text = model('RHS\n * r 99\n r 5\n', { columns: ' * r 1\n * cost coefficients\n' });
    expect(await contents(text)).toMatchObject({ variables: '*', inequalities: '5 -1, 0 1' });
  });

  test.each(['OBJSENSE\n    MAX\n', 'OBJSENSE MAXIMIZE\n', 'OBJSENSE\nmax\n'])('the sense in %j', async (head) => {
    expect((await contents(model('', { head }))).objective).toBe('maximize 0 1');
  });

  // What HiGHS 1.15 reads, but for the column that is resumed, of which it makes two.
  test.each([
    [model('RHS\n b cost 7\n'), { objective: 'minimize -7 1' }, 'minus its constant'],
    [model('', { columns: INTEGER }), { inequalities: '0 0, 0 1, 1 -1', integers: '0' }, '0 or 1'],
    [model('BOUNDS\n LO b x 0\n', { columns: INTEGER }), { inequalities: '0 0, 0 1' }, 'no upper one'],
    [model('BOUNDS\n BV x 1\n', { columns: ' x cost 1\n 1 cost 1\n' }), { integers: '0' }, 'on the first'],
    [model('BOUNDS\n UP b x -2\n'), { inequalities: '0 -1, 0 1, -2 -1' }, 'keeps its lower bound 0'],
    [model('BOUNDS\n UP b x 2\n UP b x 3\n'), { inequalities: '0 -1, 0 1, 2 -1' }, 'the first record counts'],
    [model('BOUNDS\n UP b x 1e20\n'), { inequalities: '0 -1, 0 1' }, 'infinite'],
    [model('BOUNDS\n UP b y 2\n'), { variables: 'x y' }, 'not among the COLUMNS'],
    [model('RHS\n a r 1\n b r 2\n'), { inequalities: '1 -1, 0 1' }, 'several sets'],
    [model(' x r 5\n'), { inequalities: '0 -1, 0 1' }, 'the first counts'],
    [model('', { type: 'N' }), { inequalities: '0 1' }, 'other than the objective'],
    [model('', { head: '*SENSE:Maximize\n' }), { objective: 'minimize 0 1' }, 'a comment says to maximize'],
    [model('', { columns: ' x cost 1\n y r 2\n x r 3\n' }), { inequalities: '0 -3 -2, 0 1 0, 0 0 1' }, 'together'],
    [`${model('')}IMPORTANCES\nx 1\n`, { width: 2 }, 'follows ENDATA'],
  ])('a point of dispute gets a note (%#)', async (text, expected, note) => {
    expect(await contents(text)).toMatchObject({ ...expected, notes: expect.stringContaining(note) });
  });

  test('OBJNAME chooses among the N rows, and a section that is empty cannot matter', async () => {
    const text = model('SOS\n', { type: 'N', columns: ' x cost 1 r 5\n', head: 'OBJNAME\n r\n' });
    expect((await contents(text)).objective).toBe('minimize 0 5');
  });

  test.each([
    [model('QUADOBJ\n x x 2\n'), 'line 7: the section QUADOBJ, with a quadratic objective, is not supported'],
    [model('QCMATRIX r\n x x 2\n'), 'line 7: the section QCMATRIX'],
    [`${model('')}NAME test\nQMATRIX\n x x 2\nENDATA\n`, 'line 9: the section QMATRIX'],
    [model('SOS\n S1 SOS s 1\n x 1\n'), 'line 7: the section SOS'],
    [model(" S1 s 'MARKER' 'SOSORG'\n"), "line 7: the marker 'SOSORG'"],
    [model('INDICATORS\n IF r x 1\n'), 'line 7: the section INDICATORS'],
    [model('BOUNDS\n SC b x 4\n'), 'line 8: the bound SC, of a semi-continuous variable'],
    [model('', { head: 'MAX\n' }), 'line 2: "MAX" needs the heading "OBJSENSE"'],
    [model('', { head: 'OBJSENSE\n' }), 'OBJSENSE has no'],
    [model('RIGHT\n b r 1\n'), 'line 7: expected a column'],
    [model(' y s 1\n'), 'line 7: "s" is not among the ROWS'],
    [model(' y r 1,5\n'), 'line 7: expected a number, found "1,5"'],
    [model('BOUND\n UP b x 1\n'), 'did you mean "BOUNDS"?'],
    [model('BOUNDS\n UP b x\n'), 'line 8: expected a number, found "x"'],
    [model('').replace(' L r', ' L cost'), 'line 4: there is already a row "cost"'],
    [model('').replace('ENDATA', ''), 'expected "ENDATA"'],
    [FIXED.replace('   .5', '   .x'), 'line 10: expected a number, found ".x"'],
  ])('what is not linear or not well formed is refused (%#)', async (text, message) => {
    expect(await refusal(text)).toContain(message);
  });
});

describe('writing', () => {
  test('keeps names, ranges, bounds and integers, in the columns of the fixed form', () => {
    const program = Program.from({
      maximize: { x: 1.5 },
      constant: 2,
      variables: { x: { integer: true }, 'y z': { min: -Infinity, max: 4 } },
      rows: { wood: { terms: { x: 0.25, 'y z': 1 }, min: 1, max: 3 } },
    });
    expect(write(program, 'mps')).toBe(`NAME          MODEL
OBJSENSE
    MAX
ROWS
 N  obj
 G  wood
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    x         obj       1.5
    x         wood      0.25
    MARKER    'MARKER'                 'INTEND'
    y_z       wood      1
RHS
    RHS       obj       -2
    RHS       wood      1
RANGES
    RNG       wood      2
BOUNDS
 LO BND       x         0
 PL BND       x
 MI BND       y_z
 UP BND       y_z       4
ENDATA
`);
  });

  test.each([
    [{ min: '1/3', max: '5/7' }, { min: '2/3' }],
    [{ min: -(10n ** 25n), max: 10n ** 20n }, { max: 10n ** 30n }],
    [{ max: -1 }, { equal: '1/9' }],
    [{}, { min: 2, max: 1 }],
  ])('rounds nothing, and takes no number for infinity (%#)', (x, limits) => {
    const rows = { r: { terms: { x: '1/3', y: 0.1 }, ...limits } };
    const program = Program.from({ variables: { x, y: { min: -Infinity } }, rows });
    expect(read(write(program, 'mps')).object.equals(program.polytope())).toBe(true);
  });

  test('divides a row by no more than its limit needs', () => {
    const text = write(read('Minimize - x Subject To c: x <= 1e20 End'), 'mps');
    expect(text).toMatch(/x +c +0\.1\n/);
  });

  test('refuses an objective that is no decimal', () => {
    const objective = { sense: 'minimize', form: [0, '1/3'] };
    expect(() => write({ object: Polytope.fromPoints([[0], [1]]), objective }, 'mps')).toThrow(DomainError);
  });

  test('keeps the row names of an LP file, and makes them distinct', () => {
    const lp = read('Minimize x Subject To\n c2: x >= 1\n x <= 5\n c2: 2 x >= 3\nEnd');
    expect(write(lp, 'mps')).toContain('ROWS\n N  obj\n G  c2\n L  c2_3\n G  c2_2\n');
  });
});
