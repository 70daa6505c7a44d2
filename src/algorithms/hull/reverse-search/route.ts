// Reverse search as a route to a whole hull. Its cost is that of a basis times their number, whatever the order of the
// constraints, and all of it is in jobs. So it wins on nearly simple cones with not too many constraints.
import { RawIncidenceBuilder } from '../../../kernels/hull/raw-incidence.js';
import { identity } from '../../../linalg/vectors.js';
import { concatRows } from '../../../numbers/rows.js';
import type { Context } from '../../../tasks/context.js';
import type { Backend } from '../../../tasks/settings.js';
import type { Contender, Task } from '../../../tasks/task.js';
import type { HullProblem, LabelledHull } from '../start.js';
import { collectRays, costOfBasis } from './jobs.js';
import { raysPerBasis } from './sampling.js';
import { type LabelledTree, rootOf, searchTree } from './tree.js';

/** The nanoseconds a ray that beneath-beyond is unlikely to beat, for each unit of the width. */
const FAIR_COST = 800;
/** A basis in bigint takes about so many times as long. */
const TWIN_COST = 20;
/** A cluster is taken to make up for such a factor. */
const CLUSTER_GAIN = 64;
/** Its weight among the routes: while it samples, on an input that looks degenerate, and as the favourite. */
const [SAMPLING, UNLIKELY, FAVOURITE] = [1 / 2, 1 / 256, 48];
/** Milliseconds that it counts as having used, so that a short hull never starts it. */
const HANDICAP = 25;

function* hullOf({ labels, ...tree }: LabelledTree, context: Context): Task<LabelledHull> {
  const { width } = tree.constraints;
  const parts = yield* collectRays({ ...tree, image: identity(width), withIncidence: true }, rootOf(tree), context);
  const rays = concatRows(
    width,
    parts.map((part) => part.rays),
  );
  const incidence = new RawIncidenceBuilder(rays.count, tree.constraints);
  for (const { members, ends } of parts) incidence.append(members, ends);
  return { rays, incidence: incidence.finish(), labels };
}

export function* wholeSearch(problem: HullProblem, context: Context): Task<LabelledHull> {
  return yield* hullOf(yield* searchTree(problem, context), context);
}

/**
 * Gives up unless a sample promises a win. On a cluster it goes on where it promises only a loss that many workers can
 * make up for, but then leaves the other routes half of the submitter's time.
 */
export function searchContender(
  problem: HullProblem,
  looksDegenerate: () => boolean,
  context: Context,
): Contender<LabelledHull> {
  const mostLoss = context.isOnCluster ? CLUSTER_GAIN : 1;
  let weight: number | undefined;
  function* task(): Task<LabelledHull | undefined> {
    let loss = costOfBasis(problem.constraints) / (FAIR_COST * problem.constraints.width);
    if (loss > mostLoss) return undefined;
    const tree = yield* searchTree(problem, context);
    const used = new Set<Backend>();
    loss /= yield* raysPerBasis(tree, { ...context, used });
    if (used.has('bigint') && context.backend !== 'js') loss *= TWIN_COST;
    if (loss > mostLoss) return undefined;
    weight = loss > 1 ? 1 : FAVOURITE;
    return yield* hullOf(tree, context);
  }
  const whileSampling = (): number => (looksDegenerate() && !context.isOnCluster ? UNLIKELY : SAMPLING);
  return { task: task(), weight: () => weight ?? whileSampling(), handicap: HANDICAP };
}
