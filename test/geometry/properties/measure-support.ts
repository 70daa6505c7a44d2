// Bodies for the tests of the measures. Rows are homogeneous: the point x / d is [d, ...x].
import fc from 'fast-check';
import { bodyOf } from '../../../src/geometry/body.js';
import { noRows, rowsOf } from '../../../src/numbers/rows.js';
import { createContext } from '../../../src/tasks/context.js';
import { run } from '../../../src/tasks/task.js';
import { small, vector } from '../../support.js';

export const range = (length) => Array.from({ length }, (_, index) => index);

const packed = (rows, width) =>
  rowsOf(
    rows.map((row) => row.map(BigInt)),
    width,
  );

/** Each makes a definition, from which every question gets a fresh body. */
export function spanned(rows, { lines = [], ...rest } = {}) {
  const width = rows[0].length;
  return { kind: 'polytope', width, generators: { rays: packed(rows, width), lines: packed(lines, width) }, ...rest };
}

export function bounded(rows, equations = []) {
  const width = rows[0].length;
  const constraints = { inequalities: packed(rows, width), equations: packed(equations, width) };
  return { kind: 'polytope', width, constraints };
}

export const hullOf = (points, rest = {}) =>
  spanned(
    points.map((point) => [1, ...point]),
    rest,
  );

export const coneOf = (rays, form = undefined, undivided = false) =>
  spanned(rays, { kind: 'cone', grading: form && { form: form.map(BigInt), undivided } });

export const empty = { kind: 'polytope', width: 3, generators: { rays: noRows(3), lines: noRows(3) } };

export const ask = (property, definition, context = createContext()) => run(property(bodyOf(definition), context));

const orthant = (dimension) => range(dimension).map((i) => [0, ...range(dimension).map((j) => +(i === j))]);

export const cubeOf = (dimension, side = 1) =>
  bounded(orthant(dimension).flatMap((row) => [row, [side, ...row.slice(1).map((entry) => -entry)]]));

export const crossOf = (dimension) =>
  hullOf(orthant(dimension).flatMap(([, ...unit]) => [unit, unit.map((entry) => -entry)]));

export const cyclicOf = (count, dimension) =>
  hullOf(range(count).map((t) => range(dimension).map((k) => t ** (k + 1))));

export function birkhoffOf(n) {
  const line = (test) => [-1, ...range(n * n).map((cell) => +test(cell))];
  const sums = range(n).flatMap((k) => [line((cell) => cell % n === k), line((cell) => Math.floor(cell / n) === k)]);
  return bounded(orthant(n * n), sums);
}

/** Hulls of a few points, flat and degenerate ones among them. */
export const polytopes = ({ entry = small(2), denominators = [1n], dimensions = [1, 2, 3, 4], points = 9 } = {}) =>
  fc.constantFrom(...dimensions).chain((dimension) => {
    const point = fc.tuple(fc.constantFrom(...denominators), vector(entry, dimension)).map(([d, x]) => [d, ...x]);
    return fc.array(point, { minLength: 1, maxLength: points, size: 'max' }).map((rows) => spanned(rows));
  });

export const binomial = (n, k) => (k < 0 ? 0n : range(k).reduce((c, i) => (c * BigInt(n - i)) / BigInt(i + 1), 1n));
