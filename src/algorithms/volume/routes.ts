// The rules that choose a route to a volume.
import type { Incidence } from '../../numbers/incidence.js';
import type { Context } from '../../tasks/context.js';
import type { Contender } from '../../tasks/task.js';
import type { SearchTree, TreeSize } from '../cones/search-tree.js';
import type { OneSide } from '../cones/subcone.js';
import { type TriangulationDag, simplexCount } from '../cones/triangulation.js';

/** In a lower rank a hull is quick, and with more entries a pivot costs as much as a facet of the hull. */
const [LEAST_RANK, MOST_ENTRIES] = [6, 4096];

/** Whether reverse search may beat the routes through the hull. */
export function isWorthSearching({ side, rows }: OneSide, { routes, backend, isOnCluster }: Context): boolean {
  if (routes.volume || routes.symmetry === 'always' || routes.symmetry === 'recursive')
    return routes.volume === 'search';
  if (side === 'constraints' && (backend === 'js' || isOnCluster)) return false;
  return rows.width >= LEAST_RANK && rows.count * rows.width <= MOST_ENTRIES;
}

/** About the nanoseconds that reverse search takes in WebAssembly. */
export function searchCost({ root }: SearchTree, { simplices }: TreeSize): number {
  return simplices * root.count * (root.width + 16) * (root.bits > 48 ? 32 : 1);
}

/** A cluster does not tell its size, and counts as a few machines. */
export function machinesOf({ isOnCluster }: Context): number {
  return isOnCluster ? 16 : 1;
}

/** Relative to the hull, on which the twins lose less. */
export function searchSpeed(context: Context): number {
  return machinesOf(context) / (context.backend === 'js' ? 8 : 1);
}

/**
 * Whether the search, at a multiple of its speed, is ahead of the hull. With its triangulation, a facet takes some
 * microseconds if it is a simplex, and tens of them otherwise.
 */
export function isSearchAhead(tree: SearchTree, size: TreeSize, speed: number): boolean {
  return searchCost(tree, size) / speed < 40_000 * size.facets;
}

/** The milliseconds that the hull is expected to need, at first. That gives the search the time for its estimate. */
export const HULL_BEFORE_ESTIMATE = 30;

/**
 * The same once the search is ahead, from the nanoseconds that it expects to need. A rival that expects Infinity waits,
 * which suits a search that is shorter than a step of the hull. With any finite expectation it keeps a small share.
 */
export function hullBehindSearch(cost: number): number {
  return cost < 2e7 ? Infinity : Number.MAX_VALUE;
}

/** From constraints, the search saves only the hull. It loses more than that on a degenerate polytope, or in bigint. */
export function areVerticesWorthSearching({ root }: SearchTree, { simplices, facets }: TreeSize): boolean {
  return root.bits <= 48 && simplices <= 2 * facets;
}

type Turns = Omit<Contender<never>, 'task'>;

/**
 * The sizes of the cone's DAG and of the dual triangulation cannot be foreseen, so the two are built in turns. But
 * the first has an edge for most facets, and the second a simplex for most rays. So the side with less to cover gets a
 * head start and more of the time, by as much as the two counts differ.
 */
export function volumeTurns({ count: facets, universe: rays }: Incidence): { primal: Turns; dual: Turns } {
  const odds = Math.max(rays / facets, facets / rays);
  const favourite = { weight: () => Math.min(odds, 3) };
  const outsider = { handicap: 20 * Math.min(odds, 20) };
  return rays <= facets ? { primal: favourite, dual: outsider } : { primal: outsider, dual: favourite };
}

/** The same turns in steps, each of which takes about a millisecond, for where no clock may decide. */
export function volumeSteps(incidence: Incidence, turn: number): { primal: number; dual: number } {
  const turns = volumeTurns(incidence);
  const stepsOf = ({ weight, handicap = 0 }: Turns): number => (turn < handicap ? 0 : Math.round(weight?.(0) ?? 1));
  return { primal: stepsOf(turns.primal), dual: stepsOf(turns.dual) };
}

/** Past this many simplices the signed sum would take days, and the other routes are the only hope. */
export function isSignedSumHopeless(dual: TriangulationDag): boolean {
  return simplexCount(dual) > 2 ** 36;
}

/** The cone's own DAG has several edges for each ray, so it cannot beat a signed sum with few terms for each. */
export function isSignedSumCertain(dual: TriangulationDag, { universe: rays }: Incidence): boolean {
  return simplexCount(dual) <= 2 * rays;
}

/** The steps that the cone's own DAG may still take, once the dual one is there: a third of a shard's signed sum. */
export function stepsAgainstSignedSum(dual: TriangulationDag, incidence: Incidence, shards: number): number {
  if (isSignedSumHopeless(dual)) return Infinity;
  return isSignedSumCertain(dual, incidence) ? 0 : Math.floor((simplexCount(dual) * dual.rank) / (3000 * shards));
}

/** An edge of a descent costs about as much as two simplices. Machines divide the simplices, but share many edges. */
export function routeOnDag(dag: TriangulationDag, machines: number): 'triangulation' | 'descent' {
  return simplexCount(dag) / machines <= 2 * dag.children.members.length ? 'triangulation' : 'descent';
}
