// The rules that choose a route to a volume.
import type { Incidence } from '../../numbers/incidence.js';
import type { Route } from '../../tasks/routes.js';
import type { Contender } from '../../tasks/task.js';
import { type TriangulationDag, simplexCount } from '../cones/triangulation.js';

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

/** Past this many simplices the signed sum would take days, and the other routes are the only hope. */
export function isSignedSumHopeless(dual: TriangulationDag): boolean {
  return simplexCount(dual) > 2 ** 36;
}

/** An edge of a descent costs about as much as two simplices, and only the simplices can be spread over threads. */
export function routeOnDag(dag: TriangulationDag): Route<'volume'> {
  return simplexCount(dag) <= 2 * dag.children.members.length ? 'triangulation' : 'descent';
}
