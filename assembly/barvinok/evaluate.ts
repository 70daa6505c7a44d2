// The share of the count that belongs to a corner of small index D, by Fourier inversion (Brion and Vergne 1997).
//
// The corner's points are the y >= 0 with L.(y + offsets) = 0 modulo D for each element L of its group. Averaging over
// these characters, with z a primitive D-th root of unity, the sum of exp(t (height + slopes.y)) over the points is
//
//     1/D * sum over L of   z^(L.offsets) * exp(t height) / product of (1 - z^L_i exp(t slope_i)).
//
// Its constant term in t is wanted. A character has a pole for each L_i = 0. With k poles it needs k coefficients of a
// power series, whose logarithm is a sum (roots.ts). Most characters have none, and cost one product.
//
// Turning t into -t shows that the character -L has the same series as L, with the sign (-1)^d, the phase
// sum(L) - L.offsets, and the height sum(slopes) - height. So the two are taken together.
import { Pointer } from '../arith/array';
import { unset } from '../arith/memory';
import { Corner, apexCount, dimension, group, parallelepiped, primeCount } from './corner';
import { Field } from './field';
import { Roots } from './roots';
import { Sum, sumOf } from './sums';

/** L, and for each apex the phases of L and of -L. */
let character = unset<Pointer<i32>>();
let phases = unset<Pointer<i32>>();
/** The coefficients of the series, and those of its logarithmic derivative. */
let series = unset<Pointer<u32>>();
let derivative = unset<Pointer<u32>>();
let evenPowers = unset<Pointer<u32>>();

export function startEvaluating(): void {
  character = Pointer.allocate<i32>(dimension);
  phases = Pointer.allocate<i32>(apexCount, 2);
  series = Pointer.allocate<u32>(dimension + 1);
  derivative = Pointer.allocate<u32>(dimension + 1);
  evenPowers = Pointer.allocate<u32>(dimension);
}

/** Adds the corner's share to the totals. Its group is loaded, unless its index is 1. */
export function evaluate(corner: Corner): void {
  for (let prime = 0; prime < primeCount; prime++) addTrivialCharacter(sumOf(prime), corner, prime);
  if (corner.index > 1) parallelepiped.walk(group, corner.index);
  for (let at = 1; at < corner.index; at++) addCharacter(corner, parallelepiped.points.at(at));
  for (let prime = 0; prime < primeCount; prime++) {
    const sum = sumOf(prime);
    const field = sum.field;
    const denominator = field.times(sum.slopeProduct, field.element(corner.index));
    const scale = corner.sign > 0 ? sum.denominator : field.minus(0, sum.denominator);
    for (let apex = 0; apex < apexCount; apex++) {
      sum.numerators[apex] = field.combination(denominator, sum.numerators[apex], scale, sum.terms[apex]);
    }
    sum.denominator = field.times(sum.denominator, denominator);
  }
}

/** Sets the first coefficients of `series` from n E_n = sum of derivative[j] E_(n-j), for j in multiples of the step. */
function exponentiate(sum: Sum, degree: i32, step: i32): void {
  const field = sum.field;
  series[0] = field.one;
  for (let n = step; n <= degree; n += step) {
    let total: u64 = 0;
    for (let j = step; j <= n; j += step) total = field.addProduct(total, derivative[j], series[n - j]);
    series[n] = field.times(field.reduce(total), sum.reciprocals[n]);
  }
  for (let n = 0; n <= degree; n += step) series[n] = field.times(series[n], sum.inverseFactorials[degree - n]);
}

/** After that, the coefficient of t^degree in the series times exp(t height), by Horner's rule. */
function coefficientAt(field: Field, height: u32, degree: i32, step: i32): u32 {
  const base = step == 1 ? height : field.times(height, height);
  let value = series[0];
  for (let n = step; n <= degree; n += step) value = field.plus(field.times(value, base), series[n]);
  return degree % step == 0 ? value : field.times(value, height);
}

