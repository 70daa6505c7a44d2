// Reverse search as a route to a whole hull, and the rules for taking it.
//
// Its cost is that of a basis times their number, and all of it is in jobs. The other routes combine rays, which is
// cheaper while a product of two entries fits a word, and several times dearer after that. So on one thread it wins on
// nearly simple cones with long rays and not too many constraints.
import { RawIncidenceBuilder } from '../../../kernels/hull/raw-incidence.js';
import { bitsOf, identity, transpose } from '../../../linalg/vectors.js';
import { type Rows, RowsBuilder, toMatrix } from '../../../numbers/rows.js';
import type { Context } from '../../../tasks/context.js';
import type { Contender, Task } from '../../../tasks/task.js';
import type { HullProblem, LabelledHull } from '../start.js';
import { collectRays, costOfBasis } from './jobs.js';
import { type Sample, sampleOf } from './sampling.js';
import { type LabelledTree, rootOf, searchTree } from './tree.js';

/** The nanoseconds that the other routes take for a ray of up to so many bits, and for each entry of a longer one. */
const [SHORT_BITS, SHORT_COST, LONG_COST] = [31, 2500, 1600];
/** Longer minors go to the twin, where a basis takes about so many times as long. */
const [WIDE_BITS, TWIN_COST] = [110, 16];
/** Its weight among the routes: before its sample, by its prospects, and as the favourite. */
const [LIKELY, POSSIBLE, UNLIKELY, FAVOURITE] = [2, 1 / 3, 1 / 64, 48];
/** Milliseconds that it counts as having used, so that a short hull never starts it. */
const HANDICAP = 100;

function* hullOf(problem: HullProblem, { labels, ...tree }: LabelledTree, context: Context): Task<LabelledHull> {
  const { image = identity(tree.constraints.width) } = problem;
  const rays = new RowsBuilder(image[0].length);
  const parts = yield* collectRays({ ...tree, image, withIncidence: true }, rootOf(tree), rays, context);
  const incidence = new RawIncidenceBuilder(rays.count, tree.constraints);
  for (const { members, ends } of parts) incidence.append(members, ends);
  return { rays: rays.finish(), incidence: incidence.finish(), labels, isMapped: true };
}

export function* wholeSearch(problem: HullProblem, context: Context): Task<LabelledHull> {
  return yield* hullOf(problem, yield* searchTree(problem, context), context);
}

/** Its work over that of the other routes. */
function relativeCost(constraints: Rows, { raysPerBasis, rayBits, twinShare }: Sample, { backend }: Context): number {
  const perRay = (costOfBasis(constraints) * (backend === 'js' ? 1 : TWIN_COST ** twinShare)) / raysPerBasis;
  return perRay / (rayBits > SHORT_BITS ? LONG_COST * constraints.width : SHORT_COST);
}

/** What threads or machines are taken to make up for. On one thread, it must make up for the work that is dropped. */
function affordableCost({ scheduler, isOnCluster }: Context): number {
  return isOnCluster ? 64 : scheduler ? 1.2 : 0.7;
}

/** What a sample would show if the cone were simple, and its minors as long as the entries of one term. */
function guessedSample(constraints: Rows): Sample {
  const rayBits = transpose(toMatrix(constraints), constraints.width).reduce((sum, column) => sum + bitsOf(column), 0);
  return { raysPerBasis: 1, rayBits, twinShare: rayBits > WIDE_BITS ? 1 : 0 };
}

/** Gives up unless it is affordable. Where only a cluster makes it so, the other routes keep half of the submitter's time. */
export function searchContender(
  problem: HullProblem,
  looksDegenerate: () => boolean,
  context: Context,
): Contender<LabelledHull> {
  const { constraints } = problem;
  const affordable = affordableCost(context);
  let [weight, isSampled] = [LIKELY, false];
  function* task(): Task<LabelledHull | undefined> {
    if (costOfBasis(constraints) > affordable * LONG_COST * constraints.width) return undefined;
    const guess = relativeCost(constraints, guessedSample(constraints), context);
    if (guess > affordable) return undefined;
    if (guess > 1 / 2 && !context.isOnCluster) weight = POSSIBLE;
    yield;
    const tree = yield* searchTree(problem, context);
    const cost = relativeCost(constraints, yield* sampleOf(tree, context), context);
    if (cost > affordable) return undefined;
    [weight, isSampled] = [cost > 1 && context.isOnCluster ? 1 : FAVOURITE, true];
    return yield* hullOf(problem, tree, context);
  }
  const isUnlikely = (): boolean => !isSampled && !context.isOnCluster && looksDegenerate();
  return { task: task(), weight: () => (isUnlikely() ? UNLIKELY : weight), handicap: HANDICAP };
}
