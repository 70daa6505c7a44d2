import { readDimension, table } from './arguments.js';
import { Polytope } from '../polytope.js';

/**
 * The hull of the unit vectors and their opposites.
 *
 * @example
 * ```js
 * crossPolytope(3).fVector(); // [6n, 12n, 8n]
 * ```
 */
export function crossPolytope(dimension: number): Polytope {
  readDimension(dimension, 1);
  return Polytope.fromPoints(table(2 * dimension, dimension, (row, column) => (row >> 1 === column ? (-1) ** row : 0)));
}
