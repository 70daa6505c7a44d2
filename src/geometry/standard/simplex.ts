import { readDimension, table } from './arguments.js';
import { Polytope } from '../polytope.js';

/**
 * The hull of the origin and the unit vectors.
 *
 * @example
 * ```js
 * simplex(4).facets().length; // 5
 * ```
 */
export function simplex(dimension: number): Polytope {
  readDimension(dimension);
  return Polytope.fromPoints(table(dimension + 1, dimension, (row, column) => Number(row === column + 1)));
}
