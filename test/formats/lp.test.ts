import { describe, expect, test } from 'vitest';
import { contents, refusal } from './support.js';

const program = (body) => `Minimize\n x + y\nSubject To\n${body}\nEnd\n`;

describe('CPLEX LP', () => {
  test('reads every section', async () => {
    const text = `\\* a comment *\\
      MAXIMISE profit: 3 x(1,2) - 0.5y +
        2e1 z + 7
      s.t.
        c.1: x(1,2) + 2 y + y < 4 \\ a comment
        - z => -2.5
        range: -1 <= y - z <= 1
        fixed: 0 y + z + 1 = 3
      bounds
        y free
        -2 <= x(1,2) <= +inf
      generals y
      binaries
        b
      semi-continuous
      end`;
    expect(await contents(text)).toEqual({
      kind: 'polytope',
      width: 5,
      variables: 'x(1,2) y z b',
      inequalities: '4 -1 -3 0 0, 5 0 0 -2 0, 1 0 1 -1 0, 1 0 -1 1 0, 2 1 0 0 0, 0 0 0 1 0, 0 0 0 0 1, 1 0 0 0 -1',
      equations: '-2 0 0 1 0',
      objective: 'maximize 7 3 -1/2 20 0',
      integers: '1 3',
      notes: expect.stringContaining('line 14: a variable is listed that is in neither'),
    });
  });

  test.each([
    ['x <= 4', '0 1 0, 4 -1 0, 0 0 1'],
    ['x <= -4', '0 1 0, -4 -1 0, 0 0 1'],
    ['x >= -Infinity\n 3 >= y', '0 0 1, 3 0 -1'],
    ['x = 2\n y FREE', '-2 1 0, 2 -1 0'],
    ['x >= inf\n y free', '-1 0 0'],
  ])('reads the bounds %j', async (bounds, inequalities) => {
    expect((await contents(program(`Bounds\n ${bounds}`))).inequalities).toBe(inequalities);
  });

  test('tells variables and labels from keywords', async () => {
    const text = 'Minimize\n bin + end1\nSubject To\nbounds: bin >= 1\nBounds\nbin <= 2\nGeneral\n bin\nEnd';
    expect(await contents(text)).toMatchObject({ variables: 'bin end1', integers: '0' });
  });

  test.each([
    'max x + y st x <= 3 -x + y <= 2 bounds -1 <= y general x end',
    'Maximize obj: x + y Subject To a: x <= 3 b: -x + y <= 2 Bounds y >= -1 Generals x End',
    'Maximize x + y subject to x <= 3\n-x + y <= 2\nBounds y >= -1\nGeneral x End',
  ])('reads keywords within a line, as in %j', async (text) => {
    expect(await contents(text)).toEqual({
      kind: 'polytope',
      width: 3,
      variables: 'x y',
      inequalities: '3 -1 0, 2 1 -1, 0 1 0, 1 0 1',
      objective: 'maximize 0 1 1',
      integers: '0',
    });
  });

  test("keeps a solver's exponents beside a variable e, and names with a lone bracket", async () => {
    const { variables, inequalities } = await contents(program(' 1e+2 e + a( + b(1) <= 1e+3'));
    expect([variables, inequalities.split(',')[0]]).toEqual(['x y e a( b(1)', '1000 0 0 -100 -1 -1']);
  });

  test('takes an empty objective', async () => {
    expect((await contents('Minimize\n obj:\nSubject To\n x >= 1\nEnd')).objective).toBe('minimize 0 0');
  });

  test.each([
    ['Maximize\n x + [ x ^ 2 ] / 2\nSubject To\nEnd', 'line 2: a quadratic term is not supported'],
    [program(' x * y <= 1'), 'a quadratic term'],
    [program(' b = 1 -> x <= 3'), 'an indicator constraint'],
    [program('SOS\n s1: S1:: x:1 y:2'), 'the section "SOS" is not supported'],
    [program('Semi-Continuous\n x'), 'the section "Semi-Continuous"'],
    ['Maximze\n x\nSubject To\nEnd', 'did you mean "Maximize"?'],
    ['Maximize\n x\nSubjct To\n x <= 1\nEnd', 'did you mean "Subject To"?'],
    [program(' x <= 1\nBonds\n y <= 1'), 'line 5: expected a constraint, found "Bonds"; did you mean "Bounds"?'],
    [program('General\n x\nBinry\n y'), 'did you mean "Binary"?'],
    [program(' x <= 2 y\n y <= 1'), 'line 4: expected the end of the line after the right-hand side'],
    [program(' x <= y'), 'line 4: expected a number, found "y"'],
    [program(' x y <= 1'), 'line 4: expected <=, >= or =, found "y"'],
    [program(' to[Le-Mans] <= 1'), 'line 4: "to[Le-Mans]" would be several variables'],
    [program('General\n to(Le Mans)'), 'line 5: "to(Le Mans)" would be several variables'],
    [program(' 2(x + y) <= 1'), 'brackets do not group terms'],
    [program('General\n x, y'), 'line 5: "x," would be another variable than "x"'],
    [program(' x/2 + y <= 1'), 'line 4: "x/2" would be another variable'],
    [program(' 1,5x <= 1'), 'line 4: expected a decimal point'],
    [program(' x + 2e1 <= 30\n e1 <= 1'), 'line 4: "2e1" could be a number with an exponent'],
    [program(' 3e+4x <= 30\n e <= 1'), 'line 4: "3e+4" could be a number with an exponent'],
    ['Minimize\n x\nSubject To\n x >= 1\n', 'expected "End"'],
  ])('refuses %j', async (text, message) => {
    expect(await refusal(text, { name: 'p.lp' })).toContain(message);
  });
});

test('a label may have a sign in its brackets', async () => {
  const text = 'Maximize x\nSubject To\n supply[New-York]: x <= 2\n cap(a-b): x <= 3\nEnd';
  expect(await contents(text)).toMatchObject({ variables: 'x', inequalities: '2 -1, 3 -1, 0 1' });
});
