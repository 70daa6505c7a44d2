import { describe, expect, test } from 'vitest';
import { read } from '../../src/formats/index.js';
import { birkhoff, crossPolytope, cube } from '../../src/index.js';
import { contents, refusal } from './support.js';

describe('PORTA', () => {
  const system = (body) => `DIM = 2\nINEQUALITIES_SECTION\n${body}\nEND\n`;

  test('reads constraints as PORTA prints them, and says what it does not use', async () => {
    const text = `DIM = 2
      COMMENT
      the 2 rows below (x1 <= 0) are no constraints
      VALID
      1/ 2 0
      UPPER_BOUNDS
      1 1
      INEQUALITIES_SECTION
      (  1) + 2x1-   x2 == 1
      (  2) -3/ 2x1     <= -1/4 # a remark
      x2 - 1 => 3 + x1

      END
      strong validity table :
      1 | *.`;
    expect(await contents(text)).toEqual({
      kind: 'polytope',
      width: 3,
      inequalities: '-1 6 0, -4 -1 1',
      equations: '-1 2 -1',
      notes: expect.stringMatching(/^line 6: LOWER_BOUNDS and UPPER_BOUNDS .*$/),
    });
  });

  test.each([
    ['CONE_SECTION\n(  1) 1 1\nCONV_SECTION\n(  1) -5/ 2 0', '0 1 1, 2 -5 0'],
    ['CONE_SECTION\n1 1', '1 0 0, 0 1 1'],
    ['VALID\nLOWER_BOUNDS 0 0\nHIGHER_BOUNDS\n1 1\nCONV_SECTION\n1 2\nCOMMENT\n2 of 3 are left', '1 1 2'],
    ['CONV_SECTION', ''],
  ])('reads %j', async (body, rays) => {
    expect((await contents(`DIM=2\n${body}\nEND`)).rays).toBe(rays);
  });

  test.each([
    [system('x3 <= 1'), 'line 3: expected a variable from x1 to x2, found "x3"'],
    [system('x1 < 1'), 'line 3: expected <=, >= or ='],
    [system('0 <= x1 <= 1'), 'line 3: expected the end of the line'],
    ['DIM = 2\nCONV_SECTION\n1 2 3\nEND', 'line 3: expected 2 entries in the row, found 3'],
    ['DIM = 2\nCONV_SECTION\n1 2\nCONE_SECTON\n1 1\nEND', 'did you mean "CONE_SECTION"?'],
    [system('x1 >= 0\nCOMMENT the rest\n(2) x1 + x2 <= 1'), 'line 5: expected a heading to end the COMMENT'],
    ['DIM = 2\nCOMMENT\nCONE_SECTON\n1 1\nCONV_SECTION\n1 2\nEND', 'did you mean "CONE_SECTION"?'],
    ['DIM = 2\nCONV_SECTION\n1 2\n', 'expected "END"'],
    ['DIM = 2\nVALID\n1 2\n3 4\nEND', 'line 2: expected one row after VALID'],
  ])('refuses %j', async (text, message) => {
    expect(await refusal(text, { name: 'p.ieq' })).toContain(message);
  });
});

describe('PANDA', () => {
  test.each([
    ['Names:\np(0|x) e1\nInequalities:\n2e1 -p(0|x) <= 3', { variables: 'p(0|x) e1', inequalities: '3 1 -2' }],
    ['Inequalities:\n-1 2 -3', { inequalities: '3 1 -2', notes: expect.stringContaining('+ c <= 0') }],
    ['Inequalities\n(1) 1 -2 >= -3\nEquations\n1 1 -4', { inequalities: '3 1 -2', equations: '-4 1 1' }],
    ['Equations\nb - a = 0\nInequalities\nc >= 1', { variables: 'b a c', inequalities: '-1 0 0 1' }],
    ['Inequalities:\nx/2 + p(0,1|a) <= 1e1', { variables: 'x p(0,1|a)', inequalities: '20 -1 -2' }],
    ['VERTICES\n1 0\n1 1\nRAYS\n1 2', { rays: '1 1 0, 1 1 1, 0 1 2' }],
    ['DIM=3\nInequalities:\nx2 <= 1', { inequalities: '1 0 -1 0' }],
    ['INEQUALITY_SECTION\n1 -1\nEND', { inequalities: '1 -1' }],
    ['Vertices:\n1/2 0\nRays:\n1 1', { rays: '2 1 0, 0 1 1' }],
    ['Names\nx y\nMaps\ny x\nVertices\n1 0', { variables: 'x y', rays: '1 1 0' }],
  ])('reads %j', async (text, expected) => {
    expect(await contents(text)).toMatchObject(expected);
  });

  test.each([
    ['x y z\nMaps:\ny z x\n1-x y z\nReduced Vertices:\n0 0 0', cube(3, 0)],
    ['x y z\nMaps:\ny z x\n-x+1 y z\nReduced Inequalities:\nx >= 0', cube(3, 0)],
    ['x y z\nMaps:\ny z x\n-x y z\nReduced Inequalities:\nx +y +z <= 1', crossPolytope(3)],
    // Only modulo the equations is this map of finite order.
    ['a b c d\nMaps:\nb 1-b d c\nEquations:\na +b = 1\nc +d = 1\na +c = 1\nReduced Inequalities:\na >= 0', birkhoff(2)],
  ])('expands the orbits of %j', (text, expected) => {
    expect(read(`Names:\n${text}`).object.equals(expected)).toBe(true);
  });

  test.each([
    ['Names:\nx y\nInequalities:\nz <= 1', 'line 4: unknown variable "z"'],
    ['Names:\nx x\nVertices:\n1 1', 'line 2: the name "x" is repeated'],
    ['Names:\nx y\nVertices:\n1 1 1', 'line 4: expected 2 entries in the row, found 3'],
    ['Names:\nx y\nMaps:\ny\nVertices:\n1 1', 'line 4: expected 2 entries in the row, found 1'],
    ['Reduced Vertices:\n0 1', 'line 1: a reduced section holds one row of each orbit, and needs the section Maps'],
    ['Names:\nx\nMaps:\n2x\nReduced Vertices:\n1', 'line 5: the orbits are infinite'],
    ['Inequalities:\nx <= 1\nEquatons:\nx = 0', 'did you mean "Equations"?'],
    ['Inequalities:\nx + y <= 3;', 'line 2: expected the end of the line'],
    ['Inequalities:\nx,y >= 0', 'line 2: expected <=, >= or ='],
    ['Inequalities:\n2e1 <= 3\ne1 >= 0', 'line 2: "2e1" could be a number with an exponent'],
    ['Equations:\nx <= 1', 'line 2: expected an equation'],
  ])('refuses %j', async (text, message) => {
    expect(await refusal(text)).toContain(message);
  });
});
