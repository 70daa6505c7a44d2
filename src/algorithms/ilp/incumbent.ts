// The best solution so far. All searches of one program share it, each in its own coordinates.
import { type Vector, content, primitive, unitVector } from '../../linalg/vectors.js';
import { floorDivide } from '../../numbers/integers.js';
import { type Ratio, addRatios, compareRatios, ratio } from '../../numbers/ratio.js';
import { type SparseRow, sparseDot } from '../../numbers/sparse.js';
import type { IntegerProgram } from '../lp/program.js';
import type { Watcher } from './standing.js';

/** Takes points `[denominator, x_0, ...]` of one program to those of another, affinely. */
export type Lift = (point: Vector) => Vector;

/** Whether a form involves only integer coordinates, so that its value is an integer. */
export function isWhole({ indices }: SparseRow, isInteger: readonly boolean[]): boolean {
  return indices.every((id) => isInteger[id]);
}

function isSolution({ dimension, rows, lower, upper, isInteger }: IntegerProgram, point: Vector): boolean {
  const [denominator] = point;
  return lower.every((low, id) => {
    const value = id < dimension ? point[1 + id] : sparseDot(rows[id - dimension], point, 1);
    const high = upper[id];
    if (id < dimension && isInteger[id] && value % denominator !== 0n) return false;
    return (low === undefined || value >= low * denominator) && (high === undefined || value <= high * denominator);
  });
}

/** In the coordinates and the objective of the program that the user asked. */
interface Best {
  readonly watch?: Watcher;
  point?: Vector;
  value?: Ratio;
  bound?: Ratio;
}

export class Incumbent {
  /** The objective is a multiple of this at every solution. 0 if it is not whole. */
  readonly step: bigint;
  /** The last solution that was found in these coordinates. */
  solution: Vector | undefined;
  /** The user's objective less ours. */
  private readonly offset: bigint;

  private constructor(
    private readonly best: Best,
    private readonly program: IntegerProgram,
    /** Whether the better solutions of this program include an optimum of the user's, so that its bounds are that one's. */
    private readonly isComplete: boolean,
    private readonly outer?: { readonly incumbent: Incumbent; readonly lift: Lift },
  ) {
    const { dimension, objective, isInteger } = program;
    this.step = isWhole(objective, isInteger) ? content(objective.values) || 1n : 0n;
    const origin = outer?.lift(unitVector(1 + dimension, 0));
    this.offset =
      outer && origin ? outer.incumbent.offset + sparseDot(outer.incumbent.program.objective, origin, 1) : 0n;
  }

  static of(program: IntegerProgram, watch?: Watcher): Incumbent {
    return new Incumbent({ watch }, program, true);
  }

  /** For a search that knows only the objective of the best solution, if there is one. Its point is empty. */
  static above(program: IntegerProgram, value: Ratio | undefined): Incumbent {
    return new Incumbent({ value, point: value && [] }, program, false);
  }

  /** The same for another program, whose objective differs from this one's by a constant at most. */
  within(program: IntegerProgram, lift: Lift, isComplete = true): Incumbent {
    return new Incumbent(this.best, program, isComplete && this.isComplete, { incumbent: this, lift });
  }

  /** In the user's coordinates. It is a new array whenever it has improved. */
  get point(): Vector | undefined {
    return this.best.point;
  }

  /** In this program's objective. */
  get value(): Ratio | undefined {
    const { value } = this.best;
    return value && addRatios(value, ratio(-this.offset));
  }

  /** A better solution has at least this objective, and more if the objective is not whole. */
  get floor(): Ratio | undefined {
    const { step, value } = this;
    return value && step ? ratio((floorDivide(value.numerator, value.denominator * step) + 1n) * step) : value;
  }

  /** Whether a region on which the objective is at most `bound` may hold a better solution. */
  mayBeBeaten(bound: Ratio): boolean {
    const { floor } = this;
    return !floor || compareRatios(bound, floor) >= (this.step ? 0 : 1);
  }

  /** Keeps any point that is a solution and better. Tells whether it was. */
  offer(point: Vector): boolean {
    const { outer } = this;
    const isBetter = outer ? outer.incumbent.offer(outer.lift(point)) : this.accept(primitive(point));
    if (isBetter) this.solution = point;
    return isBetter;
  }

  /** Takes a proven bound on the objective at the solutions that are better than the incumbent. */
  limit(proven: number): void {
    const { best, step } = this;
    if (!this.isComplete || !best.watch || !(Math.abs(proven) < 2 ** 900)) return;
    const [numerator, denominator] = [BigInt(Math.ceil(proven * 2 ** 32)), 1n << 32n];
    const own = step ? ratio(floorDivide(numerator, denominator * step) * step) : ratio(numerator, denominator);
    let bound = addRatios(own, ratio(this.offset));
    if (best.value && compareRatios(bound, best.value) < 0) bound = best.value;
    if (best.bound && compareRatios(bound, best.bound) >= 0) return;
    best.bound = bound;
    this.report();
  }

  private accept(point: Vector): boolean {
    const { best, program } = this;
    const value = ratio(sparseDot(program.objective, point, 1), point[0]);
    if ((best.value && compareRatios(value, best.value) <= 0) || !isSolution(program, point)) return false;
    Object.assign(best, { point, value });
    this.report();
    return true;
  }

  private report(): void {
    const { watch, point, bound } = this.best;
    watch?.({ point, bound });
  }
}
