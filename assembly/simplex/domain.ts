// The bounds of the variables at a node of an integer program, and what the rows imply for them.
//
// Unlike the simplex method beside it, this is trusted: every bound holds at each solution of the node. The entries are
// the program's integers, none above 2^300, each rounded by at most one part in 2^53. A sum of k products is then off by
// less than (k + 2) * 2^-53 times the sum of their magnitudes (Higham 2002), and every use allows twice that. Nothing
// underflows, since a bound is 0 or at least 2^-300 in magnitude.
//
// The objective is the last row. Its lower bound is what a solution must reach to be better than the incumbent.
import { Ints, Reals, copied, grown, ints, reals } from '../arith/portable';
import { Lines } from './lines';

/** 2^-52. */
export const EPSILON: f64 = 2.220446049250313e-16;
/** A new bound is kept only within these magnitudes, or at 0. */
const SMALLEST: f64 = 1e-30;
const LARGEST: f64 = 1e15;
/** A bound that does not fix its variable must gain this share of the range, or propagation could creep for ever. */
const LEAST_GAIN: f64 = 0.05;

@unmanaged
export class Domain {
  /** From the host. */
  rows: Lines = new Lines();
  /** By variable: the coordinates, the rows and the objective. Only those of the coordinates are tightened. */
  lower: Reals;
  upper: Reals;
  /** The same before any change. */
  givenLower: Reals = reals(0);
  givenUpper: Reals = reals(0);
  /** By coordinate. */
  isInteger: Ints;
  /** Three numbers a change: the coordinate, and its bounds before. */
  trail: Reals = reals(0);
  changes: i32 = 0;
  work: f64 = 0;

  private columns: Lines = new Lines();
  /** A ring of the rows to look at. */
  private queue: Ints;
  private isQueued: Ints;
  private first: i32 = 0;
  private waiting: i32 = 0;

  constructor(
    public dimension: i32,
    public height: i32,
  ) {
    this.lower = reals(dimension + height);
    this.upper = reals(dimension + height);
    this.isInteger = ints(dimension);
    this.queue = ints(height);
    this.isQueued = ints(height);
  }

  /** Once the host has filled in the program. */
  begin(): void {
    this.columns.transpose(this.rows, this.dimension, 0);
    this.givenLower = copied(this.givenLower, this.lower, this.dimension + this.height);
    this.givenUpper = copied(this.givenUpper, this.upper, this.dimension + this.height);
    for (let row = 0; row < this.height; row++) this.enqueue(row);
  }

  /** The number of rows that a coordinate is in. */
  lengthOf(id: i32): i32 {
    return this.columns.length(id);
  }

  /** Intersects a coordinate's range with another. False if nothing would be left. */
  tighten(id: i32, lower: f64, upper: f64): bool {
    const oldLower = this.lower[id];
    const oldUpper = this.upper[id];
    if (lower > oldUpper || upper < oldLower || lower > upper) return false;
    const raises = lower > oldLower;
    const lowers = upper < oldUpper;
    if (!raises && !lowers) return true;
    this.trail = grown(this.trail, 3 * this.changes + 3);
    this.trail[3 * this.changes] = id;
    this.trail[3 * this.changes + 1] = oldLower;
    this.trail[3 * this.changes + 2] = oldUpper;
    this.changes++;
    if (raises) this.lower[id] = lower;
    if (lowers) this.upper[id] = upper;
    const columns = this.columns;
    for (let at = columns.start[id]; at < columns.end[id]; at++) {
      const variable = this.dimension + columns.index[at];
      const isPositive = columns.value[at] > 0;
      const nearsUpper = (isPositive ? raises : lowers) && this.upper[variable] < Infinity;
      const nearsLower = (isPositive ? lowers : raises) && this.lower[variable] > -Infinity;
      if (nearsUpper || nearsLower) this.enqueue(columns.index[at]);
    }
    return true;
  }

