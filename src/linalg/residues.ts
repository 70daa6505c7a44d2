// The residue group of a simplicial cone, in Hermite normal form: the twin of assembly/linalg/residues.ts.
import { extendedGcd } from '../numbers/integers.js';
import type { Facet, SimplicialCone } from './simplicial-cone.js';
import { type Vector, scaled, unitVector } from './vectors.js';

export class ResidueGroup {
  /** The facet of each of `width` columns. */
  readonly facets: readonly Facet[];
  readonly width: number;
  readonly determinant: bigint;
  /** The product of the generators' orders. */
  private size = 1n;
  private readonly generators: { pivot: number; row: bigint[] }[] = [];

  constructor(cone: SimplicialCone) {
    this.facets = cone.facets.filter(({ denominator }) => denominator > 1n);
    this.width = this.facets.length;
    this.determinant = cone.determinant;
    for (let unit = 0; this.size < this.determinant; unit++) {
      this.add(this.facets.map((facet) => this.reduced(cone.coordinate(facet, facet.form[unit]))));
    }
  }

  /** Its entries lie in [0, det). */
  generator(k: number): Vector {
    return this.generators[k].row;
  }

  order(k: number): number {
    const { pivot, row } = this.generators[k];
    return Number(this.determinant / row[pivot]);
  }

  private add(rest: bigint[]): void {
    const { generators, width, determinant } = this;
    for (let pivot = 0, k = 0; pivot < width && this.size < determinant; pivot++) {
      if (rest[pivot] === 0n) continue;
      while (k < generators.length && generators[k].pivot < pivot) k++;
      if (generators[k]?.pivot !== pivot) {
        generators.splice(k, 0, { pivot, row: scaled(unitVector(width, pivot), determinant) });
      }
      this.eliminate(generators[k].row, rest, pivot);
    }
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
