// Sparse constraints in the integers that the solver takes, and its answers in the model's own terms.
//
// Each variable of the program, coordinate or row, is a positive multiple of the model's. A coordinate is scaled so that
// its bounds are whole, and a row so that its coefficients and bounds are whole and coprime. So `1/4 <= x, x + y <= 1/2`
// becomes `1 <= X, X + 4y <= 2` with X = 4x. That keeps the lexicographic order of points.
import type { Bound, IntegerProgram, Multiples } from '../../algorithms/lp/program.js';
import { type Vector, content } from '../../linalg/vectors.js';
import { ceilDivide, floorDivide, gcd, lcm } from '../../numbers/integers.js';
import { type Ratio, compareRatios, ratio } from '../../numbers/ratio.js';
import type { SparseRow } from '../../numbers/sparse.js';
import type { Condition, RationalRow, SparseConstraints } from '../definition.js';

/** The tightest conditions on one variable. */
export interface Range {
  lower?: Condition;
  upper?: Condition;
}

/** For each coordinate, and for each row. Of equal conditions, the first counts. */
export function rangesOf({ rows, conditions }: SparseConstraints, dimension: number): Record<Condition['on'], Range[]> {
  const unlimited = (length: number): Range[] => Array.from({ length }, () => ({ lower: undefined, upper: undefined }));
  const ranges = { column: unlimited(dimension), row: unlimited(rows.length) };
  for (const condition of conditions) {
    const { on, index, relation, limit } = condition;
    const range = ranges[on][index];
    if (relation !== '<=' && !(range.lower && compareRatios(limit, range.lower.limit) <= 0)) range.lower = condition;
    if (relation !== '>=' && !(range.upper && compareRatios(limit, range.upper.limit) >= 0)) range.upper = condition;
  }
  return ranges;
}

function denominatorOf({ lower, upper }: Range): bigint {
  const low = lower?.limit.denominator ?? 1n;
  const high = upper?.limit.denominator ?? 1n;
  return low === high ? low : lcm(low, high);
}

/** Most variables have this scale, and whole bounds, which then take no arithmetic. */
const UNSCALED = ratio(1n);

function scaleOf(factor: bigint): Ratio {
  return factor === 1n ? UNSCALED : ratio(factor);
}

function scaledBound(condition: Condition | undefined, scale: Ratio, round: typeof floorDivide): Bound {
  if (!condition) return undefined;
  const { numerator, denominator } = condition.limit;
  if (scale === UNSCALED && denominator === 1n) return numerator;
  return round(numerator * scale.numerator, denominator * scale.denominator);
}

/** A variable of the program. It is `scale` times the one of the model that `range` limits. */
interface Variable {
  readonly range: Range;
  readonly scale: Ratio;
}

export class ScaledProgram {
  readonly program: IntegerProgram;
  /** The program's objective over the linear part of the model's. */
  readonly objectiveScale: Ratio;
  private readonly columnScales: bigint[];
  private readonly variables: Variable[] = [];
  private readonly rows: SparseRow[] = [];
  private readonly lower: Bound[] = [];
  private readonly upper: Bound[] = [];

  /** The objective is to be maximised. `integers` lists the coordinates that must be whole. */
  constructor(
    private readonly constraints: SparseConstraints,
    dimension: number,
    objective: RationalRow,
    integers: readonly number[] = [],
  ) {
    const isInteger = new Array<boolean>(dimension).fill(false);
    for (const column of integers) isInteger[column] = true;
    const ranges = rangesOf(constraints, dimension);
    this.columnScales = ranges.column.map((range, column) => (isInteger[column] ? 1n : denominatorOf(range)));
    ranges.column.forEach((range, column) => this.addVariable(range, scaleOf(this.columnScales[column])));
    ranges.row.forEach((range, index) => {
      const [row, scale] = this.scaled(constraints.rows[index], range);
      this.rows.push(row);
      this.addVariable(range, scale);
    });
    this.separateCrossedBounds(dimension);
    const [row, scale] = this.scaled(objective, {});
    this.objectiveScale = scale;
    this.program = { dimension, rows: this.rows, lower: this.lower, upper: this.upper, objective: row, isInteger };
  }

