// A simplex with its facets, moved through a triangulation by exchanging one ray at a time.
// src/kernels/moving-simplex.ts gives the formulas.
//
// Every division is exact, so it is a multiplication by the inverse of the divisor's odd part modulo 2^64, and a shift.
// The dividend may wrap on the way: only the dividend over that odd part has to fit, and the bounds prove that it does.
// Bounds are doubles. The limit is at most 2^62, and the spare bit covers their rounding.
import { Pointer } from '../arith/array';
import { create, unset } from '../arith/memory';
import { inverseOfOdd } from '../arith/word';
import { evaluateAll, normOf } from './generators';

const NO_RAY = -1;

@unmanaged
export class Facet {
  /** 0 on the other rays of the simplex, and `height` on the opposite one. */
  form: Pointer<i64> = unset<Pointer<i64>>();
  /** The determinant at the time when the form last changed. */
  height: i64 = 0;
  inverse: i64 = 0;
  /** No entry of the form has a larger magnitude. */
  bound: f64 = 0;
  /** The opposite ray. The unit vectors that a simplex starts from are `NO_RAY`. */
  ray: i32 = 0;
  /** The side that the tally found its inner vector on, or 0 if the form has changed since. */
  side: i32 = 0;
  leaving: bool = false;

  /** Whether a value with this bound can be divided by the height. */
  @inline canDivide(bound: f64): bool {
    return bound < limit * <f64>(this.height >> ctz(this.height));
  }

  @inline divide(value: i64): i64 {
    return (value * this.inverse) >> ctz(this.height);
  }

  /** Sets the form to `(factor * form - otherFactor * other) / height`. The bounds must allow it. */
  combine(factor: i64, otherFactor: i64, other: Pointer<i64>): void {
    const form = this.form;
    const shift = ctz(this.height);
    factor *= this.inverse;
    otherFactor *= this.inverse;
    let magnitudes: i64 = 0;
    for (let i = 0, count = rank; i < count; i++) {
      const entry = (factor * form[i] - otherFactor * other[i]) >> shift;
      form[i] = entry;
      magnitudes |= entry ^ (entry >> 63);
    }
    this.bound = <f64>(magnitudes + 1);
    if (this.bound > loosestBound) loosestBound = this.bound;
    this.side = 0;
  }
}

export let rank = 0;
export let facets = unset<Pointer<Facet>>();
/** Always positive. */
export let determinant: i64 = 1;
let limit: f64 = 0;
/** The forms of the facets, row by row, and a bound for them all. */
let forms = unset<Pointer<i64>>();
let loosestBound: f64 = 0;
/** The value of each form on the ray that enters. */
let entering = unset<Pointer<i64>>();
/** For each generator, the facet opposite it, if it is a ray of the simplex. */
let opposite = unset<Pointer<Facet>>();

export function startBasis(width: i32, generatorCount: i32, newLimit: f64): void {
  rank = width;
  limit = newLimit;
  opposite = Pointer.zeroed<Facet>(generatorCount);
  facets = Pointer.allocate<Facet>(rank);
  forms = Pointer.allocate<i64>(rank * rank);
  entering = Pointer.allocate<i64>(rank);
  for (let i = 0; i < rank; i++) {
    facets[i] = create<Facet>();
    facets[i].form = forms.from(i * rank);
    facets[i].ray = NO_RAY;
  }
  reset();
}

function setRay(facet: Facet, ray: i32): void {
  if (facet.ray != NO_RAY) opposite[facet.ray] = unset<Facet>();
  if (ray != NO_RAY) opposite[ray] = facet;
  facet.ray = ray;
}

/** Goes back to the unit vectors. */
function reset(): void {
  determinant = 1;
  loosestBound = 1;
  for (let i = 0; i < rank; i++) {
    const facet = facets[i];
    memory.fill(facet.form.address, 0, rank << 3);
    facet.form[i] = facet.height = facet.inverse = 1;
    facet.bound = 1;
    facet.side = 0;
    setRay(facet, NO_RAY);
  }
}

export function canEvaluate(generator: i32): bool {
  return loosestBound * normOf(generator) < limit;
}

/** Replaces a leaving ray by the given one. Returns false, with the forms spoilt, if a value might not fit. */
function exchange(ray: i32): bool {
  if (!canEvaluate(ray)) return false;
  evaluateAll(forms, rank, ray, entering);
  let leaving = rank - 1;
  while (entering[leaving] == 0 || !facets[leaving].leaving) leaving--;
  const pivot = facets[leaving];
  const value = entering[leaving];

  // The pivot's form is brought up to date, and turned to face the new ray.
  if (!pivot.canDivide(<f64>determinant * max(pivot.bound, <f64>abs(value)))) return false;
  const height = pivot.divide(determinant * abs(value));
  if (pivot.height != determinant || value < 0) pivot.combine(value < 0 ? -determinant : determinant, 0, pivot.form);

  const inverse = height == pivot.height ? pivot.inverse : inverseOfOdd(height >> ctz(height));
  for (let i = 0; i < rank; i++) {
    if (entering[i] == 0) continue;
    const facet = facets[i];
    if (i != leaving) {
      if (!facet.canDivide(<f64>height * facet.bound + <f64>abs(entering[i]) * pivot.bound)) return false;
      facet.combine(height, entering[i], pivot.form);
    }
    facet.height = height;
    facet.inverse = inverse;
  }
  determinant = height;
  pivot.leaving = false;
  setRay(pivot, ray);
  return true;
}

/** The rays must be independent. Returns false if a value might not fit. */
export function exchangeAll(rays: Pointer<i32>): bool {
  for (let i = 0; i < rank; i++) facets[i].leaving = true;
  for (let i = 0; i < rank; i++) if (opposite[rays[i]] != unset<Facet>()) opposite[rays[i]].leaving = false;
  for (let i = 0; i < rank; i++) {
    if (opposite[rays[i]] != unset<Facet>() || exchange(rays[i])) continue;
    reset();
    return false;
  }
  return true;
}

/** Writes a generator's coordinates times the determinant. Returns false if one might not fit. */
export function findCoordinates(generator: i32, out: Pointer<i64>): bool {
  if (!canEvaluate(generator)) return false;
  evaluateAll(forms, rank, generator, out);
  for (let i = 0; i < rank; i++) {
    if (!facets[i].canDivide(<f64>determinant * <f64>abs(out[i]))) return false;
    out[i] = facets[i].divide(determinant * out[i]);
  }
  return true;
}
