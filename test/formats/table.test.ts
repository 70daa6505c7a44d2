import { describe, expect, test } from 'vitest';
import { contents, refusal } from './support.js';

const read = (text, options = {}) => contents(text, { format: 'table', ...options });

describe('tables', () => {
  test.each([
    ['0,1\n2.5,-3', undefined],
    ['x, y\n0 , 1\n2.5, -3\n', 'x y'],
    ['"x","y"\n"0","1"\n"2,5","-3"\n', 'x y'],
    ['x;y;\n0;1;\n;;\n2,5;-3;\n;;\n', 'x y'],
    ['x\ty\n0\t1\n2,5\t-3\n', 'x y'],
    ['  0   1\n\n  5/2\t-3  \n', undefined],
    ['0\t\t1\n25e-1\t-3\n', undefined],
    ['0 1\n2,5 -3\n', undefined],
    ['x|y\n0|1\n2.5|-3\n', 'x y'],
    ['sep=;\nx;y\n0;1\n2.5;-3\n', 'x y'],
    ['Survey of 2024\n\n0 1\n2.5 -3\n', undefined],
    ['Site,North\nRows,2\n\nx,y\n(m),(m)\n0,1\n2.5,-3\n', 'x y'],
    ['# made by 1,2\n0,1\n# 7,7\n2.5,-3\n', undefined],
    ['"first\nline",y\n0,1\n2.5,-3\n', 'first\ufffdline y'],
    ['x,y\n,-\n0,1\n2.5,-3\n', 'x y'],
    ['x;y;note\n0;1,0;a\n2.5;-3;b\n;;c\n', 'x y'],
    ['name,x,y\nA,0,1\n"B, C",2.5,-3\n', 'x y'],
    [',x,y\n0,0,1\n1,2.5,-3\n', 'x y'],
  ])('reads %j', async (text, variables) => {
    const table = await read(text);
    expect([table.rays, table.variables]).toEqual(['1 0 1, 2 5 -6', variables]);
  });

  test('goes on exactly where the plain lines end', async () => {
    const lines = Array.from({ length: 300 }, (_, index) => `${index},1`);
    const { rays } = await read([...lines, '"300",1', '', '301,1'].join('\n'));
    expect(rays).toBe(Array.from({ length: 302 }, (_, index) => `1 ${index} 1`).join(', '));
  });

  test.each([
    'Facets:',
    '2 support hyperplanes of it:',
    'Inequalities of the square',
    'Vertices / Rays:',
    'Constraints',
  ])('takes the rows under %j for points only on request', async (title) => {
    expect(await refusal(`${title}\n0 1 0\n0 0 1\n`)).toContain('would be read as points');
    expect(await read(`${title}\n0 1 0\n`)).toMatchObject({
      rays: '1 0 1 0',
      notes: expect.stringContaining('title'),
    });
  });

  test.each(['Vertices:', 'Points', 'vertices (2):', 'VERTICES'])('finds plain points under %j', async (title) => {
    expect((await contents(`${title}\n0 1 0\n2 0 1\n`)).rays).toBe('1 0 1 0, 1 2 0 1');
  });

  test('loses no digit', async () => {
    expect((await read('0.12345678901234567,9007199254740993\n')).rays).toBe(
      '100000000000000000 12345678901234567 900719925474099300000000000000000',
    );
  });

  test('reads homogeneous rows on request', async () => {
    expect(await read('h a b\n1 1/2 0\n0 1 1\n', { homogeneous: true })).toMatchObject({
      rays: '2 1 0, 0 1 1',
      variables: 'a b',
    });
    expect(await refusal('0,1,1\n', { homogeneous: true })).toContain('rays but no point');
  });

  test.each([
    ['1.250;0\n', { decimal: 'point' }, '4 5 0'],
    ['1.250;0\n', { decimal: 'comma' }, '1 1250 0'],
    ['1.250;0.5\n', {}, '4 5 2'],
    ['1,250;0\n', {}, '4 5 0'],
    ['1.250,5;0\n', {}, '2 2501 0'],
    ['"1,250.5",0\n', {}, '2 2501 0'],
    ['1\u202f250,5\t0\n', {}, '2 2501 0'],
    ['1,5\n2\n', { decimal: 'comma' }, '2 3, 1 2'],
  ])('reads the marks in %j with %j', async (text, options, rays) => {
    expect((await read(text, options)).rays).toBe(rays);
  });

  test.each([
    ['1.250;0\n', 'line 1: in "1.250", "." could group thousands or be the decimal mark; say --decimal point'],
    ['1,250\t0\n', '--decimal'],
    ['2.5;0,5\n1.250;0\n', 'line 2: in "1.250"'],
    ['day;x\nMon 1.2.;1.250\nTue 2.2.;7\n', '--decimal'],
    ['0,0,0\n1,0,0\n0,1\n', 'line 3: expected 3 cells in the row, found 2'],
    ['0,1\n0,0,0\n1,0,0\n', 'line 1: expected 3 cells'],
    ['x,y\n0,0\n1,NaN\n0,1\n', 'line 3: expected a number, found "NaN"'],
    ['x,y\nNaN,NaN\n0,0\n', 'line 2: expected a number, found "NaN"'],
    ['x,y\n1,NaN\n2,NaN\n0,0\n', 'line 2'],
    ['O,1\n0,0\n1,1\n', 'line 1: expected a number, found "O"'],
    ['x,y\n#N/A,1\n0,0\n1,1\n', 'line 2: expected a number, found "#N/A"'],
    ['x,y,z\n0,,1\n0,0,0\n1,1,1\n', 'line 2: expected a number, found an empty cell'],
    ['x,y,z\n0,1,\n1,1,\n', 'the header names 3 columns, but the rows have 2'],
    ['x,y\n0,0\n1,1\nTotal,1\n', 'line 4: expected a number, found "Total"'],
    ['x,y\na,0\nb,1\n2,1\n', 'line 4: column 1 has the number "2" here'],
    ['x y\n1 0 0\n2 0 1\n', 'the header names 2 columns, but the rows have 3'],
    ['east\tnorth\n1 250\t2 500\n', 'the header names 2 columns, but the rows have 4'],
    ['x,y,note\n0,0,"a\n1,1,b\n2,0,c\n', 'line 2: a quote is not closed'],
    ['a,b,is,c\n1,2,<=,3\n', 'line 2: a table holds points'],
    ['x,y\n', 'expected a table of numbers'],
  ])('refuses %j', async (text, message) => {
    expect(await refusal(text, { format: 'table' })).toContain(message);
  });
});

describe('rows that are announced as constraints', () => {
  const rows = '\n0 1 0\n0 0 1\n5 -1 -1\n';

  test.each(['My inequalities:', 'Ax <= b', 'The system A x >= b'])('are refused under %j', async (title) => {
    expect(await refusal(title + rows)).toContain('would be read as points');
  });

  test('get a note under a comment', async () => {
    expect((await contents(`# Inequalities${rows}`)).notes).toContain('were read as points');
  });
});

test.each(['Points (2):', 'Points (2024):'])('%j is the title of a table', async (title) => {
  expect((await contents(`${title}\n1 0\n1 5\n`)).rays).toBe('1 1 0, 1 1 5');
});
