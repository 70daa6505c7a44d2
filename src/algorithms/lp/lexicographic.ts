// The lexicographically least point of the optimal face, so that the answer does not depend on the path of the pivots.
//
// Each *stage* minimises one variable and fixes what cannot move without loss, which leaves a smaller face. The
// coordinates come first. One that has no minimum is passed over, and then each variable in turn moves towards a bound,
// which ends in a minimal face. The guide runs through all stages ahead of the proof, so most need no pivot.
//
// The guide's basis is then proven optimal for as many stages as it is, and the first that fails is solved exactly.
import { BASIC } from '../../kernels/simplex/index.js';
import type { Task } from '../../tasks/task.js';
import { pointOf } from './basis.js';
import type { Stage } from './guide.js';
import type { Multiples } from './program.js';
import type { Simplex } from './simplex.js';
import { proveStages } from './stages.js';

export function coordinateStages(dimension: number): Stage[] {
  return Array.from({ length: dimension }, (_, id) => ({ id, sign: 1 }));
}

/** From an optimum, at best with its ties broken by `coordinateStages`. It leaves the bounds at those of a smaller face. */
export function* leastOptimalPoint(simplex: Simplex): Task<bigint[]> {
  const { basis, dimension } = simplex;
  const face = new Face(simplex);
  face.keep(simplex.proof);
  if (!(yield* face.shrink(coordinateStages(dimension)))) {
    const bounded = [...basis.states.keys()].filter((id) => (basis.lower[id] ?? basis.upper[id]) !== undefined);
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
      const { failed, settled } = yield* proveStages(simplex, stages, next, this.edges);
      for (const edge of settled) this.fix(edge);
      next = failed;
      if (next === stages.length) break;
      const { id, sign } = stages[next];
      const status = yield* simplex.maximize({ indices: [id], values: [BigInt(-sign)] }, stages.slice(next + 1));
      this.keep(status === 'optimal' ? simplex.proof : NONE);
    }
    return this.edges.size === 0;
  }

  private fix(id: number): void {
    const rest = this.simplex.basis.restOf(id);
    this.simplex.setBounds(id, rest, rest);
    this.edges.delete(id);
  }
}

const NONE: Multiples = { numerators: [], denominator: 1n };
