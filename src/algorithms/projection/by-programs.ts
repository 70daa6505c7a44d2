// Projection by linear programs: the convex hull method (Lassez and Lassez 1992). Neither the vertices of the system nor
// its irredundant rows are needed.
import { type Vector, dot, primitive, zeros } from '../../linalg/vectors.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { missingGenerators } from '../hull/from-inside.js';
import { type Constraints, LoadedSimplex } from '../lp/constraints.js';
import { solveLinear } from '../lp/linear.js';

/** A point `[denominator, x...]` where the form is greatest, or a ray `[0, x...]` along which it rises; none if empty. */
export type Farthest = (form: Vector) => Task<Vector | undefined>;

/**
 * Points and rays that generate the shadow, perhaps redundantly; none if it is empty. `places` are those that are kept of
 * a row of the given width, and start with 0.
 */
export function* shadowGenerators(
  farthest: Farthest,
  width: number,
  places: readonly number[],
  context: Context,
): Task<Vector[]> {
  const shadowOf = (generator: Vector): Vector => primitive(places.map((place) => generator[place]));

  function* generatorBeyond(form: Vector): Task<Vector | undefined> {
    const objective = zeros(width);
    places.forEach((place, index) => (objective[place] = -form[index]));
    const generator = shadowOf((yield* farthest(objective))!);
    yield { phase: 'growing the projection' };
    return dot(form, generator) < 0n ? generator : undefined;
  }

  const point = yield* farthest(zeros(width));
  if (!point) return [];
  const first = shadowOf(point);
  return [first, ...(yield* missingGenerators([first], places.length, generatorBeyond, context))];
}

/** The same of dense rows. Each program starts from the basis that the last one left. */
export function* shadowOfRows(constraints: Constraints, places: readonly number[], context: Context): Task<Vector[]> {
  const simplex = new LoadedSimplex(constraints, context);

  function* farthest(form: Vector): Task<Vector | undefined> {
    const status = yield* simplex.maximize(form);
    if (status !== 'unbounded') return status === 'optimal' ? simplex.point() : undefined;
    const solution = yield* solveLinear(constraints, form, context);
    return solution.status === 'unbounded' ? solution.ray : undefined;
  }

  try {
    return yield* shadowGenerators(farthest, 1 + constraints.dimension, places, context);
  } finally {
    simplex.close();
  }
}
