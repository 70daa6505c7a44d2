import { describe, expect, test } from 'vitest';
import { readDocument } from '../../src/formats/read.js';
import { contents, refusal } from './support.js';

const file = (matrix, head = '', tail = '') => `${head}\nbegin\n${matrix}\nend\n${tail}`;
const SQUARE = '3 3 integer\n0 1 0\n0 0 1\n2 -1 -1';

describe('cddlib and lrs', () => {
  test('takes inequalities unless the file says otherwise, and passes over prose', async () => {
    const head = 'We begin with a name\nLinearity of rows is not used\n* V-representation';
    expect(await contents(file(SQUARE, head, 'redund 0 0\nvolume\nprintcobasis 1'))).toEqual({
      kind: 'polytope',
      width: 3,
      inequalities: '0 1 0, 0 0 1, 2 -1 -1',
    });
  });

  test.each([
    ['before begin', 'linearity 2 1 3', ''],
    ['after end', '', 'linearity 2  3 1'],
    ['over two lines', 'linearity 2\n1\n3\nH-representation', ''],
    ['with commas', 'linearity 2, 1,3', ''],
    ['with a colon', 'linearity: 2 1 3', ''],
    ['after another option', 'H-representation linearity 2 1 3', ''],
    ['after a name', 'my square linearity 2 1 3', ''],
    ['between other options', '', 'maxdepth 2 linearity 2 1 3 verbose'],
    ['under its older name', '', 'equality 2 1 3'],
  ])('reads the linearity %s', async (_, head, tail) => {
    expect(await contents(file(SQUARE, head, tail))).toMatchObject({
      inequalities: '0 0 1',
      equations: '0 1 0, 2 -1 -1',
    });
  });

  test('reads free format, and numbers of every kind and size', async () => {
    const matrix = '4 2 real\n2147483647 -2147483648 1\n9007199254740993\n* a comment\n1/3 -1.5E-1 +.5 1e3';
    const { inequalities } = await contents(file(matrix));
    expect(inequalities).toBe('2147483647 -2147483648, 1 9007199254740993, 20 -9, 1 2000');
  });

  test('keeps what each constraint was multiplied by', async () => {
    const { definition } = await readDocument(file('3 2 rational\n1 1\n1/2 1/3\n1 -1/4', 'linearity 1 2'));
    expect(definition.constraints).toMatchObject({ inequalityScales: [1n, 4n], equationScales: [6n] });
  });

  test('starts rays without a point at the origin, and takes no rows for the empty set', async () => {
    const rays = await contents(file('2 3 integer\n0 1 0\n0 0 1', 'V-representation\nlinearity 1 2'));
    expect(rays).toMatchObject({ rays: '1 0 0, 0 1 0', lines: '0 0 1' });
    expect(await contents(file('***** 3 rational', 'V-representation\nlinearity 1 1'))).toMatchObject({
      width: 3,
      rays: '',
    });
  });

  test('reads what lrs prints: no row count, cobases, and an objective that is no longer the same', async () => {
    const head = '*lrs:lrslib v.7.1\nminimize\n 0 -2 -1\nV-representation';
    const matrix = '***** 3 rational\nV#1 R#0 B#1 h=0 facets 2 3\n 1 1/2 0\n 0 1 1 * 1 1/2 0';
    expect(await contents(file(matrix, head, '*Complete enumeration may not have been produced'))).toEqual({
      kind: 'polytope',
      width: 3,
      rays: '2 1 0, 0 1 1',
      notes: expect.stringMatching(/rows may be missing\nthe objective was not read/),
    });
  });

  test('reads the objective, on its line or the next', async () => {
    expect((await contents(file(SQUARE, '', 'minimize\n 0 1 1/2'))).objective).toBe('minimize 0 1 1/2');
    expect((await contents(file(SQUARE, 'maximize 1 0 2'))).objective).toBe('maximize 1 0 2');
  });

  test('adds the signs that nonnegative asks for', async () => {
    expect((await contents(file('1 3 integer\n2 -1 -1', 'nonnegative'))).inequalities).toBe('2 -1 -1, 0 1 0, 0 0 1');
  });

  test('reads a file on one line', async () => {
    expect(await contents('p V-representation linearity 1 2 begin 2 2 integer 1 5 0 1 end maximize 0 1')).toEqual({
      kind: 'polytope',
      width: 2,
      rays: '1 5',
      lines: '0 1',
      objective: 'maximize 0 1',
    });
  });

  test.each([
    [file(SQUARE, '', '1 1 1'), 'line 8: text outside the matrix'],
    [file(SQUARE, '', 'equations 1 1'), 'line 8: text outside the matrix'],
    [file(SQUARE, '* linearity 1 1'), 'line 1: the linearity in this comment was not read'],
    [file(SQUARE, 'with equality 20 times'), '"equality" on line 1 was not read'],
    [file(SQUARE, 'maximize 0 1 1', 'minimize 0 1 1'), 'line 8: this objective replaces'],
    [file('1 2 integer\n1 1', 'V-representation nonnegative'), '"nonnegative" is for inequalities'],
  ])('notes what it does not use of %j', async (text, note) => {
    expect((await contents(text)).notes).toContain(note);
  });

  test('says what it has left aside', async () => {
    expect((await contents(file(SQUARE, '', 'project 1 2'))).notes).toContain('"project"');
    const { objective, notes } = await contents(file(SQUARE, '', 'maximize 1 1'));
    expect([objective, notes]).toEqual([undefined, expect.stringContaining('line 8 was not read: expected 3 numbers')]);
  });

  test.each([
    [file('3 3 integer\n0 1 0\n0 0\n2 -1 -1'), 'line 5: expected 3 entries in the row, found 2'],
    [file('3 3 integer\n0 1 0\n0 0 1 1\n2 -1 -1'), 'line 5: expected 3 entries in the row, found 4'],
    [file('1 3 integer\n0 1 0\n0 0 1'), 'line 5: more entries than the 1 rows'],
    [file('4 3 integer\n0 1 0'), 'line 5: expected a number in row 2 of 4, found "end"'],
    [file('1 3 integer\n0 1O 0'), 'line 4: expected a number in row 1 of 1, found "1O"'],
    [file('1 3 integer\n0 1-1'), 'found "1-1"'],
    [file('1 2 rational\n1 1/0'), 'line 4: "1/0" has a zero denominator'],
    [file('1 2 integr\n1 1'), 'did you mean "integer"?'],
    [file(SQUARE, 'linearty 1 1'), 'line 1: unknown option "linearty"; did you mean "linearity"?'],
    [file(SQUARE, 'V-represntation'), 'did you mean "V-representation"?'],
    [file(SQUARE, 'linearity 1 4'), 'from 1 to 3, found "4"'],
    [file(SQUARE, 'linearity 1 1 2'), 'no more than the 1 rows'],
    [file(SQUARE, '', 'nonnegative'), 'must come before "begin"'],
    [file(SQUARE, 'V-representation\nlinearity 1 3'), 'line 2: row 3 is a point'],
    [file('2 2 integer\n1 1\n-1 1', 'V-representation'), 'line 5: expected 1 for a point'],
    [file(SQUARE, 'H-representation', file(SQUARE, 'V-representation')), 'a second representation'],
    [`begin\n${SQUARE}\n`, 'expected "end", found the end of the input'],
    [`begn\n${SQUARE}\nend`, 'expected "begin" before the matrix, found "begn"'],
    [file('10000000 3 integer\n0 1 0'), 'row 2 of 10000000'],
    [file('1 100000 integer'), 'from 1 to 10001'],
  ])('refuses %j', async (text, message) => {
    expect(await refusal(text, { name: 'p.ine' })).toContain(message);
  });
});

test.each([
  ['square nonnegative', { inequalities: '1 -1, 0 1' }],
  ['square LINEARITY 1 1', { equations: '1 -1' }],
  ['some nonnegative numbers', { inequalities: '1 -1', notes: expect.stringContaining('lrs would read it') }],
  ['rbox 1 D1 h', { inequalities: '1 -1', notes: expect.stringContaining('V-representation') }],
])('the first line %j is not passed over in silence', async (line, expected) => {
  expect(await contents(`${line}\nbegin\n1 2 integer\n1 -1\nend`)).toMatchObject(expected);
});
