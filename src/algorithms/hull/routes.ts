// The rules that choose a route to the extreme rays.
//
// No rule foresees how large the cones on the way will grow, and a bad route can be a thousand times slower than a good
// one. So the routes run in turns: the favourite gets most of the time, and the others insure against it.
import { distinctRows, primitiveRows } from '../../kernels/rows/index.js';
import { type Rows, selectRows } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import { type Task, inTurns } from '../../tasks/task.js';
import { beneathBeyond } from './beneath-beyond.js';
import { doubleDescription } from './double-description.js';
import { inputOrder, lexicographicOrder, shuffledOrder } from './orders.js';
import { searchContender, wholeSearch } from './reverse-search/route.js';
import { type HullProblem, type LabelledHull, problemOf } from './start.js';
import { leadingWith } from './system.js';

/** Up to here no triangulation is much larger than the cone can be anyway. */
const LOW_WIDTH = 5;
/** Past this, sorted insertion moves too many conflicts, and testing every ray at every insertion costs too much. */
const MOST_ROWS_SORTED = 4096;
/**
 * Past this share of flat ridges, a facet has so many simplices that searching for pairs is cheaper. The share rises as
 * the hull grows, so a little of it in the first steps foretells a lot; later, only a lot justifies starting again.
 */
function mostDegeneracy(width: number, isEarly: boolean): number {
  // The same share means far more simplices in a higher dimension. In a very high one, a few flat ridges a simplex do.
  if (width <= 9) return isEarly ? 0.4 : 0.9;
  return isEarly ? Math.min(0.15, 2.5 / width) : Math.min(0.65, 10 / width);
}

const EARLY_STEPS = 6;
/** The share of the time for a route that is not the favourite. */
const INSURANCE = 0.06;
/** Milliseconds that the double description counts as having used, so that an easy hull runs one route only. */
const HEAD_START = 8;

/** On a line, every constraint is the one ray. */
function trivialHull({ constraints, origins }: HullProblem): LabelledHull {
  const rays = selectRows(constraints, constraints.width === 0 ? [] : [0]);
  return { rays, incidence: { starts: new Int32Array(rays.count + 1), members: new Int32Array(0) }, labels: origins };
}

export function* plainRays(problem: HullProblem, context: Context): Task<LabelledHull> {
  const { count, width } = problem.constraints;
  if (width < 2) return trivialHull(problem);
  const isLow = width <= LOW_WIDTH;
  const arePoints = leadingWith(1, problem.constraints).length === count;
  let [steps, isDegenerate] = [0, false];
  function judge(degeneracy: number): void {
    isDegenerate ||= degeneracy > mostDegeneracy(width, steps++ < EARLY_STEPS);
  }
  const watch = isLow || count > MOST_ROWS_SORTED ? undefined : judge;
  const routes = {
    farthest: beneathBeyond(problem, inputOrder(problem), true, watch, context),
    shuffled: beneathBeyond(problem, shuffledOrder(problem, context), false, watch, context),
    sorted: beneathBeyond(problem, lexicographicOrder(problem, context), false, watch, context),
    lexMin: doubleDescription(problem, lexicographicOrder(problem, context), false, context),
    maxCutoff: doubleDescription(problem, lexicographicOrder(problem, context), true, context),
    reverse: wholeSearch(problem, context),
  };
  const forced = context.routes.hull === 'farthest' && !arePoints ? undefined : context.routes.hull;
  const boundary = arePoints ? 'farthest' : isLow || count > MOST_ROWS_SORTED ? 'shuffled' : 'sorted';
  if (forced || isLow) return yield* routes[forced ?? boundary];

  // Generators do best in sorted order, face by face. So do many inequalities; with few, `maxCutoff` keeps
  // the cones small.
  const favoursMaxCutoff = problem.side === 'constraints' && count <= 4 * width;
  const [first, second] = favoursMaxCutoff ? [routes.maxCutoff, routes.lexMin] : [routes.lexMin, routes.maxCutoff];
  return yield* inTurns([
    { task: routes[boundary], weight: () => (isDegenerate ? INSURANCE / 2 : 1) },
    { task: first, weight: () => (isDegenerate ? 1 : INSURANCE), handicap: HEAD_START },
    { task: second, weight: () => (isDegenerate ? INSURANCE : INSURANCE / 4), handicap: 2 * HEAD_START },
    searchContender(problem, () => isDegenerate, context),
  ]);
}

/** Of the pointed cone that distinct vectors generate, which span their space. In no particular order. */
export function* plainFacets(vectors: Rows, context: Context): Task<Rows> {
  const { rays } = yield* plainRays(problemOf(yield* primitiveRows(vectors, context)), context);
  return yield* distinctRows(rays, context);
}
