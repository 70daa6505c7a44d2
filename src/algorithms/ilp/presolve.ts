// Makes an integer program smaller and its relaxation tighter, in exact arithmetic (Savelsbergh 1994; Achterberg 2007).
// At least one optimal solution is kept, and every solution of the result is one of the original.
import { content } from '../../linalg/vectors.js';
import { abs, ceilDivide, floorDivide } from '../../numbers/integers.js';
import { type SparseRow, denseRow, renumbered, sparseDot } from '../../numbers/sparse.js';
import type { Task } from '../../tasks/task.js';
import type { Bound, IntegerProgram } from '../lp/program.js';
import { type Lift, isWhole } from './incumbent.js';

const ROUNDS = 10;
const ENTRIES_A_STEP = 20_000;
const FAR = 1n << 20n;

export interface Presolved {
  readonly program: IntegerProgram;
  readonly lift: Lift;
}

interface Constraint {
  row: SparseRow;
  lower: Bound;
  upper: Bound;
  /** The clock when it was last looked at. */
  seen: number;
}

/** Undefined if the program has no solution. */
export function* presolve(program: IntegerProgram): Task<Presolved | undefined> {
  const presolver = new Presolver(program);
  return (yield* presolver.run()) ? presolver.result() : undefined;
}

class Presolver {
  private readonly lower: Bound[];
  private readonly upper: Bound[];
  private readonly constraints: Constraint[];
  /** Counts the changes of bounds. By coordinate: when the last one was. */
  private clock = 1;
  private readonly changed: Int32Array;

  constructor(private readonly program: IntegerProgram) {
    const { dimension, rows, lower, upper } = program;
    this.lower = lower.slice(0, dimension);
    this.upper = upper.slice(0, dimension);
    this.changed = new Int32Array(dimension);
    this.constraints = rows.map((row, index) => ({
      row,
      lower: lower[dimension + index],
      upper: upper[dimension + index],
      seen: -1,
    }));
  }

  /** The last round only takes out what the one before has fixed. */
  *run(): Task<boolean> {
    let entries = 0;
    for (let round = 0, before = 0; before < this.clock; round++) {
      before = this.clock;
      for (const constraint of this.constraints) {
        const { row, seen } = constraint;
        if (!isBinding(constraint) || (seen >= 0 && row.indices.every((id) => this.changed[id] <= seen))) continue;
        constraint.seen = this.clock;
        this.dropFixed(constraint);
        if (round < ROUNDS && !this.simplify(constraint)) return false;
        if ((entries += row.indices.length) < ENTRIES_A_STEP) continue;
        entries = 0;
        yield;
      }
      if (round < ROUNDS) this.fixDominated();
    }
    return true;
  }

  result(): Presolved {
    const { dimension, objective, isInteger } = this.program;
    const kept = [...this.lower.keys()].filter((id) => !this.isFixed(id));
    const places = new Int32Array(dimension).fill(-1);
    kept.forEach((id, place) => (places[id] = place));
    const constraints = this.constraints.filter(isBinding);
    const origin = this.lower.map((_, id) => this.originOf(id));
    const isMoved = kept.some((id) => origin[id] !== 0n);
    const offsets = constraints.map(({ row }) => (isMoved ? sparseDot(row, origin) : 0n));
    const moved = (ofCoordinates: Bound[], side: 'lower' | 'upper'): Bound[] => [
      ...kept.map((id) => minus(ofCoordinates[id], origin[id])),
      ...constraints.map((constraint, index) => minus(constraint[side], offsets[index])),
    ];
    return {
      program: {
        dimension: kept.length,
        rows: constraints.map(({ row }) => (kept.length === dimension ? row : renumbered(row, places))),
        lower: moved(this.lower, 'lower'),
        upper: moved(this.upper, 'upper'),
        objective: renumbered(objective, places),
        isInteger: kept.map((id) => isInteger[id]),
      },
      lift: (point) => [
        point[0],
        ...origin.map((value, id) => value * point[0] + (places[id] < 0 ? 0n : point[1 + places[id]])),
      ],
    };
  }

