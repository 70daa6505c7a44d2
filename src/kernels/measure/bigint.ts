// The twin of assembly/measure. ../moving-simplex.ts gives the formulas.
import { ResidueGroup } from '../../linalg/residues.js';
import { type Vector, leadingIndex, unitVector } from '../../linalg/vectors.js';
import { abs, sign } from '../../numbers/integers.js';
import { type Rows, rowAt } from '../../numbers/rows.js';
import { countDegrees } from './degrees.js';

interface Generator {
  /** The columns that are not 0, and their entries. */
  readonly columns: readonly number[];
  readonly values: Vector;
}

interface Facet {
  /** 0 on the other rays of the simplex, and `height` on the opposite one. */
  readonly form: bigint[];
  height: bigint;
  /** The opposite ray, or -1 for a unit vector. */
  ray: number;
  /** The side that the tally found its inner vector on, or 0 if the form has changed since. */
  side: number;
}

function evaluate(form: Vector, { columns, values }: Generator): bigint {
  let sum = 0n;
  for (let at = 0; at < columns.length; at++) sum += form[columns[at]] * values[at];
  return sum;
}

function combine(facet: Facet, factor: bigint, otherFactor: bigint, other: Vector): void {
  const { form, height } = facet;
  for (let i = 0; i < form.length; i++) form[i] = (factor * form[i] - otherFactor * other[i]) / height;
  facet.side = 0;
}

export class BigintSimplex {
  /** Always positive. */
  determinant = 1n;
  private readonly facets: Facet[];
  private readonly generators = new Map<number, Generator>();
  private readonly group = new ResidueGroup();

  constructor(private readonly rows: Rows) {
    const { width } = rows;
    this.facets = Array.from({ length: width }, (_, i) => ({
      form: unitVector(width, i),
      height: 1n,
      ray: -1,
      side: 0,
    }));
  }

  private generator(index: number): Generator {
    let generator = this.generators.get(index);
    if (!generator) {
      const row = rowAt(this.rows, index);
      const columns = [...row.keys()].filter((column) => row[column] !== 0n);
      generator = { columns, values: columns.map((column) => row[column]) };
      this.generators.set(index, generator);
    }
    return generator;
  }

  moveTo(rays: Int32Array): void {
    const present = this.facets.map((facet) => facet.ray);
    for (const ray of rays) if (!present.includes(ray)) this.exchange(ray, rays);
  }

  /** Replaces a ray that is not wanted by the given one. */
  private exchange(ray: number, wanted: Int32Array): void {
    const generator = this.generator(ray);
    const values = this.facets.map((facet) => evaluate(facet.form, generator));
    const leaving = this.facets.findLastIndex((facet, i) => values[i] !== 0n && !wanted.includes(facet.ray));
    const pivot = this.facets[leaving];
    const height = (this.determinant * abs(values[leaving])) / pivot.height;
    if (pivot.height !== this.determinant || values[leaving] < 0n) {
      combine(pivot, values[leaving] < 0n ? -this.determinant : this.determinant, 0n, pivot.form);
    }
    this.facets.forEach((facet, i) => {
      if (values[i] === 0n) return;
      if (facet !== pivot) combine(facet, height, values[i], pivot.form);
      facet.height = height;
    });
    pivot.ray = ray;
    this.determinant = height;
  }

  coordinates(index: number): bigint[] {
    const generator = this.generator(index);
    return this.facets.map(({ form, height }) => (this.determinant * evaluate(form, generator)) / height);
  }

  tally(inner: number, from: number, to: number, counts: Int32Array): void {
    const { determinant, group } = this;
    const degreeOf = (facet: Facet): bigint => this.generator(facet.ray).values[0];
    const fractional: Facet[] = [];
    let offset = 0;
    for (const facet of this.facets) {
      const { form } = facet;
      facet.side ||= sign(evaluate(form, this.generator(inner))) || sign(form[leadingIndex(form)]);
      if (determinant > 1n && facet.height > 1n) fractional.push(facet);
      else if (facet.side < 0) offset += Number(degreeOf(facet));
    }
    if (determinant === 1n) {
      counts[offset]++;
      return;
    }
    group.reset(fractional.length, determinant);
    let column = 0;
    while (!group.add(fractional.map(({ form, height }) => (determinant * form[column]) / height))) column++;
    const shifts = fractional.map((facet) => (facet.side < 0 ? 1n : 0n));
    countDegrees(group, fractional.map(degreeOf), shifts, from, to, counts.subarray(offset));
  }
}
