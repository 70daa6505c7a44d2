// The hand-over from a WebAssembly kernel to its twin in bigint.
//
// Both back ends implement the same `Steps`. A step in WebAssembly bounds its results before it computes them, and
// calls `overflow()` where they might not fit. That ends the step, which is then taken again by the twin. Opening the
// kernel counts as a step. The result is exact because of three rules, which test/kernels/hand-over.test.ts tests:
//
//   1. A result is bounded before it is computed. Products on the way may wrap, since arithmetic modulo 2^64 gives any
//      result that fits.
//   2. A step that overflows has given out nothing, and has changed nothing that `carry` or a later step relies on.
//   3. The twin's step does what the kernel's would have done, given the same arguments and what `carry` brought.
//
// So finished steps are kept, and only the one that overflowed is repeated.
import type { JobContext } from '../../tasks/settings.js';
import type { Task } from '../../tasks/task.js';
import { type Kernel, type KernelModule, openKernel } from './loader.js';
import { OVERFLOW } from './overflow.js';

export interface Backends<Exports, Steps> {
  /** The memory that the kernel is likely to need. */
  readonly expectedBytes?: number;
  wasm(kernel: Kernel<Exports>): Steps;
  bigint(): Steps;
  /**
   * For steps that build on earlier ones: gives one back end the other's state. The twin then stays until `handBack`.
   * Without it the steps are independent, and each is tried in WebAssembly first.
   */
  carry?(from: Steps, to: Steps): void;
}

export class HandOver<Exports, Steps> {
  /** The back end that takes the next step. A step that cannot overflow may be called on it directly. */
  current: Steps;
  private kernel: Kernel<Exports> | undefined;
  private wasm: Steps | undefined;
  private twin: Steps | undefined;

  constructor(
    readonly module: KernelModule<Exports>,
    private readonly context: JobContext,
    private readonly backends: Backends<Exports, Steps>,
  ) {
    this.kernel = openKernel(module, context, backends.expectedBytes);
    try {
      this.wasm = this.kernel && backends.wasm(this.kernel);
    } catch (error) {
      this.close();
      if (error !== OVERFLOW) throw error;
    }
    if (this.wasm) context.used.add('wasm');
    this.current = this.wasm ?? this.openTwin();
  }

  get isInTwin(): boolean {
    return this.current === this.twin;
  }

  /** For steps that leave their results in the back end that took them. */
  get opened(): Steps[] {
    return [this.wasm, this.twin].filter((steps) => steps !== undefined);
  }

  step<T>(take: (steps: Steps) => T): T {
    try {
      return take(this.current);
    } catch (error) {
      return take(this.twinAfter(error));
    }
  }

  /** The same for a step that pauses. */
  *task<T>(take: (steps: Steps) => Task<T>): Task<T> {
    try {
      return yield* take(this.current);
    } catch (error) {
      return yield* take(this.twinAfter(error));
    }
  }

  /** Returns to WebAssembly if the twin's state fits there. */
  handBack(): void {
    if (!this.wasm || this.current === this.wasm) return;
    try {
      this.backends.carry!(this.current, this.wasm);
      this.current = this.wasm;
    } catch (error) {
      if (error !== OVERFLOW) throw error;
    }
  }

  close(): void {
    this.kernel?.close();
    // The next computation may get the same instance, so a later step must fail and not answer from there.
    this.kernel = this.wasm = this.twin = this.current = undefined as never;
  }

  private openTwin(): Steps {
    this.context.used.add('bigint');
    return (this.twin ??= this.backends.bigint());
  }

  private twinAfter(error: unknown): Steps {
    if (error !== OVERFLOW) throw error;
    const twin = this.openTwin();
    if (this.backends.carry) {
      this.backends.carry(this.current, twin);
      this.current = twin;
    }
    return twin;
  }
}

export type Open<Steps> = Steps & { close(): void };

/** For a kernel that can overflow at most when it is opened: the steps of the one back end that runs. */
export function openSteps<Exports, Steps extends object>(
  module: KernelModule<Exports>,
  context: JobContext,
  backends: Backends<Exports, Steps>,
): Open<Steps> {
  const handOver = new HandOver(module, context, backends);
  return Object.assign(handOver.current, { close: () => handOver.close() });
}
