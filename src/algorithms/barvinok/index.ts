// Counts the lattice points of a polytope's dilations by Barvinok's algorithm. In a fixed dimension, the time is
// polynomial in the number of digits. src/kernels/barvinok/steps.ts has the terms.
import { determinant, independentRows } from '../../linalg/echelon.js';
import { type IntegerMatrix, type Vector, primitive, zeros } from '../../linalg/vectors.js';
import { abs, ceilDivide } from '../../numbers/integers.js';
import { seededRandom } from '../../numbers/random.js';
import { rowsOf } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { estimateSum } from '../cones/simplex-ranges.js';
import { costOf, rulesFor } from './costs.js';
import { sumCones } from './jobs.js';
import { PrimeSupply, Remainders, rootOrderFor } from './moduli.js';
import type { VertexCones } from './vertex-cones.js';

/** One pass over the cones serves at most so many primes and dilations, which keeps a corner small. */
const MOST_PRIMES = 64;
const MOST_APEXES = 256;

const PHASE = 'counting lattice points';

/** The count is below 2 to this: the box of the dilation has at most `factor * width + 1` values in each coordinate. */
function bitsOfCount({ widthBits }: VertexCones, factor: number): number {
  const scaled = widthBits.map((bits) => bits + Math.log2(factor));
  return scaled.reduce((sum, bits) => sum + (bits > 50 ? bits : Math.log2(2 ** bits + 1)), 1);
}

/**
 * In milliseconds, before there is an estimate. The first of them go to compiling. But a hull or a triangulation that has
 * taken long tends to take far longer.
 */
export function expectedOfCones(used: number): number {
  return 20 + used + 8 * Math.max(used - 80, 0);
}

/**
 * A guess at the least nanoseconds, without a hull: a polytope has more vertices than dimensions, and the last independent
 * normals stand for those of a vertex.
 */
export function leastCost(rows: IntegerMatrix, context: Context): number {
  const normals = rows.map((row) => primitive(row.slice(1))).reverse();
  const dimension = normals[0]?.length ?? 0;
  const simplex = independentRows(normals).map((index) => normals[index]);
  if (dimension === 0 || simplex.length < dimension) return 0;
  const rules = rulesFor({ dimension, primeCount: 1, apexCount: 1, order: rootOrderFor(0) }, context);
  return (dimension + 1) * costOf(abs(determinant(simplex)), dimension, rules);
}

/** About the nanoseconds that `countDilations` takes, for `count` factors up to that number. */
export function estimateCost(cones: VertexCones, count: number, context: Context): number {
  const [dimension, bits] = [cones.widthBits.length, bitsOfCount(cones, count)];
  const [primeCount, apexCount] = [Math.min(Math.ceil(bits / 30), MOST_PRIMES), Math.min(count, MOST_APEXES)];
  const rules = rulesFor({ dimension, primeCount, apexCount, order: rootOrderFor(bits) }, context);
  const passes = Math.ceil(bits / 30 / MOST_PRIMES) * (count / apexCount);
  return (
    passes *
    estimateSum(rowsOf(cones.normals, dimension), cones.dag, (index) => costOf(index, dimension, rules), context)
  );
}

/**
 * Each prime gives the counts modulo itself, unless some edge of some cone is orthogonal to the direction modulo that
 * prime. Then it is tried again with a new direction.
 */
function* countBatch(cones: VertexCones, factors: readonly number[], context: Context): Task<Vector> {
  const { constants, scales, normals, dag } = cones;
  const [dimension, apexCount] = [dag.rank - 1, factors.length];
  const bounds = constants.flatMap((constant, i) => factors.map((n) => [ceilDivide(-BigInt(n) * constant, scales[i])]));
  const offsets = rowsOf(bounds, 1);
  const bits = bitsOfCount(cones, Math.max(...factors));
  const [supply, counts] = [new PrimeSupply(rootOrderFor(bits)), new Remainders(apexCount)];
  const random = seededRandom(1);
  for (let pass = 0; counts.bits < bits; pass++) {
    const range = context.routes.coneDirection ? 2 ** Math.min(pass + 1, 30) : 2 ** 30;
    const direction = zeros(dimension).map(() => BigInt(Math.floor(range * random())));
    const generators = rowsOf([...normals, direction], dimension);
    const moduli = supply.take(bits - counts.bits, MOST_PRIMES);
    const { primes, totals } = yield* sumCones({ generators, offsets, apexCount, moduli, dag }, PHASE, context);
    primes.forEach((prime, place) => {
      const residues = totals.subarray(place * apexCount, (place + 1) * apexCount);
      if (residues[0] >= 0) counts.add(prime, residues);
      else supply.giveBack(prime);
    });
  }
  return counts.values;
}

/** The numbers of lattice points in the dilations by 1 up to `count`. */
export function* countDilations(cones: VertexCones, count: number, context: Context): Task<bigint[]> {
  const counts: bigint[] = [];
  while (counts.length < count) {
    const length = Math.min(count - counts.length, MOST_APEXES);
    const factors = Array.from({ length }, (_, place) => counts.length + place + 1);
    counts.push(...(yield* countBatch(cones, factors, context)));
  }
  return counts;
}
