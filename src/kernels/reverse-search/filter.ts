// The twin of assembly/reverse-search/filter.ts, for numbers of any length.
import type { IntegerMatrix, Vector } from '../../linalg/vectors.js';
import { scaledDouble } from '../../numbers/floats.js';
import { bitLength } from '../../numbers/integers.js';
import { BLOCK, type ScaledRows, placeOf, scaledRows } from './scaled-rows.js';

/** A longer vector is scaled down, so that no ratio of two products leaves the range of doubles. */
const LARGEST_NORM = 2 ** 400;

export class Filter {
  private readonly rows: ScaledRows;
  private readonly scales: number[];
  private readonly terms: Float64Array;
  private readonly leastSlacks: Float64Array;
  private readonly greatestFalls: Float64Array;
  private slackError = 0;

  constructor(constraints: IntegerMatrix, width: number) {
    this.rows = scaledRows(constraints, width);
    this.scales = this.rows.columnBits.map((bits) => scaledDouble(1n, bits));
    this.terms = new Float64Array(width);
    this.leastSlacks = new Float64Array(constraints.length);
    this.greatestFalls = new Float64Array(constraints.length);
  }

  exclude(row: number): void {
    this.leastSlacks[row] = Infinity;
  }

  /** The constraints outside the basis that may be 0 or negative on the ray. */
  boundSlacks(ray: Vector, basis: readonly number[]): number[] {
    const { leastSlacks } = this;
    this.slackError = this.setVector(ray);
    this.multiply(1, -this.slackError, leastSlacks);
    for (const row of basis) this.exclude(row);
    const suspects: number[] = [];
    for (let row = 0; row < leastSlacks.length; row++) if (leastSlacks[row] < 0) suspects.push(row);
    return suspects;
  }

  /** The constraints at which an edge from that ray may end. */
  boundRatios(edge: Vector): number[] {
    const { leastSlacks, greatestFalls, slackError } = this;
    const error = this.setVector(edge);
    this.multiply(-1, error, greatestFalls);
    const suspects: number[] = [];
    let floor = 0;
    for (let row = 0; row < leastSlacks.length; row++) {
      if (!(floor * leastSlacks[row] < greatestFalls[row])) continue;
      suspects.push(row);
      floor = Math.max(floor, (greatestFalls[row] - 2 * error) / (leastSlacks[row] + 2 * slackError));
    }
    return suspects.filter((row) => floor * leastSlacks[row] < greatestFalls[row]);
  }

  /** Returns the bound on the error of its products. */
  private setVector(vector: Vector): number {
    const { terms, scales } = this;
    const { columnBits, relativeError } = this.rows;
    let norm = 0;
    for (let k = 0; k < terms.length; k++) norm += Math.abs((terms[k] = Number(vector[k]) * scales[k]));
    if (norm < LARGEST_NORM) return norm * relativeError;
    const most = Math.max(...columnBits.map((bits, k) => (vector[k] === 0n ? 0 : bits + bitLength(vector[k]))));
    terms.set(columnBits.map((bits, k) => (vector[k] === 0n ? 0 : scaledDouble(vector[k], bits - most))));
    return terms.reduce((sum, term) => sum + Math.abs(term), 0) * relativeError;
  }

  private multiply(sign: number, start: number, out: Float64Array): void {
    const { terms } = this;
    const { blocks } = this.rows;
    for (let row = 0; row < out.length; row++) {
      let sum = 0;
      for (let k = 0, at = placeOf(row, terms.length); k < terms.length; k++, at += BLOCK) sum += terms[k] * blocks[at];
      out[row] = start + sign * sum;
    }
  }
}
