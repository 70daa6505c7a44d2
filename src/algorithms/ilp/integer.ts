// Integer and mixed programs, solved exactly. Two searches share an incumbent and take turns: one branches on
// coordinates, which suits combinatorial programs, and one on thin directions, which suits large coefficients.
//
// Turns are counted in work and not in time, so that the same one of several optimal points wins on every run and back
// end.
import { type IntegerMatrix, type Vector, isZero, primitive, zeros } from '../../linalg/vectors.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { LoadedSimplex } from '../lp/constraints.js';
import type { Solution } from '../lp/linear.js';
import { byPseudoCosts } from './branching.js';
import { Incumbent, type Program, integerCoordinates, tightened, wholeVariables } from './program.js';
import { withoutRecession } from './recession.js';
import { rounding } from './rounding.js';
import { nodeRoom, turnsOf } from './routes.js';
import { advance, branchAndBound } from './search.js';
import { searchThinDirections } from './thin-search.js';

/**
 * Maximises the form `[b, a_0, ...]` over the integer points where all rows are at least 0. The region may be flat or
 * unbounded. With the objective 0, it finds one point or proves that there is none.
 */
export function maximizeOverIntegers(inequalities: IntegerMatrix, objective: Vector, context: Context): Task<Solution> {
  const isInteger = objective.slice(1).map(() => true);
  return solveMixed({ dimension: isInteger.length, inequalities, equations: [], objective, isInteger }, context);
}

/** With rational data, a program whose relaxation is unbounded is itself unbounded as soon as it is feasible (Meyer 1974). */
export function* solveMixed(given: Program, context: Context): Task<Solution> {
  const program = tightened(given);
  const simplex = new LoadedSimplex(program, context);
  try {
    const status = yield* simplex.maximize(program.objective);
    if (status === 'infeasible') return { status };
    const point = yield* status === 'optimal' ? optimalPoint(program, simplex, context) : anyPoint(program, context);
    if (!point) return { status: 'infeasible' };
    if (status === 'optimal') return { status, point: primitive(point) };
    return { status, point, ray: primitive(simplex.ray) };
  } finally {
    simplex.close();
  }
}

function* anyPoint(program: Program, context: Context): Task<Vector | undefined> {
  const solution = yield* solveMixed({ ...program, objective: zeros(1 + program.dimension) }, context);
  return solution.status === 'optimal' ? solution.point : undefined;
}

/**
 * The simplex is at an optimum of the relaxation. Most programs end within the head start of the coordinates. For the
 * others the region must be made bounded, which needs an objective that is 0 on the recession cone. Cutting off all
 * that is worse than some solution achieves that.
 */
function* optimalPoint(program: Program, simplex: LoadedSimplex, context: Context): Task<Vector | undefined> {
  const incumbent = new Incumbent(program);
  const turns = turnsOf(program, simplex.size, context);
  const coordinates = branchAndBound({
    simplex,
    rule: byPseudoCosts(simplex, program.isInteger),
    heuristic: rounding(program, incumbent),
    isWhole: wholeVariables(program, simplex),
    incumbent,
    room: nodeRoom(context),
  });
  if (yield* advance(coordinates, turns.headStart)) return incumbent.point;

  const isBoxed = simplex.ranges.every(
    ({ lower, upper }, id) => !program.isInteger[id] || (lower !== undefined && upper !== undefined),
  );
  let bounded = isBoxed ? undefined : yield* withoutRecession(incumbent.cut(program), context);
  if (bounded && !incumbent.point && !isZero(program.objective)) {
    const point = yield* anyPoint(program, context);
    if (!point) return undefined;
    incumbent.offer(point);
    bounded = yield* withoutRecession(incumbent.cut(program), context);
  }
  if (bounded) {
    const solution = yield* solveMixed(bounded.program, context);
    if (solution.status === 'optimal') incumbent.offer(bounded.repair(solution.point));
    return incumbent.point;
  }

  const directions = searchThinDirections(program, integerCoordinates(program), incumbent, context);
  try {
    for (;;) {
      if (yield* advance(directions, turns.directions)) return incumbent.point;
      if (yield* advance(coordinates, turns.coordinates)) return incumbent.point;
    }
  } finally {
    directions.return();
  }
}
