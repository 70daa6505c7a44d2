// The twin of assembly/linalg/parallelepiped.ts, which has the argument.
import { allocateWords } from '../numbers/rows.js';
import type { ResidueGroup } from './residues.js';

/** The first `count` points, row after row. The determinant is below 2^52, so doubles add and compare residues exactly. */
export function walkParallelepiped(group: ResidueGroup, count: number): Float64Array {
  const { width } = group;
  const determinant = Number(group.determinant);
  const points = new Float64Array(allocateWords(2 * count * width).buffer);
  for (let k = 0, known = width; known < points.length; known *= group.order(k++)) {
    const step = group.generator(k).map(Number);
    for (let at = known, end = Math.min(known * group.order(k), points.length); at < end;) {
      for (let i = 0; i < width; i++, at++) {
        const sum = points[at - known] + step[i];
        points[at] = sum - determinant * Number(sum >= determinant);
      }
    }
  }
  return points;
}
