// Integer and mixed programs, solved exactly. Two searches share an incumbent and take turns: branch and cut on the
// coordinates, which suits combinatorial programs, and branching on thin directions, which suits large coefficients.
//
// Turns are counted in work and not in time, so that the same one of several optimal points wins on every run and back
// end.
import type { Vector } from '../../linalg/vectors.js';
import type { Context } from '../../tasks/context.js';
import { type Task, advance } from '../../tasks/task.js';
import type { IntegerProgram, ProgramSolution } from '../lp/program.js';
import { NO_OBJECTIVE, Simplex } from '../lp/simplex.js';
import { branchAndCut } from './branch-and-cut.js';
import { Incumbent } from './incumbent.js';
import { denseProgram, integerCoordinates, sparseProgram, withoutWorse } from './program.js';
import { withoutRecession } from './recession.js';
import { EFFORTS, isWorthAGlance, turnsOf } from './routes.js';
import type { Watcher } from './standing.js';
import { searchThinDirections } from './thin-search.js';

/** With rational data, a program whose relaxation is unbounded is itself unbounded as soon as it is feasible (Meyer 1974). */
export function* solveIntegerProgram(
  program: IntegerProgram,
  context: Context,
  watch?: Watcher,
): Task<ProgramSolution> {
  const ray = yield* improvingRay(program, context);
  const point = yield* ray ? anyPoint(program, context) : optimalPoint(program, context, watch);
  if (!point) return { status: 'infeasible' };
  return ray ? { status: 'unbounded', point, ray } : { status: 'optimal', point };
}

/** A ray of the relaxation along which the objective rises. Mostly the coordinates' own bounds show that there is none. */
function* improvingRay(program: IntegerProgram, context: Context): Task<Vector | undefined> {
  const { objective, lower, upper } = program;
  if (objective.indices.every((id, entry) => (objective.values[entry] > 0n ? upper : lower)[id] !== undefined)) return;
  const simplex = new Simplex(program, context);
  try {
    return (yield* simplex.maximize(objective)) === 'unbounded' ? simplex.ray : undefined;
  } finally {
    simplex.close();
  }
}

function anyPoint(program: IntegerProgram, context: Context): Task<Vector | undefined> {
  return optimalPoint({ ...program, objective: NO_OBJECTIVE }, context);
}

/** The relaxation is infeasible or has an optimum. */
function* optimalPoint(program: IntegerProgram, context: Context, watch?: Watcher): Task<Vector | undefined> {
  const incumbent = Incumbent.of(program, watch);
  if (isWorthAGlance(program, context) && (yield* branchAndCut(program, incumbent, EFFORTS.glance, context)) === 'done')
    return incumbent.point;
  const turns = turnsOf(program, context);
  const coordinates = branchAndCut(program, incumbent, EFFORTS.full, context);
  let directions: Task<void> | undefined;
  try {
    let step = yield* advance(coordinates, turns.headStart);
    while (step.value !== 'done') {
      directions ??= yield* searchAcross(program, incumbent, context);
      if (!directions || (yield* advance(directions, step.done ? Infinity : turns.directions)).done) break;
      step = yield* advance(coordinates, turns.coordinates);
    }
    return incumbent.point;
  } finally {
    coordinates.return('done');
    directions?.return();
  }
}

/**
 * The search on thin directions, for which the integer coordinates must be bounded. If they are not, this solves the
 * program in a bounded region instead and returns nothing. That needs an objective that is 0 on the recession cone, which
 * cutting off all that is worse than some solution achieves.
 */
function* searchAcross(given: IntegerProgram, incumbent: Incumbent, context: Context): Task<Task<void> | undefined> {
  const program = denseProgram(given, context);
  const isBoxed = given.isInteger.every(
    (marked, id) => !marked || ![given.lower[id], given.upper[id]].includes(undefined),
  );
  let bounded = isBoxed ? undefined : yield* withoutRecession(withoutWorse(program, incumbent), context);
  if (bounded && !incumbent.point && given.objective.indices.length > 0) {
    const point = yield* anyPoint(given, context);
    if (!point) return undefined;
    incumbent.offer(point);
    bounded = yield* withoutRecession(withoutWorse(program, incumbent), context);
  }
  if (!bounded) return searchThinDirections(program, integerCoordinates(program), incumbent, context);
  const point = yield* optimalPoint(sparseProgram(bounded.program), context);
  if (point) incumbent.offer(bounded.repair(point));
  return undefined;
}
