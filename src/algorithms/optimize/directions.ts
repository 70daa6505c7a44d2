// Thin directions of a polytope: a basis of the integer forms in which each has a small width (Lenstra 1983; Lovász and
// Scarf 1992). Branching on these closes in a few nodes what takes coordinates millions on a thin, slanted set.
//
// The polytope's shape is sampled: its extreme points in both directions of every form. The basis is reduced by LLL for
// the norm "deviation of the form over the samples", and then sampled again, which exposes any form that only looked
// thin. Samples never overstate a width, so a basis that LLL cannot improve on its own extreme points is a good one.
//
// This also eliminates equations, stated or implied (Aardal, Hurkens and Lenstra 2000). Their forms do not deviate, so
// they come first, and the rest is a reduced basis of the coordinates on the lattice of their solutions.
import { lll } from '../../linalg/lll.js';
import {
  type IntegerMatrix,
  type Vector,
  dot,
  identity,
  matrixTimes,
  negated,
  vectorTimes,
} from '../../linalg/vectors.js';
import { bitLength } from '../../numbers/integers.js';
import type { Task } from '../../tasks/task.js';
import type { Simplex } from './simplex.js';

/** Values of forms are counted in multiples of 1 / UNIT. */
export const UNIT = 1n << 14n;

/** A variance below this, a deviation of 1/16, is no better for branching than this one. */
const THIN = (UNIT / 16n) ** 2n;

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
export function* thinDirections(simplex: Simplex, forms: IntegerMatrix): Task<Directions> {
  const count = forms.length;
  const points: Vector[] = [];
  for (let round = 1; ; round++) {
    for (const form of [...forms, ...forms.map(negated)]) {
      yield* simplex.maximize(form);
      points.push(simplex.point());
    }
    const values = forms.map((form) => points.map((point) => inUnits(form, point)));
    const centre = values.map((row) => row.reduce((sum, value) => sum + value) / BigInt(points.length));
    const covariance = covarianceOf(values, centre);
    const product = (a: Vector, b: Vector): bigint => dot(vectorTimes(a, covariance, count), b);
    const boxBits = (basis: IntegerMatrix): number =>
      bitLength(basis.reduce((box, row) => box * (product(row, row) + THIN), 1n)) / 2;
    const change = lll(identity(count), product);
    forms = matrixTimes(change, forms, 1 + simplex.dimension);
    // Each round must promise more than the one before had to, so the rounds end.
    if (boxBits(identity(count)) - boxBits(change) < round + count / 4) {
      return { forms, centre: change.map((row) => dot(row, centre)) };
    }
    yield;
  }
}

/** The diagonal gains more than the rounding of a row can take away, so the matrix is positive definite. */
function covarianceOf(values: IntegerMatrix, means: Vector): IntegerMatrix {
  const deviations = values.map((row, index) => row.map((value) => value - means[index]));
  const ridge = BigInt(values.length + 1);
  return deviations.map((row) =>
    deviations.map((other) => dot(row, other) / BigInt(row.length) + (row === other ? ridge : 0n)),
  );
}
