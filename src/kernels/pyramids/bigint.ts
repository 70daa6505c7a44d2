// The steps of the primal algorithm: the twin of assembly/hilbert/candidates.ts.
import { ResidueGroup } from '../../linalg/residues.js';
import { Simplex } from '../../linalg/simplicial-cone.js';
import { type Vector, addMultiple, zeros } from '../../linalg/vectors.js';
import { type Rows, box, rowsOf, toMatrix } from '../../numbers/rows.js';
import type { Task } from '../../tasks/task.js';
import { ReductionTwin } from '../reduction/bigint.js';
import type { PrimalCone } from './index.js';
import { minimalPoints } from './minimal-points.js';
import { place } from './placing.js';

const CANDIDATE_WORK = 256;

export class PrimalTwin {
  private readonly dimension: number;
  /** Each with its degree first. */
  private readonly generators: Vector[];
  private readonly coordinates: Vector[];
  private readonly coordinatesOf = (generator: number): Vector => this.coordinates[generator];
  private readonly group = new ResidueGroup();
  private readonly candidates = new Map<string, Vector>();
  private readonly screen: ReductionTwin | undefined;
  private simplex: Simplex;

  constructor(private readonly cone: PrimalCone) {
    this.dimension = cone.generators.width - 1;
    this.generators = toMatrix(cone.generators);
    this.screen = cone.screen && new ReductionTwin(cone.screen.facets, cone.generators);
    this.coordinates = this.generators.map((row) => row.slice(1));
    this.simplex = new Simplex(this.dimension, this.coordinatesOf);
  }

  place(pyramid: Int32Array): Task<Int32Array> {
    return place(pyramid, this.simplex, this.coordinatesOf);
  }

  /** Puts the generators of one simplex after the cone's own. */
  loadSimplex(rows: Rows): void {
    this.simplex = new Simplex(this.dimension, this.coordinatesOf);
    toMatrix(rows).forEach((row, index) => {
      this.generators[this.cone.generators.count + index] = row;
      this.coordinates[this.cone.generators.count + index] = row.slice(1);
    });
  }

  /** Returns a measure of the work, or 0 if the determinant is above `largest`. */
  evaluate(generators: Int32Array, largest: number): number {
    this.simplex.adopt(generators);
    const { determinant, forms, members } = this.simplex;
    if (determinant > largest) return 0;
    if (determinant === 1n || this.cone.onlySubdivides) return 1;
    this.group.reset(this.dimension, determinant);
    for (let i = 0; !this.group.add(forms.map((form) => form[i])); i++);
    const minimal = minimalPoints(this.group);
    for (const point of minimal) {
      const sum = zeros(this.dimension + 1);
      point.forEach((factor, slot) => addMultiple(sum, box(factor), this.generators[members[slot]]));
      if (this.cone.truncated && sum[1] > determinant) continue;
      const candidate = sum.map((entry) => entry / determinant);
      if (!this.screen?.isReduced(candidate, candidate[0])) this.candidates.set(candidate.join(), candidate);
    }
    return Number(determinant) + CANDIDATE_WORK * minimal.length;
  }

  takeCandidates(): Rows {
    const rows = rowsOf([...this.candidates.values()], this.dimension + 1);
    this.candidates.clear();
    this.simplex = new Simplex(this.dimension, this.coordinatesOf);
    return rows;
  }
}
