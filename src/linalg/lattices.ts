// Sublattices of Z^n, given by a basis: kernels of forms, congruences, and bases adapted to a form.
import { abs, gcd, roundDivide } from '../numbers/integers.js';
import { independentRows } from './echelon.js';
import { hermiteForm } from './hermite.js';
import { lll } from './lll.js';
import { type IntegerMatrix, type Vector, addMultiple, dot, identity, negated, scaled, transpose } from './vectors.js';

/** A basis with no larger entries is as good as a reduced one, and is often sparser. */
const SHORT_ENTRY = 8n;

/** A basis of the same lattice with small entries. */
export function shortBasis(basis: IntegerMatrix): IntegerMatrix {
  return basis.every((row) => row.every((entry) => abs(entry) <= SHORT_ENTRY)) ? basis : lll(basis);
}

export interface SplitLattice {
  /** A basis of the lattice vectors on which the form is 0. */
  readonly kernel: IntegerMatrix;
  /** Completes `kernel` to a basis. Absent if the form is 0 on the whole lattice. */
  readonly step?: Vector;
  /** The form's value on `step`: its gcd on the lattice. */
  readonly divisor: bigint;
}

/** Euclid's algorithm on the values of a form, carried out on the basis vectors. */
export function splitLattice(basis: IntegerMatrix, form: Vector): SplitLattice {
  const vectors = basis.map((row) => row.slice());
  const values = vectors.map((vector) => dot(form, vector));
  let active = values.flatMap((value, index) => (value === 0n ? [] : [index]));
  if (active.length === 0) return { kernel: basis, divisor: 0n };
  while (active.length > 1) {
    const least = active.reduce((best, index) => (abs(values[index]) <= abs(values[best]) ? index : best));
    for (const index of active) {
      if (index === least) continue;
      const quotient = roundDivide(values[index], values[least]);
      addMultiple(vectors[index], -quotient, vectors[least]);
      values[index] -= quotient * values[least];
    }
    active = active.filter((index) => values[index] !== 0n);
  }
  const [step] = vectors.splice(active[0], 1);
  const value = values[active[0]];
  return { kernel: vectors, step: value < 0n ? negated(step) : step, divisor: abs(value) };
}

/** A short basis of the lattice vectors on which all the forms are 0. */
export function latticeKernel(basis: IntegerMatrix, forms: IntegerMatrix): IntegerMatrix {
  for (const form of forms) {
    const { kernel, step } = splitLattice(basis, form);
    if (step) basis = shortBasis(kernel);
  }
  return basis;
}

/** A short basis of all integer vectors of the given width that are orthogonal to the rows. */
export function integerKernel(rows: IntegerMatrix, width: number): IntegerMatrix {
  return latticeKernel(identity(width), rows);
}

/**
 * The Hermite normal form of all integer vectors in the span of the rows: the canonical name of a subspace.
 *
 * Let H be a basis of the lattice that the columns of A generate, so that A = H S for an integer matrix S. The columns of
 * S generate all integer vectors, and so its rows are a basis of the saturation.
 */
export function saturation(rows: IntegerMatrix, width: number): bigint[][] {
  const independent = independentRows(rows).map((index) => rows[index]);
  const columnBasis = hermiteForm(transpose(independent, width));
  const saturated: Vector[] = [];
  independent.forEach((row, index) => {
    const rest = row.slice();
    saturated.forEach((earlier, place) => addMultiple(rest, -columnBasis[place][index], earlier));
    saturated.push(rest.map((entry) => entry / columnBasis[index][index]));
  });
  return hermiteForm(saturated);
}

/** A basis of the lattice vectors on which the form is a multiple of the positive modulus. */
export function congruenceSublattice(basis: IntegerMatrix, form: Vector, modulus: bigint): IntegerMatrix {
  const { kernel, step, divisor } = splitLattice(basis, form);
  return step ? shortBasis([scaled(step, modulus / gcd(modulus, divisor)), ...kernel]) : basis;
}

/** Makes a vector shorter by adding vectors of a short basis to it. */
export function shortenBy(vector: Vector, basis: IntegerMatrix): bigint[] {
  const shorter = vector.slice();
  const norms = basis.map((row) => dot(row, row));
  for (let changed = true; changed;) {
    changed = false;
    for (const [index, row] of basis.entries()) {
      const product = dot(row, shorter);
      if (2n * abs(product) <= norms[index]) continue;
      addMultiple(shorter, -roundDivide(product, norms[index]), row);
      changed = true;
    }
  }
  return shorter;
}
