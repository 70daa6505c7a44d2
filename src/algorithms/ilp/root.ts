// Rounds of cuts at the root. Each round makes a new program: the model, the earlier cuts that still bind, and new ones.
import { BASIC } from '../../kernels/simplex/index.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { IntegerProgram } from '../lp/program.js';
import { separate } from './cuts/separation.js';
import { type Cut, Vertex } from './cuts/vertex.js';
import type { Incumbent } from './incumbent.js';
import { Relaxation } from './relaxation.js';

/** A round is idle if it gains less than this share of what all have gained. So many in a row end the cutting. */
const LEAST_GAIN = 0.06;
const MOST_IDLE = 2;

export class Root {
  relaxation: Relaxation;
  /** The rows that are no cuts of ours. */
  private readonly height: number;

  constructor(
    program: IntegerProgram,
    private readonly incumbent: Incumbent,
    private readonly context: Context,
  ) {
    this.relaxation = new Relaxation(program, incumbent, context);
    this.height = program.rows.length;
  }

  get hasCut(): boolean {
    return this.relaxation.program.rows.length > this.height;
  }

  /** False if that closes the root. */
  *solve(): Task<boolean> {
    const { relaxation } = this;
    let outcome;
    do outcome = yield* relaxation.solve();
    while (outcome === 'tied');
    if (outcome === 'closed') return false;
    relaxation.fixByReducedCosts();
    this.incumbent.limit(relaxation.bound);
    return true;
  }

  /** From an open root that has just been solved, to another. False if the root is closed. */
  *cut(rounds: number): Task<boolean> {
    const first = this.relaxation.estimate;
    for (let round = 0, idle = 0; round < rounds && idle < MOST_IDLE && this.relaxation.domain.isFaithful; round++) {
      const { estimate } = this.relaxation;
      const vertex = new Vertex(this.relaxation, this.height);
      const cuts = yield* separate(vertex);
      if (cuts.length === 0) break;
      this.replaceCuts(vertex.program, cuts);
      if (!(yield* this.solve())) return false;
      const gain = estimate - this.relaxation.estimate;
      idle = gain > LEAST_GAIN * (first - estimate) + 1e-9 * Math.abs(estimate) ? 0 : idle + 1;
      yield { phase: 'cutting' };
    }
    if (!this.hasCut) return true;
    this.replaceCuts(this.relaxation.narrowed(), []);
    return yield* this.solve();
  }

  close(): void {
    this.relaxation.close();
  }

  /** Dropping a row whose variable is basic leaves the basis optimal. */
  private replaceCuts(program: IntegerProgram, cuts: readonly Cut[]): void {
    const { dimension, rows, lower, upper } = program;
    const { exponents, arrays } = this.relaxation.simplex.guide;
    const states = arrays.states.slice();
    const isKept = (_: unknown, id: number): boolean => id < dimension + this.height || states[id] !== BASIC;
    const next = {
      ...program,
      rows: rows.filter((row, index) => isKept(row, dimension + index)).concat(cuts.map(({ row }) => row)),
      lower: lower.filter(isKept).concat(cuts.map(() => undefined)),
      upper: upper.filter(isKept).concat(cuts.map(({ limit }) => limit)),
    };
    this.relaxation.close();
    this.relaxation = new Relaxation(next, this.incumbent, this.context, { exponents, states: states.filter(isKept) });
  }
}
