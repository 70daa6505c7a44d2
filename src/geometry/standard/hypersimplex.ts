import { checkShape } from '../../numbers/limits.js';
import { readWhole } from '../read-rows.js';
import { orthant, readDimension, standardPolytope } from './arguments.js';
import type { Polytope } from '../polytope.js';

/**
 * The hull of the 0/1 vectors of the given length that have so many ones.
 *
 * @example
 * ```js
 * hypersimplex(2, 4).vertices().length; // 6
 * ```
 */
export function hypersimplex(ones: number, length: number): Polytope {
  readWhole('ones', ones, 0, readDimension(length, 1, 'length'));
  checkShape(2 * length, length + 1);
  const lower = orthant(length);
  const upper = lower.map((row) => row.map((entry, column) => (column === 0 ? 1 : -entry)));
  return standardPolytope(length, [...lower, ...upper], [[-ones, ...lower.map(() => 1)]]);
}
