import fc from 'fast-check';
import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { Cone, InputError, Matrix, Polytope, cube } from '../../src/index.js';
import { fractions } from './support.js';

const read = (entry) =>
  Polytope.fromPoints([[entry]])
    .vertices()[0][0]
    .toFraction();

test.each([
  [0.1, '1/10'],
  [1e-8, '1/100000000'],
  [0.123456789, '123456789/1000000000'],
  [-0, '0'],
  ['-7/2', '-7/2'],
  ['1.5E+3', '1500'],
  [' .5 ', '1/2'],
  [2n ** 70n, '1180591620717411303424'],
  [new Fraction(-2n, 6n), '-1/3'],
])('%s means %s', (entry, expected) => {
  expect(read(entry)).toBe(expected);
});

test('an entry of a float array means its binary value', () => {
  const exactly = (x) => {
    let shift = 0n;
    for (; !Number.isInteger(x); x *= 2) shift++;
    return new Fraction(BigInt(x), 1n << shift).toFraction();
  };
  fc.assert(
    fc.property(
      fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), { minLength: 1, maxLength: 3 }),
      (values) => {
        const flat = Polytope.fromPoints(Float64Array.from(values), { ambientDimension: values.length });
        expect(fractions(flat.vertices())).toEqual([values.map(exactly)]);
        expect(Polytope.fromPoints([Float64Array.from(values)]).vertices()).toEqual(flat.vertices());
      },
    ),
  );
  expect(fractions(Polytope.fromPoints([Float32Array.of(0.1)]).vertices())).toEqual([['13421773/134217728']]);
});

test('a number means the decimal that it prints as', () => {
  fc.assert(
    fc.property(
      fc.array(fc.double({ noNaN: true, min: -1e15, max: 1e15 }), { minLength: 1, maxLength: 4 }),
      (values) => {
        expect(Polytope.fromPoints([values]).vertices()).toEqual(Polytope.fromPoints([values.map(String)]).vertices());
      },
    ),
    { numRuns: 500 },
  );
});

test.each([Int8Array, Uint32Array, BigInt64Array])('a flat %O is rows of the ambient dimension', (Type) => {
  const square = Type.from([0, 0, 0, 1, 1, 0, 1, 1], Type === BigInt64Array ? BigInt : Number);
  expect(Polytope.fromPoints(square, { ambientDimension: 2 }).equals(cube(2, 0))).toBe(true);
});

test.each([
  [() => Polytope.fromPoints([[0, 0], [1]]), 'points, row 2: expected 2 entries, found 1'],
  [() => Polytope.fromPoints([[0, NaN]]), 'points, row 1, column 2: expected a finite number, found NaN'],
  [() => Polytope.fromPoints(Float64Array.of(0, 1, 2, Infinity), { ambientDimension: 2 }), 'row 2, column 2'],
  [() => Polytope.fromPoints(Float64Array.of(0, 1, 2), { ambientDimension: 2 }), '3 entries do not make rows of 2'],
  [() => Polytope.fromPoints(Float64Array.of(0, 1)), 'ambientDimension is needed'],
  [() => Polytope.fromPoints([['1/0']]), 'zero denominator'],
  [() => Polytope.fromPoints([[2 ** 53]]), 'not a safe integer'],
  [() => Polytope.fromPoints([[null]]), 'expected a number, found null'],
  [() => Polytope.fromPoints([['1e99999']]), 'exponent'],
  [() => Polytope.fromPoints([1, 2]), 'row 1: expected an array of numbers'],
  [() => Polytope.fromPoints(undefined), 'points: expected a list of rows'],
  [() => Polytope.fromPoints([]), 'ambientDimension is needed'],
  [() => Polytope.fromPoints([], { rays: [[1]] }), 'no point'],
  [() => Polytope.fromPoints([[0]], { rays: [[1, 2]] }), 'rays, row 1: expected 1 entry, found 2'],
  [() => Polytope.fromPoints([[0]], { lines: [[1]] }), 'unknown key "lines"'],
  [() => Polytope.fromPoints([[0]], { backend: 'gpu' }), 'backend'],
  [() => Polytope.fromPoints([[0]], { sublattice: { congruences: [{ form: [0, 1], modulus: 0 }] } }), 'modulus'],
  [() => Polytope.fromHomogeneous({ points: [[-1, 2]] }), 'points, row 1'],
  [() => Polytope.fromHomogeneous({ points: [[1, 2]], lineality: [[1, 1]] }), 'a line leads with 0'],
  [() => Polytope.fromInequalities([[1, 2]], { equations: [[1]] }), 'equations, row 1'],
  [() => Cone.fromRays([[1]], { grading: ['1/2'] }), 'grading, column 1: expected an integer'],
  [() => cube(2).contains([1]), 'point: expected 2 entries'],
  [() => cube(2).maximize([1, 1]), 'objective: expected 3 entries, the constant first'],
  [() => new Polytope([[0, 0]]), 'Polytope.fromPoints'],
  [() => new Cone([[1, 0]], { grading: [1, 1] }), 'Cone.fromRays'],
  [() => new Matrix([[1, 0]]), 'Matrix.from'],
  [() => Polytope.fromJSON('{}'), 'JSON.parse'],
  [() => Polytope.fromJSON(cube(2).toJSON(), null), 'options: expected an object'],
  [() => Cone.fromJSON({ rays: [[1]] }, { grading: [1] }), 'unknown key "grading"'],
  [() => Polytope.fromHomogeneous([[1, 0]]), '{ points: rows }'],
  [() => cube(-1), 'dimension'],
  [() => Matrix.identity(2).times([[1]]), 'cannot be multiplied'],
])('bad input %# is an InputError that names the cause and the place', (make, message) => {
  expect(make).toThrow(InputError);
  expect(make).toThrow(message);
});

test('objects are immutable, whatever is done to their input and results', () => {
  const points = [[0], [2]];
  const p = Polytope.fromPoints(points);
  points[1][0] = 9;
  p.facets()[0].fill(7n);
  p.latticePointArray().fill(7);
  expect([p.facets(), p.latticePoints()]).toEqual([
    [
      [0n, 1n],
      [2n, -1n],
    ],
    [[0n], [1n], [2n]],
  ]);
});

test('matrices multiply exactly', () => {
  expect(
    `${Matrix.from([
      ['1/2', 1],
      [0, '1/3'],
    ]).times([
      [2, 0],
      [0.5, 3],
    ])}`,
  ).toBe('3/2 3\n1/6 1');
});
