// A simplicial cone that moves by basis exchange: the twin of assembly/linalg/simplicial-cone.ts. Both make the same
// exchanges, so they put the rays in the same order.
import { abs } from '../numbers/integers.js';
import { eliminate } from './pivot.js';
import { type Vector, identity } from './vectors.js';

export interface Facet {
  /** The opposite ray, or -1 for a unit vector. */
  ray: number;
  /** 0 on the other rays, and `denominator` on the opposite one. */
  form: bigint[];
  denominator: bigint;
  hasChanged: boolean;
}

/** The columns of a generator that are not 0, and their entries. */
interface Sparse {
  readonly columns: readonly number[];
  readonly values: Vector;
}

export class SimplicialCone {
  /** Positive. */
  determinant = 1n;
  readonly facets: readonly Facet[];
  private readonly generators: Sparse[] = [];

  constructor(
    rank: number,
    readonly coordinatesOf: (generator: number) => Vector,
  ) {
    this.facets = identity(rank).map((form) => ({ ray: -1, form, denominator: 1n, hasChanged: true }));
  }

  generator(index: number): Sparse {
    if (this.generators[index]) return this.generators[index];
    const row = this.coordinatesOf(index);
    const columns = [...row.keys()].filter((column) => row[column] !== 0n);
    return (this.generators[index] = { columns, values: columns.map((column) => row[column]) });
  }

  /** Moves to a basis among the listed generators, which span the space. Those that are rays already stay. */
  moveTo(list: Int32Array): void {
    const rays = this.facets.map(({ ray }) => ray);
    const isLeaving = rays.map((ray) => !list.includes(ray));
    for (let i = 0; i < list.length && isLeaving.includes(true); i++) {
      if (!rays.includes(list[i])) this.exchange(list[i], isLeaving);
    }
  }

  evaluate({ form }: Facet, generator: number): bigint {
    const { columns, values } = this.generator(generator);
    let sum = 0n;
    for (let at = 0; at < columns.length; at++) sum += form[columns[at]] * values[at];
    return sum;
  }

  /** From a form's value on a vector, the vector's coordinate along the opposite ray, times the determinant. */
  coordinate({ denominator }: Facet, value: bigint): bigint {
    return (this.determinant * value) / denominator;
  }

  private exchange(generator: number, isLeaving: boolean[]): void {
    const values = this.facets.map((facet) => this.evaluate(facet, generator));
    const leaving = values.findLastIndex((value, slot) => isLeaving[slot] && value !== 0n);
    if (leaving < 0) return;
    const pivot = this.facets[leaving];
    const determinant = abs(this.coordinate(pivot, values[leaving]));
    const scale = values[leaving] < 0n ? -this.determinant : this.determinant;
    if (scale !== pivot.denominator) pivot.form = pivot.form.map((entry) => (scale * entry) / pivot.denominator);
    this.facets.forEach((facet, slot) => {
      if (values[slot] === 0n) return;
      if (facet !== pivot) eliminate(facet.form, determinant, -values[slot], pivot.form, facet.denominator);
      facet.denominator = determinant;
      facet.hasChanged = true;
    });
    this.determinant = determinant;
    pivot.ray = generator;
    isLeaving[leaving] = false;
  }
}
