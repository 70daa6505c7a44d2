// The optimum of a relaxation as the separators see it, in doubles. They use it to choose cuts, never to form them.
import type { SparseRow } from '../../../numbers/sparse.js';
import type { IntegerProgram } from '../../lp/program.js';
import { type RoundedRow, outwards, roundedRow } from '../domain.js';
import { isWhole } from '../incumbent.js';
import { type Relaxation, WHOLE } from '../relaxation.js';

/** `row <= limit` at every solution. */
export interface Cut {
  readonly row: SparseRow;
  readonly limit: bigint;
}

export class Vertex {
  readonly dimension: number;
  readonly rows: readonly RoundedRow[];
  /** By variable. */
  readonly values: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly isInteger: readonly boolean[];
  /** By variable: the Euclidean length of its form. */
  readonly norms: Float64Array;

  /** The program is the relaxation's, perhaps with tighter bounds. */
  constructor(
    readonly program: IntegerProgram,
    relaxation: Relaxation,
  ) {
    const { dimension, rows, lower, upper, isInteger } = program;
    this.dimension = dimension;
    this.rows = rows.map(roundedRow);
    this.values = relaxation.simplex.guide.arrays.values.map((value, id) => value * relaxation.units[id]);
    this.lower = Float64Array.from(lower.map((bound) => outwards(bound, -1)));
    this.upper = Float64Array.from(upper.map((bound) => outwards(bound, 1)));
    this.isInteger = isInteger.concat(rows.map((row) => isWhole(row, isInteger)));
    this.norms = new Float64Array(lower.length).fill(1);
    this.rows.forEach((row, index) => (this.norms[dimension + index] = normOf(row)));
  }

  /** How far a variable is from its nearer bound. */
  roomOf(id: number): number {
    return Math.min(this.values[id] - this.lower[id], this.upper[id] - this.values[id]);
  }

  isFractional(id: number): boolean {
    return this.isInteger[id] && Math.abs(this.values[id] - Math.round(this.values[id])) > WHOLE;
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
