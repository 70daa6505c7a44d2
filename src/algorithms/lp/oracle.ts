// An optimization oracle finds a polyhedron's farthest point in a direction. The simplex method is one. Where
// generators are known, looking through them is another.
import { type IntegerMatrix, type Vector, dot } from '../../linalg/vectors.js';
import type { Task } from '../../tasks/task.js';
import type { LoadedSimplex } from './constraints.js';
import type { Status } from './simplex.js';

export type Oracle = Pick<LoadedSimplex, 'findFeasible' | 'maximize' | 'point' | 'close'>;

/** The generators are points `[denominator, x...]` and rays `[0, x...]`. */
export function generatorOracle(generators: IntegerMatrix): Oracle {
  const points = generators.filter(([lead]) => lead > 0n);
  const rays = generators.filter(([lead]) => lead === 0n);
  let best = points[0];
  return {
    *findFeasible(): Task<boolean> {
      return points.length > 0;
    },
    *maximize(form: Vector): Task<Status> {
      if (rays.some((ray) => dot(form, ray) > 0n)) return 'unbounded';
      let most = dot(form, best);
      for (const point of points) {
        const value = dot(form, point);
        if (value * best[0] > most * point[0]) [best, most] = [point, value];
      }
      yield;
      return 'optimal';
    },
    point: () => best.slice(),
    close: () => undefined,
  };
}
