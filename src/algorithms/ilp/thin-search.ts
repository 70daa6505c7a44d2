// Branch and bound on thin directions, with the recursion of Lenstra (1983) where that is not enough.
//
// While the region is fat there is no search at all: points between its centre and the relaxation's optimum round to
// solutions, which cut nearly all of it off. Once it is small, branching ends it. What is thin depends on how much is
// still better than the incumbent, so the search starts afresh when that has improved, each time with twice the
// patience. A region that is thin one way and wide another lies in a few hyperplanes of the lattice. Their slices may
// have any shape, and each is treated as a region of its own.
import { type IntegerMatrix, type Vector, negated } from '../../linalg/vectors.js';
import { floorDivide, roundDivide } from '../../numbers/integers.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { LoadedSimplex } from '../lp/constraints.js';
import { STEP } from '../lp/routes.js';
import type { Simplex } from '../lp/simplex.js';
import { inOrder } from './branching.js';
import { UNIT, inUnits, thinDirections } from './directions.js';
import { type Incumbent, type Program, wholeVariables } from './program.js';
import { isWorthSlicing, nodeRoom } from './routes.js';
import { advance, branchAndBound } from './search.js';

/**
 * Leaves an optimal point in the incumbent, if there is one. `forms` is a basis of the forms in the integer
 * coordinates, which must be bounded where the incumbent is beaten.
 */
export function* searchThinDirections(
  program: Program,
  forms: IntegerMatrix,
  incumbent: Incumbent,
  context: Context,
): Task<void> {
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

      const root = simplex.save();
      const slices = yield* slicesOf(simplex, forms, context);
      if (slices) {
        for (const slice of slices) {
          const inequalities = [...program.inequalities, slice, negated(slice)];
          yield* searchThinDirections({ ...program, inequalities }, forms, incumbent, context);
        }
        return;
      }
      simplex.restore(root);
      const isWhole = [...wholeVariables(program, simplex), ...forms.map(() => true)];
      const rule = inOrder(simplex, ids[0]);
      const search = branchAndBound({ simplex, rule, isWhole, incumbent, room: nodeRoom(context) });
      patience = Math.max(2 * patience, simplex.work / STEP);
      do if (yield* advance(search, patience)) return;
      while (incumbent.point === point);
    } finally {
      simplex.close();
    }
  }
}

/** The lattice hyperplanes that meet the region, across the first form that is not constant, if they are worth it. */
function* slicesOf(simplex: Simplex, forms: IntegerMatrix, context: Context): Task<Vector[] | undefined> {
  function* range(form: Vector): Task<{ least: bigint; count: bigint; isConstant: boolean }> {
    yield* simplex.maximize(form);
    const top = simplex.value();
    yield* simplex.maximize(negated(form));
    const bottom = simplex.value();
    const least = -floorDivide(bottom.numerator, bottom.denominator);
    const count = floorDivide(top.numerator, top.denominator) - least + 1n;
    return { least, count, isConstant: count === 1n && top.denominator * bottom.denominator === 1n };
  }

  for (const form of forms) {
    const { least, count, isConstant } = yield* range(form);
    if (isConstant) continue;
    if (!isWorthSlicing(count, (yield* range(forms[forms.length - 1])).count, context)) break;
    return Array.from({ length: Number(count) }, (_, step) => [-least - BigInt(step), ...form.slice(1)]);
  }
  return undefined;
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