  /** Lets a coordinate go at most `distance` above `from` if `side` is 1, or below it if `side` is -1. */
  confine(id: i32, side: f64, from: f64, distance: f64): bool {
    const reach = side * from + distance;
    let limit = reach + 2 * EPSILON * (abs(from) + abs(distance));
    if (this.isInteger[id] != 0) limit = Math.floor(limit);
    else if (limit != 0 && abs(limit) < SMALLEST) limit = SMALLEST;
    const near = side > 0 ? this.lower[id] : -this.upper[id];
    const far = side > 0 ? this.upper[id] : -this.lower[id];
    if (!(abs(limit) < LARGEST && limit < far)) return true;
    const range = near > -Infinity ? far - near : abs(far);
    if (far < Infinity && far - limit < LEAST_GAIN * (this.isInteger[id] != 0 ? range : max(range, 1.0))) return true;
    return side > 0 ? this.tighten(id, -Infinity, limit) : this.tighten(id, -limit, Infinity);
  }

  /** Takes back all changes but the first `count`. */
  undo(count: i32): void {
    while (this.changes > count) {
      const at = 3 * --this.changes;
      const id = i32(this.trail[at]);
      this.lower[id] = this.trail[at + 1];
      this.upper[id] = this.trail[at + 2];
    }
    while (this.waiting > 0) this.dequeue();
  }

  /** Tightens bounds by the rows for a while. False if a row cannot be met. */
  propagate(): bool {
    this.enqueue(this.height - 1);
    for (let visits = 4 * this.height + 100; visits > 0 && this.waiting > 0; visits--) {
      const row = this.dequeue();
      const variable = this.dimension + row;
      if (this.upper[variable] < Infinity && !this.propagateSide(row, 1, this.upper[variable])) return false;
      if (this.lower[variable] > -Infinity && !this.propagateSide(row, -1, -this.lower[variable])) return false;
    }
    return true;
  }

  private enqueue(row: i32): void {
    if (this.isQueued[row] != 0) return;
    this.isQueued[row] = 1;
    const place = this.first + this.waiting++;
    this.queue[place < this.height ? place : place - this.height] = row;
  }

  private dequeue(): i32 {
    const row = this.queue[this.first];
    this.first = this.first + 1 < this.height ? this.first + 1 : 0;
    this.waiting--;
    this.isQueued[row] = 0;
    return row;
  }

  /** For `sign * row <= limit`: no term can exceed its least value by more than the slack that all those leave. */
  private propagateSide(row: i32, sign: f64, limit: f64): bool {
    const index = this.rows.index;
    const value = this.rows.value;
    const start = this.rows.start[row];
    const end = this.rows.end[row];
    let slack = limit;
    let magnitude = abs(limit);
    let widest: f64 = 0;
    let open = -1;
    this.work += end - start;
    for (let at = start; at < end; at++) {
      const entry = sign * value[at];
      const lower = this.lower[index[at]];
      const upper = this.upper[index[at]];
      const least = entry * (entry > 0 ? lower : upper);
      if (least == -Infinity) {
        if (open >= 0) return true;
        open = at;
        continue;
      }
      slack -= least;
      magnitude += abs(least);
      const width = abs(entry) * (upper - lower);
      if (width > widest) widest = width;
    }
    slack += (end - start + 3) * EPSILON * magnitude;
    if (open >= 0) return this.confine(index[open], sign * value[open] > 0 ? 1 : -1, 0, slack / abs(value[open]));
    if (slack < 0) return false;
    for (let at = start; at < end && widest > slack; at++) {
      const id = index[at];
      if (abs(value[at]) * (this.upper[id] - this.lower[id]) <= slack) continue;
      const rises = sign * value[at] > 0;
      if (!this.confine(id, rises ? 1 : -1, rises ? this.lower[id] : this.upper[id], slack / abs(value[at])))
        return false;
    }
    return true;
  }
}
