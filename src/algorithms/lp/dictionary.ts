// A simplex dictionary with bounded variables (Chvátal 1983, chapter 8).
//
// The variables are the coordinates x_0 .. x_(d-1), numbered 0 .. d-1, and any integer forms in
// them that were added later. A constraint is a bound on a variable. At any time d variables are
// nonbasic, one a column, each resting at an integer; row i gives a basic variable as
//
//   (VALUE_i + sum over columns j of entry_ij * (nonbasic_j - rest_j)) / DENOMINATOR_i.
//
// Row 0 is the objective. A bound on a coordinate costs no row, and two bounds on a form cost one.
//
// This file holds the state and its exact changes; primal.ts and dual.ts choose the pivots.

import { DENOMINATOR, Tableau, VALUE, type SavedTableau } from '../../kernels/simplex/index.js';
import { zeros } from '../../linalg/vectors.js';
import type { Context } from '../../tasks/context.js';
import { boundOf, isFixed, variableOf, type Bound, type Direction, type Variable } from './variable.js';

/** The row of the objective. */
export const OBJECTIVE = 0;

/** What a pivot or a restoration costs beside its entries, in entries. */
const OVERHEAD = 500;

/** What writing an entry from bigints costs, in the same unit. */
const ROW_OVERHEAD = 10;

/** What an entry costs, judged by the determinant and not by the back end, whose choice must not show. */
function entryCost(determinant: number): number {
  return determinant < 2 ** 48 ? 1 : determinant < 2 ** 256 ? 40 : 200;
}

/** A bigint takes about one word of memory for this much of its cost. */
const COST_OF_A_WORD = 7;

/** The variables whose columns were dropped, newest first. */
interface Dropped {
  readonly variable: Variable;
  readonly earlier: Dropped | undefined;
}

/** A dictionary at one moment. It can be restored any number of times. */
export interface SavedDictionary {
  readonly tableau: SavedTableau;
  readonly basic: readonly Variable[];
  readonly nonbasic: readonly Variable[];
  readonly dropped: Dropped | undefined;
}

export class Dictionary {
  readonly tableau: Tableau;
  /** The variable of each row. */
  basic: Variable[] = [variableOf(-1, undefined, undefined)];
  /** The variable of each column. */
  nonbasic: Variable[];
  /** The tableau entries visited so far: a clock that runs alike on every back end. */
  work = 0;
  /** By variable: its row, or the bitwise complement of its column. */
  private readonly places: number[] = [];
  private dropped: Dropped | undefined;

  /** The whole space of the given dimension, at the origin, with the objective 0. */
  constructor(
    readonly dimension: number,
    protected readonly context: Context,
  ) {
    this.tableau = new Tableau(dimension, context);
    this.nonbasic = Array.from({ length: dimension }, (_, id) => variableOf(id, undefined, undefined));
    this.findPlaces();
    this.setObjective([0n]);
  }

  /** The number of entries in the tableau. */
  get size(): number {
    return this.basic.length * (this.nonbasic.length + 2);
  }

  /** About how many 64-bit words a saved copy takes. */
  get footprint(): number {
    const words = Math.ceil(entryCost(this.tableau.estimate(OBJECTIVE, DENOMINATOR)) / COST_OF_A_WORD);
    return this.size * words + this.basic.length + this.nonbasic.length;
  }

  /** The row of a basic variable; negative for a nonbasic one. */
  rowOf(id: number): number {
    return this.places[id];
  }

  /** The column of a nonbasic variable; negative for a basic one. */
  columnOf(id: number): number {
    return ~this.places[id];
  }

  /** Adds the form `[b, a_0, ...]` as a variable with `lower <= upper`, and returns its number. */
  addVariable(form: readonly bigint[], lower?: bigint, upper?: bigint): number {
    const id = this.places.push(this.basic.length) - 1;
    this.tableau.setRow(this.basic.length, this.express(form));
    this.basic.push(variableOf(id, lower, upper));
    this.work += ROW_OVERHEAD * this.nonbasic.length;
    return id;
  }

  /** Forgets the bounds of a variable that is not a coordinate, and its row if it has one. */
  removeVariable(id: number): void {
    const row = this.places[id];
    if (row < 0) return this.setBounds(id, undefined, undefined);
    const last = this.basic[this.basic.length - 1];
    this.tableau.removeRow(row);
    this.basic[row] = last;
    this.places[last.id] = row;
    this.basic.pop();
  }

  /** Makes the form `[b, a_0, ...]` the objective. Missing coefficients are 0. */
  setObjective(form: readonly bigint[]): void {
    this.tableau.setRow(OBJECTIVE, this.express(form));
  }

  /** Replaces a variable's bounds, `lower <= upper`. A nonbasic one moves only as far as it must. */
  setBounds(id: number, lower: Bound, upper: Bound): void {
    const place = this.places[id];
    if (place >= 0) this.basic[place] = variableOf(id, lower, upper);
    else this.settle(~place, variableOf(id, lower, upper, this.nonbasic[~place].rest));
  }

  /** Forbids a variable to move past `bound` in `direction`, unless it may not get there anyway. */
  restrict(id: number, direction: Direction, bound: bigint): void {
    const place = this.places[id];
    const { lower, upper } = place >= 0 ? this.basic[place] : this.nonbasic[~place];
    if (direction > 0 && (upper === undefined || bound < upper)) this.setBounds(id, lower, bound);
    if (direction < 0 && (lower === undefined || bound > lower)) this.setBounds(id, bound, upper);
  }

