// Finds sums of rows whose rounding cuts the vertex off: rows of the tableau (Gomory 1960), and sums of a few rows of the
// model (Marchand and Wolsey 2001), whose cuts include the flow covers of fixed-charge models.
//
// A continuous coordinate far from its bounds weakens a cut. So, starting from one row, such coordinates are eliminated
// one by one with other rows. Before each rounding, a coordinate that is near a *variable bound*, such as x <= 5y for an
// integer y, is eliminated with that row too.
import { Ints, Reals, grown, ints, reals } from '../arith/portable';
import { NONE } from './buckets';
import { Lines } from './lines';
import { Rounding } from './rounding';
import { Equation, NEAR, Vertex } from './vertex';

const MOST_ROWS: i32 = 6;
const LEAST_EFFICACY: f64 = 1e-4;
const LEAST_MULTIPLIER: f64 = 1e-11;

@unmanaged
export class Aggregator {
  rounding: Rounding;
  /** What `aggregate` has added to its first row: each a row, and then the coordinate that it cancels. */
  eliminations: Ints = ints(0);
  eliminated: i32 = 0;
  /** The sum was rounded times this. */
  sign: i32 = 1;

  private sum: Equation;
  private substituted: Equation;
  /** By continuous coordinate: the rows that may eliminate it, and the variable bound to use, or NONE. */
  private rowsOf: Lines = new Lines();
  private variableBound: Ints;
  /** By coordinate: how far it is from the nearest bound of either kind. */
  private room: Reals;

  /** Only the first `height` rows are the model's. */
  constructor(
    public vertex: Vertex,
    height: i32,
  ) {
    this.rounding = new Rounding(vertex);
    this.sum = new Equation(vertex);
    this.substituted = new Equation(vertex);
    this.variableBound = ints(vertex.dimension);
    this.room = reals(vertex.dimension);
    this.rowsOf.reset(vertex.dimension);
    for (let id = 0; id < vertex.dimension; id++) {
      this.variableBound[id] = NONE;
      this.room[id] = vertex.roomOf(id);
    }
    for (let row = 0; row < vertex.basis.height; row++) this.register(row, row < height);
  }

  /** The efficacy of Gomory's cut from a basic coordinate, or 0 if its row has more than `length` entries. */
  judgeTableauRow(id: i32, length: i32): f64 {
    const vertex = this.vertex;
    const inverse = vertex.basis.inverseRow;
    vertex.basis.computeInverseRow(vertex.basis.rowOf(id));
    this.sum.clear();
    for (let entry = 0; entry < inverse.count; entry++) {
      const row = inverse.index[entry];
      if (abs(inverse.value[row]) < LEAST_MULTIPLIER) continue;
      this.sum.addRow(row, (inverse.value[row] * vertex.units[id]) / vertex.units[vertex.dimension + row]);
    }
    let entries = 0;
    for (let place = 0; place < this.sum.count; place++) entries += i32(this.sum.entry[this.sum.support[place]] != 0);
    if (entries > length) return 0;
    this.rounding.load(this.sum, 1);
    return this.rounding.efficacyOf(1);
  }

  /** Whether cuts may come from a row. Rounding gains nothing on a bound, on a sum of integers, or on idle coordinates. */
  isPromising(row: i32): bool {
    const vertex = this.vertex;
    const rows = vertex.rows;
    let isLive = false;
    let isSum = true;
    for (let at = rows.start[row]; at < rows.end[row]; at++) {
      const id = rows.index[at];
      if (vertex.isInteger[id] != 0 ? vertex.isFractional(id) : vertex.value[id] != 0) isLive = true;
      if (abs(rows.value[at]) != 1) isSum = false;
    }
    return isLive && (vertex.isInteger[vertex.dimension + row] != 0 ? !isSum : rows.length(row) > 2);
  }

