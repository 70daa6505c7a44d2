// The multiplicity of a graded cone: the volume of its section, in which a unimodular simplex has 1.
import { transposeIncidence } from '../../numbers/incidence.js';
import type { Ratio } from '../../numbers/ratio.js';
import type { Context } from '../../tasks/context.js';
import type { Shard } from '../../tasks/jobs.js';
import { type Forecast, race } from '../../tasks/rivals.js';
import { type Task, inTurns } from '../../tasks/task.js';
import { type GradedCone, volumeDenominator } from '../cones/graded-cone.js';
import { pullingTriangulation } from '../cones/pulling.js';
import { estimateSize, searchTreeOf, wholeTree } from '../cones/search-tree.js';
import { blockOf } from '../cones/simplex-ranges.js';
import type { OneSide } from '../cones/subcone.js';
import type { TriangulationDag } from '../cones/triangulation.js';
import { Prospect } from '../symmetry/routes.js';
import { sumByClasses } from './by-classes.js';
import { sumBySearch } from './by-search.js';
import { sumByVertices, withDegreeFirst } from './by-vertices.js';
import { sumByDescent } from './descent.js';
import { overProduct, product } from './exact-sum.js';
import {
  HULL_BEFORE_ESTIMATE,
  areVerticesWorthSearching,
  hullBehindSearch,
  isSearchAhead,
  isSignedSumCertain,
  isSignedSumHopeless,
  isWorthSearching,
  machinesOf,
  routeOnDag,
  searchCost,
  searchSpeed,
  volumeTurns,
} from './routes.js';
import { signedSum } from './signed-sum.js';
import { sumOverSimplices } from './simplex-sums.js';

export function ownDag({ rays, incidence }: GradedCone, context: Context): Task<TriangulationDag> {
  return pullingTriangulation(transposeIncidence(incidence), rays.width, context);
}

export function dualDag({ rays, incidence }: GradedCone, context: Context): Task<TriangulationDag> {
  return pullingTriangulation(incidence, rays.width, context);
}

/** Once the cone's own DAG is there, what is left costs little more than that did. So that ends the race. */
function* dagOrSum(cone: GradedCone, denominator: bigint, context: Context): Task<TriangulationDag | bigint> {
  const forced = context.routes.volume;
  const turns = volumeTurns(cone.incidence);
  let isCertain = false;
  function* signed(): Task<bigint | undefined> {
    const dag = yield* dualDag(cone, context);
    isCertain = isSignedSumCertain(dag, cone.incidence);
    return isSignedSumHopeless(dag) ? undefined : yield* signedSum(cone, dag, denominator, context);
  }
  const primal = { task: ownDag(cone, context), ...turns.primal };
  const dual = {
    ...turns.dual,
    task: signed(),
    weight: (used: number) => (isCertain ? Infinity : (turns.dual.weight?.(used) ?? 1)),
  };
  return yield* inTurns<TriangulationDag | bigint>(forced ? [forced === 'signed' ? dual : primal] : [primal, dual]);
}

/** The cone's hull, unless reverse search finds the multiplicity first. */
export function* hullOrSearch(cone: OneSide, hull: Task<GradedCone>, context: Context): Task<GradedCone | Ratio> {
  if (!isWorthSearching(cone, context)) return yield* hull;
  const isForced = context.routes.volume !== undefined;
  const isDual = cone.side === 'constraints';
  let ofHull = HULL_BEFORE_ESTIMATE;
  function* search(forecast: Forecast): Task<Ratio | undefined> {
    const tree = yield* searchTreeOf(isDual ? withDegreeFirst(cone.rows) : cone.rows);
    const size = yield* estimateSize(tree, 16, context);
    const isAhead = isDual ? areVerticesWorthSearching(tree, size) : isSearchAhead(tree, size, searchSpeed(context));
    if (isDual && !isAhead && !isForced) return undefined;
    // The size may be ten times the estimate, and where the search is behind it is only an insurance.
    const cost = searchCost(tree, size) * (isAhead ? 1 : 10);
    ofHull = isAhead ? hullBehindSearch(cost) : 0;
    return yield* forecast.commit(cost, (context) =>
      isDual ? sumByVertices(tree, context) : sumBySearch(tree, wholeTree(tree), context),
    );
  }
  const expected = (used: number): number => (isForced ? Infinity : ofHull + used);
  return yield* race<GradedCone | Ratio>([{ start: () => hull, expected }, { start: search }], context);
}

export function* multiplicity(cone: GradedCone, context: Context): Task<Ratio> {
  const factors = volumeDenominator(cone);
  const denominator = product(factors);
  const prospect = new Prospect();
  const [plain, symmetric] = [dagOrSum(cone, denominator, context), sumByClasses(cone, denominator, prospect, context)];
  const found = yield* prospect.beside(plain, symmetric, { rank: cone.rays.width, choice: 'volume' }, context);
  const sum = typeof found === 'bigint' ? found : yield* sumOnDag(cone, found, undefined, denominator, context);
  return yield* overProduct(sum, factors);
}

/** The multiplicity, or a shard's part of it, times a multiple of its denominator. */
export function sumOnDag(
  cone: GradedCone,
  dag: TriangulationDag,
  shard: Shard | undefined,
  denominator: bigint,
  context: Context,
): Task<bigint> {
  return (context.routes.volume ?? routeOnDag(dag, shard?.count ?? machinesOf(context))) === 'descent'
    ? sumByDescent(cone, dag, shard, denominator, context)
    : sumOverSimplices(cone, dag, blockOf(dag, shard), denominator, context);
}
