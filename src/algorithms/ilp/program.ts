// Integer and mixed programs, and the best point that the searches have found so far.
import { type Vector, content, dot, negated, primitive, scaled, unitVector } from '../../linalg/vectors.js';
import { floorDivide } from '../../numbers/integers.js';
import type { Constraints, LoadedSimplex } from '../lp/constraints.js';

/** Maximise `objective` where the inequalities hold and the marked coordinates are integers. */
export interface Program extends Constraints {
  readonly objective: Vector;
  /** By coordinate. */
  readonly isInteger: readonly boolean[];
}

/** Whether a form involves only integer coordinates, so that its value is an integer. */
function isWhole(form: Vector, { isInteger }: Program): boolean {
  return isInteger.every((marked, coordinate) => marked || form[1 + coordinate] === 0n);
}

/** For each variable of a simplex that holds the program, whether it is an integer at every solution. */
export function wholeVariables(program: Program, { ranges }: LoadedSimplex): boolean[] {
  return ranges.map(({ form }, id) => program.isInteger[id] ?? isWhole(form, program));
}

/** The forms `[0, a_0, ...]` of the integer coordinates. */
export function integerCoordinates({ dimension, isInteger }: Program): Vector[] {
  return isInteger.flatMap((marked, coordinate) => (marked ? [unitVector(1 + dimension, 1 + coordinate)] : []));
}

/** The same points from inequalities alone, of which the whole ones are divided by their gcd and rounded. */
export function tightened(program: Program): Program {
  const { inequalities, equations, objective } = program;
  const tighten = (row: Vector): Vector => {
    const divisor = isWhole(row, program) ? content(row.slice(1)) : content(row);
    return divisor <= 1n ? row : row.map((entry) => floorDivide(entry, divisor));
  };
  return {
    ...program,
    inequalities: [...inequalities, ...equations, ...equations.map(negated)].map(tighten),
    equations: [],
    objective: primitive([0n, ...objective.slice(1)]),
  };
}

export class Incumbent {
  /** `[denominator, x_0, ...]`. */
  point: Vector | undefined;
  /** An integer that the objective reaches at every better point. */
  floor: bigint | undefined;
  /** The objective at `point`, times its denominator. */
  private scaledValue = 0n;
  private readonly step: bigint;

  constructor(private readonly program: Program) {
    this.step = isWhole(program.objective, program) ? 1n : 0n;
  }

  /** Keeps a feasible point if it is better, and tells whether it was. */
  offer(point: Vector): boolean {
    const scaledValue = dot(this.program.objective, point);
    if (this.point && scaledValue * this.point[0] <= this.scaledValue * point[0]) return false;
    this.point = point;
    this.scaledValue = scaledValue;
    this.floor = floorDivide(scaledValue, point[0]) + this.step;
    return true;
  }

  /**
   * How far the objective may fall from `value / denominator` before no better point is left: a fraction over the same
   * denominator, whose numerator is rounded up. Negative if none is left already, and undefined without an incumbent.
   */
  margin(value: bigint, denominator: bigint): bigint | undefined {
    if (!this.point) return undefined;
    if (this.step) return value - this.floor! * denominator;
    const margin = value - floorDivide(this.scaledValue * denominator, this.point[0]);
    return margin > 0n ? margin : -1n;
  }

  /** The program without the points that are worse than the incumbent, or equal to it if the objective is whole. */
  cut(program: Program): Program {
    if (!this.point) return program;
    const [denominator] = this.point;
    const row = scaled(program.objective, denominator);
    row[0] = -this.scaledValue - this.step * denominator;
    return { ...program, inequalities: [...program.inequalities, primitive(row)] };
  }
}
