import { LIMITS, checkBytes } from '../../numbers/limits.js';
import { readWhole } from '../read-rows.js';
import { readDimension, table } from './arguments.js';
import { Polytope } from '../polytope.js';

/**
 * The hull of the points `[t, t^2, ..., t^dimension]` for t from 0 to `count - 1`. No polytope with as many vertices has
 * more faces.
 *
 * @example
 * ```js
 * cyclic(4, 8).facets().length; // 20
 * ```
 */
export function cyclic(dimension: number, count: number): Polytope {
  readWhole('count', count, readDimension(dimension, 1) + 1, LIMITS.rows);
  // The digits of all the powers, as a file would hold them.
  checkBytes((count * dimension ** 2 * Math.log10(count)) / 2);
  return Polytope.fromPoints(table(count, dimension, (t, column) => BigInt(t) ** BigInt(column + 1)));
}
