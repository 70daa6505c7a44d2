// Turns dense rows `[b, a_0, ...]` into the solver's bounded variables.
//
// Rows whose linear parts are equal or opposite bound one variable, and a row on a single coordinate with the
// coefficient 1 or -1 bounds that coordinate. So a knapsack with n binary items has one row rather than 2n + 1.
import { type IntegerMatrix, type Vector, negated, zeros } from '../../linalg/vectors.js';
import { type SparseRow, sparseRow } from '../../numbers/sparse.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { Bound, Region } from './program.js';
import { Simplex, type Status } from './simplex.js';

/** The points in `dimension` coordinates where the inequalities are at least 0 and the equations are 0. */
export interface Constraints {
  readonly dimension: number;
  readonly inequalities: IntegerMatrix;
  readonly equations: IntegerMatrix;
}

/** The row behind a bound: its index among inequalities and then equations, and its sign there. */
interface Source {
  readonly index: number;
  readonly sign: bigint;
}

export interface StatedRegion extends Region {
  /** The multiple of each inequality, and then each equation, that the multiples of the variables stand for. */
  multipliers(multiples: Vector): bigint[];
}

export function regionOf({ dimension, inequalities, equations }: Constraints): StatedRegion {
  const rows: SparseRow[] = [];
  const lower = new Array<Bound>(dimension).fill(undefined);
  const upper = lower.slice();
  const lowerSources: Source[] = [];
  const upperSources: Source[] = [];
  const known = new Map(lower.map((_, coordinate) => [`${coordinate}:1`, coordinate]));
  [...inequalities, ...equations].forEach((row, index) => {
    const { indices, values: stated } = sparseRow(row, 1);
    const sign = stated[0] < 0n ? -1n : 1n;
    const values = sign < 0n ? negated(stated) : stated;
    const key = `${indices}:${values}`;
    const bound = -sign * row[0];
    const isEquation = index >= inequalities.length;
    const isLower = isEquation || sign > 0n;
    const isUpper = isEquation || sign < 0n;
    let id = known.get(key);
    // A row that contradicts an earlier one gets a variable of its own, and the simplex method finds the proof.
    if (id === undefined || (isLower && bound > (upper[id] ?? bound)) || (isUpper && bound < (lower[id] ?? bound))) {
      known.set(key, (id = dimension + rows.push({ indices, values }) - 1));
      lower[id] = upper[id] = undefined;
    }
    if (isLower && bound > (lower[id] ?? bound - 1n)) [lower[id], lowerSources[id]] = [bound, { index, sign }];
    if (isUpper && bound < (upper[id] ?? bound + 1n)) [upper[id], upperSources[id]] = [bound, { index, sign }];
  });

  function multipliers(multiples: Vector): bigint[] {
    const result = zeros(inequalities.length + equations.length);
    multiples.forEach((multiple, id) => {
      if (multiple === 0n) return;
      const { index, sign } = (multiple > 0n ? upperSources : lowerSources)[id];
      result[index] -= multiple * sign;
    });
    return result;
  }
  return { dimension, rows, lower, upper, multipliers };
}

/** The solver on dense rows and forms. */
export class LoadedSimplex {
  private readonly simplex: Simplex;

  constructor(constraints: Constraints, context: Context) {
    this.simplex = new Simplex(regionOf(constraints), context);
  }

  findFeasible(): Task<boolean> {
    return this.simplex.findFeasible();
  }

  /** Moves to a point where the form `[b, a_0, ...]` is greatest. If it is unbounded, to a feasible point. */
  maximize(form: Vector): Task<Status> {
    return this.simplex.maximize(sparseRow(form, 1));
  }

  /** `[denominator, x_0, ...]`. */
  point(): bigint[] {
    return this.simplex.point();
  }

  close(): void {
    this.simplex.close();
  }
}