  /** A point or a ray of the program as one of the model, homogeneous but perhaps not primitive. */
  unscaled(vector: Vector): Vector {
    const common = this.columnScales.reduce((all, scale) => (all % scale === 0n ? all : lcm(all, scale)), 1n);
    if (common === 1n) return vector;
    return vector.map((entry, place) => entry * (place === 0 ? common : common / this.columnScales[place - 1]));
  }

  /**
   * For each condition, the multiple of its form in the sum that is `optimum - objective` or, for the proof of an
   * infeasible program, the constant -1. A form is the greater side less the smaller, or an equation's left less its right.
   */
  multipliers({ numerators, denominator }: Multiples, isFeasible: boolean): Multiples {
    const boundOf = (id: number): bigint => (numerators[id] > 0n ? this.upper[id]! : this.lower[id]!);
    const used = [...numerators.keys()].filter((id) => numerators[id] !== 0n);
    const divisor = isFeasible
      ? ratio(denominator * this.objectiveScale.numerator, this.objectiveScale.denominator)
      : ratio(-used.reduce((sum, id) => sum + numerators[id] * boundOf(id), 0n));
    const common = used.reduce((all, id) => lcm(all, this.variables[id].scale.denominator), 1n);
    const sums = new Map<Condition, bigint>();
    for (const id of used) {
      const { range, scale } = this.variables[id];
      const condition = numerators[id] > 0n ? range.upper! : range.lower!;
      const multiple = numerators[id] * scale.numerator * (common / scale.denominator) * divisor.denominator;
      sums.set(condition, (sums.get(condition) ?? 0n) + (condition.relation === '<=' ? multiple : -multiple));
    }
    const multiples = this.constraints.conditions.map((condition) => sums.get(condition) ?? 0n);
    return { numerators: multiples, denominator: common * divisor.numerator };
  }

  /** Bounds are rounded inwards, which changes only those of an integer coordinate. */
  private addVariable(range: Range, scale: Ratio): void {
    this.variables.push({ range, scale });
    this.lower.push(scaledBound(range.lower, scale, ceilDivide));
    this.upper.push(scaledBound(range.upper, scale, floorDivide));
  }

  /** The row in the program's coordinates, and the factor that it took. */
  private scaled({ indices, values, denominator }: RationalRow, range: Range): [SparseRow, Ratio] {
    const { columnScales } = this;
    let factor = denominatorOf(range);
    for (const column of indices) if (columnScales[column] !== 1n) factor = lcm(factor, columnScales[column]);
    const whole =
      factor === 1n ? values : values.map((value, entry) => value * (factor / columnScales[indices[entry]]));
    const scale = factor * denominator;
    let divisor = content(whole);
    for (const { limit } of divisor === 1n ? [] : [range.lower, range.upper].filter((side) => side !== undefined))
      divisor = gcd(divisor, limit.numerator * (scale / limit.denominator));
    if (divisor <= 1n) return [{ indices, values: whole }, scaleOf(scale)];
    return [{ indices, values: whole.map((value) => value / divisor) }, ratio(scale, divisor)];
  }

  /** The solver takes no lower bound above an upper one, so such an upper bound gets a row of its own. */
  private separateCrossedBounds(dimension: number): void {
    for (let id = 0; id < this.variables.length; id++) {
      const low = this.lower[id];
      const high = this.upper[id];
      if (low === undefined || high === undefined || low <= high) continue;
      const { range, scale } = this.variables[id];
      this.upper[id] = undefined;
      this.rows.push(id < dimension ? { indices: [id], values: [1n] } : this.rows[id - dimension]);
      this.addVariable({ upper: range.upper }, scale);
    }
  }
}
