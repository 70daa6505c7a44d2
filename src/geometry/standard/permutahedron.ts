import { popCount } from '../../numbers/incidence.js';
import { readWhole } from '../read-rows.js';
import { standardPolytope, table } from './arguments.js';

import type { Polytope } from '../polytope.js';

/**
 * The hull of all orders of `1, 2, ..., dimension + 1`. As in polymake, it lies in one dimension more than its own.
 *
 * @example
 * ```js
 * permutahedron(3).fVector(); // [24n, 36n, 14n]
 * ```
 */
export function permutahedron(dimension: number): Polytope {
  const length = readWhole('dimension', dimension, 0, 19) + 1;
  // Any k coordinates sum to at least 1 + ... + k, and all of them to just that.
  const sums = table(2 ** length - 1, length + 1, (row, column) => {
    const subset = row + 1;
    return column === 0 ? (-popCount(subset) * (popCount(subset) + 1)) / 2 : (subset >> (column - 1)) & 1;
  });
  return standardPolytope(length, sums.slice(0, -1), sums.slice(-1));
}
