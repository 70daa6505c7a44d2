import { checkDimension } from '../../numbers/limits.js';
import type { Numeric } from '../../numbers/parse.js';
import { toFraction } from '../../numbers/ratio.js';
import { type Row, readVector } from '../read-rows.js';
import { orthant, readNumber } from './arguments.js';
import { Polytope } from '../polytope.js';

/**
 * The points `x >= 0` with `weights . x <= capacity`.
 *
 * @example
 * ```js
 * knapsack([2, 3], 6).countLatticePoints(); // 7n
 * ```
 */
export function knapsack(weights: Row, capacity: Numeric): Polytope {
  const costs = readVector('weights', weights, weights?.length).map((weight) =>
    toFraction({ ...weight, numerator: -weight.numerator }),
  );
  checkDimension(costs.length);
  return Polytope.fromInequalities([
    [toFraction(readNumber('capacity', capacity)), ...costs],
    ...orthant(costs.length),
  ]);
}
