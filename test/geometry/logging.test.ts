// What Node's console.log prints.
import { deepStrictEqual } from 'node:assert';
import { inspect } from 'node:util';
import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { Cone, Polytope, cube } from '../../src/index.js';

const segment = (end) => Polytope.fromPoints([[0], [end]]);
const grid = Float64Array.from({ length: 20_000 }, (_, i) => (i % 2 === 0 ? (i / 2) % 100 : Math.floor(i / 200)));

test.each([
  ['[ [ 0 ], [ -7/3 ] ]', () => segment('-7/3').vertices()],
  ['n^2 + 2 n + 1', () => cube(2, 0).ehrhartPolynomial()],
  ['QuasiPolynomial { period: 100, degree: 1 }', () => segment('1/100').ehrhartPolynomial()],
  ['[Polytope in R^3, given by 6 inequalities]', () => cube(3)],
  ['[Polytope in R^2, given by 10000 generators]', () => Polytope.fromPoints(grid, { ambientDimension: 2 })],
  ['[Polytope in R^2, given by no generators]', () => Polytope.fromPoints([], { ambientDimension: 2 })],
  ['[Cone in R^2, given by 1 generator and a grading]', () => Cone.fromRays([[1, 2]], { grading: [1, 0] })],
])('logs %s', (text, make) => {
  expect(inspect(make())).toBe(text);
});

test('a result is an ordinary Fraction, and others print as before', () => {
  deepStrictEqual(segment('1/2').volume(), new Fraction(1n, 2n));
  expect(inspect(new Fraction(1n, 2n))).toContain('d: 2n');
});
