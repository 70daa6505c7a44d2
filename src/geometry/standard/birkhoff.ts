import { orthant, readDimension, standardPolytope, table } from './arguments.js';
import type { Polytope } from '../polytope.js';

/**
 * The doubly stochastic matrices of the given size, written row after row.
 *
 * @example
 * ```js
 * birkhoff(4).vertices().length; // 24
 * ```
 */
export function birkhoff(size: number): Polytope {
  const cells = readDimension(size, 1, 'size') ** 2;
  const equations = table(2 * size, cells + 1, (line, column) => {
    const cell = column - 1;
    return column === 0 ? -1 : Number(line === Math.floor(cell / size) || line === size + (cell % size));
  });
  return standardPolytope(cells, orthant(cells), equations);
}
