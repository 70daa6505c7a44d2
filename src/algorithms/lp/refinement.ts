// Iterative refinement (Gleixner, Steffy and Wolter 2016). A basis that is wrong by less than the guide can see is shown
// to it under a microscope: the origin moves to the basis's exact point, the costs become its exact reduced costs, and
// both are magnified until the worst fault is about 1. The program stays the same, and so do its bases.
import { scaledDouble } from '../../numbers/floats.js';
import { bitLength } from '../../numbers/integers.js';
import type { Task } from '../../tasks/task.js';
import type { ExactBasis } from './basis.js';
import type { Guide, Verdict } from './guide.js';
import { improving, violations } from './pivoting.js';
import type { Multiples } from './program.js';

/** After magnification, a bound that is farther than this is dropped, and a cost is cut down to it. */
const FAR = 2 ** 24;

/** `numerator / denominator * 2^exponent`, for one denominator. */
function over(denominator: bigint): (numerator: bigint, exponent: number) => number {
  const bits = bitLength(denominator);
  const divisor = scaledDouble(denominator, -bits);
  return (numerator, exponent) => scaledDouble(numerator, exponent - bits) / divisor;
}

function greatest(sizes: readonly number[]): number {
  return sizes.reduce((most, size) => Math.max(most, size), -Infinity);
}

function magnifyBounds(guide: Guide, basis: ExactBasis, values: Multiples): void {
  const { exponents, arrays } = guide;
  const { numerators, denominator } = values;
  const distance = (id: number, bound: bigint): bigint => bound * denominator - numerators[id];
  const { indices, values: sides } = violations(basis, values);
  const faults = indices.map((id, entry) => {
    return bitLength(distance(id, (sides[entry] > 0n ? basis.lower : basis.upper)[id]!)) - exponents[id];
  });
  const zoom = faults.length > 0 ? bitLength(denominator) - greatest(faults) : 0;
  const far = faults.length > 0 ? FAR : Infinity;
  const quotient = over(denominator);
  exponents.forEach((exponent, id) => {
    const [low, high] = [basis.lower[id], basis.upper[id]];
    const lower = low === undefined ? -Infinity : quotient(distance(id, low), zoom - exponent);
    const upper = high === undefined ? Infinity : quotient(distance(id, high), zoom - exponent);
    arrays.lower[id] = lower < -far ? -Infinity : lower;
    arrays.upper[id] = upper > far ? Infinity : upper;
  });
}

function magnifyCosts(guide: Guide, basis: ExactBasis, duals: Multiples): void {
  const { exponents, arrays } = guide;
  const { numerators, denominator } = duals;
  const faults = improving(basis, duals).map((id) => bitLength(numerators[id]) + exponents[id]);
  const zoom = faults.length > 0 ? bitLength(denominator) - greatest(faults) : -guide.objectiveExponent;
  const quotient = over(denominator);
  exponents.forEach((exponent, id) => {
    arrays.costs[id] = Math.max(-FAR, Math.min(FAR, -quotient(numerators[id], zoom + exponent)));
  });
}

/** Lets the guide go on from an exact basis, whose dual values for the objective are given. */
export function* refine(guide: Guide, basis: ExactBasis, duals: Multiples): Task<Verdict> {
  const values = yield* basis.values();
  const [lower, upper, costs] = [guide.arrays.lower.slice(), guide.arrays.upper.slice(), guide.arrays.costs.slice()];
  magnifyBounds(guide, basis, values);
  magnifyCosts(guide, basis, duals);
  guide.adopt(basis.states);
  const verdict = yield* guide.solve();
  guide.arrays.lower.set(lower);
  guide.arrays.upper.set(upper);
  guide.arrays.costs.set(costs);
  return verdict;
}
