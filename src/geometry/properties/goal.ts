// What a program asks, and what it is answered with.
import { type Vector, dot, primitive } from '../../linalg/vectors.js';
import { type Ratio, commonDenominator, ratio } from '../../numbers/ratio.js';

export interface Goal {
  readonly sense: 'maximize' | 'minimize';
  /** The constant first. */
  readonly form: readonly Ratio[];
  /** The coordinates that must be whole, from 0. */
  readonly integers: readonly number[];
}

export function valueAt({ form }: Goal, point: Vector): Ratio {
  const { numerators, denominator } = commonDenominator(form);
  return ratio(dot(numerators, point), denominator * point[0]);
}

/** One multiplier a row, over one positive denominator. */
export interface Certificate {
  readonly inequalities: Vector;
  readonly equations: Vector;
  readonly denominator: bigint;
}

/** Plain data. Points are `[denominator, x_0, ...]` and rays `[0, x_0, ...]`. A certificate is there if it came for free. */
export type Outcome =
  | { readonly status: 'optimal'; readonly value: Ratio; readonly point: Vector; readonly certificate?: Certificate }
  | { readonly status: 'unbounded'; readonly point: Vector; readonly ray: Vector }
  | { readonly status: 'infeasible'; readonly certificate?: Certificate };

/** The primitive form that is 0 where an objective is `value`. */
export function levelSet(form: readonly Ratio[], value: Ratio): Vector {
  const { numerators } = commonDenominator([value, ...form]);
  return primitive([numerators[1] - numerators[0], ...numerators.slice(2)]);
}
