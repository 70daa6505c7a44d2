// What a program asks, and what it is answered with.
import type { Vector } from '../../linalg/vectors.js';
import { type Ratio, addRatios, ratio } from '../../numbers/ratio.js';

export interface Goal {
  readonly sense: 'maximize' | 'minimize';
  /** The constant first. */
  readonly form: readonly Ratio[];
  /** The coordinates that must be whole, from 0. */
  readonly integers: readonly number[];
}

/** The goal's value where the solver's objective, which is `scale` times its linear part and is maximised, is `reached`. */
export function valueOf({ sense, form }: Goal, reached: Ratio, scale: Ratio): Ratio {
  const signed = sense === 'maximize' ? reached.numerator : -reached.numerator;
  return addRatios(form[0], ratio(signed * scale.denominator, reached.denominator * scale.numerator));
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
