// The ratio test of the dual simplex method, with long steps (Fourer 1994; Koberstein 2005).
//
// As the dual step grows, reduced costs reach 0 one after another. A variable with two bounds may be passed: it flips to
// its other bound, which uses up some of the leaving variable's violation. The step ends where none is left. Breakpoints
// that agree within the tolerance form a group, of which the largest pivot enters (Harris 1973).
import { Ints, Reals, ints, reals } from '../arith/portable';
import { Basis, FREE, TOLERANCE } from './basis';
import { NONE } from './buckets';

/** A pivot is passed over for one of an earlier group that is this many times as large. */
const PREFERENCE: f64 = 10;

@unmanaged
export class DualRatioTest {
  /** The breakpoints. The first `flips` of them were passed. */
  ids: Ints;
  flips: i32 = 0;
  /** How fast each reduced cost nears 0, and how far it is from there. */
  private rates: Reals;
  private distances: Reals;
  private groupEnds: Ints;
  private count: i32 = 0;
  /** The violation that the breakpoints passed so far would leave. */
  private slope: f64 = 0;

  constructor(private basis: Basis) {
    this.ids = ints(basis.variables);
    this.rates = reals(basis.variables);
    this.distances = reals(basis.variables);
    this.groupEnds = ints(basis.variables + 1);
  }

  /** The entering variable, or NONE if the leaving one cannot lose its `excess` over a bound. */
  choose(excess: f64, leastPivot: f64): i32 {
    this.collect(excess > 0 ? 1 : -1, leastPivot);
    this.keepNearest(abs(excess));
    this.slope = abs(excess);
    let groups = 0;
    for (let passed = 0; passed < this.count && (groups == 0 || this.slope > TOLERANCE);) {
      passed = this.pass(passed, this.reachOf(passed));
      this.groupEnds[++groups] = passed;
    }
    if (groups == 0 || this.slope > TOLERANCE) return NONE;

    const enough = min(1.0, this.rates[this.largestOf(0, this.groupEnds[groups])] / PREFERENCE);
    let best: i32;
    do {
      this.flips = this.groupEnds[groups - 1];
      best = this.largestOf(this.flips, this.groupEnds[groups]);
    } while (--groups > 0 && this.rates[best] < enough);
    return this.ids[best];
  }

  private collect(sign: f64, leastPivot: f64): void {
    const basis = this.basis;
    const pivotRow = basis.pivotRow;
    let count = 0;
    for (let entry = 0; entry < pivotRow.count; entry++) {
      const id = pivotRow.index[entry];
      const signed = sign * pivotRow.value[id];
      const direction = <f64>(basis.freedom[id] != FREE ? basis.freedom[id] : signed > 0 ? 1 : -1);
      this.ids[count] = id;
      this.rates[count] = direction * signed;
      this.distances[count] = direction * basis.reducedCost[id];
      count += i32(direction * signed > leastPivot);
    }
    this.count = count;
  }

  /** Drops breakpoints that the step cannot reach, by trying steps that grow tenfold. */
  private keepNearest(violation: f64): void {
    this.slope = violation;
    let passed = 0;
    while (passed < this.count && (passed == 0 || this.slope > TOLERANCE)) {
      passed = this.pass(passed, 10 * this.reachOf(passed));
    }
    this.count = passed;
  }

  /** The longest step that leaves the reduced costs from `first` on within the tolerance. */
  private reachOf(first: i32): f64 {
    let reach: f64 = Infinity;
    for (let point = first; point < this.count; point++) {
      const distance = this.distances[point] + TOLERANCE;
      if (distance < reach * this.rates[point]) reach = distance / this.rates[point];
    }
    return max(reach, 0.0);
  }

  /** Moves the breakpoints within `reach` forward to `first`, and returns where they end. At least one moves. */
  private pass(first: i32, reach: f64): i32 {
    let end = first;
    for (let point = first; point < this.count; point++) {
      if (this.distances[point] <= reach * this.rates[point]) this.passOne(point, end++);
    }
    if (end == first) this.passOne(first, end++);
    return end;
  }

  private passOne(point: i32, place: i32): void {
    const id = this.ids[point];
    const rate = this.rates[point];
    const distance = this.distances[point];
    this.slope -= rate * (this.basis.workingUpper[id] - this.basis.workingLower[id]);
    this.ids[point] = this.ids[place];
    this.rates[point] = this.rates[place];
    this.distances[point] = this.distances[place];
    this.ids[place] = id;
    this.rates[place] = rate;
    this.distances[place] = distance;
  }

  private largestOf(from: i32, to: i32): i32 {
    let best = from;
    for (let point = from + 1; point < to; point++) if (this.rates[point] > this.rates[best]) best = point;
    return best;
  }
}
