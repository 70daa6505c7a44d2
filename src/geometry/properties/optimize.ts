// Linear, integer and mixed programs on a polytope. They start from its definition and never from what happens to be
// known about it, so the same question always gets the same point.
import { solveMixed } from '../../algorithms/ilp/integer.js';
import { withCombination } from '../../algorithms/ilp/lifting.js';
import type { Program } from '../../algorithms/ilp/program.js';
import { maximizeOnGenerators } from '../../algorithms/lp/generators.js';
import { type Solution, solveLinear } from '../../algorithms/lp/linear.js';
import { liftsGenerators } from '../../algorithms/lp/routes.js';
import { DomainError } from '../../errors.js';
import { hermiteForm } from '../../linalg/hermite.js';
import { shortBasis } from '../../linalg/lattices.js';
import { type IntegerMatrix, type Vector, dot, negated, primitive } from '../../linalg/vectors.js';
import { type Ratio, commonDenominator, ratio } from '../../numbers/ratio.js';
import {
  type Rows,
  concatRows,
  filterRows,
  indicesWhere,
  noRows,
  rowAt,
  rowsOf,
  toMatrix,
} from '../../numbers/rows.js';
import { type Context, checkObjects } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { Body } from '../body.js';
import type { Constraints, Definition, Generators } from '../definition.js';
import { constraintCounts, denseConstraints, isSparse } from '../sparse/constraints.js';
import { atLevel, optimizeModel } from '../sparse/optimize.js';
import { equations, sublatticeEquations } from './description.js';
import { type Certificate, type Goal, type Outcome, levelSet, valueAt } from './goal.js';
import { facets, vertices } from './hull.js';
import { latticeBasis } from './normal-form.js';
import { watched } from './standing.js';

/** An entry of a row as a bigint, and its copies on the way into the solver. */
export const BYTES_AN_ENTRY = 48;

export function* optimize(body: Body, goal: Goal, context: Context): Task<Outcome> {
  const { definition } = body;
  const { constraints } = definition;
  if (isSparse(constraints)) return yield* optimizeModel(definition, constraints, goal, context);
  const solution = yield* solve(body, goal, context);
  const own = (vector: Vector): Vector => vector.slice(0, definition.width);
  if (solution.status === 'unbounded') {
    // A step along the ray must stay in a sublattice.
    const ray = definition.sublattice && goal.integers.length > 0 ? own(solution.ray) : primitive(own(solution.ray));
    return { status: 'unbounded', point: primitive(own(solution.point)), ray };
  }
  const { generators, isDerived, isStandard } = definition;
  const isOnOwnRows = !generators && !isDerived && !isStandard && sublatticeEquations(definition).length === 0;
  const certificate = isOnOwnRows ? certificateOf(solution, goal, constraints) : undefined;
  if (solution.status === 'infeasible') return { status: 'infeasible', certificate };
  const point = primitive(own(solution.point));
  return { status: 'optimal', value: valueAt(goal, point), point, certificate };
}

/** The certificate of a linear program that is not unbounded, on the facets and equations of the body. */
export function* certificateOnFacets(body: Body, goal: Goal, context: Context): Task<Certificate> {
  if (goal.integers.length > 0) throw new DomainError('an integer program has no multipliers; solve its relaxation');
  const inequalities = yield* facets(body, context);
  const program = programOf(goal, inequalities, yield* equations(body, context), context);
  return certificateOf(yield* solveLinear(program, program.objective, context), goal, { inequalities })!;
}

/** The points of the polytope at which the objective has its optimal value. */
export function optimalFace(definition: Definition, goal: Goal, value: Ratio): Definition {
  const { kind, width, sublattice, constraints } = definition;
  if (isSparse(constraints)) return { kind, width, constraints: atLevel(constraints, goal.form, value) };
  const level = levelSet(goal.form, value);
  const generators = goal.integers.length === 0 ? generatorsAlone(definition) : undefined;
  if (generators) {
    const rays = filterRows(generators.rays, (index) => dot(level, rowAt(generators.rays, index)) === 0n);
    return { kind, width, sublattice, generators: { rays, lines: generators.lines } };
  }
  const inequalities = constraints?.inequalities ?? noRows(width);
  const equations = concatRows(width, [constraints?.equations ?? noRows(width), rowsOf([level], width)]);
  const { inequalityScales, equationScales } = constraints ?? {};
  const cut = { inequalities, equations, inequalityScales, equationScales: equationScales && [...equationScales, 1n] };
  return { kind, width, sublattice, generators: definition.generators, constraints: cut };
}

