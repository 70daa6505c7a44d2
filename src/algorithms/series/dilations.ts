// The Hilbert series of a graded cone, from the numbers of lattice points in its first few degrees.
//
// If q is a common multiple of the rays' degrees, the series is h(t) / (1 - t^q)^rank, where h has fewer than q * rank
// coefficients. The counts give the lower half of those. By Ehrhart-Macdonald reciprocity, the series of the interior
// has the same numerator reversed, so the counts of interior points give the upper half.
import { type IntegerMatrix, identity } from '../../linalg/vectors.js';
import { toMatrix } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Shard } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';
import { type GradedCone, commonDegree } from '../cones/graded-cone.js';
import { countPoints, countShard } from '../lattice/count.js';
import { expand, factorBinomials } from './cyclotomic.js';
import type { RationalFunction } from './rational-function.js';

/** The numbers of points in the degrees from 1 to `last` on which every facet is at least `margin`. */
function* countDegrees(
  facets: IntegerMatrix,
  margin: bigint,
  last: number,
  context: Context,
  shard?: Shard,
): Task<bigint[]> {
  const counts: bigint[] = [];
  for (let degree = 1n; degree <= last; degree++) {
    const rows = facets.map((facet) => facet.with(0, degree * facet[0] - margin));
    const region = { rows, image: identity(facets[0].length) };
    counts.push(yield* shard ? countShard(region, shard, context) : countPoints(region, context));
  }
  return counts;
}

/** For a cone of rank 2 or more. The result need not be in lowest terms. It is linear in the counts, so shards add up. */
export function* seriesByDilations(cone: GradedCone, context: Context, shard?: Shard): Task<RationalFunction> {
  const [rank, q] = [cone.rays.width, Number(commonDegree(cone))];
  const denominator = factorBinomials(new Array<number>(rank).fill(q));
  const facets = toMatrix(cone.facets);
  const half = Math.floor((q * rank) / 2);
  const closed = [shard?.index ? 0n : 1n, ...(yield* countDegrees(facets, 0n, q * rank - 1 - half, context, shard))];
  const interior = [0n, ...(yield* countDegrees(facets, 1n, half, context, shard))];
  const [lower, upper] = [closed, interior].map((counts) => expand(counts, denominator, counts.length));
  return { numerator: [...lower, ...upper.reverse()], denominator };
}
