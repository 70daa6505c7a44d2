// The steps of the primal algorithm: the twin of assembly/hilbert/candidates.ts.
import { type Vector, addMultiple, zeros } from '../../../linalg/vectors.js';
import { type Rows, box, rowsOf, toMatrix } from '../../../numbers/rows.js';
import type { Task } from '../../../tasks/task.js';
import { minimalPoints } from './parallelepiped.js';
import { place } from './placing.js';
import { ResidueGroup } from './residues.js';
import { Simplex } from './simplex.js';

export class PrimalTwin {
  private readonly dimension: number;
  /** Each with its degree first. */
  private readonly generators: Vector[];
  private readonly coordinates: Vector[];
  private readonly coordinatesOf = (generator: number): Vector => this.coordinates[generator];
  private readonly group = new ResidueGroup();
  private readonly candidates = new Map<string, Vector>();
  private simplex: Simplex;

  constructor(
    private readonly own: Rows,
    private readonly truncated: boolean,
  ) {
    this.dimension = own.width - 1;
    this.generators = toMatrix(own);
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
      this.generators[this.own.count + index] = row;
      this.coordinates[this.own.count + index] = row.slice(1);
    });
  }

  /** Returns the determinant, or 0 if it is above `largest`. */
  evaluate(generators: Int32Array, largest: number): number {
    this.simplex.adopt(generators);
    const { determinant, forms, members } = this.simplex;
    if (determinant > largest) return 0;
    if (determinant === 1n) return 1;
    this.group.reset(this.dimension, determinant);
    for (let i = 0; !this.group.add(forms.map((form) => form[i])); i++);
    for (const point of minimalPoints(this.group)) {
      const sum = zeros(this.dimension + 1);
      point.forEach((factor, slot) => addMultiple(sum, box(factor), this.generators[members[slot]]));
      if (this.truncated && sum[1] > determinant) continue;
      const candidate = sum.map((entry) => entry / determinant);
      this.candidates.set(candidate.join(), candidate);
    }
    return Number(determinant);
  }

  takeCandidates(): Rows {
    const rows = rowsOf([...this.candidates.values()], this.dimension + 1);
    this.candidates.clear();
    this.simplex = new Simplex(this.dimension, this.coordinatesOf);
    return rows;
  }
}
