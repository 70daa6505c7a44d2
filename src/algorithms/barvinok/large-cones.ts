// Splits a cone whose index is too large for a corner, along a short vector from LLL. assembly/barvinok/split.ts has the
// argument and the formulas; here the numbers are whole, and a basis of the lattice stands in for the group.
import type { ExactCone } from '../../kernels/barvinok/index.js';
import { lll } from '../../linalg/lll.js';
import { eliminate } from '../../linalg/pivot.js';
import { type IntegerMatrix, type Vector, combination, dot, isZero, negated } from '../../linalg/vectors.js';
import { abs, bitLength, ceilDivide, roundDivide } from '../../numbers/integers.js';

/** The same element of the group, with entries of at most half the index. */
function centred(vector: Vector, index: bigint): Vector {
  return vector.map((entry) => (2n * abs(entry) <= index ? entry : entry - index * roundDivide(entry, index)));
}

/**
 * The best of a reduced basis and its sums and differences. A child's cost grows about like the square root of its
 * index, so that is summed.
 */
function shortElement(basis: IntegerMatrix, index: bigint): Vector {
  const rows = basis.map((row) => centred(row, index)).filter((row) => !isZero(row));
  const shift = BigInt(Math.max(0, bitLength(rows.flat().reduce((all, entry) => all | abs(entry), 0n)) - 1000));
  const rounded = rows.map((row) => row.map((entry) => Number(entry >> shift)));
  let [least, best] = [Infinity, rows[0]];
  function consider(a: number, b: number, sign: number): void {
    let cost = 0;
    for (let i = 0; i < rounded[a].length; i++) cost += Math.sqrt(Math.abs(rounded[a][i] + sign * rounded[b][i]));
    if (cost >= least) return;
    const element = centred(combination(1n, rows[a], BigInt(sign), rows[b]), index);
    if (!isZero(element)) [least, best] = [cost, element];
  }
  for (let a = 0; a < rows.length; a++) {
    consider(a, a, 0);
    for (let b = 0; b < a; b++) for (const sign of [1, -1]) consider(a, b, sign);
  }
  return best.some((entry) => entry > 0n) ? best : negated(best);
}

/** Each child inherits the reduced basis, so that its own reduction is short. */
export function splitLarge(cone: ExactCone): ExactCone[] {
  const basis = lll(cone.basis);
  const element = shortElement(basis, cone.index);
  const newOffsets = cone.offsets.map((row) => ceilDivide(dot(element, row), cone.index));
  return element.flatMap((entry, k) => {
    if (entry === 0n) return [];
    function moved(old: Vector): Vector {
      const [row, entering] = [old.slice(), entry < 0n ? -old[k] : old[k]];
      eliminate(row, abs(entry), -entering, element, cone.index);
      row[k] = entering;
      return row;
    }
    return {
      sign: entry < 0n ? -cone.sign : cone.sign,
      index: abs(entry),
      basis: basis.map(moved),
      slopes: moved(cone.slopes),
      offsets: cone.offsets.map((row, apex) => row.with(k, newOffsets[apex])),
    };
  });
}
