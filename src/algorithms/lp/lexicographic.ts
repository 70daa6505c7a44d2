// The lexicographically least point of the optimal face, so that the answer does not depend on the path of the pivots.
//
// Each *stage* minimises one variable and fixes what cannot move without loss, which leaves a smaller face. The
// coordinates come first. One that has no minimum is passed over, and then each variable in turn moves towards a bound,
// which ends in a minimal face. The guide runs through all stages ahead of the proof, so most need no pivot.
//
// A stage is proven by its row of the tableau. But many stages can be proven at once by the columns: if the first stage
// that an edge changes gets worse along it, that stage would fix the edge, and the stages before ignore it. Either way
// may need far fewer exact solves than the other, so they take turns. Neither is needed where the pattern of the matrix
// shows that no edge changes a stage.
import { BASIC } from '../../kernels/simplex/index.js';
import { sign } from '../../numbers/integers.js';
import type { Task } from '../../tasks/task.js';
import { pointOf } from './basis.js';
import { Dependence } from './dependence.js';
import type { Stage } from './guide.js';
import { violations } from './pivoting.js';
import type { Multiples } from './program.js';
import type { Simplex } from './simplex.js';

/** From an optimum. It leaves the bounds at those of a smaller face. */
export function* leastOptimalPoint(simplex: Simplex): Task<bigint[]> {
  const { basis, dimension } = simplex;
  const face = new Face(simplex);
  face.keep(simplex.proof);
  const ids = [...basis.states.keys()];
  const isPoint = yield* face.shrink(ids.slice(0, dimension).map((id) => ({ id, sign: 1 })));
  if (!isPoint) {
    const bounded = ids.filter((id) => (basis.lower[id] ?? basis.upper[id]) !== undefined);
    yield* face.shrink(bounded.map((id) => ({ id, sign: basis.lower[id] === undefined ? -1 : 1 })));
  }
  return pointOf(yield* basis.values(), dimension);
}

class Face {
  /** The nonbasic variables that can move. */
  private edges = new Set<number>();

  constructor(private readonly simplex: Simplex) {}

  /** Fixes the variables that have a dual value. */
  keep({ numerators }: Multiples): void {
    const { states, lower, upper } = this.simplex.basis;
    this.edges = new Set();
    for (let id = 0; id < states.length; id++) {
      if (states[id] === BASIC || (lower[id] !== undefined && lower[id] === upper[id])) continue;
      if (numerators[id]) this.fix(id);
      else this.edges.add(id);
    }
  }

  /** Tells whether a single point is left. */
  *shrink(stages: readonly Stage[]): Task<boolean> {
    const { simplex } = this;
    for (let next = 0; this.edges.size > 0 && next < stages.length; next++) {
      yield* this.followGuide(stages.slice(next));
      next = yield* this.proveStages(stages, next);
      if (next === stages.length) break;
      const status = yield* simplex.maximize({ indices: [stages[next].id], values: [BigInt(-stages[next].sign)] });
      this.keep(status === 'optimal' ? simplex.proof : NONE);
    }
    return this.edges.size === 0;
  }

  private fix(id: number): void {
    const rest = this.simplex.basis.restOf(id);
    this.simplex.setBounds(id, rest, rest);
    this.edges.delete(id);
  }

  private *followGuide(stages: readonly Stage[]): Task<void> {
    const { basis, guide } = this.simplex;
    yield* guide.minimizeInTurn(stages);
    basis.adopt(guide.arrays.states);
    if (violations(basis, yield* basis.values()).indices.length > 0) yield* this.simplex.findFeasible();
    this.keep(NONE);
  }

  /** Returns the first stage, from `next` on, at which the basis is not optimal. All before it are done. */
  private *proveStages(stages: readonly Stage[], next: number): Task<number> {
    const { simplex } = this;
    const { basis } = simplex;
    const dependence = new Dependence(basis, basis.states);
    /** For each edge whose column is known: the first stage that it changes. */
    const leads = new Map<number, number>();
    const open = new Set(this.edges);
    let failed = stages.length;
    for (let rowsAhead = 0; open.size > 0 && next < failed;) {
      const { work } = simplex;
      const { id, sign: sense } = stages[next];
      const suspect = basis.states[id] === BASIC ? dependence.find(id, open) : open.has(id) ? id : undefined;
      if (suspect === undefined) {
        next++;
      } else if (suspect === id || rowsAhead < 0) {
        const rates = suspect === id ? new Map([[id, -sense]]) : yield* this.ratesOf(stages[next], open);
        for (const [edge, rate] of rates) {
          if (basis.canMove(edge, rate)) failed = next;
          leads.set(edge, next);
          open.delete(edge);
        }
        next++;
        rowsAhead += simplex.work - work;
      } else {
        const { numerators: rates } = yield* basis.edge(suspect);
        let lead = next;
        while (lead < failed && rates[stages[lead].id] === 0n) lead++;
        if (lead < failed && basis.canMove(suspect, -stages[lead].sign * sign(rates[stages[lead].id]))) failed = lead;
        leads.set(suspect, lead);
        open.delete(suspect);
        rowsAhead -= simplex.work - work;
      }
    }
    for (const [edge, lead] of leads) if (lead < failed) this.fix(edge);
    return failed;
  }

  /** The sign of the gain of a stage as each of the edges' variables rises, where that is not 0. */
  private *ratesOf({ id, sign: sense }: Stage, edges: Set<number>): Task<Map<number, number>> {
    const { numerators } = yield* this.simplex.basis.duals({ indices: [id], values: [BigInt(-sense)] });
    const rates = new Map<number, number>();
    for (const edge of edges) if (numerators[edge] !== 0n) rates.set(edge, sign(numerators[edge]));
    return rates;
  }
}

const NONE: Multiples = { numerators: [], denominator: 1n };
