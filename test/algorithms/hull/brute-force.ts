import { determinant, rank } from '../../../src/linalg/echelon.js';
import { compareVectors, dot, negated, primitive } from '../../../src/linalg/vectors.js';

export function subsets(items, size) {
  if (size === 0) return [[]];
  return items.flatMap((item, index) => subsets(items.slice(index + 1), size - 1).map((rest) => [item, ...rest]));
}

/** The extreme rays of a pointed cone {x : rows x >= 0}, by their definition: feasible, and on d - 1 independent rows. */
export function raysByDefinition(rows, width) {
  const found = new Map();
  for (const basis of subsets(rows, width - 1)) {
    const cofactors = Array.from(
      { length: width },
      (_, j) => (j % 2 ? -1n : 1n) * determinant(basis.map((row) => row.toSpliced(j, 1))),
    );
    for (const ray of [primitive(cofactors), primitive(negated(cofactors))]) {
      if (ray.some(Boolean) && rows.every((row) => dot(row, ray) >= 0n)) found.set(ray.join(), ray);
    }
  }
  return [...found.values()].sort(compareVectors);
}

/** For a full-dimensional one, the first row of each facet. */
export function facetIndicesByDefinition(rows, rays, width) {
  const keys = rows.map((row) => primitive(row).join());
  return rows.flatMap((row, index) =>
    row.some(Boolean) &&
    keys.indexOf(keys[index]) === index &&
    rank(rays.filter((ray) => dot(row, ray) === 0n)) === width - 1
      ? [index]
      : [],
  );
}
