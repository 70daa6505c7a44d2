// Counts the points of a half-open parallelepiped by degree: the twin of assembly/measure/degrees.ts, which explains
// the table and its blocks. Residues are below 2^52, so doubles add and compare them exactly.
import { walkParallelepiped } from '../../linalg/parallelepiped.js';
import type { ResidueGroup } from '../../linalg/residues.js';
import { type Vector, addMultiple, dot } from '../../linalg/vectors.js';

const BLOCK = 512;

function originOf(group: ResidueGroup, shifts: Vector, index: number): bigint[] {
  const origin = shifts.map((shift) => group.determinant - shift);
  for (let k = 0; index > 0; index = Math.floor(index / group.order(k++))) {
    addMultiple(origin, BigInt(index % group.order(k)), group.generator(k));
  }
  return origin.map((entry) => entry % group.determinant);
}

/** Counts the points with indices from `from` up to `to`. `shifts` is 1 for each excluded facet. */
export function countDegrees(
  group: ResidueGroup,
  rayDegrees: Vector,
  shifts: Vector,
  from: number,
  to: number,
  counts: Int32Array,
): void {
  const { width, determinant } = group;
  const degreeOfRay = rayDegrees.map(Number);
  const count = Math.min(Number(determinant), BLOCK);
  const entries = walkParallelepiped(group, count);
  // A degree is whole and below 2^30, and the sum's relative error is below width * 2^-52, so rounding restores it.
  const degrees = Array.from({ length: count }, (_, at) =>
    Math.round(
      degreeOfRay.reduce((sum, rayDegree, i) => sum + rayDegree * entries[at * width + i], 0) / Number(determinant),
    ),
  );
  let [unit, span] = [1, 1];
  for (let k = 0; span < count; k++) [unit, span] = [span, span * group.order(k)];
  while (from < to) {
    const start = from - (from % unit);
    const length = Math.min(BLOCK, to - start, span - (start % span));
    const origin = originOf(group, shifts, start);
    const room = origin.map((residue) => Number(determinant - 1n - residue));
    const originDegree = Number((dot(origin, rayDegrees) + dot(shifts, rayDegrees)) / determinant);
    for (let at = from - start; at < length; at++) {
      let degree = originDegree + degrees[at];
      for (let i = 0; i < width; i++) degree -= Number(entries[at * width + i] > room[i]) * degreeOfRay[i];
      counts[degree]++;
    }
    from = start + length;
  }
}
