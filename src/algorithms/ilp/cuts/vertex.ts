// The optimum of a relaxation as the separators see it, in doubles. Its values only choose cuts. Its bounds are
// the domain's, which are proven, and covers are formed from them.
import type { SimplexKernel } from '../../../kernels/simplex/index.js';
import type { SparseRow } from '../../../numbers/sparse.js';
import { type RoundedRow, roundedRow } from '../../lp/doubles.js';
import type { IntegerProgram } from '../../lp/program.js';
import type { Relaxation } from '../relaxation.js';
import { Equation } from './equation.js';

/** `row <= limit` at every solution. */
export interface Cut {
  readonly row: SparseRow;
  readonly limit: bigint;
}

export class Vertex {
  /** The relaxation's, with the tighter bounds that it has found for the integer coordinates. */
  readonly program: IntegerProgram;
  /** Where cuts are formed. It is 0 between them. */
  readonly equation: Equation;
  readonly kernel: SimplexKernel;
  /** The kernel's. */
  readonly aggregator;
  /** By variable. A bound below 2^53 is exact. */
  readonly values: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly isInteger: Int32Array;
  /** By variable: the Euclidean length of its form. */
  readonly norms: Float64Array;

  /** The first `height` rows are the model's, and the others are cuts. */
  constructor(
    readonly relaxation: Relaxation,
    readonly height: number,
  ) {
    const { kernel, guide } = relaxation.simplex;
    const { steps } = (this.kernel = kernel);
    const { length } = guide.exponents;
    const aggregator = steps.createAggregator(guide.basis, relaxation.domain.domain, relaxation.safe, height);
    this.program = relaxation.narrowed();
    this.equation = new Equation(this.program);
    this.aggregator = aggregator;
    this.values = kernel.reals(steps.vertexValuesOf(aggregator), length).slice();
    this.lower = kernel.reals(steps.vertexLowerOf(aggregator), length).slice();
    this.upper = kernel.reals(steps.vertexUpperOf(aggregator), length).slice();
    this.isInteger = kernel.ints(steps.wholeVariablesOf(aggregator), length).slice();
    this.norms = kernel.reals(steps.normsOf(aggregator), length).slice();
  }

  /** The distance by which a cut cuts the vertex off. */
  efficacyOf({ row, limit }: Cut): number {
    const rounded = roundedRow(row);
    const value = rounded.indices.reduce((sum, id, entry) => sum + rounded.values[entry] * this.values[id], 0);
    return (value - Number(limit)) / normOf(rounded);
  }
}

export function normOf({ values }: RoundedRow): number {
  let sum = 0;
  for (const value of values) sum += value * value;
  return Math.sqrt(sum);
}

/** At most `count` of the sources of cuts, the most effective first. One whose efficacy is 0 gives no cut. */
export function mostEffective(
  sources: readonly number[],
  efficacyOf: (source: number) => number,
  count: number,
): number[] {
  return sources
    .map((source) => ({ source, efficacy: efficacyOf(source) }))
    .filter(({ efficacy }) => efficacy > 0)
    .sort((a, b) => b.efficacy - a.efficacy)
    .slice(0, count)
    .map(({ source }) => source);
}
