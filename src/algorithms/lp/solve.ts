// Sparse linear programs.
import { negated, unitVector, zeros } from '../../linalg/vectors.js';
import { commonDenominator } from '../../numbers/ratio.js';
import { denseRow } from '../../numbers/sparse.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { Constraints } from './constraints.js';
import { solveLinear } from './linear.js';
import type { LinearProgram, ProgramSolution, Region } from './program.js';

/** One inequality a bound, with the variable that it bounds, and 1 for an upper bound or -1 for a lower one. */
export function inequalitiesOf({
  dimension,
  rows,
  lower,
  upper,
}: Region): Constraints & { sources: [number, bigint][] } {
  const inequalities: bigint[][] = [];
  const sources: [number, bigint][] = [];
  lower.forEach((low, id) => {
    const form = id < dimension ? unitVector(1 + dimension, 1 + id) : denseRow(rows[id - dimension], 1 + dimension, 1);
    const high = upper[id];
    if (low !== undefined) sources[inequalities.push(form.with(0, -low)) - 1] = [id, -1n];
    if (high !== undefined) sources[inequalities.push(negated(form).with(0, high)) - 1] = [id, 1n];
  });
  return { dimension, inequalities, equations: [], sources };
}

/** If the optimal face is bounded, the point is its lexicographically least vertex. */
export function* solveLinearProgram(program: LinearProgram, context: Context): Task<ProgramSolution> {
  const constraints = inequalitiesOf(program);
  const solution = yield* solveLinear(constraints, denseRow(program.objective, 1 + program.dimension, 1), context);
  if (solution.status === 'unbounded') return solution;
  const multiples = commonDenominator(solution.multipliers!);
  const numerators = zeros(program.lower.length);
  constraints.sources.forEach(([id, sign], index) => (numerators[id] += sign * multiples.numerators[index]));
  const proof = { numerators, denominator: multiples.denominator };
  return solution.status === 'optimal'
    ? { status: 'optimal', point: solution.point, proof }
    : { status: 'infeasible', proof };
}
