// Finds the candidates that no known element reduces: the twin of assembly/reduction.
import { DominanceIndex } from '../../linalg/dominance.js';
import { type Vector, dot } from '../../linalg/vectors.js';
import { type Rows, indicesWhere, rowAt, toMatrix } from '../../numbers/rows.js';
import type { ReductionSteps } from './steps.js';

const INDEXED_FACETS = 32;

export class BigintReduction implements ReductionSteps {
  private readonly facets: Vector[];
  private readonly reducers: DominanceIndex;

  constructor(facets: Rows, elements: Rows) {
    this.facets = toMatrix(facets);
    this.reducers = new DominanceIndex(Math.min(facets.count, INDEXED_FACETS));
    for (const element of toMatrix(elements)) this.reducers.add(this.valuesOf(element), element[0]);
    this.reducers.commit();
  }

  /** Whether an element of at most the given degree reduces the candidate, or equals it. */
  isReduced(candidate: Vector, degree: bigint): boolean {
    return (
      degree >= this.reducers.degrees[0] && this.reducers.findBelow(this.valuesOf(candidate), degree) !== undefined
    );
  }

  reduce(candidates: Rows): Int32Array {
    return indicesWhere(candidates.count, (index) => {
      const candidate = rowAt(candidates, index);
      return !this.isReduced(candidate, candidate[0] >> 1n);
    });
  }

  private valuesOf(row: Vector): Vector {
    const coordinates = row.slice(1);
    return this.facets.map((facet) => dot(coordinates, facet));
  }
}
