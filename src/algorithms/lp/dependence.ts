// Which nonbasic variables a basic one can depend on, from the pattern of the matrix alone.
//
// A regular basis has a perfect matching of its variables to rows in which they occur. Read each row as the equation
// for its matched variable. The variables that can be reached from one that way have as many equations as basic members,
// and nothing else occurs in those. So they are determined by the nonbasic ones among them.
import { BASIC } from '../../kernels/simplex/index.js';
import type { Vector } from '../../linalg/vectors.js';
import type { Region } from './program.js';

export class Dependence {
  /** By basic variable. */
  readonly rowOf: Int32Array;
  /** By variable: the last search that met it, or Infinity if none can find anything there. */
  private readonly seen: Float64Array;
  private searches = 0;

  constructor(
    private readonly region: Pick<Region, 'dimension' | 'rows'>,
    private readonly states: Int32Array,
  ) {
    const { dimension, rows } = region;
    this.rowOf = new Int32Array(states.length).fill(-1);
    this.seen = new Float64Array(states.length);
    const cameFrom = new Int32Array(states.length);
    for (let row = 0; row < rows.length; row++) {
      if (states[dimension + row] === BASIC) this.rowOf[dimension + row] = row;
      else this.match(row, cameFrom);
    }
  }

  /** One of the nonbasic `suspects` on which a basic variable may depend. From call to call, suspects may only leave. */
  find(id: number, suspects: ReadonlySet<number>): number | undefined {
    const { seen, states } = this;
    const { dimension, rows } = this.region;
    if (seen[id] === Infinity) return undefined;
    const search = ++this.searches;
    const queue = [id];
    for (const basic of queue) {
      const row = this.rowOf[basic];
      if (suspects.has(dimension + row)) return dimension + row;
      for (const other of rows[row].indices) {
        if (seen[other] >= search) continue;
        if (states[other] === BASIC) queue.push(other);
        else if (suspects.has(other)) return other;
        seen[other] = search;
      }
    }
    for (const basic of queue) seen[basic] = Infinity;
    return undefined;
  }

  /** From a basic variable that an edge leaves alone: a coordinate behind it that stays too, though its row's terms move. */
  findCancelled(id: number, rates: Vector, excluded: ReadonlySet<number>): number | undefined {
    const { seen, states } = this;
    const { dimension, rows } = this.region;
    const search = ++this.searches;
    const queue = [id];
    for (const basic of queue) {
      for (const other of rows[this.rowOf[basic]].indices) {
        if (rates[other] !== 0n && basic < dimension && !excluded.has(basic)) return basic;
        if (rates[other] !== 0n || seen[other] >= search || states[other] !== BASIC) continue;
        queue.push(other);
        seen[other] = search;
      }
    }
    return undefined;
  }

  /** Finds a shortest augmenting path from a row, and shifts the matching along it. */
  private match(start: number, cameFrom: Int32Array): void {
    const { seen, states, rowOf } = this;
    const search = ++this.searches;
    const queue = [-1];
    for (const matched of queue) {
      for (let id of this.region.rows[matched < 0 ? start : rowOf[matched]].indices) {
        if (states[id] !== BASIC || seen[id] === search) continue;
        seen[id] = search;
        cameFrom[id] = matched;
        queue.push(id);
        if (rowOf[id] >= 0) continue;
        for (; cameFrom[id] >= 0; id = cameFrom[id]) rowOf[id] = rowOf[cameFrom[id]];
        rowOf[id] = start;
        return;
      }
    }
  }
}
