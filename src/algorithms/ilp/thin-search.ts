// Branch and bound on thin directions, with the recursion of Lenstra (1983) where that is not enough.
//
// The thin directions become the coordinates, with the origin near the region's centre (Krishnamoorthy and Pataki 2009).
// There the region is round, so doubles can guide a search however long the program's numbers are.
//
// While the region is fat there is no search at all: points between its centre and the relaxation's optimum round to
// solutions, which cut nearly all of it off. Once it is small, branching ends it. What is thin depends on how much is
// still better than the incumbent, so the search starts afresh when that has improved, each time with twice the
// patience. A region that is thin one way and wide another lies in a few hyperplanes of the lattice. Their slices may
// have any shape, and each is treated as a region of its own. So are the halves of one that is too wide for doubles.
import { inverse } from '../../linalg/echelon.js';
import {
  type IntegerMatrix,
  type Vector,
  dot,
  identity,
  negated,
  transpose,
  unitVector,
  vectorTimes,
} from '../../linalg/vectors.js';
import { abs, floorDivide, roundDivide, sign } from '../../numbers/integers.js';
import { ratio } from '../../numbers/ratio.js';
import type { Context } from '../../tasks/context.js';
import { type Task, advance } from '../../tasks/task.js';
import { LoadedSimplex } from '../lp/constraints.js';
import type { IntegerProgram } from '../lp/program.js';
import { Simplex } from '../lp/simplex.js';
import { branchAndCut } from './branch-and-cut.js';
import { UNIT, inUnits, thinDirections } from './directions.js';
import type { Incumbent, Lift } from './incumbent.js';
import { type Program, sparseProgram, withoutWorse } from './program.js';
import { EFFORTS, MOST_SLICES, isWorthSlicing } from './routes.js';
import type { Ending } from './search.js';

/** A thin direction, with its values on the region: in units at the centre and at the optimum, and its whole ones. */
interface Axis {
  readonly form: Vector;
  readonly centre: bigint;
  readonly apex: bigint;
  readonly least: bigint;
  readonly count: bigint;
  readonly isConstant: boolean;
}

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
  for (let patience = 4 + forms.length; ; patience *= 2) {
    const shape = yield* measure(withoutWorse(program, incumbent), forms, context);
    if (!shape || shape.axes.some(({ count }) => count <= 0n)) return;
    const { axes, optimum } = shape;
    // Where the objective is not whole, the region still holds the points that only tie with the incumbent.
    if (!incumbent.mayBeBeaten(ratio(dot(program.objective, optimum), optimum[0]))) return;
    forms = axes.map(({ form }) => form);
    const [reduced, lift] = alongAxes(program, axes, optimum);
    const view = incumbent.within(reduced, lift, false);
    if (yield* roundTowardsApex(reduced, axes, view, context)) continue;

    const thinnest = axes.find(({ isConstant }) => !isConstant);
    const widest = axes.reduce((most, { count }) => (count > most ? count : most), 0n);
    const isSliced = thinnest && isWorthSlicing(thinnest.count, widest, context);
    const ending = isSliced ? 'stuck' : yield* branchUntilBetter(reduced, view, patience, context);
    if (!ending) continue;
    // A search is stuck only on a coordinate that is not constant.
    for (const [least, most] of ending === 'done' ? [] : piecesOf(thinnest!)) {
      const slab = [thinnest!.form.with(0, -least), negated(thinnest!.form).with(0, most)];
      const inequalities = [...program.inequalities, ...slab];
      yield* searchThinDirections({ ...program, inequalities }, forms, incumbent, context);
    }
    return;
  }
}

/** Undefined if it has given up, since the incumbent has improved by the end of a spell of `patience` steps. */
function* branchUntilBetter(
  reduced: IntegerProgram,
  incumbent: Incumbent,
  patience: number,
  context: Context,
): Task<Ending | undefined> {
  const { point } = incumbent;
  const search = branchAndCut(reduced, incumbent, EFFORTS.reduced, context);
  try {
    let step;
    do step = yield* advance(search, patience);
    while (!step.done && incumbent.point === point);
    return step.done ? step.value : undefined;
  } finally {
    search.return('done');
  }
}

