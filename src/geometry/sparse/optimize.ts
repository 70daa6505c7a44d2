// Programs on a model, which stays sparse all the way to the solver.
import { solveIntegerProgram } from '../../algorithms/ilp/solve.js';
import type { Multiples } from '../../algorithms/lp/program.js';
import { solveLinearProgram } from '../../algorithms/lp/solve.js';
import type { Farthest } from '../../algorithms/projection/by-programs.js';
import { negated, primitive } from '../../linalg/vectors.js';
import { type Ratio, ratio } from '../../numbers/ratio.js';
import { sparseRow } from '../../numbers/sparse.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { Definition, SparseConstraints } from '../definition.js';
import { type Certificate, type Goal, type Outcome, levelSet, valueAt } from '../properties/goal.js';
import { watched } from '../properties/standing.js';
import { linearPart } from './constraints.js';
import { ScaledProgram } from './scaling.js';

export function* optimizeModel(
  { width, isDerived }: Definition,
  constraints: SparseConstraints,
  goal: Goal,
  context: Context,
): Task<Outcome> {
  const { sense, form, integers } = goal;
  const objective = linearPart(form);
  const maximand = sense === 'maximize' ? objective : { ...objective, values: negated(objective.values) };
  const scaled = new ScaledProgram(constraints, width - 1, maximand, integers);
  const isLinear = integers.length === 0;
  const solution = yield* isLinear
    ? solveLinearProgram(scaled.program, context)
    : watched((watch) => solveIntegerProgram(scaled.program, context, watch), goal, {
        point: (found) => scaled.unscaled(found),
        scale: scaled.objectiveScale,
      });
  if (solution.status === 'unbounded')
    return {
      status: 'unbounded',
      point: scaled.unscaled(solution.point),
      ray: primitive(scaled.unscaled(solution.ray)),
    };
  const proof = isLinear && !isDerived ? solution.proof : undefined;
  const certificate = proof && certificateOf(constraints, scaled.multipliers(proof, solution.status === 'optimal'));
  if (solution.status === 'infeasible') return { status: 'infeasible', certificate };
  const point = scaled.unscaled(solution.point);
  return { status: 'optimal', value: valueAt(goal, point), point, certificate };
}

/** An oracle for projections. It keeps no basis, but needs no dense row. */
export function farthestInModel(definition: Definition, constraints: SparseConstraints, context: Context): Farthest {
  return function* (form) {
    const goal: Goal = { sense: 'maximize', form: form.map((entry) => ratio(entry)), integers: [] };
    const outcome = yield* optimizeModel(definition, constraints, goal, context);
    if (outcome.status === 'infeasible') return undefined;
    return outcome.status === 'optimal' ? outcome.point : outcome.ray;
  };
}

function certificateOf({ conditions }: SparseConstraints, { numerators, denominator }: Multiples): Certificate {
  return {
    inequalities: numerators.filter((_, index) => conditions[index].relation !== '='),
    equations: numerators.filter((_, index) => conditions[index].relation === '='),
    denominator,
  };
}

/** With one more equation, that the form has this value. */
export function atLevel(
  { rows, conditions }: SparseConstraints,
  form: readonly Ratio[],
  value: Ratio,
): SparseConstraints {
  const level = levelSet(form, value);
  return {
    rows: [...rows, { ...sparseRow(level, 1), denominator: 1n }],
    conditions: [...conditions, { on: 'row', index: rows.length, relation: '=', limit: ratio(-level[0]) }],
  };
}
