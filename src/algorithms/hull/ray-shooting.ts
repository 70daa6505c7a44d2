// The facet through which a ray from an interior point z leaves a cone.
//
// Divide each row a by a.z. That makes the rows points in one hyperplane, and the facets the vertices of their hull. The
// ray in the direction x meets first the row with the least a.x. Where several tie, the lexicographically least is a
// vertex.
import { type Vector, compareVectors, scaled } from '../../linalg/vectors.js';
import { compare } from '../../numbers/integers.js';
import { type SparseRow, denseRow, sparseDot } from '../../numbers/sparse.js';
import { roundedRow } from '../lp/doubles.js';

export class RayShooting {
  private readonly slacks: bigint[];
  private readonly roundedSlacks: number[];
  private readonly roundedRows: (readonly number[])[];

  /** No two rows are proportional, and all are positive at the point. */
  constructor(
    private readonly rows: readonly SparseRow[],
    private readonly interior: Vector,
  ) {
    this.slacks = rows.map((row) => sparseDot(row, interior));
    this.roundedSlacks = this.slacks.map((slack) => (Number(slack) < Infinity ? Number(slack) : NaN));
    this.roundedRows = rows.map((row) => roundedRow(row).values);
  }

  /** The index of a row that defines a facet. If any row falls in the direction, this one does. */
  firstHit(direction: Vector): number {
    const { rows, slacks } = this;
    const normalised = (row: number, by: number): Vector =>
      scaled(denseRow(rows[row], this.interior.length), slacks[by]);
    return this.contenders(direction.map(Number))
      .map((row) => ({ row, rate: sparseDot(rows[row], direction) }))
      .reduce((best, next) => {
        const order =
          compare(next.rate * slacks[best.row], best.rate * slacks[next.row]) ||
          compareVectors(normalised(next.row, best.row), normalised(best.row, next.row));
        return order < 0 ? next : best;
      }).row;
  }

  /** The rows that doubles cannot rule out. The error allowed is twice what rounding can cause, and NaN rules out none. */
  private contenders(direction: number[]): number[] {
    let ceiling = Infinity;
    const floors = this.roundedRows.map((values, row) => {
      const { indices } = this.rows[row];
      let [sum, magnitude] = [0, 0];
      for (let entry = 0; entry < values.length; entry++) {
        sum += values[entry] * direction[indices[entry]];
        magnitude += Math.abs(values[entry] * direction[indices[entry]]);
      }
      const rate = sum / this.roundedSlacks[row];
      const error = ((values.length + 6) * Number.EPSILON * magnitude) / this.roundedSlacks[row] + 1e-300;
      if (rate + error < ceiling) ceiling = rate + error;
      return rate - error;
    });
    return [...floors.keys()].filter((row) => !(floors[row] > ceiling));
  }
}
