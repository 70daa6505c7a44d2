// Branch and bound on thin directions.
//
// What is thin depends on how much of the region is still better than the incumbent, so the search starts afresh when
// that has improved, each time with twice the patience. While the region is fat there is no search at all: points
// between its centre and the relaxation's optimum round to solutions, which cut nearly all of it off.
import type { IntegerMatrix, Vector } from '../../linalg/vectors.js';
import { roundDivide } from '../../numbers/integers.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { inOrder } from './branching.js';
import { LoadedSimplex } from './constraints.js';
import { UNIT, inUnits, thinDirections } from './directions.js';
import { type Incumbent, type Program, integerCoordinates, wholeVariables } from './program.js';
import { STEP, nodeRoom } from './routes.js';
import { advance, branchAndBound } from './search.js';
import type { Simplex } from './simplex.js';

/** Leaves an optimal point in the incumbent, if there is one. The integer coordinates must be bounded where it is beaten. */
export function* searchThinDirections(program: Program, incumbent: Incumbent, context: Context): Task<void> {
  let forms: IntegerMatrix = integerCoordinates(program);
  for (let patience = 1; ;) {
    const { point } = incumbent;
    const simplex = new LoadedSimplex(incumbent.cut(program), context);
    try {
      if (!(yield* simplex.findFeasible())) return;
      const directions = yield* thinDirections(simplex, forms);
      forms = directions.forms;
      yield* simplex.maximize(program.objective);
      const optimum = simplex.point();
      const ids = forms.map((form) => simplex.addVariable(form));
      const apex = forms.map((form) => inUnits(form, optimum));
      if (yield* roundTowards(simplex, ids, directions.centre, apex, incumbent)) continue;

      const isWhole = [...wholeVariables(program, simplex), ...forms.map(() => true)];
      const search = branchAndBound({
        simplex,
        rule: inOrder(simplex, ids[0]),
        isWhole,
        incumbent,
        room: nodeRoom(context),
      });
      patience = Math.max(2 * patience, simplex.work / STEP);
      do if (yield* advance(search, patience)) return;
      while (incumbent.point === point);
    } finally {
      simplex.close();
    }
  }
}

/** Rounds points that halve the way from `centre` to `apex`, for as long as they improve the incumbent. Tells if any did. */
function* roundTowards(
  simplex: Simplex,
  ids: readonly number[],
  centre: Vector,
  apex: Vector,
  incumbent: Incumbent,
): Task<boolean> {
  const root = simplex.save();
  for (let halvings = 0n; ; halvings++) {
    ids.forEach((id, index) => {
      const value = roundDivide(apex[index] + ((centre[index] - apex[index]) >> halvings), UNIT);
      simplex.setBounds(id, value, value);
    });
    const isBetter = (yield* simplex.reoptimize()) && incumbent.offer(simplex.point());
    simplex.restore(root);
    if (!isBetter) return halvings > 0n;
  }
}
