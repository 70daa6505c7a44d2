// The minimal lattice points of a simplicial cone's parallelepiped: the twin of assembly/hilbert/parallelepiped.ts.
// Coordinates are residues modulo a determinant below 2^30, so they need no bigint.
import type { ResidueGroup } from '../../linalg/residues.js';
import { allocateWords } from '../../numbers/rows.js';

const MAX_SHELLS = 1024;
const MAX_REDUCERS = 256;

/** Every element of the group, row after row, each found by one addition to an earlier one. */
function walk(group: ResidueGroup): Int32Array {
  const { width } = group;
  const determinant = Number(group.determinant);
  const points = allocateWords(determinant * width);
  for (let k = 0, known = width; k < group.count; known *= group.order(k++)) {
    const step = group.generator(k).map(Number);
    for (let at = known, end = known * group.order(k); at < end;) {
      for (let i = 0; i < width; i++, at++) {
        const excess = points[at - known] + step[i] - determinant;
        points[at] = excess + (determinant & (excess >> 31));
      }
    }
  }
  return points;
}

function isReducible(points: Int32Array, width: number, start: number, minimal: number[], reducers: number): boolean {
  for (let index = 0; index < reducers && index < MAX_REDUCERS; index++) {
    const reducer = minimal[index];
    let i = 0;
    while (i < width && points[reducer + i] <= points[start + i]) i++;
    if (i === width) return true;
  }
  return false;
}

/** All minimal non-zero points, and few others. */
export function minimalPoints(group: ResidueGroup): Int32Array[] {
  const { width } = group;
  const points = walk(group);
  const count = points.length / width;
  const shells = Math.min(count, MAX_SHELLS);
  const thickness = Math.ceil(points.length / shells);
  const firsts = new Int32Array(shells);
  const nexts = new Int32Array(count);
  for (let point = 1; point < count; point++) {
    let norm = 0;
    for (let i = 0; i < width; i++) norm += points[point * width + i];
    const shell = Math.floor(norm / thickness);
    nexts[point] = firsts[shell];
    firsts[shell] = point;
  }
  const minimal: number[] = [];
  const kept: number[] = [];
  for (let shell = 0; shell < shells; shell++) {
    for (let point = firsts[shell]; point !== 0; point = nexts[point]) {
      const reducers = shell === 0 ? minimal.length : kept[shell >> 1];
      if (!isReducible(points, width, point * width, minimal, reducers)) minimal.push(point * width);
    }
    kept.push(minimal.length);
  }
  return minimal.map((start) => points.subarray(start, start + width));
}