/** The indices of the vertices at which the objective has its optimal value. */
export function* optimalVertices(body: Body, goal: Goal, value: Ratio, context: Context): Task<number[]> {
  const all = yield* vertices(body, context);
  const level = levelSet(goal.form, value);
  return [...indicesWhere(all.count, (index) => dot(level, rowAt(all, index)) === 0n)];
}

/** The definition's generators, if nothing cuts their hull. */
function generatorsAlone(definition: Definition): Generators | undefined {
  const { generators, constraints } = definition;
  const counts = constraintCounts(constraints);
  return counts.inequalities + counts.equations === 0 && sublatticeEquations(definition).length === 0
    ? generators
    : undefined;
}

/** The integer form to maximise. */
function objectiveOf({ sense, form }: Goal): Vector {
  const { numerators } = commonDenominator(form);
  return sense === 'maximize' ? numerators : negated(numerators);
}

function programOf(goal: Goal, inequalities: Rows, equations: IntegerMatrix, context: Context): Program {
  checkObjects(BYTES_AN_ENTRY * (inequalities.count + equations.length) * inequalities.width, context);
  const isInteger = goal.form.slice(1).map(() => false);
  for (const coordinate of goal.integers) isInteger[coordinate] = true;
  const objective = objectiveOf(goal);
  return { dimension: isInteger.length, inequalities: toMatrix(inequalities), equations, objective, isInteger };
}

function* solve(body: Body, goal: Goal, context: Context): Task<Solution> {
  const { definition } = body;
  const places = goal.integers.map((coordinate) => 1 + coordinate);
  const generators = generatorsAlone(definition);
  if (generators) {
    const solution = yield* maximizeOnGenerators(generators.rays, generators.lines, objectiveOf(goal));
    if (places.length === 0 || solution.status === 'infeasible') return solution;
    const isWhole = places.every((place) => solution.point[place] % solution.point[0] === 0n);
    if (isWhole && !definition.sublattice) return solution;
  }
  const program = yield* relaxation(body, goal, context);
  if (places.length === 0) return yield* solveLinear(program, program.objective, context);
  if (!definition.sublattice) return yield* search(program, goal, context);
  // The listed coordinates must be those of a point of the sublattice.
  const shadow = shortBasis(
    hermiteForm(latticeBasis(definition).map((row) => [0, ...places].map((place) => row[place]))),
  );
  return yield* search(withCombination(program, [0, ...places], shadow, { signed: 0, isInteger: true }), goal, context);
}

/** The program's first coordinates are the goal's. */
function search(program: Program, goal: Goal, context: Context): Task<Solution> {
  return watched((watch) => solveMixed(program, context, watch), goal, {
    point: (found) => found.slice(0, goal.form.length),
    scale: ratio(commonDenominator(goal.form).denominator),
  });
}

/** The polytope as rows, perhaps in more coordinates. */
function* relaxation(body: Body, goal: Goal, context: Context): Task<Program> {
  const { width, generators } = body.definition;
  const constraints = denseConstraints(body.definition, context);
  if (generators && !liftsGenerators(generators.rays, context)) {
    return programOf(goal, yield* facets(body, context), yield* equations(body, context), context);
  }
  const stated: IntegerMatrix = toMatrix(constraints?.equations ?? noRows(width));
  const program = programOf(
    goal,
    constraints?.inequalities ?? noRows(width),
    stated.concat(sublatticeEquations(body.definition)),
    context,
  );
  if (!generators) return program;
  const rows = [...toMatrix(generators.rays), ...toMatrix(generators.lines)];
  return withCombination(program, [...goal.form.keys()], rows, { signed: generators.rays.count, isInteger: false });
}

/** Undoes the scaling that cleared the fractions of the rows and of the objective. */
function certificateOf(
  solution: Solution,
  goal: Goal,
  rows: Partial<Constraints> | undefined,
): Certificate | undefined {
  if (solution.status === 'unbounded' || !solution.multipliers) return undefined;
  const divisor = solution.status === 'optimal' ? commonDenominator(goal.form).denominator : 1n;
  const { numerators, denominator } = commonDenominator(solution.multipliers);
  const unscaled = (multiples: Vector, scales?: readonly bigint[]): Vector =>
    multiples.map((multiple, index) => multiple * (scales?.[index] ?? 1n));
  const count = rows?.inequalities?.count ?? 0;
  return {
    inequalities: unscaled(numerators.slice(0, count), rows?.inequalityScales),
    equations: unscaled(numerators.slice(count), rows?.equationScales),
    denominator: denominator * divisor,
  };
}
