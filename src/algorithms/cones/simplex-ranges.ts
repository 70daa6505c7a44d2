// Jobs over the simplices of a triangulation. A simplex is found from its index, so a job is just a range of indices.
import { BasisExchange } from '../../kernels/measure/index.js';
import { bitLength } from '../../numbers/integers.js';
import type { Rows } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import { type Range, type Shard, remainderOf } from '../../tasks/jobs.js';
import { type TriangulationDag, SimplexCursor, simplexCount } from './triangulation.js';

/** The `work` of a simplex in one job. */
export const BUDGET = 1 << 22;

/** A job of a sum ends with a division of the common denominator. So the longer that is, the more terms it should have. */
export function budgetFor(denominator: bigint): number {
  return BUDGET * Math.min(1 + bitLength(denominator) / 2 ** 18, 8);
}

/** All the simplices, or one of several runs of about equal length. */
export function blockOf(dag: TriangulationDag, shard?: Shard): Range {
  return shard ? sliceOf(simplexCount(dag), shard) : { from: 0, to: simplexCount(dag) };
}

/** The same of the indices below a length. */
export function sliceOf(length: number, { index, count }: Shard): Range {
  const [from, to] = [index, index + 1].map((k) => Number((BigInt(length) * BigInt(k)) / BigInt(count)));
  return { from, to };
}

/** Moves the simplex through a range until the budget is spent, and returns the remainder. */
export function visitRange(
  dag: TriangulationDag,
  range: Range,
  simplex: BasisExchange,
  visit: (cursor: SimplexCursor) => void,
  budget = BUDGET,
): Range[] {
  const cursor = new SimplexCursor(dag, range.from);
  let index = range.from;
  for (simplex.work = 0; index < range.to && simplex.work < budget; index++, cursor.advance()) {
    simplex.moveTo(cursor.simplex);
    visit(cursor);
  }
  return remainderOf(range, index);
}

const SAMPLES = 32;

/**
 * Estimates the sum of a function of the simplices' determinants, from evenly spaced ones. Infinite where they are too
 * many to walk. A simplex is made of the last `rays.width` rays of its path.
 */
export function estimateSum(
  rays: Rows,
  dag: TriangulationDag,
  termOf: (determinant: bigint) => number,
  context: Context,
): number {
  const count = simplexCount(dag);
  if (count > 2 ** 52) return Infinity;
  const samples = Math.min(count, SAMPLES);
  const simplex = new BasisExchange(rays, context);
  let sum = 0;
  for (let sample = 0; sample < samples; sample++) {
    simplex.moveTo(new SimplexCursor(dag, Math.floor(count * (sample / samples))).simplex.subarray(-rays.width));
    sum += termOf(simplex.determinant());
  }
  simplex.close();
  return count * (sum / samples);
}
