// The twin of assembly/barvinok.
import { walkParallelepiped } from '../../linalg/parallelepiped.js';
import { PrimeField } from '../../numbers/prime-field.js';
import { type Corner, CornerFormat, type ExactCone, exactConesOf, groupOf } from './corner.js';
import { Sum } from './evaluate.js';
import { split } from './split.js';
import type { BarvinokSteps, ConeSum, Rules, Step } from './steps.js';

/** In the rules' costs, which the twin exceeds about twentyfold. */
const BUDGET = 3e5;

export class BigintBarvinok implements BarvinokSteps {
  private readonly format: CornerFormat;
  private readonly coneOf: (simplex: Int32Array) => ExactCone;
  private readonly fields: readonly PrimeField[];
  private readonly sums: readonly Sum[];

  constructor(
    private readonly sum: ConeSum,
    private readonly rules: Rules,
  ) {
    const { primes, roots, order } = sum.moduli;
    this.format = new CornerFormat(sum);
    this.coneOf = exactConesOf(sum);
    this.fields = Array.from(primes, (prime) => new PrimeField(prime));
    this.sums = this.fields.map((field, prime) => new Sum(field, roots[prime], order, this.format.dimension));
  }

  add(corners: Int32Array, simplices: Int32Array): Step {
    const { format, rules } = this;
    const stack = format.unpack(corners);
    const large: number[] = [];
    let taken = 0;
    for (let budget = BUDGET; budget > 0 && (stack.length > 0 || taken * format.dimension < simplices.length);) {
      if (stack.length > 0) {
        budget -= this.visit(stack.pop()!, stack);
        continue;
      }
      const cone = this.coneOf(simplices.subarray(taken * format.dimension, ++taken * format.dimension));
      if (cone.index > rules.largestIndex) large.push(taken - 1);
      else stack.push(format.cornerOf(cone));
    }
    const totals = Int32Array.from(this.sums.flatMap((sum) => sum.takeTotals(this.sum.apexCount)));
    return { totals, corners: format.pack(stack), taken, large: Int32Array.from(large) };
  }

  /** Returns its cost. */
  private visit(corner: Corner, stack: Corner[]): number {
    const { index, generators, slopes, heights } = corner;
    const { dimension } = this.format;
    const { largestLeaf, costs, costPerElement } = this.rules;
    const elements = generators.map((row) => Array.from(row, BigInt));
    const group = groupOf(index, dimension, elements);
    if (index > largestLeaf || this.sum.moduli.order % index !== 0) {
      stack.push(...split(corner, group, costs, this.fields));
      return costPerElement * index;
    }
    const points = walkParallelepiped(group, index);
    const characters = Array.from({ length: index }, (_, at) =>
      Array.from(points.subarray(at * dimension, (at + 1) * dimension)),
    );
    this.sums.forEach((sum, prime) => sum.add(corner, slopes[prime], heights[prime], characters));
    return costs[index];
  }
}
