import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { linearForm, read, write } from '../../src/formats/index.js';
import { Cone, DomainError, InputError, Polytope, cube } from '../../src/index.js';
import { TRIANGLES } from './samples.js';

describe('latticehull/formats', () => {
  const triangle = Polytope.fromPoints([
    [0, 0],
    ['7/2', 0],
    [0, -2],
  ]);

  test.each(Object.entries(TRIANGLES))('reads %s from text and from bytes', (name, text) => {
    const bytes = new TextEncoder().encode(text);
    for (const content of [text, bytes, bytes.buffer])
      expect(read(content, { name }).object.equals(triangle)).toBe(true);
  });

  test('gives names and an objective that the object takes', () => {
    const model = read('maximize x + 2y\n2x + 3y <= 12, x, y >= 0');
    expect(model.variables).toEqual(['x', 'y']);
    expect(model.object.maximize(model.objective.form).value.toFraction()).toBe('8');
    expect(model.object.minimize(linearForm('1/2 - x', model)).value.toFraction()).toBe('-11/2');
  });

  test('gives the object the back end that was asked for', () => {
    const { object } = read(TRIANGLES['a.ine'], { backend: 'js' });
    object.vertices();
    expect(object.backendsUsed()).not.toContain('wasm');
  });

  test('toJSON and fromJSON keep a sublattice and a grading', () => {
    const { object } = read('amb_space 2 cone 2 1 0 0 1 congruences 1 1 1 2 total_degree NoGradingDenom');
    const again = Cone.fromJSON(JSON.parse(JSON.stringify(object)));
    expect(again.hilbertBasis()).toEqual([
      [0n, 2n],
      [1n, 1n],
      [2n, 0n],
    ]);
    expect(again.countLatticePoints()).toBe(0n);
  });

  test('refuses to drop an objective', () => {
    const model = { object: cube(1), objective: { sense: 'minimize', form: [0, '1/2'] } };
    expect(write(model, 'ine')).toContain('minimize\n0 1/2\n');
    expect(() => write(model, 'latte')).toThrow(DomainError);
  });

  test.each([
    () => read(undefined),
    () => read('1,1', { fromat: 'table' }),
    () => read('1,1', { decimal: ',' }),
    () => read('x <= 1', { variables: ['x', 'x'] }),
    () => write([[0, 0]], 'csv'),
    () => write(cube(1), 'xls'),
    () => write(cube(1), 'csv', { digits: 0 }),
    () => write({ object: cube(2), variables: ['x'] }, 'csv'),
  ])('refuses call %#', (call) => {
    expect(call).toThrow(InputError);
  });

  test("reads the manual's example of each format", () => {
    const manual = readFileSync(new URL('../../docs/formats.md', import.meta.url), 'utf8');
    const examples = [...manual.matchAll(/^## (.*)\n\n```(?:text|json)\n([^`]*)```/gm)].filter(
      ([, title]) => title !== '4ti2',
    );
    expect(examples.map(([, title, text]) => [title, read(text).object.dimension()])).toEqual([
      ['Typed constraints', 2],
      ['cddlib and lrs', 1],
      ['Normaliz', 2],
      ['polymake', 2],
      ['LattE', 1],
      ['PORTA', 1],
      ['PANDA', 2],
      ['PALP', 2],
      ['Qhull', 2],
      ['CPLEX LP', 2],
      ['MPS', 2],
      ['Tables', 2],
      ['OFF', 3],
      ['JSON', 2],
    ]);
  });
});
