// A denominator for a graded cone's series, from the degrees of its rays alone.
//
// The series is a sum over simplices, each with the factors 1 - t^degree of its rays. So a root of unity of order k is a
// pole at most as often as k divides a ray's degree. For k > 1 it is one less often than the rank: the degree takes every
// whole value, so the leading coefficient of the quasi-polynomial is constant.
import { sumOf } from '../../numbers/lists.js';
import type { Settings } from '../../tasks/context.js';
import { type GradedCone, degreesOf } from '../cones/graded-cone.js';
import { type Powers, divisors, totient } from './cyclotomic.js';
import { checkLength } from './rational-function.js';

/** Refuses the series if even each pole once is too much. It is to be stretched by `step`. */
export function polesOf(cone: GradedCone, step: bigint, settings: Settings): Powers {
  const repeats = new Map<bigint, number>();
  for (const degree of degreesOf(cone.rays)) repeats.set(degree, (repeats.get(degree) ?? 0) + 1);
  const rank = cone.rays.width;
  const poles = new Map<number, number>();
  const bound = step * sumOf([...repeats].map(([degree, times]) => degree * BigInt(Math.min(times, rank))));
  let length = 0;
  for (const [degree, times] of repeats) {
    checkLength(step * degree, 'series', settings, bound);
    for (const k of divisors(Number(degree))) {
      if (!poles.has(k)) length += totient(k);
      poles.set(k, Math.min((poles.get(k) ?? 0) + times, k === 1 ? rank : rank - 1));
    }
    checkLength(step * BigInt(length), 'series', settings, bound);
  }
  return poles;
}
