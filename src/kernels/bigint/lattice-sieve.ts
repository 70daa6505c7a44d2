// The twin of assembly/lattice/sieve.ts.
import { type Vector, dot } from '../../linalg/vectors.js';
import { type Rows, filterRows, rowAt } from '../../numbers/rows.js';
import type { Mesh } from '../lattice.js';

export class BigintSieve {
  private readonly greatestDepths: Vector;
  private lastTest = 0;

  constructor(private readonly mesh: Mesh) {
    this.greatestDepths = mesh.rows.map((_, row) =>
      mesh.depths.reduce((most, test) => (test[row] > most ? test[row] : most), 0n),
    );
  }

  sift(points: Rows): Rows {
    return filterRows(points, (index) => !this.isDeep(rowAt(points, index)));
  }

  private isDeep(point: Vector): boolean {
    const { rows, depths } = this.mesh;
    const near: [row: number, slack: bigint][] = [];
    for (let row = 0; row < rows.length; row++) {
      const slack = dot(rows[row], point);
      if (slack < this.greatestDepths[row]) near.push([row, slack]);
    }
    for (let tried = 0; tried < depths.length; tried++) {
      const test = depths[this.lastTest];
      if (near.every(([row, slack]) => slack >= test[row])) return true;
      this.lastTest = (this.lastTest + 1) % depths.length;
    }
    return false;
  }
}
