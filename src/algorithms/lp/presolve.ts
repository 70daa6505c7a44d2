// Presolve for the guide (Andersen and Andersen 1995). It drops the rows and coordinates whose fate is plain, so that
// the guide solves a smaller program, and turns that one's basis into a start for the whole.
//
// It works in doubles, and only suggests: the guide goes on from that start, and the proof is of the whole program.
import { AT_LOWER, AT_UPPER, BASIC } from '../../kernels/simplex/index.js';
import type { Scaled } from './scaling.js';

const ROUNDS = 12;
/** A round that drops less than this share of the variables is the last. */
const LEAST_DROPPED = 0.01;
const TOLERANCE = 1e-9;

/** By variable, as the guide has them. */
export interface Data {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly costs: Float64Array;
}

/** A row that had one free coordinate left, and has become its bound on one side or on both. */
interface Singleton {
  readonly variable: number;
  readonly coordinate: number;
  readonly sign: number;
  readonly setsLower: boolean;
  readonly setsUpper: boolean;
}

export class Presolve {
  /** The variables of the smaller program. */
  readonly kept: number[];
  private readonly dimension: number;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  /** Those of what is dropped are final, but for the singletons. */
  private readonly states: Int32Array;
  private readonly isDropped: Uint8Array;
  private readonly singletons: Singleton[] = [];
  /** By coordinate: whether some row objects to its falling, and to its rising. */
  private readonly locks: [Uint8Array, Uint8Array];

  constructor(
    private readonly scaled: Scaled,
    private readonly data: Data,
  ) {
    const { length } = scaled.exponents;
    const dimension = (this.dimension = length - scaled.rows.ends.length);
    [this.lower, this.upper] = [data.lower.slice(), data.upper.slice()];
    this.states = new Int32Array(length).fill(AT_LOWER, 0, dimension).fill(BASIC, dimension);
    this.isDropped = new Uint8Array(length);
    this.locks = [new Uint8Array(dimension), new Uint8Array(dimension)];
    for (let round = 0, dropped = length; round < ROUNDS && dropped > LEAST_DROPPED * length; round++) {
      dropped = 0;
      for (const lock of this.locks) lock.fill(0);
      for (let id = dimension; id < length; id++) if (!this.isDropped[id] && this.dropRow(id)) dropped++;
      for (let id = 0; id < dimension; id++) if (!this.isDropped[id] && this.dropCoordinate(id)) dropped++;
    }
    this.kept = [...this.isDropped.keys()].filter((id) => !this.isDropped[id]);
  }

  smaller(): Scaled & Data {
    const { dimension, kept, lower, upper, scaled } = this;
    const places = new Int32Array(lower.length).fill(-1);
    kept.forEach((id, place) => (places[id] = place));
    const select = (array: ArrayLike<number>): Float64Array => new Float64Array(kept.map((id) => array[id]));
    const data = { lower: select(lower), upper: select(upper), costs: select(this.data.costs) };
    const rows = { ends: [] as number[], indices: [] as number[], entries: [] as number[] };
    const { ends, indices, entries } = scaled.rows;
    for (const id of kept.filter((id) => id >= dimension)) {
      let constant = 0;
      for (let at = ends[id - dimension - 1] ?? 0; at < ends[id - dimension]; at++) {
        if (places[indices[at]] < 0) constant += entries[at] * lower[indices[at]];
        else rows.entries[rows.indices.push(places[indices[at]]) - 1] = entries[at];
      }
      rows.ends.push(rows.indices.length);
      data.lower[places[id]] -= constant;
      data.upper[places[id]] -= constant;
    }
    return { exponents: new Int32Array(kept.length), rows, ...data };
  }

  /** A coordinate that rests on the bound of a singleton becomes basic, and that row tight. */
  restored(smaller: Int32Array): Int32Array {
    const states = this.states.slice();
    this.kept.forEach((id, place) => (states[id] = smaller[place]));
    for (const { variable, coordinate, sign, setsLower, setsUpper } of this.singletons.toReversed()) {
      const state = states[coordinate];
      if (!(state === AT_LOWER ? setsLower : state === AT_UPPER && setsUpper)) continue;
      [states[variable], states[coordinate]] = [sign * state, BASIC];
    }
    return states;
  }

  /** Drops a row that always holds, that only bounds one coordinate, or that *forces* all of its own to a bound. */
  private dropRow(variable: number): boolean {
    const { lower, upper, locks, dimension } = this;
    const { ends, indices, entries } = this.scaled.rows;
    const start = variable > dimension ? ends[variable - dimension - 1] : 0;
    const end = ends[variable - dimension] - 1;
    let least = 0;
    let most = 0;
    let constant = 0;
    let free = 0;
    let last = -1;
    for (let at = start; at < end; at++) {
      const entry = entries[at];
      const low = lower[indices[at]];
      const high = upper[indices[at]];
      least += entry * (entry > 0 ? low : high);
      most += entry * (entry > 0 ? high : low);
      if (low === high) {
        constant += entry * low;
      } else {
        free++;
        last = at;
      }
    }
    const mayBeLow = least < lower[variable] - TOLERANCE;
    const mayBeHigh = most > upper[variable] + TOLERANCE;
    const forcing =
      Math.abs(least - upper[variable]) < TOLERANCE ? 1 : Math.abs(most - lower[variable]) < TOLERANCE ? -1 : 0;
    const isDropped = !(mayBeLow || mayBeHigh) || (free === 1 && this.bound(variable, last, constant));
    for (let at = start; at < end && !isDropped; at++) {
      const isPositive = entries[at] > 0;
      if (forcing) this.fix(indices[at], isPositive === forcing > 0 ? AT_LOWER : AT_UPPER);
      if (mayBeLow) locks[isPositive ? 0 : 1][indices[at]] = 1;
      if (mayBeHigh) locks[isPositive ? 1 : 0][indices[at]] = 1;
    }
    return (this.isDropped[variable] = +(isDropped || forcing !== 0)) === 1;
  }

  /** False if the bounds would cross, which the guide must then prove. */
  private bound(variable: number, at: number, constant: number): boolean {
    const { lower, upper } = this;
    const [coordinate, entry] = [this.scaled.rows.indices[at], this.scaled.rows.entries[at]];
    const ends = [(lower[variable] - constant) / entry, (upper[variable] - constant) / entry];
    const [low, high] = entry > 0 ? ends : ends.reverse();
    if (!(low <= upper[coordinate] && high >= lower[coordinate])) return false;
    const [setsLower, setsUpper] = [low > lower[coordinate] || low === high, high < upper[coordinate] || low === high];
    this.singletons.push({ variable, coordinate, sign: Math.sign(entry), setsLower, setsUpper });
    if (setsLower) lower[coordinate] = low;
    if (setsUpper) upper[coordinate] = high;
    return true;
  }

  /** Drops a coordinate that is fixed, or that neither its cost nor any row keeps from a bound. */
  private dropCoordinate(id: number): boolean {
    const { lower, upper, locks } = this;
    const cost = this.data.costs[id];
    if (cost >= 0 && !locks[0][id] && lower[id] > -Infinity) this.fix(id, AT_LOWER);
    else if (cost <= 0 && !locks[1][id] && upper[id] < Infinity) this.fix(id, AT_UPPER);
    return (this.isDropped[id] = +(lower[id] === upper[id])) === 1;
  }

  private fix(id: number, state: number): void {
    if (this.lower[id] === this.upper[id]) return;
    this.states[id] = state;
    this.lower[id] = this.upper[id] = (state === AT_LOWER ? this.lower : this.upper)[id];
  }
}
