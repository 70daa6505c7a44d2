// The extreme rays of a cone, by the plain routes or through the group of its constraints, whichever ends first.
import { MemoryError } from '../../../errors.js';
import { sumOf } from '../../../numbers/lists.js';
import { selectRows } from '../../../numbers/rows.js';
import { type Context, outOfMemory } from '../../../tasks/context.js';
import type { Task } from '../../../tasks/task.js';
import { degreesOf } from '../../cones/graded-cone.js';
import { expandOrbits } from '../../symmetry/expansion.js';
import { linearGroup } from '../../symmetry/linear-group.js';
import { HullProspect, fairOrderOfHull } from '../../symmetry/routes.js';
import { lexicographicOrder } from '../orders.js';
import { plainRays } from '../routes.js';
import type { HullProblem, LabelledHull } from '../start.js';
import { leadingWith } from '../system.js';
import { decompose } from './decomposition.js';

/** Gives up where there is no symmetry. Returns an error where no route could hold the result. */
function* bySymmetry(
  problem: HullProblem,
  prospect: HullProspect,
  context: Context,
): Task<LabelledHull | MemoryError | undefined> {
  prospect.onRows(problem.given);
  // The hulls of faces inherit this order.
  const { indices } = yield* lexicographicOrder(problem, context);
  const rows = selectRows(problem.constraints, indices);
  const arePoints = problem.side === 'generators' && leadingWith(1, rows).length === rows.count;
  const configuration = { rows, scales: arePoints ? degreesOf(rows) : undefined };
  const onOrder = (order: bigint): void => prospect.onOrder(order, fairOrderOfHull(rows.count));
  const group = yield* linearGroup(configuration, context, prospect.onHint, onOrder);
  if (group.order === 1n && !context.routes.symmetry) return undefined;
  onOrder(group.order);
  const orbits = yield* decompose(group, context);
  prospect.onCertainty();
  const count = sumOf(orbits.sizes);
  if (4 * rows.width * Number(count) > context.maxMemory) {
    const noun = problem.side === 'generators' ? 'facets' : 'vertices or rays';
    return outOfMemory(context, ` for ${count} ${noun}; ask for their orbits instead`);
  }
  const { forms, members } = yield* expandOrbits(orbits, group, context);
  return { rays: forms, incidence: members, labels: indices.map((index) => problem.origins[index]) };
}

export function* extremeRays(problem: HullProblem, context: Context): Task<LabelledHull> {
  const prospect = new HullProspect();
  const [plain, symmetric] = [plainRays(problem, context), bySymmetry(problem, prospect, context)];
  const found = yield* prospect.beside(plain, symmetric, { rank: problem.constraints.width, choice: 'hull' }, context);
  if (found instanceof MemoryError) throw found;
  return found;
}
