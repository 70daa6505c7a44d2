import { LIMITS, checkShape } from '../../numbers/limits.js';
import { seededRandom } from '../../numbers/random.js';
import { checkHeap, createContext } from '../../tasks/context.js';
import { checkKeys, readWhole } from '../read-rows.js';
import { readDimension } from './arguments.js';
import { Polytope } from '../polytope.js';

/**
 * The hull of `count` distinct random points with rational coordinates exactly on the unit sphere. A seed gives the same
 * points on every machine.
 *
 * @example
 * ```js
 * randSphere(3, 20, { seed: 1 }).vertices().length; // 20
 * ```
 */
export function randSphere(dimension: number, count: number, options: { readonly seed?: number } = {}): Polytope {
  readDimension(dimension, 1);
  checkShape(readWhole('count', count, 1, dimension === 1 ? 2 : LIMITS.rows), dimension);
  const { seed = Math.floor(Math.random() * 2 ** 32) } = checkKeys(options, ['seed'], 'options');
  const random = seededRandom(readWhole('seed', seed, 0, 2 ** 32 - 1));
  checkHeap(count * (100 + 40 * dimension), createContext());
  const grid = Math.max(1024, 16 * count);
  const points = new Map<string, bigint[]>();
  while (points.size < count) {
    const point = nearbyRationalPoint(randomDirection(dimension, random), grid);
    if (point) points.set(point.join(), point);
  }
  return Polytope.fromHomogeneous({ points: points.values() });
}

/** Nearly normal coordinates, from sums alone: engines may differ in their logarithms. */
function randomDirection(dimension: number, random: () => number): number[] {
  const vector = Array.from({ length: dimension }, () =>
    Array.from({ length: 12 }, random).reduce((sum, x) => sum + x, -6),
  );
  const length = Math.sqrt(vector.reduce((sum, x) => sum + x * x, 0));
  return vector.map((x) => x / length);
}

/**
 * Projects from the farther pole to the equator's plane, rounds to a point t of a grid, and projects back, which gives
 * (2 t, 1 - |t|^2) / (1 + |t|^2), here as a homogeneous row. The equator itself is left out, as it has two such forms.
 */
function nearbyRationalPoint([height, ...rest]: number[], grid: number): bigint[] | undefined {
  if (Number.isNaN(height)) return undefined;
  const t = rest.map((x) => BigInt(Math.round((grid * x) / (1 + Math.abs(height)))));
  const [unit, square] = [BigInt(grid) ** 2n, t.reduce((sum, x) => sum + x * x, 0n)];
  if (square >= unit) return undefined;
  return [unit + square, height < 0 ? square - unit : unit - square, ...t.map((x) => 2n * BigInt(grid) * x)];
}
