// Projection by linear programs: the convex hull method (Lassez and Lassez 1992). Each program starts from the basis
// that the last one left. Neither the vertices of the system nor its irredundant rows are needed.
import { type Vector, dot, primitive, zeros } from '../../linalg/vectors.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { missingGenerators } from '../hull/from-inside.js';
import { type Constraints, LoadedSimplex } from '../lp/constraints.js';
import { solveLinear } from '../lp/linear.js';

/**
 * Points `[denominator, x...]` and rays `[0, x...]` that generate the shadow, perhaps redundantly; none if it is empty.
 * `places` are those of the rows that are kept, and start with 0.
 */
export function* shadowGenerators(
  constraints: Constraints,
  places: readonly number[],
  context: Context,
): Task<Vector[]> {
  const simplex = new LoadedSimplex(constraints, context);
  const shadowOf = (generator: Vector): Vector => primitive(places.map((place) => generator[place]));

  function* generatorBeyond(form: Vector): Task<Vector | undefined> {
    const objective = zeros(1 + constraints.dimension);
    places.forEach((place, index) => (objective[place] = -form[index]));
    const status = yield* simplex.maximize(objective);
    yield { phase: 'growing the projection' };
    const solution = status === 'unbounded' ? yield* solveLinear(constraints, objective, context) : undefined;
    const generator = shadowOf(solution?.status === 'unbounded' ? solution.ray : simplex.point());
    return dot(form, generator) < 0n ? generator : undefined;
  }

  try {
    if (!(yield* simplex.findFeasible())) return [];
    const first = shadowOf(simplex.point());
    return [first, ...(yield* missingGenerators([first], places.length, generatorBeyond, context))];
  } finally {
    simplex.close();
  }
}
