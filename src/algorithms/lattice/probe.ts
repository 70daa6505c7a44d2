// Finds the farthest point of a region in a direction: by looking through its generators if they are known, and by the
// simplex method otherwise.
import { type IntegerMatrix, type Vector, dot } from '../../linalg/vectors.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { LoadedSimplex } from '../optimize/constraints.js';
import type { Simplex, Status } from '../optimize/simplex.js';
import type { Region } from './frames.js';

export type Probe = Pick<Simplex, 'findFeasible' | 'maximize' | 'point' | 'close'>;

/** The caller closes it. */
export function probeOf({ rows, image, generators }: Region, context: Context): Probe {
  if (generators) return generatorProbe(generators);
  return new LoadedSimplex({ dimension: image.length - 1, inequalities: rows, equations: [] }, context);
}

function generatorProbe(generators: IntegerMatrix): Probe {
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
