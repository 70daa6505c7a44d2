// The rules that choose a route to the extreme rays.
import { sortedOrder } from '../../kernels/rows.js';
import { incidenceOf } from '../../numbers/incidence.js';
import { indicesWhere, selectRows } from '../../numbers/rows.js';
import { type Context, forcedRoute } from '../../tasks/context.js';
import { type Task, inTurns } from '../../tasks/task.js';
import { beneathBeyond } from './beneath-beyond.js';
import { doubleDescription } from './double-description.js';
import type { HullProblem, LabelledHull } from './start.js';
import { leadingWith } from './system.js';

export function* extremeRays(problem: HullProblem, context: Context): Task<LabelledHull> {
  const { constraints, given, origins } = problem;
  const { count, width } = constraints;
  if (width < 2) {
    // On a line, every constraint is the one ray.
    const first = width === 0 ? [] : [0];
    return {
      rays: selectRows(constraints, first),
      incidence: incidenceOf(
        first.map(() => []),
        count,
      ),
      labels: origins,
    };
  }
  const arePoints = leadingWith(1, constraints).length === count;
  const lexicographic = yield* sortedOrder(selectRows(given, origins), 'integers', context);
  const route = forcedRoute(context, 'hull', ['boundary', 'cuts']);
  const boundary = beneathBeyond(
    problem,
    arePoints ? indicesWhere(count, () => true) : lexicographic,
    arePoints ? count : 0,
    ({ coplanar, simplices }) => route === 'boundary' || width <= 5 || coplanar / simplices < 0.3,
    context,
  );
  const cuts = doubleDescription(problem, lexicographic, () => 0, context);
  if (route === 'cuts') return yield* cuts;
  return yield* inTurns([{ task: boundary }, { task: cuts, handicap: Infinity }]);
}
