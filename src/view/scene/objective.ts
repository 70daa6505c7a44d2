// What an objective marks on an outline: the corners of its two extreme faces, and the way along each edge.
import { optimize } from '../../geometry/properties/optimize.js';
import { type Vector, dot } from '../../linalg/vectors.js';
import { compare } from '../../numbers/integers.js';
import { type Ratio, commonDenominator } from '../../numbers/ratio.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { Role } from './model.js';
import type { Outline } from './outline.js';
import type { Subject } from './request.js';

export interface Slope {
  /** Undefined where the objective has no bound. */
  readonly maximum?: Ratio;
  readonly minimum?: Ratio;
  /** For each corner. */
  readonly roles: readonly Role[];
  /** Positive if the objective gets better from one corner to the other, and 0 if it stays. */
  gain(from: number, to: number): number;
}

export function* slopeOf(
  { sense, form }: NonNullable<Subject['objective']>,
  { chart, corners }: Outline,
  context: Context,
): Task<Slope> {
  const { numerators } = commonDenominator(form);
  const rise = (from: Vector, to: Vector): number =>
    compare(dot(numerators, to) * from[0], dot(numerators, from) * to[0]);
  const [top, bottom] = [
    yield* optimize(chart.body, { sense: 'maximize', form, integers: [] }, context),
    yield* optimize(chart.body, { sense: 'minimize', form, integers: [] }, context),
  ].map((outcome) => (outcome.status === 'optimal' ? outcome : undefined));
  function roleOf(corner: Vector): Role {
    if (top && rise(corner, top.point) === 0) return 'maximum';
    return bottom && rise(corner, bottom.point) === 0 ? 'minimum' : 'plain';
  }
  return {
    maximum: top?.value,
    minimum: bottom?.value,
    roles: corners.map(roleOf),
    gain: (from, to) => (sense === 'maximize' ? 1 : -1) * rise(corners[from], corners[to]),
  };
}
