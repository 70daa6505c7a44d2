// The steps of one cut of the dual algorithm for Hilbert bases; src/algorithms/hilbert/completion.ts has the terms.
//
// The kernel starts on the narrowest lanes that hold its elements. When one comes that needs more, all move to wider
// lanes, and in the end to bigint.
import { type Rows, concatRows, noRows } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import { type Exports, kernelModule } from '../generated/hilbert.js';
import { type Kernel, openKernel } from '../runtime/loader.js';
import { CompletionTwin } from './bigint.js';

/** The bits of an element on each lane width. One more is for sums, and one is the guard. */
const LANE_CAPACITIES = [6, 14, 30, 62];

/** All there is to know about a completion between two steps. */
export interface CompletionState {
  /** In the order of their admission. */
  readonly admitted: Rows;
  readonly waiting: Rows;
  /** Whether to leave out sums whose first value is above 1. */
  readonly truncated: boolean;
}

interface Steps {
  add(elements: Rows, areAdmitted: boolean): void;
  admit(): number;
  pair(from: number, to: number, budget: number): { found: Rows; next: number };
  takeAdmitted(withNegative: boolean): Rows;
  takeWaiting(): Rows;
  close(): void;
}

function wasmSteps(wasm: Kernel<Exports>, output: number): Steps {
  const { exports } = wasm;
  return {
    add(elements, areAdmitted) {
      const rows = wasm.putRows(elements);
      exports.addElements(rows, areAdmitted);
      wasm.releaseRows(rows);
    },
    admit: exports.admit,
    pair: (from, to, budget) => ({ next: exports.pairAdmitted(from, to, budget), found: wasm.takeRows(output) }),
    takeAdmitted(withNegative) {
      exports.writeAdmitted(withNegative);
      return wasm.takeRows(output);
    },
    takeWaiting() {
      exports.writeWaiting();
      return wasm.takeRows(output);
    },
    close: () => wasm.close(),
  };
}

export class CompletionKernel {
  private steps!: Steps;
  /** The most bits that an element may have. */
  private capacity = 0;
  private readonly truncated: boolean;

  constructor(
    state: CompletionState,
    private readonly context: Context,
  ) {
    this.truncated = state.truncated;
    this.load(state);
  }

  /** Enough to pair the admitted elements. A kernel that starts from it may find the waiting ones again. */
  get admittedState(): CompletionState {
    const admitted = this.steps.takeAdmitted(true);
    return { admitted, waiting: noRows(admitted.width), truncated: this.truncated };
  }

  /** Adds elements, which may be known already, to wait for a later round. */
  add(elements: Rows): void {
    if (elements.count === 0) return;
    if (elements.bits <= this.capacity) return this.steps.add(elements, false);
    const waiting = concatRows(elements.width, [this.steps.takeWaiting(), elements]);
    const state = { ...this.admittedState, waiting };
    this.close();
    this.load(state);
  }

  /** Admits the next round. Returns how many elements are admitted in all, or -1 if none was waiting. */
  admit(): number {
    return this.steps.admit();
  }

  /** The new sums of the admitted elements from `from` to `next`, which is `to` if the budget allows. */
  pair(from: number, to: number, budget: number): { found: Rows; next: number } {
    return this.steps.pair(from, to, budget);
  }

  takeNonNegative(): Rows {
    return this.steps.takeAdmitted(false);
  }

  close(): void {
    this.steps.close();
  }

  private load({ admitted, waiting, truncated }: CompletionState): void {
    const { context } = this;
    const { width } = waiting;
    const bits = Math.max(admitted.bits, waiting.bits);
    // The degree of a sum adds up twice `width` values.
    const room = context.overflowBits - 2 - Math.ceil(Math.log2(width));
    const wasm = bits <= room ? openKernel(kernelModule, context) : undefined;
    context.used.add(wasm ? 'wasm' : 'bigint');
    this.capacity = wasm ? Math.min(room, ...LANE_CAPACITIES.filter((capacity) => capacity >= bits)) : Infinity;
    this.steps = wasm
      ? wasmSteps(wasm, wasm.exports.startCompletion(width, this.capacity, truncated))
      : new CompletionTwin(width, truncated, context);
    this.steps.add(admitted, true);
    this.steps.add(waiting, false);
  }
}
