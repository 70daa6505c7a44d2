// The Hermite normal form of a lattice: its one basis in echelon form whose pivots are positive, and whose entries
// above a pivot lie in [0, pivot).
import { extendedGcd, floorDivide } from '../numbers/integers.js';
import { type IntegerMatrix, type Vector, addMultiple, combination, leadingIndex, negated } from './vectors.js';

/** The one vector of the coset whose entries in the pivot columns of the echelon `basis` lie in [0, pivot). */
export function reduceModuloLattice(vector: Vector, basis: IntegerMatrix): bigint[] {
  const reduced = vector.slice();
  for (const row of basis) {
    const pivot = leadingIndex(row);
    if (reduced[pivot] !== 0n) addMultiple(reduced, -floorDivide(reduced[pivot], row[pivot]), row);
  }
  return reduced;
}

/** Merges a vector into an echelon basis. Returns whether the basis changed. */
function insert(basis: bigint[][], vector: bigint[]): boolean {
  let changed = false;
  for (let index = 0, column = leadingIndex(vector); column >= 0; index++, column = leadingIndex(vector)) {
    while (index < basis.length && leadingIndex(basis[index]) < column) index++;
    const row = basis[index];
    if (!row || row[column] === 0n || leadingIndex(row) > column) {
      basis.splice(index, 0, vector[column] < 0n ? negated(vector) : vector);
      return true;
    }
    if (vector[column] % row[column] === 0n) {
      addMultiple(vector, -vector[column] / row[column], row);
    } else {
      const [divisor, s, t] = extendedGcd(row[column], vector[column]);
      basis[index] = combination(s, row, t, vector);
      vector = combination(row[column] / divisor, vector, -vector[column] / divisor, row);
      changed = true;
    }
  }
  return changed;
}

/** Reducing after every insertion keeps the entries polynomial in size (Kannan and Bachem 1979). */
export function hermiteForm(generators: IntegerMatrix): bigint[][] {
  const basis: bigint[][] = [];
  for (const generator of generators) {
    if (!insert(basis, generator.slice())) continue;
    for (let index = basis.length - 2; index >= 0; index--) {
      basis[index] = reduceModuloLattice(basis[index], basis.slice(index + 1));
    }
  }
  return basis;
}
