// The steps of one cut of the dual algorithm for Hilbert bases; src/algorithms/hilbert/completion.ts has the terms.
//
// The kernel starts on the narrowest lanes that hold its elements. When one comes that needs more, all move to wider
// lanes, and in the end to bigint. Both twins admit elements in the same order, so they agree on every job.
import { type Rows, concatRows } from '../numbers/rows.js';
import type { Context } from '../tasks/context.js';
import { CompletionTwin } from './bigint/hilbert/completion.js';
import { type Exports, kernelModule } from './wasm/generated/hilbert.js';
import { type Kernel, openKernel } from './wasm/kernel.js';

/** The bits of an element on each lane width. One more is for sums, and one is the guard. */
const LANE_CAPACITIES = [6, 14, 30, 62];

/** All there is to know about a completion between two steps. */
export interface CompletionState {
  /** In the order in which they were added. */
  readonly elements: Rows;
  /** How many have been admitted. */
  readonly rounds: number;
  /** Whether to leave out sums whose first value is above 1. */
  readonly truncated: boolean;
}

interface Steps {
  add(elements: Rows): void;
  admit(): number;
  pair(from: number, to: number, budget: number): { found: Rows; next: number };
  takeElements(withNegative: boolean): Rows;
  close(): void;
}

function wasmSteps(wasm: Kernel<Exports>, output: number): Steps {
  const { exports } = wasm;
  return {
    add(elements) {
      const rows = wasm.putRows(elements);
      exports.addElements(rows);
      wasm.releaseRows(rows);
    },
    admit: exports.admit,
    pair: (from, to, budget) => ({ next: exports.pairFresh(from, to, budget), found: wasm.takeRows(output) }),
    takeElements(withNegative) {
      exports.writeElements(0, withNegative);
      return wasm.takeRows(output);
    },
    close: () => wasm.close(),
  };
}

export class CompletionKernel {
  private steps!: Steps;
  /** The most bits that an element may have. */
  private capacity = 0;
  private rounds = 0;
  private readonly truncated: boolean;

  constructor(
    state: CompletionState,
    private readonly context: Context,
  ) {
    this.truncated = state.truncated;
    this.load(state);
  }

  get state(): CompletionState {
    return { elements: this.steps.takeElements(true), rounds: this.rounds, truncated: this.truncated };
  }

  /** Adds minimal elements, which may be known already, to wait for a later round. */
  add(elements: Rows): void {
    if (elements.count === 0) return;
    if (elements.bits <= this.capacity) return this.steps.add(elements);
    const { state } = this;
    this.close();
    this.load({ ...state, elements: concatRows(elements.width, [state.elements, elements]) });
  }

  /** Admits the next round. Returns how many fresh elements it has, or -1 if no element was waiting. */
  admit(): number {
    this.rounds++;
    return this.steps.admit();
  }

  /** The unknown minimal sums of the fresh elements from `from` to `next`, which is `to` if the budget allows. */
  pair(from: number, to: number, budget: number): { found: Rows; next: number } {
    return this.steps.pair(from, to, budget);
  }

  takeNonNegative(): Rows {
    return this.steps.takeElements(false);
  }

  close(): void {
    this.steps.close();
  }

  /** An element that came later has too high a degree for the rounds before it, so replaying them gives the same. */
  private load({ elements, rounds, truncated }: CompletionState): void {
    const { context } = this;
    const { width, bits } = elements;
    // The degree of a sum adds up twice `width` values.
    const room = context.overflowBits - 2 - Math.ceil(Math.log2(width));
    const wasm = bits <= room ? openKernel(kernelModule, context) : undefined;
    context.used.add(wasm ? 'wasm' : 'bigint');
    this.capacity = wasm ? Math.min(room, ...LANE_CAPACITIES.filter((capacity) => capacity >= bits)) : Infinity;
    this.steps = wasm
      ? wasmSteps(wasm, wasm.exports.startCompletion(width, this.capacity, truncated))
      : new CompletionTwin(width, truncated, context);
    this.steps.add(elements);
    for (this.rounds = 0; this.rounds < rounds;) this.admit();
  }
}
