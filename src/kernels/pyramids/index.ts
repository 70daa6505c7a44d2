// The steps of the primal algorithm for Hilbert bases. A pyramid or simplex that might overflow is redone in bigint.
//
// Generators and candidates are rows of a degree and coordinates. A pyramid is a list of indices of generators that
// span the space, and a simplex is one with as many as the dimension.
import { bitLength } from '../../numbers/integers.js';
import { type Rows, concatRows, rowAt } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { type Exports, kernelModule } from '../generated/hilbert.js';
import { type Kernel, openKernel } from '../runtime/loader.js';
import { PrimalTwin } from './bigint.js';

/** Visits to a facet in one step. */
const STEP = 1 << 20;
const [PLACED, UNFINISHED] = [0, 1];
const OVERFLOW = -1;

export interface PrimalCone {
  /** By rising degree. */
  readonly generators: Rows;
  /**
   * Where given, candidates that a generator reduces are dropped at once. No value on a facet is above the degree times
   * `valuePerDegree`.
   */
  readonly screen?: { readonly facets: Rows; readonly valuePerDegree: bigint };
  /** Whether to drop candidates whose first coordinate is above 1. */
  readonly truncated: boolean;
  /** Whether no simplex is walked, since only those with a large determinant are sought. */
  readonly onlySubdivides?: boolean;
}

export class PrimalKernel {
  private readonly wasm: Kernel<Exports> | undefined;
  /** Where the kernel reads a pyramid. */
  private readonly input: number = 0;
  /** The indices that the generators of a loaded simplex get. */
  private readonly loaded: Int32Array;
  private fallback: PrimalTwin | undefined;

  constructor(
    private readonly cone: PrimalCone,
    private readonly context: Context,
  ) {
    const { generators, screen, truncated } = cone;
    this.loaded = Int32Array.from({ length: generators.width - 1 }, (_, index) => generators.count + index);
    if (generators.bits <= context.overflowBits) this.wasm = openKernel(kernelModule, context);
    if (!this.wasm) return;
    context.used.add('wasm');
    const rows = this.wasm.putRows(generators);
    this.wasm.exports.startPrimal(rows, context.overflowBits, truncated);
    if (screen) {
      // A point of a parallelepiped is less than the sum of its generators.
      const degreeBits = bitLength(rowAt(generators, generators.count - 1)[0] * BigInt(generators.width - 1));
      const valueBits = bitLength(screen.valuePerDegree << BigInt(degreeBits));
      if (Math.max(screen.facets.bits, valueBits) <= context.overflowBits) {
        this.wasm.exports.screenCandidates(this.wasm.putRows(screen.facets), rows, degreeBits, valueBits);
      }
    }
    this.input = this.wasm.allocate(4 * generators.count);
  }

  /**
   * Smaller pyramids, each as its size and then its generators. With this pyramid's generators, their Hilbert bases
   * hold its own.
   */
  *place(pyramid: Int32Array): Task<Int32Array> {
    const { wasm } = this;
    const parts = wasm?.exports.beginPyramid(this.put(wasm, pyramid), pyramid.length);
    if (wasm && parts) {
      let status: number;
      while ((status = wasm.exports.place(STEP)) === UNFINISHED) yield;
      const { i32 } = wasm.views;
      if (status === PLACED) return wasm.takeWords(i32[parts >> 2], i32[(parts >> 2) + 1]);
    }
    return yield* this.twin.place(pyramid);
  }

  /**
   * Notes the candidates of a simplex, given by indices or by its generators, and returns the work done, in points
   * walked. If its determinant is above `largest`, which is below 2^24, it does nothing and returns 0.
   */
  evaluate(simplex: Int32Array | Rows, largest: number): number {
    const { wasm } = this;
    const isIndexed = simplex instanceof Int32Array;
    const indices = isIndexed ? simplex : this.loaded;
    if (wasm && (isIndexed || simplex.bits <= this.context.overflowBits)) {
      if (!isIndexed) {
        const rows = wasm.putRows(simplex);
        wasm.exports.loadSimplex(rows);
        wasm.releaseRows(rows);
      }
      const work = wasm.exports.evaluate(this.put(wasm, indices), largest, !this.cone.onlySubdivides);
      if (work !== OVERFLOW) return work;
    }
    if (!isIndexed) this.twin.loadSimplex(simplex);
    return this.twin.evaluate(indices, largest);
  }

  /** The candidates since the last call. What follows does not depend on what came before. */
  takeCandidates(): Rows {
    const parts = [this.wasm?.takeRows(this.wasm.exports.takeCandidates()), this.fallback?.takeCandidates()];
    return concatRows(
      this.cone.generators.width,
      parts.filter((part) => part !== undefined),
    );
  }

  close(): void {
    this.wasm?.close();
  }

  private get twin(): PrimalTwin {
    this.context.used.add('bigint');
    return (this.fallback ??= new PrimalTwin(this.cone));
  }

  private put(wasm: Kernel<Exports>, indices: Int32Array): number {
    wasm.views.i32.set(indices, this.input >> 2);
    return this.input;
  }
}
