// Exact boxes. One clips the unbounded objects. Another frames the picture: points are moved to its centre and divided
// by its size before they become doubles, so a small polytope at 10^40 looks like the same one at the origin.
import { type Vector, unitVector } from '../../linalg/vectors.js';
import { ceilDivide, floorDivide } from '../../numbers/integers.js';
import { formatRatio, ratio } from '../../numbers/ratio.js';
import type { Point } from '../space.js';

/** The points with `low <= unit * x <= high`. The unit is a power of ten, and 1 unless the box is tiny. */
export interface Box {
  readonly unit: bigint;
  readonly low: Vector;
  readonly high: Vector;
}

/** Doubles keep this many parts of a unit, which is below a pixel at the greatest zoom. */
const PARTS = 10_000_000n;

export function quotient(numerator: bigint, denominator: bigint): number {
  return Number((numerator * PARTS) / denominator) / Number(PARTS);
}

export function greatest(values: Vector): bigint {
  return values.reduce((a, b) => (a > b ? a : b));
}

/** The longest side, in units; at least 1. */
export function sizeOf({ low, high }: Box): bigint {
  return greatest([1n, ...low.map((end, axis) => high[axis] - end)]);
}

/** A box around homogeneous points, of which there is at least one. */
export function boxAround(points: readonly Vector[]): Box {
  const ends = points[0].slice(1).map((_, axis) => {
    const isBefore = (a: Vector, b: Vector): boolean => a[axis + 1] * b[0] < b[axis + 1] * a[0];
    const first = points.reduce((a, b) => (isBefore(b, a) ? b : a));
    const last = points.reduce((a, b) => (isBefore(a, b) ? b : a));
    const length = last[axis + 1] * first[0] - first[axis + 1] * last[0];
    return { first, last, stepsAUnit: length === 0n ? 0n : ceilDivide(first[0] * last[0], length) };
  });
  const finest = ends.map(({ stepsAUnit }) => stepsAUnit).filter((steps) => steps > 0n);
  const steps = finest.length > 0 ? -greatest(finest.map((count) => -count)) : 1n;
  const unit = steps === 1n ? 1n : 10n ** BigInt(`${steps}`.length);
  return {
    unit,
    low: ends.map(({ first }, axis) => floorDivide(first[axis + 1] * unit, first[0])),
    high: ends.map(({ last }, axis) => ceilDivide(last[axis + 1] * unit, last[0])),
  };
}

/** Moves each wall outwards, by `reach` or else by enough to show where the unbounded edges go. */
export function widened(box: Box, reach?: number): Box {
  const margin = reach === undefined ? greatest([2n, ceilDivide(sizeOf(box), 2n)]) : BigInt(reach) * box.unit;
  return { ...box, low: box.low.map((end) => end - margin), high: box.high.map((end) => end + margin) };
}

/** The box as inequalities of the given width, on the given columns. */
export function wallsOf({ unit, low, high }: Box, columns: readonly number[], width: number): Vector[] {
  return columns.flatMap((column, axis) => [
    unitVector(width, column).with(column, unit).with(0, -low[axis]),
    unitVector(width, column).with(column, -unit).with(0, high[axis]),
  ]);
}

export function boxText({ unit, low, high }: Box, names: readonly string[]): string {
  const end = (value: bigint): string => formatRatio(ratio(value, unit));
  return names.map((name, axis) => `${end(low[axis])} ≤ ${name} ≤ ${end(high[axis])}`).join(', ');
}

/** Maps homogeneous points to positions, such that the box lies in [-1, 1]^3. */
export function placementIn(box: Box): (point: Vector) => Point {
  const size = sizeOf(box);
  const sums = box.low.map((end, axis) => end + box.high[axis]);
  const along = (point: Vector, axis: number): number =>
    axis < sums.length ? quotient(2n * box.unit * point[axis + 1] - sums[axis] * point[0], size * point[0]) : 0;
  return (point) => [along(point, 0), along(point, 1), along(point, 2)];
}