/** L = 0 gives the Todd polynomials. With u_0 = -1/2 moved into the height, their series is even. */
function addTrivialCharacter(sum: Sum, corner: Corner, prime: i32): void {
  const field = sum.field;
  const slopes = corner.slopes(prime);
  const squares = sum.powers.from(dimension > 1 ? dimension : 0);
  const bernoulli = sum.roots[1].coefficients(0);
  let product = field.one;
  let slopeSum: u32 = 0;
  for (let i = 0; i < dimension; i++) {
    product = field.times(product, slopes[i]);
    slopeSum = field.plus(slopeSum, slopes[i]);
    squares[i] = evenPowers[i] = field.times(slopes[i], slopes[i]);
    sum.powers[i] = slopes[i];
  }
  sum.slopeProduct = product;
  sum.slopeSum = slopeSum;
  sum.knownPowers = 2;
  for (let n = 2; n <= dimension; n += 2) {
    let total: u64 = 0;
    for (let i = 0; i < dimension; i++) {
      total += evenPowers[i];
      evenPowers[i] = field.times(evenPowers[i], squares[i]);
    }
    derivative[n] = field.times(<u32>(total % field.prime), bernoulli[n - 1]);
  }
  exponentiate(sum, dimension, 2);
  const shift = field.times(slopeSum, bernoulli[0]);
  for (let apex = 0; apex < apexCount; apex++) {
    const term = coefficientAt(field, field.plus(corner.heights(prime)[apex], shift), dimension, 2);
    sum.terms[apex] = dimension & 1 ? field.minus(0, term) : term;
  }
}

/** Adds L and -L, if L is the lesser of the two. */
function addCharacter(corner: Corner, point: usize): void {
  const index = corner.index;
  let side = 0;
  let poles = 0;
  let entrySum = 0;
  for (let i = 0; i < dimension; i++) {
    const entry = (character[i] = <i32>parallelepiped.lanes.get(point, i));
    if (side == 0 && entry != 0) side = index - 2 * entry;
    if (side < 0) return;
    poles += <i32>(entry == 0);
    entrySum += entry;
  }
  for (let apex = 0; apex < apexCount; apex++) {
    let phase: u64 = 0;
    for (let i = 0; i < dimension; i++) phase += <u32>(character[i] * corner.offsets(apex)[i]);
    phases[2 * apex] = <i32>(phase % index);
    phases[2 * apex + 1] = (entrySum + index - phases[2 * apex]) % index;
  }
  for (let prime = 0; prime < primeCount; prime++) {
    const sum = sumOf(prime);
    const field = sum.field;
    const roots = sum.rootsOf(index);
    const factor = expand(sum, roots, poles);
    for (let apex = 0; apex < apexCount; apex++) {
      const height = corner.heights(prime)[apex];
      let term = roots.powers[phases[2 * apex]];
      let opposite = side == 0 ? 0 : roots.powers[phases[2 * apex + 1]];
      if (poles > 0) {
        term = field.times(term, coefficientAt(field, height, poles, 1));
        opposite = field.times(opposite, coefficientAt(field, field.minus(sum.slopeSum, height), poles, 1));
      }
      const both = dimension & 1 ? field.minus(term, opposite) : field.plus(term, opposite);
      sum.terms[apex] = field.plus(sum.terms[apex], field.times(both, factor));
    }
  }
}

/** Sets the character's series, if it has poles, and returns its constant factor times the product of the slopes. */
function expand(sum: Sum, roots: Roots, poles: i32): u32 {
  const field = sum.field;
  if (poles == 0) {
    let product = sum.slopeProduct;
    for (let i = 0; i < dimension; i++) product = field.times(product, roots.factors[character[i]]);
    return product;
  }
  roots.extend(field, poles, sum.reciprocals);
  for (; sum.knownPowers < poles; sum.knownPowers++) {
    const row = sum.powers.from(sum.knownPowers * dimension);
    for (let i = 0; i < dimension; i++) row[i] = field.times(row[i - dimension], sum.powers[i]);
  }
  for (let n = 0; n < poles; n++) {
    const powers = sum.powers.from(n * dimension);
    const coefficients = roots.coefficients(n);
    let total: u64 = 0;
    for (let i = 0; i < dimension; i++) total = field.addProduct(total, coefficients[character[i]], powers[i]);
    derivative[n + 1] = field.reduce(total);
  }
  exponentiate(sum, poles, 1);
  let product = poles & 1 ? field.minus(0, field.one) : field.one;
  for (let i = 0; i < dimension; i++) {
    if (character[i] != 0) product = field.times(product, field.times(roots.factors[character[i]], sum.powers[i]));
  }
  return product;
}