  /** A coordinate is counted from its bound if it is fixed, or if its range is far from 0, where doubles are coarse. */
  private originOf(id: number): bigint {
    const lower = this.lower[id];
    const upper = this.upper[id];
    if (lower !== undefined && (lower === upper || lower > FAR)) return lower;
    return upper !== undefined && upper < -FAR ? upper : 0n;
  }

  private isFixed(id: number): boolean {
    return this.lower[id] !== undefined && this.lower[id] === this.upper[id];
  }

  private dropFixed(constraint: Constraint): void {
    const { indices, values } = constraint.row;
    if (!indices.some((id) => this.isFixed(id))) return;
    const row = { indices: [] as number[], values: [] as bigint[] };
    let constant = 0n;
    indices.forEach((id, entry) => {
      if (this.isFixed(id)) constant += values[entry] * this.lower[id]!;
      else row.values[row.indices.push(id) - 1] = values[entry];
    });
    constraint.row = row;
    if (constraint.lower !== undefined) constraint.lower -= constant;
    if (constraint.upper !== undefined) constraint.upper -= constant;
  }

  /** False if the constraint cannot be met. */
  private simplify(constraint: Constraint): boolean {
    this.divideByContent(constraint);
    const { row, lower, upper } = constraint;
    if (lower !== undefined && upper !== undefined && lower > upper) return false;
    const activity = this.activityOf(row);
    const { widest } = activity;
    const { clock } = this;
    // A side tightens nothing unless the widest term can use up its slack.
    const mayTighten = (limit: bigint, start: Bound): boolean => widest === undefined || limit + start! < widest;
    if (upper !== undefined && mayTighten(upper, activity.least) && !this.propagate(row, 1n, upper)) return false;
    if (lower !== undefined && mayTighten(-lower, activity.most) && !this.propagate(row, -1n, -lower)) return false;
    const { least, most } = this.clock === clock ? activity : this.activityOf(row);
    if (least !== undefined && lower !== undefined && -least >= lower && (lower !== upper || -least === most))
      constraint.lower = undefined;
    if (most !== undefined && upper !== undefined && most <= upper && constraint.lower !== upper)
      constraint.upper = undefined;
    if (most !== undefined && constraint.lower === undefined && constraint.upper !== undefined)
      constraint.upper = this.tightenCoefficients(constraint, 1n, most, constraint.upper);
    if (least !== undefined && constraint.upper === undefined && constraint.lower !== undefined)
      constraint.lower = -this.tightenCoefficients(constraint, -1n, least, -constraint.lower);
    return true;
  }

  /** A whole row's bounds may be rounded inwards. */
  private divideByContent(constraint: Constraint): void {
    const { row, lower, upper } = constraint;
    let divisor = content(row.values);
    if (divisor > 1n && !isWhole(row, this.program.isInteger)) divisor = content([divisor, lower ?? 0n, upper ?? 0n]);
    if (divisor <= 1n) return;
    constraint.row = { indices: row.indices, values: row.values.map((value) => value / divisor) };
    if (lower !== undefined) constraint.lower = ceilDivide(lower, divisor);
    if (upper !== undefined) constraint.upper = floorDivide(upper, divisor);
  }

  /** Within the bounds: the greatest value of a row and of its negative, and the greatest range of one term. */
  private activityOf({ indices, values }: SparseRow): { most: Bound; least: Bound; widest: Bound } {
    let most: Bound = 0n;
    let least: Bound = 0n;
    let widest = 0n;
    for (let entry = 0; entry < indices.length; entry++) {
      const value = values[entry];
      const low = times(value, (value > 0n ? this.lower : this.upper)[indices[entry]]);
      const high = times(value, (value > 0n ? this.upper : this.lower)[indices[entry]]);
      if (low !== 0n) least = least === undefined || low === undefined ? undefined : least - low;
      if (high !== 0n) most = most === undefined || high === undefined ? undefined : most + high;
      if (low === undefined || high === undefined) continue;
      const range = low === 0n ? high : high - low;
      if (range > widest) widest = range;
    }
    return { most, least, widest: most === undefined || least === undefined ? undefined : widest };
  }

