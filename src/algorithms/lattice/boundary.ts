// A region's interior, and the pieces of its boundary, as regions of their own.
import { shortBasis, shortenBy, splitLattice } from '../../linalg/lattices.js';
import { type Vector, content, dot, identity, matrixTimes, scaled } from '../../linalg/vectors.js';
import { floorDivide } from '../../numbers/integers.js';
import type { Region } from './region.js';

/** On lattice points, a row is positive where it is at least 1, and its linear part is a multiple of its gcd. */
function strict(row: Vector): Vector {
  const divisor = content(row.slice(1)) || 1n;
  return row.map((entry, j) => floorDivide(j === 0 ? entry - 1n : entry, divisor));
}

/** Its generators are dropped: they might hide that the tightened rows leave a far thinner set, or none. */
export function interiorOf({ rows, image }: Region): Region {
  return { rows: rows.map(strict), image };
}

/**
 * Disjoint regions that hold the points on which some row is 0: each lies under the first such row. A piece is stated in
 * the lattice of its hyperplane, so it has one coordinate less.
 */
export function* boundaryPieces({ rows, image }: Region): Generator<Region, void> {
  const directions = identity(image.length).slice(1);
  const others = rows.slice();
  for (const [index, row] of rows.entries()) {
    const { kernel, step, divisor } = splitLattice(directions, row);
    if (step && row[0] % divisor === 0n) {
      const axes = shortBasis(kernel);
      const basis = [shortenBy(scaled(step, -row[0] / divisor).with(0, 1n), axes), ...axes];
      const restricted = others.map((other) => basis.map((axis) => dot(axis, other)));
      yield { rows: restricted, image: matrixTimes(basis, image, image[0].length) };
    }
    others[index] = strict(row);
  }
}
