// The rules that choose a route to a series.
import type { Settings } from '../../tasks/context.js';

/** More dilations than this are not worth a try. */
const MOST_DILATIONS = 2000n;

/**
 * The shares of time for the two routes to a series. The work on half-open simplices is known beforehand, and grows
 * with the volume. That of counting dilations is not known, but is far less where the dimension is low, or the facets
 * have the structure that counting exploits. So counting joins in once the simplices would take long, and sooner in a
 * low dimension.
 */
export function seriesWeights(
  rank: number,
  commonDegree: bigint,
  work: number,
  settings: Settings,
): { simplices: number; dilations: number } {
  const forced = settings.routes.series;
  if (rank === 1 || forced === 'simplices') return { simplices: 1, dilations: 0 };
  if (forced) return { simplices: 0, dilations: 1 };
  const patience = 2 ** Math.min(17 + 2 * rank, 30);
  const isWorthTrying = work > patience && commonDegree * BigInt(rank) <= MOST_DILATIONS;
  return { simplices: 1, dilations: isWorthTrying ? Math.min(Math.sqrt(work / patience) / 4, 16) : 0 };
}

/**
 * Whether shards count the dilations. They cannot try both routes, so they do that only in a low dimension, where it
 * cannot be hopeless.
 */
export function areShardsCounted(rank: number, commonDegree: bigint, work: number, settings: Settings): boolean {
  const { simplices, dilations } = seriesWeights(rank, commonDegree, work, settings);
  return simplices === 0 || (dilations >= 1 && rank <= 6);
}

/** A shard takes so many runs of simplices, whose determinants vary. With fewer simplices, it takes a slice of each. */
export const RUNS_A_SHARD = 64;

/** A search for a subdivision point costs about as much as counting so many points. */
export function largestUndivided(rank: number, settings: Settings): number {
  return settings.routes.seriesSplit ? 1 : 2 ** 19 + 256 * rank ** 4;
}
