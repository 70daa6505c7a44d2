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
    ['Minimize\n x\nSubject To\n x >= 1\n', 'expected "End"'],
  ])('refuses %j', async (text, message) => {
    expect(await refusal(text, { name: 'p.lp' })).toContain(message);
  });
});