  /** Tightens bounds by `sign * row <= limit`. That of a continuous coordinate is rounded outwards. */
  private propagate({ indices, values }: SparseRow, sign: bigint, limit: bigint): boolean {
    const { lower, upper } = this;
    let slack = limit;
    let open = -1;
    for (let entry = 0; entry < indices.length; entry++) {
      const near = (values[entry] > 0n === sign > 0n ? lower : upper)[indices[entry]];
      if (near === undefined && open >= 0) return true;
      if (near === undefined) open = entry;
      else if (near !== 0n) slack -= sign * values[entry] * near;
    }
    if (open < 0 && slack < 0n) return false;
    for (let entry = Math.max(open, 0); entry < (open < 0 ? indices.length : open + 1); entry++) {
      const id = indices[entry];
      const rises = values[entry] > 0n === sign > 0n;
      const near = (rises ? lower : upper)[id];
      const far = (rises ? upper : lower)[id];
      if (near !== undefined && far !== undefined && abs(values[entry] * (far - near)) <= slack) continue;
      const distance = (this.program.isInteger[id] ? floorDivide : ceilDivide)(slack, abs(values[entry]));
      const bound = (near ?? 0n) + (rises ? distance : -distance);
      if (far !== undefined && (rises ? bound >= far : bound <= far)) continue;
      (rises ? upper : lower)[id] = bound;
      this.changed[id] = ++this.clock;
    }
    return true;
  }

  /**
   * For `sign * row <= limit`, whose left side can reach `most`. If one step of an integer coordinate away from its end
   * makes the row hold in any case, its coefficient may shrink until that is only just so. Returns the new limit.
   */
  private tightenCoefficients(constraint: Constraint, sign: bigint, most: bigint, limit: bigint): bigint {
    const { indices, values } = constraint.row;
    const excess = most - limit;
    const isLoose = (id: number, entry: number): boolean => this.program.isInteger[id] && abs(values[entry]) > excess;
    if (!indices.some(isLoose)) return limit;
    const tightened = indices.map((id, entry) => {
      if (!isLoose(id, entry)) return values[entry];
      const value = values[entry] > 0n ? excess : -excess;
      limit -= sign * (values[entry] - value) * (value > 0n === sign > 0n ? this.upper : this.lower)[id]!;
      return value;
    });
    constraint.row = { indices, values: tightened };
    return limit;
  }

  /** A coordinate goes to a bound if neither the objective nor any row objects to that direction. */
  private fixDominated(): void {
    const { dimension } = this.program;
    const gains = denseRow(this.program.objective, dimension);
    const [mayFall, mayRise] = [gains.map((gain) => gain <= 0n), gains.map((gain) => gain >= 0n)];
    for (const { row, lower, upper } of this.constraints) {
      for (let entry = 0; entry < row.indices.length; entry++) {
        const isPositive = row.values[entry] > 0n;
        if (upper !== undefined) (isPositive ? mayRise : mayFall)[row.indices[entry]] = false;
        if (lower !== undefined) (isPositive ? mayFall : mayRise)[row.indices[entry]] = false;
      }
    }
    for (let id = 0; id < dimension; id++) {
      const bound = (mayFall[id] ? this.lower[id] : undefined) ?? (mayRise[id] ? this.upper[id] : undefined);
      if (bound === undefined || this.isFixed(id)) continue;
      this.lower[id] = this.upper[id] = bound;
      this.changed[id] = ++this.clock;
    }
  }
}

function isBinding({ lower, upper }: Constraint): boolean {
  return lower !== undefined || upper !== undefined;
}

function minus(bound: Bound, offset: bigint): Bound {
  return bound === undefined || offset === 0n ? bound : bound - offset;
}

/** Most bounds are 0 or 1, which take no new bigint. */
function times(factor: bigint, bound: Bound): Bound {
  return bound === undefined || bound === 0n ? bound : bound === 1n ? factor : factor * bound;
}
