// A basis of a linear program in exact arithmetic: its point, its dual values and its edges.
//
// A row whose own variable is basic binds nothing. So only the *core* is solved: the other rows, which are tight, in the
// basic coordinates. Those are equally many.
import { AT_LOWER, AT_UPPER, BASIC, FREE } from '../../kernels/simplex/index.js';
import { primitive, zeros } from '../../linalg/vectors.js';
import { type SparseRow, addSparse, renumbered, sparseDot, transposeSparse } from '../../numbers/sparse.js';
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
  private readonly entries: number;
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
    this.entries = region.rows.reduce((sum, { indices }) => sum + indices.length + 1, region.dimension);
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
    const rests = Array.from(this.states, (_, id) => this.restOf(id) ?? 0n);
    return (this.knownValues = yield* this.complete(rests));
  }

  /** How all variables change as one that is not basic rises by 1. */
  *edge(id: number): Task<Multiples> {
    const rests = zeros(this.states.length);
    rests[id] = 1n;
    return yield* this.complete(rests);
  }

  /** The same form in the nonbasic variables alone. Its indices may be those of any variables. */
  *duals(form: SparseRow): Task<Multiples> {
    const { dimension, rows } = this;
    this.factor(Infinity);
    const sum = zeros(this.states.length);
    form.indices.forEach((id, entry) => {
      if (id < dimension) sum[id] += form.values[entry];
      else addSparse(sum, form.values[entry], rows[id - dimension]);
    });
    const { numerators: multipliers, denominator } = yield* this.dixon.solve(
      this.basicCoordinates.map((id) => sum[id]),
      true,
    );
    const numerators = denominator === 1n ? sum : sum.map((entry) => entry && entry * denominator);
    let work = this.states.length;
    this.tightRows.forEach((row, place) => {
      if (multipliers[place] === 0n) return;
      numerators[dimension + row] = multipliers[place];
      addSparse(numerators, -multipliers[place], rows[row]);
      work += BIGINT_WORK * rows[row].indices.length;
    });
    if (this.dixon.spend(work)) yield;
    return { numerators, denominator };
  }

  /** The solution of all rows in which the nonbasic variables have these values. The others are given as 0. */
  private *complete(rests: bigint[]): Task<Multiples> {
    const { dimension, rows } = this;
    this.factor(Infinity);
    const offsets = this.rowValues(rests);
    const { numerators: solved, denominator } = yield* this.dixon.solve(
      this.tightRows.map((row) => rests[dimension + row] - offsets[row]),
      false,
    );
    const numerators = denominator === 1n ? rests : rests.map((entry) => entry && entry * denominator);
    this.basicCoordinates.forEach((id, place) => (numerators[id] = solved[place]));
    const values = this.rowValues(numerators);
    for (let row = 0; row < rows.length; row++) numerators[dimension + row] = values[row];
    if (this.dixon.spend(this.states.length)) yield;
    return { numerators, denominator };
  }

  /** By columns where few coordinates are not 0, as on most edges. */
  private rowValues(coordinates: readonly bigint[]): bigint[] {
    const support: number[] = [];
    for (let id = 0; id < this.dimension; id++) if (coordinates[id] !== 0n) support.push(id);
    this.dixon.work += (BIGINT_WORK * this.entries * support.length) / (this.dimension || 1);
    if (50 * support.length > this.dimension) return this.rows.map((row) => sparseDot(row, coordinates));
    const values = zeros(this.rows.length);
    for (const id of support) {
      addSparse(values, coordinates[id], (this.columns ??= transposeSparse(this.rows, this.dimension))[id]);
    }
    return values;
  }

  private stateAt(id: number, side: number): number {
    if (this.upper[id] !== undefined && (side === AT_UPPER || this.lower[id] === undefined)) return AT_UPPER;
    return this.lower[id] === undefined ? FREE : AT_LOWER;
  }

  /** A basis that is known to be regular may try primes without end, as only finitely many divide its determinant. */
  private factor(primes: number): Int32Array | undefined {
    if (this.isFactored) return undefined;
    const { dimension, rows, states } = this;
    const places = new Int32Array(dimension).fill(-1);
    this.basicCoordinates = [];
    this.tightRows = [];
    for (let id = 0; id < dimension; id++) if (states[id] === BASIC) places[id] = this.basicCoordinates.push(id) - 1;
    for (let row = 0; row < rows.length; row++) if (states[dimension + row] !== BASIC) this.tightRows.push(row);
    this.isFactored = true;
    return this.dixon.factor(
      this.tightRows.map((row) => renumbered(rows[row], places)),
      primes,
    );
  }
}
