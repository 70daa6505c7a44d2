// Proves that a basis minimises one variable after another. That holds if along each edge the first stage that changes
// gets worse: that stage fixes the edge, and those before ignore it.
//
// A row of the tableau settles one stage for all edges, and a column one edge for all stages. Either way may need far fewer
// exact solves than the other, so they take turns. Neither is needed where the pattern of the matrix shows that no edge
// changes a stage.
//
// The pattern misleads where terms cancel, as they do in the total of a flow that is only rerouted. A variable in which
// that happens on every edge is exchanged out of the basis. The edges stay as they are, and the pattern becomes sparser.
import { AT_LOWER, BASIC } from '../../kernels/simplex/index.js';
import { sign } from '../../numbers/integers.js';
import type { Task } from '../../tasks/task.js';
import type { ExactBasis } from './basis.js';
import { Dependence } from './dependence.js';
import type { Stage } from './guide.js';
import type { Simplex } from './simplex.js';

/** A share of the open edges. */
const FEW = 1 / 8;

export interface StageProof {
  /** The first stage at which the basis is not optimal, or the number of stages. */
  readonly failed: number;
  /** The edges that the stages before it fix. */
  readonly settled: readonly number[];
}

/** `edges` are the nonbasic variables that can move. None of them changes a stage before `first`. */
export function* proveStages(
  simplex: Simplex,
  stages: readonly Stage[],
  first: number,
  edges: ReadonlySet<number>,
): Task<StageProof> {
  const restore = simplex.basis.remember();
  const proof = yield* new Prover(simplex.basis, stages, edges).run(first, () => simplex.work);
  restore();
  return proof;
}

class Prover {
  private dependence: Dependence;
  /** For each edge that is known: the first stage that it changes. The others are open. */
  private readonly leads = new Map<number, number>();
  private readonly open: Set<number>;
  private failed: number;
  /** A basic variable in which the last column's terms have cancelled, and those whose rows have been seen. */
  private cancelled: number | undefined;
  private readonly tried = new Set<number>();

  constructor(
    private readonly basis: ExactBasis,
    private readonly stages: readonly Stage[],
    edges: ReadonlySet<number>,
  ) {
    this.dependence = new Dependence(basis, basis.states);
    this.open = new Set(edges);
    this.failed = stages.length;
  }

  *run(next: number, work: () => number): Task<StageProof> {
    const { basis, stages, open } = this;
    for (let rowsAhead = 0; open.size > 0 && next < this.failed;) {
      const before = work();
      const { id } = stages[next];
      if (open.has(id)) this.settle(id, next, 1);
      const suspect = basis.states[id] === BASIC ? this.dependence.find(id, open) : undefined;
      if (suspect === undefined) {
        next++;
      } else if (rowsAhead >= 0) {
        yield* this.settleColumn(suspect, next);
        rowsAhead -= work() - before;
      } else {
        yield* this.cancelled === undefined ? this.settleRow(next++) : this.exchangeIfConstant(this.cancelled, next);
        rowsAhead += work() - before;
      }
    }
    const { failed, leads } = this;
    return { failed, settled: [...leads.keys()].filter((edge) => leads.get(edge)! < failed) };
  }

  /** `rate` is the sign of the change in the stage's variable as the edge's rises. */
  private settle(edge: number, lead: number, rate: number): void {
    if (lead < this.failed && this.basis.canMove(edge, -this.stages[lead].sign * rate)) this.failed = lead;
    this.leads.set(edge, lead);
    this.open.delete(edge);
  }

  private *settleColumn(edge: number, next: number): Task<void> {
    const { stages } = this;
    const { numerators: rates } = yield* this.basis.edge(edge);
    let lead = next;
    while (lead < this.failed && rates[stages[lead].id] === 0n) lead++;
    this.settle(edge, lead, lead < this.failed ? sign(rates[stages[lead].id]) : 0);
    this.cancelled = lead > next ? this.dependence.findCancelled(stages[next].id, rates, this.tried) : undefined;
  }

  private *settleRow(stage: number): Task<void> {
    const { numerators: rates } = yield* this.basis.duals({ indices: [this.stages[stage].id], values: [1n] });
    for (const edge of this.open) if (rates[edge] !== 0n) this.settle(edge, stage, sign(rates[edge]));
  }

  /** The few edges that do change it are settled first. The variable of a row that it depends on takes its place. */
  private *exchangeIfConstant(id: number, next: number): Task<void> {
    const { basis, open } = this;
    const { dimension, rows } = basis;
    this.tried.add(id);
    const { numerators: rates } = yield* basis.duals({ indices: [id], values: [1n] });
    const changing = [...open].filter((edge) => rates[edge] !== 0n);
    if (changing.length <= FEW * open.size) {
      for (const edge of changing) yield* this.settleColumn(edge, next);
      const isFit = (row: number): boolean => rates[dimension + row] !== 0n && rows[row].indices.includes(id);
      const matched = this.dependence.rowOf[id];
      basis.rest(id, AT_LOWER);
      basis.enter(dimension + (isFit(matched) ? matched : rows.findIndex((_, row) => isFit(row))));
      this.dependence = new Dependence(basis, basis.states);
    }
    this.cancelled = undefined;
  }
}