/** Ranges that hold all whole values of an axis, those near the apex first: each value if they are few, and else two halves. */
function piecesOf({ least, count, apex }: Axis): [bigint, bigint][] {
  const pieces = count <= MOST_SLICES ? count : 2n;
  const start = (piece: number): bigint => least + (count * BigInt(piece)) / pieces;
  const distance = ([low, high]: [bigint, bigint]): bigint => abs((low + high) * UNIT - 2n * apex);
  return Array.from({ length: Number(pieces) }, (_, piece): [bigint, bigint] => [
    start(piece),
    start(piece + 1) - 1n,
  ]).sort((a, b) => sign(distance(a) - distance(b)));
}

/** Undefined if the region is empty. */
function* measure(
  program: Program,
  start: IntegerMatrix,
  context: Context,
): Task<{ axes: Axis[]; optimum: Vector } | undefined> {
  const simplex = new LoadedSimplex(program, context);
  function* farthest(form: Vector): Task<Vector> {
    yield* simplex.maximize(form);
    return simplex.point();
  }

  try {
    yield { phase: 'finding thin directions' };
    if (!(yield* simplex.findFeasible())) return undefined;
    const { forms, centre } = yield* thinDirections(simplex, start);
    const optimum = yield* farthest(program.objective);
    const axes: Axis[] = [];
    for (const [index, form] of forms.entries()) {
      const [top, bottom] = [yield* farthest(form), yield* farthest(negated(form))];
      const least = -floorDivide(-dot(form, bottom), bottom[0]);
      const count = floorDivide(dot(form, top), top[0]) - least + 1n;
      const isConstant = dot(form, top) * bottom[0] === dot(form, bottom) * top[0];
      axes.push({ form, centre: centre[index], apex: inUnits(form, optimum), least, count, isConstant });
    }
    return { axes, optimum };
  } finally {
    simplex.close();
  }
}

/**
 * The program whose first coordinates are the axes, each counted from its least value. The continuous coordinates follow,
 * counted from near the optimum.
 */
function alongAxes(program: Program, axes: readonly Axis[], optimum: Vector): [IntegerProgram, Lift] {
  const { dimension, inequalities, objective, isInteger } = program;
  const units = identity(1 + dimension);
  const continuous = units.flatMap((unit, place) =>
    place === 0 || isInteger[place - 1] ? [] : [unit.with(0, -optimum[place] / optimum[0])],
  );
  // The matrix is unimodular. Its inverse takes the new coordinates to the old.
  const { numerators: change } = inverse([
    units[0],
    ...axes.map(({ form, least }) => form.with(0, -least)),
    ...continuous,
  ])!;
  const box = axes.flatMap(({ count }, index) => {
    const unit = unitVector(1 + dimension, 1 + index);
    return [unit, negated(unit).with(0, count - 1n)];
  });
  const mapped = (form: Vector): Vector => vectorTimes(form, change, 1 + dimension);
  const reduced = sparseProgram({
    dimension,
    inequalities: [...box, ...inequalities.map(mapped)],
    equations: [],
    objective: mapped(objective),
    isInteger: isInteger.map((_, id) => id < axes.length),
  });
  const columns = transpose(change, 1 + dimension);
  return [reduced, (point) => vectorTimes(point, columns, 1 + dimension)];
}

/** Rounds points that halve the way from the centre to the apex, for as long as they improve the incumbent. Tells if any did. */
function* roundTowardsApex(
  reduced: IntegerProgram,
  axes: readonly Axis[],
  incumbent: Incumbent,
  context: Context,
): Task<boolean> {
  const simplex = new Simplex(reduced, context);
  try {
    for (let halvings = 0n; ; halvings++) {
      axes.forEach(({ centre, apex, least }, id) => {
        const value = roundDivide(apex + ((centre - apex) >> halvings), UNIT) - least;
        simplex.setBounds(id, value, value);
      });
      const isBetter = (yield* simplex.maximize(reduced.objective)) === 'optimal' && incumbent.offer(simplex.point());
      if (!isBetter) return halvings > 0n;
    }
  } finally {
    simplex.close();
  }
}
