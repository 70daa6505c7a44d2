// The twin of assembly/measure.
import { ConeResidues } from '../../linalg/residues.js';
import { type Facet, SimplicialCone } from '../../linalg/simplicial-cone.js';
import { leadingIndex } from '../../linalg/vectors.js';
import { type Rows, allocateWords, rowAt } from '../../numbers/rows.js';
import { countDegrees } from './degrees.js';
import type { Histogram, MeasureSteps } from './steps.js';

export class BigintMeasure implements MeasureSteps {
  private readonly cone: SimplicialCone;
  private readonly isExcluded = new Map<Facet, boolean>();

  constructor(generators: Rows) {
    this.cone = new SimplicialCone(generators.width, (generator) => rowAt(generators, generator));
  }

  moveTo(rays: Int32Array): void {
    this.cone.moveTo(rays);
  }

  determinant(): bigint {
    return this.cone.determinant;
  }

  determinantAsNumber(): number {
    return Number(this.cone.determinant);
  }

  coordinates(generator: number): bigint[] {
    const { cone } = this;
    return cone.facets.map((facet) => cone.coordinate(facet, cone.evaluate(facet, generator)));
  }

  countByDegree(inner: number, from: number, to: number, histogram: Histogram): void {
    const { cone, isExcluded } = this;
    const counts = (histogram.counts ??= allocateWords(histogram.length));
    const degreeOf = ({ ray }: Facet): bigint => cone.generator(ray).values[0];
    let offset = 0;
    for (const facet of cone.facets) {
      const { form, hasChanged, denominator } = facet;
      if (hasChanged) isExcluded.set(facet, (cone.evaluate(facet, inner) || form[leadingIndex(form)]) < 0n);
      facet.hasChanged = false;
      if (isExcluded.get(facet) && (cone.determinant === 1n || denominator === 1n)) offset += Number(degreeOf(facet));
    }
    if (cone.determinant === 1n) return void counts[offset]++;
    const group = new ConeResidues(cone);
    const shifts = group.facets.map((facet) => (isExcluded.get(facet) ? 1n : 0n));
    countDegrees(group, group.facets.map(degreeOf), shifts, from, to, counts.subarray(offset));
  }

  takeCounts({ counts }: Histogram): Int32Array | undefined {
    return counts;
  }
}
