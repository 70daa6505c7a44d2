// A hull from the inside out, of a set that is known only through an oracle. It asks, for each equation and each facet
// of the hull so far, whether the set reaches beyond it. The work depends on the size of the answer.
//
// With linear programs this is the convex hull method of projection (Lassez and Lassez 1992). With integer programs it
// finds an integer hull (Cook, Hartmann, Kannan and McDiarmid 1992).
import { type IntegerMatrix, type Vector, dot, negated } from '../../linalg/vectors.js';
import { rowsOf, toMatrix } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { dualize } from './dualize.js';
import { systemOf } from './system.js';

/** A generator of the set's cone on which the form is negative, if there is one. It draws on finitely many. */
export type Separator = (form: Vector) => Task<Vector | undefined>;

/** The generators to add to the `known` ones, so that they generate the whole cone. */
export function* missingGenerators(
  known: IntegerMatrix,
  width: number,
  separate: Separator,
  context: Context,
): Task<Vector[]> {
  const confirmed = new Set<string>();

  function* generatorsBeyond(forms: IntegerMatrix): Task<Vector[]> {
    const found: Vector[] = [];
    for (const form of forms) {
      if (confirmed.has(form.join()) || found.some((generator) => dot(form, generator) < 0n)) continue;
      const beyond = yield* separate(form);
      if (beyond) found.push(beyond);
      else confirmed.add(form.join());
    }
    return found;
  }

  for (const added: Vector[] = []; ;) {
    const system = yield* systemOf(rowsOf([...known, ...added], width), [], context);
    let found = yield* generatorsBeyond([...system.orthogonal, ...system.orthogonal.map(negated)]);
    if (found.length === 0) found = yield* generatorsBeyond(toMatrix((yield* dualize(system, 'facets', context)).rays));
    if (found.length === 0) return added;
    for (const generator of found) added.push(generator);
  }
}