  /** Moves a nonbasic variable to its bound in `direction`, which must exist. */
  flip(column: number, direction: Direction): void {
    const variable = this.nonbasic[column];
    this.settle(column, variableOf(variable.id, variable.lower, variable.upper, boundOf(variable, direction)));
    this.work += this.basic.length;
  }

  /** Exchanges two variables. The one that leaves the basis rests at its bound in `direction`. */
  pivot(row: number, column: number, direction: Direction): void {
    const { id, lower, upper } = this.basic[row];
    const leaving = variableOf(id, lower, upper, boundOf(this.basic[row], direction));
    const entering = this.nonbasic[column];
    this.tableau.shiftRow(row, -leaving.rest);
    this.tableau.pivot(row, column);
    this.tableau.shiftRow(row, entering.rest);
    this.basic[row] = entering;
    this.nonbasic[column] = leaving;
    this.places[entering.id] = row;
    this.places[id] = ~column;
    this.work += this.size * entryCost(this.tableau.estimate(row, DENOMINATOR)) + OVERHEAD;
  }

  /** Drops the columns of fixed variables, whose bounds may then no longer be changed. */
  dropFixedColumns(): void {
    if (!this.nonbasic.some(isFixed)) return;
    const kept: number[] = [];
    this.nonbasic.forEach((variable, column) => {
      if (isFixed(variable)) this.dropped = { variable, earlier: this.dropped };
      else kept.push(column);
    });
    this.tableau.keepColumns(kept);
    this.nonbasic = kept.map((column) => this.nonbasic[column]);
    this.findPlaces();
  }

  /** The current point as `[denominator, x_0, ...]`, not in lowest terms. */
  point(): bigint[] {
    const determinant = this.tableau.determinant();
    const point = this.coordinatesAlong(VALUE, determinant);
    for (const { id, rest } of this.resting()) {
      if (id < this.dimension) point[1 + id] = rest * determinant;
    }
    return point;
  }

  /** The direction `[0, x_0, ...]` in which the point moves when a column's variable does. */
  edge(column: number, direction: Direction): bigint[] {
    const edge = this.coordinatesAlong(column, 0n);
    const { id } = this.nonbasic[column];
    if (id < this.dimension) edge[1 + id] = this.tableau.determinant();
    return direction > 0 ? edge : edge.map((entry) => -entry);
  }

  save(): SavedDictionary {
    const { tableau, basic, nonbasic, dropped } = this;
    return { tableau: tableau.save(), basic: basic.slice(), nonbasic: nonbasic.slice(), dropped };
  }

  restore(saved: SavedDictionary): void {
    this.tableau.restore(saved.tableau);
    this.basic = saved.basic.slice();
    this.nonbasic = saved.nonbasic.slice();
    this.dropped = saved.dropped;
    this.findPlaces();
    this.work += this.size + OVERHEAD;
  }

  /** Frees what was saved, which `close` also does. */
  discard(saved: SavedDictionary): void {
    saved.tableau.discard();
  }

  /** Ends the use of the dictionary, which lets the next one reuse its memory. */
  close(): void {
    this.tableau.close();
  }

  private settle(column: number, variable: Variable): void {
    this.tableau.shiftColumn(column, variable.rest - this.nonbasic[column].rest);
    this.nonbasic[column] = variable;
  }

  private findPlaces(): void {
    const { basic, nonbasic, places } = this;
    for (let column = 0; column < nonbasic.length; column++) places[nonbasic[column].id] = ~column;
    for (let row = 1; row < basic.length; row++) places[basic[row].id] = row;
  }

  /** The nonbasic variables, dropped ones included. */
  private resting(): Variable[] {
    const variables = this.nonbasic.slice();
    for (let link = this.dropped; link; link = link.earlier) variables.push(link.variable);
    return variables;
  }

  /** The basic coordinates' entries in one column, over the determinant, after `first`. */
  private coordinatesAlong(column: number, first: bigint): bigint[] {
    const vector = zeros(1 + this.dimension);
    vector[0] = first;
    for (let row = 1; row < this.basic.length; row++) {
      const { id } = this.basic[row];
      if (id >= this.dimension) continue;
      this.tableau.refresh(row);
      vector[1 + id] = this.tableau.entry(row, column);
    }
    return vector;
  }

  /** A form as a tableau row `[DENOMINATOR, VALUE, entries...]` over the determinant. */
  private express(form: readonly bigint[]): bigint[] {
    const { tableau, basic, nonbasic, dimension } = this;
    const determinant = tableau.determinant();
    const coefficient = (id: number): bigint => (id < dimension ? (form[1 + id] ?? 0n) : 0n);
    const constant = this.resting().reduce((sum, { id, rest }) => (rest ? sum + coefficient(id) * rest : sum), form[0]);
    const entries = [1n, constant, ...nonbasic.map(({ id }) => coefficient(id))].map((entry) => entry * determinant);
    for (let id = 0; id < dimension; id++) {
      const row = this.places[id];
      const factor = coefficient(id);
      if (factor === 0n || basic[row]?.id !== id) continue;
      tableau.refresh(row);
      for (let column = VALUE; column < nonbasic.length; column++) {
        entries[column - DENOMINATOR] += factor * tableau.entry(row, column);
      }
    }
    return entries;
  }
}
