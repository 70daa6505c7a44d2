// Thin directions of a polytope: a basis of the integer forms in which each has a small width (Lenstra 1983; Lovász and
// Scarf 1992). Branching on these closes in a few nodes what takes coordinates millions on a thin, slanted set.
//
// The polytope's shape is sampled: its extreme points in both directions of every form. The basis is reduced by LLL for
// the norm "spread of the form over the samples", and then sampled again, which exposes any form that only looked thin.
//
// This also eliminates equations, stated or implied (Aardal, Hurkens and Lenstra 2000). Their forms have no spread, so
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
import { bitLength, roundDivide } from '../../numbers/integers.js';
import type { Task } from '../../tasks/task.js';
import type { Simplex } from './simplex.js';

/** Values of forms are rounded to multiples of 1 / UNIT. */
const UNIT = 1n << 14n;

export interface Directions {
  /** Thin ones first. They are all integers exactly where the forms at the start were. */
  readonly forms: IntegerMatrix;
  /** For each form, the integer nearest to its mean over the samples. */
  readonly centre: Vector;
}

/** Improves a basis of forms `[0, a_0, ...]`, which must be bounded on the simplex's region, itself not empty. */
export function* thinDirections(simplex: Simplex, forms: IntegerMatrix): Task<Directions> {
  const points: Vector[] = [];
  for (let previous = Infinity; ;) {
    for (const form of [...forms, ...forms.map(negated)]) {
      yield* simplex.maximize(form);
      points.push(simplex.point());
    }
    const values = forms.map((form) => points.map((point) => (UNIT * dot(form, point)) / point[0]));
    const means = values.map((row) => row.reduce((sum, value) => sum + value) / BigInt(points.length));
    const spreads = values.map((row, index) => row.map((value) => value - means[index]));
    const size = logarithmOfBox(spreads);
    if (size > previous - 1 - forms.length / 4) return { forms, centre: means.map((mean) => roundDivide(mean, UNIT)) };
    previous = size;
    forms = matrixTimes(reduction(spreads), forms, 1 + simplex.dimension);
    yield;
  }
}

/** The binary logarithm of the product of the forms' deviations, where none counts as less than 1/16. */
function logarithmOfBox(spreads: IntegerMatrix): number {
  const variance = (row: Vector): bigint => dot(row, row) / BigInt(row.length) + (UNIT * UNIT) / 256n;
  return bitLength(spreads.reduce((product, row) => product * variance(row), 1n)) / 2;
}

/** The unimodular change that makes the rows short. A little of its own length is added, so that the norm is definite. */
function reduction(spreads: IntegerMatrix): IntegerMatrix {
  const count = spreads.length;
  const gram = spreads.map((row, i) =>
    spreads.map((other, j) => dot(row, other) / BigInt(row.length) + (i === j ? BigInt(count) : 0n)),
  );
  return lll(identity(count), (a, b) => dot(vectorTimes(a, gram, count), b));
}
