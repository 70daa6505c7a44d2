// A cloud is many points of few coordinates that are all JavaScript numbers. Only those that may be vertices become rows.
import { outerPoints } from '../algorithms/hull/interior-points.js';
import type { Rows } from '../numbers/rows.js';
import type { Cloud } from './definition.js';
import { type Row, type RowList, isFlat, readRows } from './read-rows.js';

const FEWEST_POINTS = 2000;
const MOST_COORDINATES = 4;

/** Finite and in the safe range. Such numbers have the same order as the decimals or binary values that they stand for. */
function isPlain(value: unknown): value is number {
  return typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER;
}

/** A copy of the points, or undefined if they are anything but well-formed numbers of one meaning. */
function numbersOf({ items }: RowList, dimension: number): Omit<Cloud, 'kept'> | undefined {
  if (isFlat(items)) {
    if (items.length % dimension !== 0) return undefined;
    for (let at = 0; at < items.length; at++) if (!isPlain(items[at])) return undefined;
    return { coordinates: new Float64Array(items as ArrayLike<number>), areDecimals: false };
  }
  const coordinates = new Float64Array(items.length * dimension);
  const areDecimals = Array.isArray(items[0]);
  for (let index = 0; index < items.length; index++) {
    const point = items[index];
    if (!(areDecimals ? Array.isArray(point) : isFlat(point)) || point.length !== dimension) return undefined;
    for (let axis = 0; axis < dimension; axis++) {
      const value = point[axis];
      if (!isPlain(value)) return undefined;
      coordinates[index * dimension + axis] = value;
    }
  }
  return { coordinates, areDecimals };
}

/** Undefined unless the points are a cloud, with enough inner ones to be worth keeping apart. */
export function cloudOf(points: RowList, dimension: number): Cloud | undefined {
  if (dimension < 2 || dimension > MOST_COORDINATES) return undefined;
  const count = points.items.length / (isFlat(points.items) ? dimension : 1);
  const numbers = count >= FEWEST_POINTS && numbersOf(points, dimension);
  if (!numbers) return undefined;
  const kept = outerPoints(numbers.coordinates, dimension);
  return kept.length < 0.9 * count ? { ...numbers, kept } : undefined;
}

/** The homogeneous rows of the points with the given indices. */
export function cloudRows({ coordinates, areDecimals }: Cloud, indices: ArrayLike<number>, dimension: number): Rows {
  const chosen = new Float64Array(indices.length * dimension);
  for (let at = 0; at < chosen.length; at++) {
    chosen[at] = coordinates[indices[Math.floor(at / dimension)] * dimension + (at % dimension)];
  }
  const asArray = (_: unknown, index: number): Row =>
    Array.from(chosen.subarray(index * dimension, (index + 1) * dimension));
  return readRows({ part: 'points', items: areDecimals ? Array.from(indices, asArray) : chosen }, dimension, 1).rows;
}
