// The residue group of a simplicial cone, in Hermite normal form: the twin of assembly/linalg/residues.ts.
import { extendedGcd } from '../numbers/integers.js';
import type { Facet, SimplicialCone } from './simplicial-cone.js';
import { type Vector, scaled, unitVector } from './vectors.js';

export class ResidueGroup {
  /** The product of the generators' orders. */
  private size = 1n;
  private readonly generators: { pivot: number; row: bigint[] }[] = [];

  constructor(
    readonly determinant: bigint,
    readonly width: number,
  ) {}

  /** How many generators there are. */
  get count(): number {
    return this.generators.length;
  }

  get isComplete(): boolean {
    return this.size >= this.determinant;
  }

  /** Its entries lie in [0, det). */
  generator(k: number): Vector {
    return this.generators[k].row;
  }

  order(k: number): number {
    const { pivot, row } = this.generators[k];
    return Number(this.determinant / row[pivot]);
  }

  add(element: Vector): void {
    const rest = element.map((entry) => this.reduced(entry));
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

export class ConeResidues extends ResidueGroup {
  /** The facet of each column. */
  readonly facets: readonly Facet[];

  constructor(cone: SimplicialCone) {
    const facets = cone.facets.filter(({ denominator }) => denominator > 1n);
    super(cone.determinant, facets.length);
    this.facets = facets;
    for (let unit = 0; !this.isComplete; unit++) {
      this.add(facets.map((facet) => cone.coordinate(facet, facet.form[unit])));
    }
  }
}
