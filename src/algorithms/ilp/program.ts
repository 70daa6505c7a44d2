// Integer programs on dense rows, as the searches that change coordinates need them.
import { type Vector, content, negated, primitive, scaled, unitVector } from '../../linalg/vectors.js';
import { floorDivide } from '../../numbers/integers.js';
import { denseRow, sparseRow } from '../../numbers/sparse.js';
import { type Context, checkObjects } from '../../tasks/context.js';
import { type Constraints, regionOf } from '../lp/constraints.js';
import type { IntegerProgram } from '../lp/program.js';
import type { Incumbent } from './incumbent.js';

/** Maximise `objective` where the inequalities hold and the marked coordinates are integers. */
export interface Program extends Constraints {
  readonly objective: Vector;
  /** By coordinate. */
  readonly isInteger: readonly boolean[];
}

/** The forms `[0, a_0, ...]` of the integer coordinates. */
export function integerCoordinates({ dimension, isInteger }: Program): Vector[] {
  return isInteger.flatMap((marked, coordinate) => (marked ? [unitVector(1 + dimension, 1 + coordinate)] : []));
}

export function sparseProgram(program: Program): IntegerProgram {
  const { dimension, rows, lower, upper } = regionOf(program);
  return { dimension, rows, lower, upper, objective: sparseRow(program.objective, 1), isInteger: program.isInteger };
}

/** The same solutions from inequalities alone, of which the whole ones are divided by their gcd and rounded. */
export function denseProgram(program: IntegerProgram, context: Context): Program {
  const { dimension, rows, lower, upper, objective, isInteger } = program;
  checkObjects(32 * lower.length * dimension, context);
  const tightened = (row: Vector): Vector => {
    const isWhole = isInteger.every((marked, coordinate) => marked || row[1 + coordinate] === 0n);
    const divisor = content(isWhole ? row.slice(1) : row);
    return divisor <= 1n ? row : row.map((entry) => floorDivide(entry, divisor));
  };
  const inequalities = lower.flatMap((low, id) => {
    const form = id < dimension ? unitVector(1 + dimension, 1 + id) : denseRow(rows[id - dimension], 1 + dimension, 1);
    const high = upper[id];
    return [
      ...(low === undefined ? [] : [form.with(0, -low)]),
      ...(high === undefined ? [] : [negated(form).with(0, high)]),
    ];
  });
  const form = denseRow(objective, 1 + dimension, 1);
  return { dimension, inequalities: inequalities.map(tightened), equations: [], objective: form, isInteger };
}

/** The program without the points that are worse than the incumbent, or equal to it if the objective is whole. */
export function withoutWorse(program: Program, { floor }: Incumbent): Program {
  if (!floor) return program;
  const row = scaled(program.objective, floor.denominator).with(0, -floor.numerator);
  return { ...program, inequalities: [...program.inequalities, primitive(row)] };
}
