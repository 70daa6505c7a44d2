// A basis of a linear program in exact arithmetic: its point, its dual values and its edges.
//
// A row whose own variable is basic binds nothing. So only the *core* is solved: the other rows, which are tight, in the
// basic coordinates. Those are equally many.
import { AT_LOWER, AT_UPPER, BASIC, FREE } from '../../kernels/simplex/index.js';
import { primitive, zeros } from '../../linalg/vectors.js';
import { type SparseRow, SparseSum, renumbered, sparseRow, transposeSparse } from '../../numbers/sparse.js';
import type { Task } from '../../tasks/task.js';
import type { Dixon } from './dixon.js';
import type { Bound, Multiples, Region } from './program.js';

/** The work of one operation on short bigints, in entries of the guide. */
const BIGINT_WORK = 20;

/** The primitive `[denominator, x_0, ...]`. */
export function pointOf({ numerators, denominator }: Multiples, dimension: number): bigint[] {
  return primitive([denominator].concat(numerators.slice(0, dimension)));
}

export class ExactBasis {
  readonly lower: Bound[];
  readonly upper: Bound[];
  /** By variable, in the terms of the kernel. */
  readonly states: Int32Array;
  readonly dimension: number;
  readonly rows: readonly SparseRow[];
  private readonly sum: SparseSum;
  /** By variable: its place among the basic coordinates or the tight rows, or -1. */
  private readonly places: Int32Array;
  private columns: readonly SparseRow[] | undefined;
  private tightRows: number[] = [];
  private basicCoordinates: number[] = [];
  private isFactored = false;
  private knownValues: Multiples | undefined;

  constructor(
    region: Region,
    private readonly dixon: Dixon,
  ) {
    this.dimension = region.dimension;
    this.rows = region.rows;
    this.sum = new SparseSum(region.lower.length);
    this.places = new Int32Array(region.lower.length);
    this.lower = region.lower.slice();
    this.upper = region.upper.slice();
    this.states = new Int32Array(region.lower.length).fill(BASIC);
    for (let id = 0; id < this.dimension; id++) this.rest(id, AT_LOWER);
  }

  setBounds(id: number, lower: Bound, upper: Bound): void {
    const before = this.restOf(id);
    this.lower[id] = lower;
    this.upper[id] = upper;
    if (this.states[id] !== BASIC) this.states[id] = this.stateAt(id, this.states[id]);
    if (this.restOf(id) !== before) this.knownValues = undefined;
  }

  /** Takes any suggestion. One that is no basis is ignored, and a singular one is mended with rows' own variables. */
  adopt(states: ArrayLike<number>): void {
    let basics = 0;
    for (let id = 0; id < this.states.length; id++) if (states[id] === BASIC) basics++;
    if (basics !== this.rows.length) return;
    for (let id = 0; id < this.states.length; id++) {
      if (states[id] === this.states[id]) continue;
      if (states[id] === BASIC) this.enter(id);
      else this.rest(id, states[id]);
    }
    const pivotRows = this.factor(2);
    if (!pivotRows) return;
    const pivoted = new Set(pivotRows);
    this.basicCoordinates.forEach((id, column) => pivotRows[column] < 0 && this.rest(id, AT_LOWER));
    this.tightRows.forEach((row, place) => pivoted.has(place) || this.enter(this.dimension + row));
  }

  /** Returns a function that takes back all exchanges since. */
  remember(): () => void {
    const [states, { knownValues }] = [this.states.slice(), this];
    return () => {
      this.isFactored &&= states.every((state, id) => state === this.states[id]);
      this.states.set(states);
      this.knownValues = knownValues;
    };
  }

  /** Makes a variable nonbasic, at the bound that `side` names if it has that one. */
  rest(id: number, side: number): void {
    const before = this.restOf(id);
    if (this.states[id] === BASIC) this.isFactored = false;
    this.states[id] = this.stateAt(id, side);
    if (this.restOf(id) !== before) this.knownValues = undefined;
  }

  enter(id: number): void {
    this.states[id] = BASIC;
    this.isFactored = false;
    this.knownValues = undefined;
  }

  /** The value of a nonbasic variable. */
  restOf(id: number): Bound {
    const state = this.states[id];
    return state === AT_LOWER ? this.lower[id] : state === AT_UPPER ? this.upper[id] : state === FREE ? 0n : undefined;
  }

