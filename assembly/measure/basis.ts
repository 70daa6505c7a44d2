// A simplex with its facets, moved through a triangulation by exchanging one ray at a time. src/kernels/moving-simplex.ts gives
// the formulas.
//
// Every division is exact, so it is a multiplication by the inverse of the divisor's odd part modulo 2^64, and a shift.
// The dividend may wrap on the way: only the dividend over that odd part has to fit, and the bounds prove that it does.
// Bounds are doubles. The limit is at most 2^62, and the spare bit covers their rounding.
import { Pointer } from '../arith/array';
import { create, unset } from '../arith/memory';
import { inverseOfOdd } from '../arith/word';
import { evaluate, normOf } from './generators';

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
  /** The form's value on the ray that enters. */
  entering: i64 = 0;

  /** Whether a value with this bound can be divided by the height. */
  @inline canDivide(bound: f64): bool {
    return bound < limit * <f64>(this.height >> ctz(this.height));
  }

  @inline divide(value: i64): i64 {
    return (value * this.inverse) >> ctz(this.height);
  }

  @inline canEvaluate(generator: i32): bool {
    return this.bound * normOf(generator) < limit;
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
    this.side = 0;
  }
}

export let rank = 0;
export let facets = unset<Pointer<Facet>>();
/** Always positive. */
export let determinant: i64 = 1;
let limit: f64 = 0;
/** For each generator, the facet opposite it, if it is a ray of the simplex. */
let opposite = unset<Pointer<Facet>>();

export function startBasis(width: i32, generatorCount: i32, newLimit: f64): void {
  rank = width;
  limit = newLimit;
  opposite = Pointer.zeroed<Facet>(generatorCount);
  facets = Pointer.allocate<Facet>(rank);
  for (let i = 0; i < rank; i++) {
    facets[i] = create<Facet>();
    facets[i].form = Pointer.allocate<i64>(rank);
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
  for (let i = 0; i < rank; i++) {
    const facet = facets[i];
    memory.fill(facet.form.address, 0, rank << 3);
    facet.form[i] = facet.height = facet.inverse = 1;
    facet.bound = 1;
    facet.side = 0;
    setRay(facet, NO_RAY);
  }
}

/** Replaces a leaving ray by the given one. Returns false, with the forms spoilt, if a value might not fit. */
function exchange(ray: i32): bool {
  let pivot = unset<Facet>();
  for (let i = 0; i < rank; i++) {
    const facet = facets[i];
    if (!facet.canEvaluate(ray)) return false;
    facet.entering = evaluate(facet.form, ray);
    if (facet.leaving && facet.entering != 0) pivot = facet;
  }

  // The pivot's form is brought up to date, and turned to face the new ray.
  if (!pivot.canDivide(<f64>determinant * max(pivot.bound, <f64>abs(pivot.entering)))) return false;
  const height = pivot.divide(determinant * abs(pivot.entering));
  if (pivot.height != determinant || pivot.entering < 0) {
    pivot.combine(pivot.entering < 0 ? -determinant : determinant, 0, pivot.form);
  }

  const inverse = height == pivot.height ? pivot.inverse : inverseOfOdd(height >> ctz(height));
  for (let i = 0; i < rank; i++) {
    const facet = facets[i];
    if (facet.entering == 0) continue;
    if (facet != pivot) {
      if (!facet.canDivide(<f64>height * facet.bound + <f64>abs(facet.entering) * pivot.bound)) return false;
      facet.combine(height, facet.entering, pivot.form);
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
  for (let i = 0; i < rank; i++) {
    const facet = facets[i];
    if (!facet.canEvaluate(generator)) return false;
    const value = evaluate(facet.form, generator);
    if (!facet.canDivide(<f64>determinant * <f64>abs(value))) return false;
    out[i] = facet.divide(determinant * value);
  }
  return true;
}
