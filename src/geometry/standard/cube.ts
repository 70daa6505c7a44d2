import type { Numeric } from '../../numbers/parse.js';
import { readDimension, readNumber, standardPolytope, table } from './arguments.js';
import type { Polytope } from '../polytope.js';

/**
 * The cube whose coordinates all run from `low` to `high`. As in polymake, `low` is `-high` unless given, and two bounds
 * of 0 make the 0/1 cube.
 *
 * @example
 * ```js
 * cube(3).volume().toFraction(); // '8'
 * cube(3, 0).volume().toFraction(); // '1'
 * ```
 */
export function cube(dimension: number, high: Numeric = 1, low?: Numeric): Polytope {
  readDimension(dimension);
  const top = readNumber('high', high);
  const bottom = low === undefined ? { ...top, numerator: -top.numerator } : readNumber('low', low);
  const isUnit = top.numerator === 0n && bottom.numerator === 0n;
  const bounds = [
    [-bottom.numerator, bottom.denominator],
    [isUnit ? 1n : top.numerator, -top.denominator],
  ];
  const inequalities = table(2 * dimension, dimension + 1, (row, column) => {
    const [constant, coefficient] = bounds[row % 2];
    return column === 0 ? constant : column === (row >> 1) + 1 ? coefficient : 0;
  });
  return standardPolytope(dimension, inequalities);
}