  /** The efficacy of the first cut that sums from a row give, or 0. */
  aggregate(start: i32): f64 {
    const variable = this.vertex.dimension + start;
    if (!(this.vertex.roomOf(variable) < 0.5 * this.vertex.norm[variable])) return 0;
    this.sum.clear();
    this.sum.addRow(start, 1);
    this.eliminated = 0;
    for (let rows = 1; ; rows++) {
      const efficacy = this.substitute() ? this.round() : 0;
      if (efficacy > LEAST_EFFICACY) return efficacy;
      this.eliminated = rows - 1;
      if (rows == MOST_ROWS || !this.eliminateNext()) break;
    }
    return 0;
  }

  private register(row: i32, isOfModel: bool): void {
    const vertex = this.vertex;
    const rows = vertex.rows;
    const start = rows.start[row];
    for (let at = start; at < rows.end[row]; at++) {
      const id = rows.index[at];
      if (vertex.isInteger[id] != 0) continue;
      if (rows.length(row) != 2 || vertex.isInteger[rows.index[2 * start + 1 - at]] == 0) {
        if (isOfModel) this.rowsOf.append(id, row, 0);
        continue;
      }
      const room = vertex.roomOf(vertex.dimension + row) / abs(rows.value[at]);
      if (room > this.room[id] + (vertex.value[id] > vertex.lower[id] + NEAR ? NEAR : -NEAR)) continue;
      this.room[id] = room;
      this.variableBound[id] = row;
    }
  }

  private eliminate(equation: Equation, row: i32, id: i32): void {
    this.eliminations = grown(this.eliminations, 2 * this.eliminated + 2);
    this.eliminations[2 * this.eliminated] = row;
    this.eliminations[2 * this.eliminated + 1] = id;
    this.eliminated++;
    equation.eliminate(row, id);
  }

  /** Puts the variable bounds into a copy of the sum. Tells whether that has a fractional variable. */
  private substitute(): bool {
    const sum = this.sum;
    const substituted = this.substituted;
    substituted.clear();
    for (let place = 0; place < sum.count; place++) {
      const id = sum.support[place];
      if (sum.entry[id] == 0) continue;
      substituted.add(id, sum.entry[id]);
      const row = id < this.vertex.dimension ? this.variableBound[id] : NONE;
      if (row != NONE) this.eliminate(substituted, row, id);
    }
    for (let place = 0; place < substituted.count; place++) {
      if (this.vertex.isFractional(substituted.support[place])) return true;
    }
    return false;
  }

  /** Both signs give the same cuts, but the search for a good one can fail with either. */
  private round(): f64 {
    const ofNegative = this.roundTimes(-1);
    const ofPositive = this.roundTimes(1);
    return ofPositive >= ofNegative ? ofPositive : this.roundTimes(-1);
  }

  private roundTimes(sign: i32): f64 {
    this.sign = sign;
    this.rounding.load(this.substituted, sign);
    return this.rounding.choose();
  }

  /** Takes out the coordinate with the most room. False if there is none. */
  private eliminateNext(): bool {
    const sum = this.sum;
    let bestId = NONE;
    let bestRow = NONE;
    for (let place = 0; place < sum.count; place++) {
      const id = sum.support[place];
      if (id >= this.vertex.dimension || sum.entry[id] == 0) continue;
      const row = this.room[id] > (bestId == NONE ? NEAR : this.room[bestId]) ? this.rowFor(id) : NONE;
      if (row == NONE) continue;
      bestId = id;
      bestRow = row;
    }
    if (bestId != NONE) this.eliminate(sum, bestRow, bestId);
    return bestId != NONE;
  }

  /** The tightest and then the shortest row of a coordinate that is not in the sum yet, or NONE. */
  private rowFor(id: i32): i32 {
    const vertex = this.vertex;
    let best = NONE;
    let least = 0.1 * this.room[id] + 1;
    for (let at = this.rowsOf.start[id]; at < this.rowsOf.end[id]; at++) {
      const row = this.rowsOf.index[at];
      const variable = vertex.dimension + row;
      const cost = vertex.roomOf(variable) / vertex.norm[variable] + NEAR * vertex.rows.length(row);
      if (this.sum.entry[variable] != 0 || !(cost < least)) continue;
      best = row;
      least = cost;
    }
    return best;
  }
}
