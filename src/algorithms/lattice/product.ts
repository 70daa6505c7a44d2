// A region as a product. Coordinates that share no row, even through others, are counted apart.
import { type IntegerMatrix, type Vector, isZero } from '../../linalg/vectors.js';
import { ceilDivide, floorDivide } from '../../numbers/integers.js';
import { maxOf, minOf } from '../../numbers/lists.js';
import type { Region } from './region.js';

/** The first factor has no coordinate, and the rows without any. The others come by rising dimension. */
export function factorsOf({ rows, image, generators }: Region): Region[] {
  // Each coordinate is labelled by the least one that it is linked to.
  let labels = image.map((_, j) => j);
  for (const row of rows) {
    const linked = new Set(labels.filter((_, j) => j > 0 && row[j] !== 0n));
    const least = Math.min(...linked);
    if (linked.size > 1) labels = labels.map((label) => (linked.has(label) ? least : label));
  }
  const blocks = [...new Set(labels)].map((label) => [...labels.keys()].filter((j) => j === 0 || labels[j] === label));
  return blocks
    .sort((a, b) => a.length - b.length)
    .map((block) => {
      const select = (row: Vector): Vector => block.map((j) => row[j]);
      const isOwn = (row: Vector): boolean =>
        block.length === 1 ? isZero(row.slice(1)) : block.some((j) => j > 0 && row[j] !== 0n);
      return {
        rows: rows.filter(isOwn).map(select),
        image: block.map((j) => image[j]),
        generators: generators?.map(select),
      };
    });
}

/** For a factor with one coordinate or none, and so of width 2 or 1. */
export function countInterval(rows: IntegerMatrix, width: number): bigint | 'unbounded' {
  if (width === 1) return rows.every(([constant]) => constant >= 0n) ? 1n : 0n;
  const lows = rows.filter(([, slope]) => slope > 0n).map(([constant, slope]) => ceilDivide(-constant, slope));
  const highs = rows.filter(([, slope]) => slope < 0n).map(([constant, slope]) => floorDivide(constant, -slope));
  return lows.length === 0 || highs.length === 0 ? 'unbounded' : maxOf([minOf(highs) - maxOf(lows) + 1n, 0n]);
}
