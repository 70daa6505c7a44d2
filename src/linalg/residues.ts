// The group of a simplicial cone, as a Hermite normal form modulo its determinant: the twin of
// assembly/hilbert/residues.ts.
import { extendedGcd } from '../numbers/integers.js';
import { type Vector, scaled, unitVector } from './vectors.js';

export class ResidueGroup {
  width = 0;
  determinant = 1n;
  /** The product of the generators' orders. */
  private size = 1n;
  private generators: { pivot: number; row: bigint[] }[] = [];

  reset(width: number, determinant: bigint): void {
    this.width = width;
    this.determinant = determinant;
    this.size = 1n;
    this.generators = [];
  }

  get count(): number {
    return this.generators.length;
  }

  /** Its entries lie in [0, det). */
  generator(k: number): Vector {
    return this.generators[k].row;
  }

  order(k: number): number {
    const { pivot, row } = this.generators[k];
    return Number(this.determinant / row[pivot]);
  }

  /** Adds an element with entries of any size. Returns whether the group is whole. */
  add(element: Vector): boolean {
    const { generators, width, determinant } = this;
    const rest = element.map((entry) => this.reduced(entry));
    for (let pivot = 0, k = 0; pivot < width && this.size < determinant; pivot++) {
      if (rest[pivot] === 0n) continue;
      while (k < generators.length && generators[k].pivot < pivot) k++;
      if (generators[k]?.pivot !== pivot) {
        generators.splice(k, 0, { pivot, row: scaled(unitVector(width, pivot), determinant) });
      }
      this.eliminate(generators[k].row, rest, pivot);
    }
    return this.size === determinant;
  }

  /** Clears a column of the rest, by a unimodular step that leaves the gcd as the pivot. */
  private eliminate(row: bigint[], rest: bigint[], column: number): void {
    const [divisor, pivotFactor, valueFactor] = extendedGcd(row[column], rest[column]);
    const pivotShare = row[column] / divisor;
    const valueShare = rest[column] / divisor;
    this.size *= pivotShare;
    row[column] = divisor;
    for (let later = column + 1; later < this.width; later++) {
      const own = row[later];
      row[later] = this.reduced(own * pivotFactor + rest[later] * valueFactor);
      if (this.size < this.determinant) rest[later] = this.reduced(rest[later] * pivotShare - own * valueShare);
    }
  }

  private reduced(value: bigint): bigint {
    const remainder = value % this.determinant;
    return remainder < 0n ? remainder + this.determinant : remainder;
  }
}
