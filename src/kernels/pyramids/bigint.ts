// The twin of assembly/pyramids.
import { ConeResidues } from '../../linalg/residues.js';
import { SimplicialCone } from '../../linalg/simplicial-cone.js';
import { type Vector, addMultiple, zeros } from '../../linalg/vectors.js';
import { type Rows, box, indicesOf, rowsOf, toMatrix } from '../../numbers/rows.js';
import { checkHeapRoom } from '../../tasks/heap.js';
import type { Task } from '../../tasks/task.js';
import { BigintReduction } from '../reduction/bigint.js';
import { minimalPoints } from './minimal-points.js';
import { place } from './placing.js';
import type { PrimalCone, PyramidSteps } from './steps.js';

const CANDIDATE_WORK = 256;
/** One simplex may have a million candidates, so the heap is measured after so many. */
const BATCH = 2 ** 14;
/** About what a candidate takes for each entry: a bigint, a pointer to it, its digits in a key, and a share of the map. */
const ENTRY_BYTES = 64;

export class BigintPyramids implements PyramidSteps {
  private readonly generators: Vector[];
  private readonly candidates = new Map<string, Vector>();
  private readonly screen: BigintReduction | undefined;
  private simplex: SimplicialCone;

  constructor(private readonly cone: PrimalCone) {
    this.generators = toMatrix(cone.generators);
    this.screen = cone.screen && new BigintReduction(cone.screen.facets, cone.generators);
    this.simplex = this.simplexOver(this.generators);
  }

  place(pyramid: Int32Array): Task<Int32Array> {
    return place(pyramid, this.simplex);
  }

  evaluate(given: Int32Array | Rows, largest: number): number {
    const isIndexed = given instanceof Int32Array;
    const generators = isIndexed ? this.generators : toMatrix(given);
    const simplex = isIndexed ? this.simplex : this.simplexOver(generators);
    simplex.moveTo(isIndexed ? given : indicesOf(generators.length));
    const { determinant } = simplex;
    if (determinant > largest) return 0;
    if (determinant === 1n || this.cone.onlySubdivides) return 1;
    const group = new ConeResidues(simplex);
    let found = 0;
    for (const point of minimalPoints(group)) {
      if (++found % BATCH === 0) checkHeapRoom(ENTRY_BYTES * this.cone.generators.width * BATCH);
      const sum = zeros(this.cone.generators.width);
      point.forEach((factor, column) => addMultiple(sum, box(factor), generators[group.facets[column].ray]));
      if (this.cone.truncated && sum[1] > determinant) continue;
      const candidate = sum.map((entry) => entry / determinant);
      if (!this.screen?.isReduced(candidate, candidate[0])) this.candidates.set(candidate.join(), candidate);
    }
    return Number(determinant) + CANDIDATE_WORK * found;
  }

  takeCandidates(): Rows {
    const rows = rowsOf([...this.candidates.values()], this.cone.generators.width);
    this.candidates.clear();
    this.simplex = this.simplexOver(this.generators);
    return rows;
  }

  private simplexOver(generators: readonly Vector[]): SimplicialCone {
    return new SimplicialCone(this.cone.generators.width - 1, (generator) => generators[generator].slice(1));
  }
}