  /** Whether a nonbasic variable can move the way of the sign. */
  canMove(id: number, sign: number): boolean {
    const state = this.states[id];
    return state === FREE || (state === (sign > 0 ? AT_LOWER : AT_UPPER) && this.lower[id] !== this.upper[id]);
  }

  /** Of all variables. */
  *values(): Task<Multiples> {
    if (this.knownValues) return this.knownValues;
    const rests = zeros(this.states.length);
    for (let id = 0; id < rests.length; id++) rests[id] = this.restOf(id) ?? 0n;
    return (this.knownValues = yield* this.complete(sparseRow(rests)));
  }

  /** How all variables change as one that is not basic rises by 1. */
  edge(id: number): Task<Multiples> {
    return this.complete({ indices: [id], values: [1n] });
  }

  /** The same form in the nonbasic variables alone. Its indices may be those of any variables. */
  *duals(form: SparseRow): Task<Multiples> {
    const { dimension, rows, sum, places } = this;
    this.factor(Infinity);
    form.indices.forEach((id, entry) => {
      if (id < dimension) sum.add(id, form.values[entry]);
      else sum.addRow(form.values[entry], rows[id - dimension]);
    });
    const costs = sum.take();
    const { numerators: multipliers, denominator } = yield* this.dixon.solve(renumbered(costs, places), true);
    const numerators = zeros(places.length);
    let work = places.length + this.addOutsideCore(numerators, denominator, costs, 0);
    multipliers.indices.forEach((place, entry) => {
      const row = this.tightRows[place];
      numerators[dimension + row] = multipliers.values[entry];
      work += this.addOutsideCore(numerators, -multipliers.values[entry], rows[row], 0);
    });
    if (this.dixon.spend(work)) yield;
    return { numerators, denominator };
  }

  /** The solution of all rows in which the nonbasic variables have these values. */
  private *complete(rests: SparseRow): Task<Multiples> {
    const { dimension, sum, places } = this;
    const columns = (this.columns ??= transposeSparse(this.rows, dimension));
    this.factor(Infinity);
    rests.indices.forEach((id, entry) => {
      if (id < dimension) sum.addRow(-rests.values[entry], columns[id]);
      else sum.add(id - dimension, rests.values[entry]);
    });
    const offsets = sum.take();
    const b = renumbered(offsets, places.subarray(dimension));
    const { numerators: solved, denominator } = yield* this.dixon.solve(b, false);
    const numerators = zeros(places.length);
    let work = places.length + this.addOutsideCore(numerators, -denominator, offsets, dimension);
    rests.indices.forEach((id, entry) => (numerators[id] = rests.values[entry] * denominator));
    solved.indices.forEach((place, entry) => {
      const id = this.basicCoordinates[place];
      numerators[id] = solved.values[entry];
      work += this.addOutsideCore(numerators, solved.values[entry], columns[id], dimension);
    });
    if (this.dixon.spend(work)) yield;
    return { numerators, denominator };
  }

  /** Adds a multiple of a row or column, whose indices count from `first`, but for what the core has settled. Returns the work. */
  private addOutsideCore(numerators: bigint[], factor: bigint, { indices, values }: SparseRow, first: number): number {
    const { places } = this;
    for (let entry = 0; entry < indices.length; entry++) {
      const id = first + indices[entry];
      if (places[id] < 0) numerators[id] += factor * values[entry];
    }
    return BIGINT_WORK * indices.length;
  }

  private stateAt(id: number, side: number): number {
    if (this.upper[id] !== undefined && (side === AT_UPPER || this.lower[id] === undefined)) return AT_UPPER;
    return this.lower[id] === undefined ? FREE : AT_LOWER;
  }

  /** A basis that is known to be regular may try primes without end, as only finitely many divide its determinant. */
  private factor(primes: number): Int32Array | undefined {
    if (this.isFactored) return undefined;
    const { dimension, rows, states, places } = this;
    places.fill(-1);
    this.basicCoordinates = [];
    this.tightRows = [];
    for (let id = 0; id < dimension; id++) if (states[id] === BASIC) places[id] = this.basicCoordinates.push(id) - 1;
    for (let row = 0; row < rows.length; row++) {
      if (states[dimension + row] !== BASIC) places[dimension + row] = this.tightRows.push(row) - 1;
    }
    this.isFactored = true;
    return this.dixon.factor(
      this.tightRows.map((row) => renumbered(rows[row], places)),
      primes,
    );
  }
}
