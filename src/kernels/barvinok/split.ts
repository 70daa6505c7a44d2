// The twin of assembly/barvinok/split.ts, which has the argument. Indices are so small that doubles are exact.
import { walkParallelepiped } from '../../linalg/parallelepiped.js';
import type { ResidueGroup } from '../../linalg/residues.js';
import type { PrimeField } from '../../numbers/prime-field.js';
import type { Corner } from './corner.js';
import { placeOf } from './steps.js';

const ATTEMPTS = 3;

/** The element whose children cost least, but more than `floor`. */
function cheapest(points: Float64Array, { index, slopes }: Corner, costs: Float64Array, floor: number): Choice {
  const width = slopes[0].length;
  let [least, best] = [Infinity, 0];
  for (let at = width; at < points.length; at += width) {
    let cost = 0;
    for (let i = at; i < at + width && cost < least; i++)
      cost += costs[placeOf(Math.min(points[i], index - points[i]))];
    if (cost < least && cost > floor) [least, best] = [cost, at];
  }
  const element = Int32Array.from(points.subarray(best, best + width), (x) => (2 * x > index ? x - index : x));
  return { element: element.some((entry) => entry > 0) ? element : element.map((entry) => -entry), cost: least };
}

interface Choice {
  readonly element: Int32Array;
  readonly cost: number;
}

function childrenOf(parent: Corner, rows: Int32Array[], element: Int32Array, fields: readonly PrimeField[]): Corner[] {
  const sums = parent.offsets.map((row) => row.reduce((sum, offset, i) => sum + offset * element[i], 0));
  const newOffsets = sums.map((sum) => Math.ceil(sum / parent.index));
  const roundings = sums.map((sum, apex) => newOffsets[apex] * parent.index - sum);

  function child(k: number): Corner {
    const [sign, index] = [Math.sign(element[k]), Math.abs(element[k])];
    const reduced = (entry: number): number => ((entry % index) + index) % index;
    const moved = (row: Int32Array): Int32Array =>
      row.map((x, i) => reduced(i === k ? sign * x : (index * x - sign * element[i] * row[k]) / parent.index));
    // `scale * value + factor * slope_k`.
    const combined = (prime: number, scale: number, value: number, factor: number): number =>
      fields[prime].element(scale * value + sign * factor * parent.slopes[prime][k]);
    const leaving = element.map((_, i) => (i === k ? parent.index : 0));
    return {
      sign: sign * parent.sign,
      index,
      slopes: parent.slopes.map((row, prime) =>
        row.map((x, i) => (i === k ? combined(prime, 0, 0, parent.index) : combined(prime, index, x, -element[i]))),
      ),
      heights: parent.heights.map((row, prime) => row.map((x, apex) => combined(prime, index, x, roundings[apex]))),
      offsets:
        index > 1 ? parent.offsets.map((row, apex) => row.map((x, i) => reduced(i === k ? newOffsets[apex] : x))) : [],
      generators: index > 1 ? [leaving, ...rows].map(moved) : [],
    };
  }
  return [...element.keys()].filter((k) => element[k] !== 0).map(child);
}

/** The children of the cheapest element whose slopes stay generic. */
export function split(
  corner: Corner,
  group: ResidueGroup,
  costs: Float64Array,
  fields: readonly PrimeField[],
): Corner[] {
  const points = walkParallelepiped(group, group.count === 1 ? (corner.index >> 1) + 1 : corner.index);
  const rows = Array.from({ length: group.count }, (_, k) => Int32Array.from(group.generator(k), Number));
  const isGeneric = ({ slopes }: Corner): boolean =>
    slopes.every((row, prime) => row.every((slope, i) => slope !== 0 || corner.slopes[prime][i] === 0));
  let children: Corner[] = [];
  for (let attempt = 0, floor = 0; attempt < ATTEMPTS; attempt++) {
    const { element, cost } = cheapest(points, corner, costs, floor);
    if (cost === Infinity) break;
    [children, floor] = [childrenOf(corner, rows, element, fields), cost];
    if (children.every(isGeneric)) break;
  }
  return children;
}
