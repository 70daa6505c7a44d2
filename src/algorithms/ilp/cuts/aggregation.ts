// Rounding cuts from sums of a few rows (Marchand and Wolsey 2001). They include the flow covers of fixed-charge models.
//
// A continuous coordinate far from its bounds weakens a cut. So, starting from one row, such coordinates are eliminated
// one by one with other rows. Before each rounding, a coordinate that is near a *variable bound*, such as x <= 5y for an
// integer y, is eliminated with that row too.
import { abs } from '../../../numbers/integers.js';
import { RoughEquation, type Rounding, chooseRounding } from './divisor.js';
import { Equation, roundingCut } from './rounding.js';
import type { Cut, Vertex } from './vertex.js';

const MOST_ROWS = 6;
const LEAST_EFFICACY = 1e-4;
const NEAR = 1e-6;

/** A row, and the coordinate that it cancels. */
type Elimination = readonly [row: number, id: number];

export class Aggregator {
  private readonly sum: RoughEquation;
  private readonly substituted: RoughEquation;
  /** By continuous coordinate: the rows that may eliminate it, and the variable bound to use, or -1. */
  private readonly rowsOf: number[][];
  private readonly variableBound: Int32Array;
  /** By coordinate: how far it is from the nearest bound of either kind. */
  private readonly room: Float64Array;

  /** Only the first `height` rows are added up. */
  constructor(
    private readonly vertex: Vertex,
    height: number,
  ) {
    const { dimension, rows, isInteger, values, lower } = vertex;
    this.sum = new RoughEquation(vertex);
    this.substituted = new RoughEquation(vertex);
    this.rowsOf = Array.from({ length: dimension }, () => []);
    this.variableBound = new Int32Array(dimension).fill(-1);
    this.room = values.slice(0, dimension).map((_, id) => vertex.roomOf(id));
    rows.forEach(({ indices, values: entries }, row) => {
      if (isInteger[dimension + row]) return;
      indices.forEach((id, entry) => {
        if (isInteger[id]) return;
        if (indices.length !== 2 || !isInteger[indices[1 - entry]]) return row < height && this.rowsOf[id].push(row);
        const room = vertex.roomOf(dimension + row) / Math.abs(entries[entry]);
        if (room > this.room[id] + (values[id] > lower[id] + NEAR ? NEAR : -NEAR)) return;
        [this.room[id], this.variableBound[id]] = [room, row];
      });
    });
  }

  /** The first cut, for each sign, that sums from this row give. */
  cutsFrom(start: number): Cut[] {
    const { sum, vertex } = this;
    const eliminations: Elimination[] = [];
    sum.clear();
    sum.addRow(start, 1);
    for (;;) {
      const substitutions = this.substitute();
      const cuts = (this.substituted.support.some((id) => vertex.isFractional(id)) ? [1, -1] : []).flatMap((sign) => {
        const rounding = chooseRounding(vertex, this.substituted, sign);
        if (!rounding || rounding.efficacy < LEAST_EFFICACY) return [];
        return this.formExactly(start, sign, [...eliminations, ...substitutions], rounding) ?? [];
      });
      const next = cuts.length === 0 && eliminations.length + 1 < MOST_ROWS && this.nextElimination();
      if (!next) return cuts;
      eliminations.push(next);
      sum.eliminate(...next);
    }
  }

  private substitute(): Elimination[] {
    const { sum, substituted, variableBound } = this;
    const substitutions: Elimination[] = [];
    substituted.copy(sum);
    for (const id of sum.support) {
      if (id >= variableBound.length || variableBound[id] < 0 || sum.entries[id] === 0) continue;
      substitutions.push([variableBound[id], id]);
      substituted.eliminate(variableBound[id], id);
    }
    return substitutions;
  }

  /** The coordinate with the most room, by the tightest and then the shortest row that is not in the sum yet. */
  private nextElimination(): Elimination | undefined {
    const { sum, vertex, room } = this;
    const { dimension, rows, norms } = vertex;
    let best: Elimination | undefined;
    for (const id of sum.support) {
      if (id >= dimension || sum.entries[id] === 0 || !(room[id] > (best ? room[best[1]] : NEAR))) continue;
      let least = 0.1 * room[id] + 1;
      for (const row of this.rowsOf[id]) {
        const cost = vertex.roomOf(dimension + row) / norms[dimension + row] + NEAR * rows[row].indices.length;
        if (sum.entries[dimension + row] === 0 && cost < least) [best, least] = [[row, id], cost];
      }
    }
    return best;
  }

  private formExactly(start: number, sign: number, steps: Elimination[], rounding: Rounding): Cut | undefined {
    const { fromUpper, divisorId, halvings } = rounding;
    const equation = new Equation(this.vertex.program);
    equation.addRow(start, BigInt(sign));
    for (const step of steps) equation.eliminate(...step);
    const divisor = abs(equation.entryOf(divisorId));
    equation.scale(1n << BigInt(halvings));
    return roundingCut(this.vertex, equation, (id) => fromUpper.has(id), divisor);
  }
}
