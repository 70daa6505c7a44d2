// Emptiness, boundedness and dimension of a model, by linear programs and sparse ranks: no dense matrix is made.
import type { Bound, Region } from '../../algorithms/lp/program.js';
import { solveLinearProgram } from '../../algorithms/lp/solve.js';
import { sparseRank } from '../../linalg/sparse-rank.js';
import { type Vector, zeros } from '../../linalg/vectors.js';
import { sign } from '../../numbers/integers.js';
import { type SparseRow, sparseDot, sparseRow } from '../../numbers/sparse.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { type Body, kept } from '../body.js';
import type { SparseConstraints } from '../definition.js';
import { formOf } from './constraints.js';
import { ScaledProgram } from './scaling.js';

const NO_OBJECTIVE = { indices: [], values: [], denominator: 1n };

/** Scaling changes none of the answers here. */
function regionOf({ definition }: Body): Region {
  return new ScaledProgram(definition.constraints as SparseConstraints, definition.width - 1, NO_OBJECTIVE).program;
}

/** The linear form of a variable, which is a coordinate or a row. */
function formAt({ dimension, rows }: Region, id: number): SparseRow {
  return id < dimension ? { indices: [id], values: [1n] } : rows[id - dimension];
}

function rankOf(region: Region, isIncluded: (id: number) => boolean): Task<number> {
  const forms = [...region.lower.keys()].filter(isIncluded).map((id) => formAt(region, id));
  return sparseRank(forms, region.dimension);
}

/** The sum of the variables times their weights. */
function weightedSum(region: Region, weights: readonly bigint[]): SparseRow {
  const sum = zeros(region.dimension);
  weights.forEach((weight, id) => {
    const { indices, values } = formAt(region, id);
    if (weight !== 0n) indices.forEach((column, entry) => (sum[column] += weight * values[entry]));
  });
  return sparseRow(sum);
}

/** A point of the scaled region, or null if it is empty. */
const somePoint = kept('point of the model', function* (body, context): Task<Vector | null> {
  const solution = yield* solveLinearProgram({ ...regionOf(body), objective: NO_OBJECTIVE }, context);
  return solution.status === 'infeasible' ? null : solution.point;
});

export function* isModelEmpty(body: Body, context: Context): Task<boolean> {
  return (yield* somePoint(body, context)) === null;
}

/** The lines are the directions along which no variable with a bound changes. */
export const modelLinealityDimension = kept('lineality of the model', function* (body, context): Task<number> {
  if (yield* isModelEmpty(body, context)) return 0;
  const region = regionOf(body);
  return region.dimension - (yield* rankOf(region, (id) => (region.lower[id] ?? region.upper[id]) !== undefined));
});

/** Without lines, each ray moves some variable away from its one bound. So it increases the sum of those distances. */
export function* isModelBounded(body: Body, context: Context): Task<boolean> {
  if (yield* isModelEmpty(body, context)) return true;
  if ((yield* modelLinealityDimension(body, context)) > 0) return false;
  const region = regionOf(body);
  const has = (bound: Bound): bigint => (bound === undefined ? 0n : 1n);
  const objective = weightedSum(
    region,
    region.lower.map((low, id) => has(low) - has(region.upper[id])),
  );
  return (
    objective.indices.length === 0 ||
    (yield* solveLinearProgram({ ...region, objective }, context)).status === 'optimal'
  );
}

/**
 * The variables that are at a bound on the whole region, which are its implicit equations.
 *
 * Near a point, the region is the cone of the directions that respect the bounds that are tight there. A direction can
 * be stretched, and directions add up. So one of them moves every variable that can move, by at least 1. One program
 * finds it: it maximises the sum of the *credits*, each of which is at most 1 and at most its variable's movement.
 */
function* constantVariables(region: Region, point: Vector, context: Context): Task<Set<number>> {
  const { dimension } = region;
  const values = region.lower.map((_, id) => sparseDot(formAt(region, id), point, 1));
  const ifTight = (bound: Bound, id: number): Bound =>
    bound !== undefined && bound * point[0] === values[id] ? 0n : undefined;
  const [lower, upper] = [region.lower.map(ifTight), region.upper.map(ifTight)];
  const doubtful = [...lower.keys()].filter((id) => lower[id] !== upper[id]);
  const credits = new Map(doubtful.map((id, place) => [id, dimension + place]));
  const inwards = (id: number): bigint => (lower[id] === undefined ? -1n : 1n);
  // A coordinate's movement is its own value plus its credit, and a row's is the new row's value plus its credit.
  const rows = region.rows.map((row, index) => {
    const [indices, coefficients] = [[...row.indices], [...row.values]];
    function credit(id: number, factor: bigint): void {
      if (credits.has(id)) coefficients[indices.push(credits.get(id)!) - 1] = factor * inwards(id);
    }
    row.indices.forEach((column, entry) => credit(column, row.values[entry]));
    credit(dimension + index, -1n);
    return { indices, values: coefficients };
  });
  const withCredits = (bounds: Bound[], bound: bigint): Bound[] =>
    bounds.slice(0, dimension).concat(
      doubtful.map(() => bound),
      bounds.slice(dimension),
    );
  const objective = { indices: [...credits.values()], values: doubtful.map(() => 1n) };
  const cone = {
    dimension: dimension + doubtful.length,
    rows,
    lower: withCredits(lower, 0n),
    upper: withCredits(upper, 1n),
  };
  const best = yield* solveLinearProgram({ ...cone, objective }, context);
  const isStuck = (id: number): boolean =>
    credits.has(id) ? best.status === 'optimal' && best.point[1 + credits.get(id)!] === 0n : lower[id] !== undefined;
  return new Set([...lower.keys()].filter(isStuck));
}

export function* modelDimension(body: Body, context: Context): Task<number> {
  const point = yield* somePoint(body, context);
  if (!point) return -1;
  const region = regionOf(body);
  const constant = yield* constantVariables(region, point, context);
  return region.dimension - (yield* rankOf(region, (id) => constant.has(id)));
}

/** Whether a homogeneous point or ray meets every condition. */
export function meetsConditions(constraints: SparseConstraints, generator: Vector): boolean {
  return constraints.conditions.every((condition) => {
    const side = sign(sparseDot(formOf(constraints, condition), generator));
    return side === 0 || (side > 0 && condition.relation !== '=');
  });
}
