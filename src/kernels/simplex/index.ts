// The simplex kernel. It works in doubles, so it has no overflow to hand over and no twin: without WebAssembly, its own
// source runs as TypeScript. An object or array of the kernel is a pointer in the one and itself in the other.
import type { Context } from '../../tasks/context.js';
import * as portable from '../generated/portable/simplex/index.js';
import type { Lines } from '../generated/portable/simplex/lines.js';
import { kernelModule } from '../generated/simplex.js';
import { openKernel } from '../runtime/loader.js';

export {
  AT_LOWER,
  AT_UPPER,
  BASIC,
  CUT_OFF,
  FREE,
  INFEASIBLE,
  OPTIMAL,
  PAUSED,
  UNBOUNDED,
} from '../generated/portable/simplex/basis.js';
export { logarithmOf as roughLogarithm } from '../generated/portable/simplex/scaling.js';

export type Steps = typeof portable;

/** Lines of a sparse matrix, one after another. */
export interface PackedLines {
  readonly ends: ArrayLike<number>;
  readonly indices: ArrayLike<number>;
  readonly entries: ArrayLike<number>;
}

export class SimplexKernel {
  readonly steps: Steps;
  private readonly kernel;

  constructor(context: Context) {
    this.kernel = openKernel(kernelModule, context);
    this.steps = (this.kernel?.exports as unknown as Steps | undefined) ?? portable;
    context.used.add(this.kernel ? 'wasm' : 'bigint');
  }

  /** An array of the kernel, in place. Any step may empty this view. */
  reals(array: Float64Array, length: number): Float64Array {
    const first = this.kernel ? Number(array) / 8 : 0;
    return (this.kernel?.views.f64 ?? array).subarray(first, first + length);
  }

  ints(array: Int32Array, length: number): Int32Array {
    const first = this.kernel ? Number(array) / 4 : 0;
    return (this.kernel?.views.i32 ?? array).subarray(first, first + length);
  }

  fill(lines: Lines, { ends, indices, entries }: PackedLines): void {
    const { steps } = this;
    steps.allot(lines, ends.length, indices.length);
    this.ints(steps.endsOf(lines), ends.length).set(ends);
    this.ints(steps.indicesOf(lines), indices.length).set(indices);
    this.reals(steps.entriesOf(lines), entries.length).set(entries);
    steps.seal(lines);
  }

  /** A copy of lines that have no gaps. */
  take(lines: Lines, count: number): PackedLines {
    const { steps } = this;
    const ends = this.ints(steps.endsOf(lines), count).slice();
    const used = ends.at(-1) ?? 0;
    const indices = this.ints(steps.indicesOf(lines), used).slice();
    return { ends, indices, entries: this.reals(steps.entriesOf(lines), used).slice() };
  }

  close(): void {
    this.kernel?.close();
  }
}
