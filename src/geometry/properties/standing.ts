// What the search of an integer program has achieved so far, in the terms of its goal.
import type { Standing, Watcher } from '../../algorithms/ilp/standing.js';
import type { Vector } from '../../linalg/vectors.js';
import { type Ratio, addRatios, ratio } from '../../numbers/ratio.js';
import { type Achievement, type Task, isProgress } from '../../tasks/task.js';
import { type Goal, valueAt } from './goal.js';

const PHASE = 'searching';

/** From the solver's coordinates and objective to the goal's. */
export interface Translation {
  point(solution: Vector): Vector;
  /** The solver maximises this multiple of the goal's linear part, or its opposite. */
  readonly scale: Ratio;
}

function boundOn({ sense, form }: Goal, bound: Ratio, scale: Ratio): Ratio {
  const signed = sense === 'maximize' ? bound.numerator : -bound.numerator;
  return addRatios(form[0], ratio(signed * scale.denominator, bound.denominator * scale.numerator));
}

/** Runs a search, and reports its latest standing at every pause. */
export function* watched<T>(search: (watch: Watcher) => Task<T>, goal: Goal, translation: Translation): Task<T> {
  let solution: Standing['point'];
  let achieved: Achievement | undefined;
  const task = search((standing) => {
    if (standing.point && standing.point !== solution) {
      const point = translation.point((solution = standing.point));
      achieved = { ...achieved, point, value: valueAt(goal, point) };
    }
    if (standing.bound) achieved = { ...achieved, bound: boundOn(goal, standing.bound, translation.scale) };
  });
  try {
    for (let step = task.next(); ; step = task.next()) {
      if (step.done) return step.value;
      if (!achieved || step.value instanceof Promise) yield step.value;
      else yield { phase: isProgress(step.value) ? step.value.phase : PHASE, achieved };
    }
  } finally {
    task.return(undefined as T);
  }
}
