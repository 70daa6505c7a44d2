// Counts the points of a half-open parallelepiped by degree: the twin of assembly/measure/degrees.ts, which explains
// the table and its blocks. Residues are below 2^52, so doubles add and compare them exactly.
import type { ResidueGroup } from '../../linalg/residues.js';
import { type Vector, addMultiple, dot } from '../../linalg/vectors.js';

const BLOCK = 512;

interface Table {
  /** The coordinates of the first elements, one element after the other. */
  readonly entries: number[];
  readonly degrees: number[];
  /** A block starts at a multiple of `unit`, and does not cross one of `span`. */
  readonly unit: number;
  readonly span: number;
}

function tableOf(group: ResidueGroup, rayDegrees: Vector): Table {
  const { width, determinant } = group;
  const [modulus, losses] = [Number(determinant), rayDegrees.map(Number)];
  const [entries, degrees] = [losses.map(() => 0), [0]];
  let [unit, span] = [1, 1];
  for (let k = 0; k < group.count && span < BLOCK; k++) {
    [unit, span] = [span, span * group.order(k)];
    const step = group.generator(k).map(Number);
    const gain = Number(dot(group.generator(k), rayDegrees) / determinant);
    for (let earlier = 0; degrees.length < Math.min(span, BLOCK); earlier++) {
      let degree = degrees[earlier] + gain;
      for (let i = 0; i < width; i++) {
        const sum = entries[earlier * width + i] + step[i];
        entries.push(sum < modulus ? sum : sum - modulus);
        if (sum >= modulus) degree -= losses[i];
      }
      degrees.push(degree);
    }
  }
  return { entries, degrees, unit, span };
}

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
  const { entries, degrees, unit, span } = tableOf(group, rayDegrees);
  const losses = rayDegrees.map(Number);
  while (from < to) {
    const start = from - (from % unit);
    const length = Math.min(BLOCK, to - start, span - (start % span));
    const origin = originOf(group, shifts, start);
    const room = origin.map((residue) => Number(determinant - 1n - residue));
    const originDegree = Number((dot(origin, rayDegrees) + dot(shifts, rayDegrees)) / determinant);
    for (let at = from - start; at < length; at++) {
      let degree = originDegree + degrees[at];
      for (let i = 0; i < width; i++) degree -= Number(entries[at * width + i] > room[i]) * losses[i];
      counts[degree]++;
    }
    from = start + length;
  }
}
