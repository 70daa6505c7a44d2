// The rules that choose a route for each measure. Tests force one through the choices `volume`, `series`, `cut` and
// `faces`.
import type { Vector } from '../../linalg/vectors.js';
import type { Incidence } from '../../numbers/incidence.js';
import { type Settings, forcedRoute } from '../../tasks/context.js';
import type { Contender } from '../../tasks/task.js';
import { type Diagram, simplexCount } from '../triangulation/diagram.js';

export type VolumeRoute = 'triangulation' | 'descent' | 'signed';

export function forcedVolumeRoute(settings: Settings): VolumeRoute | undefined {
  return forcedRoute(settings, 'volume', ['triangulation', 'descent', 'signed']);
}

type Turns = Omit<Contender<never>, 'task'>;

/**
 * The sizes of the cone's diagram and of the dual triangulation cannot be foreseen, so the two are built in turns. But
 * the first has an edge for most facets, and the second a simplex for most rays. So the side with less to cover gets a
 * head start and more of the time, by as much as the two counts differ.
 */
export function volumeTurns({ count: facets, universe: rays }: Incidence): { primal: Turns; dual: Turns } {
  const odds = Math.max(rays / facets, facets / rays);
  const favourite = { weight: () => Math.min(odds, 3) };
  const outsider = { handicap: 20 * Math.min(odds, 20) };
  return rays <= facets ? { primal: favourite, dual: outsider } : { primal: outsider, dual: favourite };
}

/** Past this many simplices the signed sum would take days, and the other routes are the only hope. */
export function isSignedSumHopeless(dual: Diagram): boolean {
  return simplexCount(dual) > 2 ** 36;
}

/** An edge of a descent costs about as much as two simplices, and only the simplices can be spread over threads. */
export function routeOnDiagram(diagram: Diagram): VolumeRoute {
  return simplexCount(diagram) <= 2 * diagram.children.members.length ? 'triangulation' : 'descent';
}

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
  const forced = forcedRoute(settings, 'series', ['simplices', 'dilations']);
  if (rank === 1 || forced === 'simplices') return { simplices: 1, dilations: 0 };
  if (forced) return { simplices: 0, dilations: 1 };
  const patience = 2 ** Math.min(17 + 2 * rank, 30);
  const isWorthTrying = work > patience && commonDegree * BigInt(rank) <= MOST_DILATIONS;
  return { simplices: 1, dilations: isWorthTrying ? Math.min(Math.sqrt(work / patience) / 4, 16) : 0 };
}

/** A search for a low point costs about as much as counting so many points. */
export function largestUncut(rank: number, settings: Settings): number {
  return forcedRoute(settings, 'cut', ['always']) ? 1 : 2 ** 19 + 256 * rank ** 4;
}

/** Whether to cut a simplex into parts with the given determinants. */
export function isWorthCutting(parts: Vector, determinant: bigint): boolean {
  return 10n * parts.reduce((a, b) => a + b) < 9n * determinant;
}

/**
 * Whether to walk up from the rays, in place of down from the facets. A walk that stops at the faces of one rank, given
 * as a share of the cone's rank, starts from the nearer end, unless that has far more sets.
 */
export function prefersDualFaces({ count, universe }: Incidence, settings: Settings, height = 1 / 2): boolean {
  const forced = forcedRoute(settings, 'faces', ['primal', 'dual']);
  return forced ? forced === 'dual' : universe < count * 1000 ** (1 - 2 * height);
}
