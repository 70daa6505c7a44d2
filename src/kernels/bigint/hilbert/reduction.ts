// Finds the candidates that no known element reduces: the twin of assembly/hilbert/reduction.ts.
import { type Vector, dot } from '../../../linalg/vectors.js';
import { type Rows, indicesWhere, rowAt, toMatrix } from '../../../numbers/rows.js';
import { DominanceIndex } from './dominance.js';

const INDEXED_FACETS = 32;

/** Returns the function that gives the indices of the irreducible ones among candidates. */
export function reducerOf(facetRows: Rows, reducerRows: Rows): (candidates: Rows) => Int32Array {
  const facets = toMatrix(facetRows);
  const valuesOf = (coordinates: Vector): Vector => facets.map((facet) => dot(coordinates, facet));
  const reducers = new DominanceIndex(Math.min(facets.length, INDEXED_FACETS));
  for (const [degree, ...coordinates] of toMatrix(reducerRows)) reducers.add(valuesOf(coordinates), degree);
  reducers.commit();
  return (candidates) =>
    indicesWhere(candidates.count, (index) => {
      const row = rowAt(candidates, index);
      return !reducers.findBelow(valuesOf(row.slice(1)), row[0] >> 1n);
    });
}
