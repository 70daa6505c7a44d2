// Thin directions of a polytope: a basis of the integer forms in which each has a small width (Lenstra 1983; Lovász and
// Scarf 1992). Branching on these closes in a few nodes what takes coordinates millions on a thin, slanted set.
//
// The polytope's shape is sampled: its extreme points in both directions of every form. The basis is reduced by LLL for
// the norm "deviation of the form over the samples", and then sampled again, which exposes any form that only looked
// thin. Samples never overstate a width, so a basis that LLL cannot improve on its own extreme points is a good one.
//
// This also eliminates equations, stated or implied (Aardal, Hurkens and Lenstra 2000). Their forms do not deviate, so
// they come first, and the rest is a reduced basis of the coordinates on the lattice of their solutions.
import { exactLll, guidedLll } from '../../linalg/lll.js';
import { type IntegerMatrix, type Vector, bitsOf, dot, identity, negated, vectorTimes } from '../../linalg/vectors.js';
import type { Task } from '../../tasks/task.js';
import type { Oracle } from '../lp/oracle.js';

/** Values of forms are counted in multiples of 1 / UNIT. */
export const UNIT = 1n << 14n;

/** A variance below this, a deviation of 1/16, is no better for branching than this one. */
const THIN = Number(UNIT / 16n) ** 2;

/** Each variance is overstated by this share, which covers the rounding. So a round shrinks a width by at most 2^18. */
const RIDGE = 2 ** -36;

/** The products of longer deviations are beyond doubles. */
const MOST_BITS = 480;

export interface Directions {
  /** Thin ones first. They are all integers exactly where the forms at the start were. */
  readonly forms: IntegerMatrix;
  /** Each form's mean over the samples, in units. */
  readonly centre: Vector;
}

/** The value of a form at a point `[denominator, x_0, ...]`, in units. */
export function inUnits(form: Vector, point: Vector): bigint {
  return (UNIT * dot(form, point)) / point[0];
}

/** Improves a basis of forms `[0, a_0, ...]`, which must be bounded on the simplex's region, itself not empty. */
export function* thinDirections(simplex: Pick<Oracle, 'maximize' | 'point'>, forms: IntegerMatrix): Task<Directions> {
  const points: Vector[] = [];
  for (let round = 0; ; round++) {
    for (const form of [...forms, ...forms.map(negated)]) {
      yield* simplex.maximize(form);
      points.push(simplex.point());
    }
    const values = forms.map((form) => points.map((point) => inUnits(form, point)));
    const means = values.map((row) => row.reduce((sum, value) => sum + value) / BigInt(points.length));
    const deviations = values.map((row, index) => row.map((value) => value - means[index]));
    // A form's constant is 0, so its mean can take that place and follow the reduction.
    const rows = forms.map((form, index) => [means[index], ...form.slice(1)]);
    const gain = yield* (bitsOf(deviations.flat()) <= MOST_BITS ? reduceInDoubles : reduceExactly)(rows, deviations);
    forms = rows.map((row) => [0n, ...row.slice(1)]);
    // The gain that earns another round rises, so the rounds end.
    if (!(gain > 1 + forms.length / 4 + round / 16)) return { forms, centre: rows.map((row) => row[0]) };
    yield;
  }
}

/** Reduces the rows in place, and returns the bits by which the box of the forms has shrunk. */
function* reduceInDoubles(rows: bigint[][], deviations: IntegerMatrix): Task<number> {
  const covariance = covarianceOf(deviations);
  const variances = yield* guidedLll(rows, covariance);
  return variances.reduce((sum, variance, k) => sum + Math.log2((covariance[k][k] + THIN) / (variance + THIN)) / 2, 0);
}

/** The same. The columns of an identity matrix record the change, and stand for the rounding of the values. */
function* reduceExactly(rows: bigint[][], deviations: IntegerMatrix): Task<number> {
  const basis = identity(rows.length).map((unit, k) => [...unit, ...deviations[k]]);
  const size = (): number => basis.reduce((sum, row) => sum + bitsOf(row), 0);
  const before = size();
  yield* exactLll(basis);
  const changed = basis.map((row) => vectorTimes(row.slice(0, rows.length), rows, rows[0].length));
  rows.splice(0, rows.length, ...changed);
  return before - size();
}

/** The lower triangle. A variance is at least 1, as a form's rounded values may be constant where its true ones are not. */
function covarianceOf(deviations: IntegerMatrix): number[][] {
  const rows = deviations.map((row) => row.map(Number));
  return rows.map((row, k) =>
    rows.slice(0, k + 1).map((other) => {
      const mean = row.reduce((sum, entry, index) => sum + entry * other[index], 0) / row.length;
      return other === row ? mean * (1 + RIDGE) + 1 : mean;
    }),
  );
}
