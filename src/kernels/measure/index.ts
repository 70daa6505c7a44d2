// A simplex that moves through a triangulation, and knows its own facets.
//
// The facet opposite each ray is a linear form: a row of the adjugate matrix. Successive simplices share most of their
// rays, so the forms are not found anew, but updated as each ray u replaces another. If p is the form opposite the ray
// that leaves, the determinant becomes p(u), and any other form f becomes
//
//     (p(u) f - f(u) p) / (the old determinant),
//
// which is exact (Edmonds 1967). Where f(u) = 0 that would only rescale f, so f is left alone, and remembers as its
// *height* the determinant that it belongs to. In a sparse triangulation most forms are left alone.
//
// A simplex whose numbers might overflow goes to the twin, and the next one is tried in WebAssembly again.
import { type Rows, allocateWords } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import { type Exports, kernelModule } from '../generated/measure.js';
import { type Kernel, openKernel } from '../runtime/loader.js';
import { BigintSimplex } from './bigint.js';

/** About how much longer a step takes in bigint. */
const TWIN_COST = 16;

/** Numbers of points by degree. The kernel and its twin keep their shares apart, until `finishHistogram`. */
export interface Histogram {
  readonly length: number;
  readonly address: number;
  twinCounts?: Int32Array;
}

export class BasisExchange {
  /** Grows with the time taken, by about 1 a point counted or an entry updated. The caller may reset it. */
  work = 0;
  private readonly rank: number;
  private readonly kernel: Kernel<Exports> | undefined;
  private twin: BigintSimplex | undefined;
  private rays: Int32Array = new Int32Array();
  private inTwin = false;
  /** Addresses in the kernel. */
  private readonly raysAt: number = 0;
  private readonly coordinatesAt: number = 0;

  /** The generators are the rays of the triangulation, and any other vectors that will be asked about. */
  constructor(
    private readonly generators: Rows,
    private readonly context: Context,
  ) {
    this.rank = generators.width;
    this.kernel = openKernel(kernelModule, context);
    if (!this.kernel) return;
    context.used.add('wasm');
    this.kernel.exports.start(this.kernel.putRows(generators), 2 ** context.overflowBits);
    this.raysAt = this.kernel.allocate(4 * this.rank);
    this.coordinatesAt = this.kernel.allocate(8 * this.rank);
  }

  /** Takes the indices of independent generators, which must stay as they are until the next move. */
  moveTo(rays: Int32Array): void {
    this.rays = rays;
    this.inTwin = false;
    this.work += 2 * this.rank * this.rank;
    this.kernel?.views.i32.set(rays, this.raysAt >> 2);
    if (!this.kernel?.exports.moveTo(this.raysAt)) this.handOver();
  }

  private handOver(): BigintSimplex {
    this.twin ??= new BigintSimplex(this.generators);
    if (!this.inTwin) {
      this.context.used.add('bigint');
      this.work += 2 * TWIN_COST * this.rank * this.rank;
      this.twin.moveTo(this.rays);
      this.inTwin = true;
    }
    return this.twin;
  }

  /** The magnitude of the determinant. */
  determinant(): bigint {
    return this.inTwin ? this.handOver().determinant : this.kernel!.exports.currentDeterminant();
  }

  /** Exact below 2^53. Boxing a bigint would cost as much as a small simplex does. */
  determinantAsNumber(): number {
    return this.inTwin ? Number(this.determinant()) : this.kernel!.exports.determinantAsDouble();
  }

  /**
   * The coordinates of some generators in the rays, times the determinant. The rays come in an order of their own,
   * which is the same for all the generators of one call.
   */
  coordinates(...generators: number[]): bigint[][] {
    const found: bigint[][] = [];
    for (const generator of generators) {
      if (this.inTwin || !this.kernel!.exports.writeCoordinates(generator, this.coordinatesAt)) {
        return generators.map((each) => this.handOver().coordinates(each));
      }
      const { i64 } = this.kernel!.views;
      const coordinates: bigint[] = [];
      for (let i = 0; i < this.rank; i++) coordinates.push(i64[(this.coordinatesAt >> 3) + i]);
      found.push(coordinates);
    }
    return found;
  }

  startHistogram(length: number): Histogram {
    const address = this.kernel?.allocate(4 * length) ?? 0;
    this.kernel?.views.i32.fill(0, address >> 2, (address >> 2) + length);
    this.work += 8 * length;
    return { length, address };
  }

  /**
   * Counts by degree the lattice points of the parallelepiped of the half-open simplex, which lacks the facets that
   * have the generator `inner` on their far side. A degree is a first coordinate; those of the rays are positive, and
   * their sum is within the histogram.
   *
   * The points are as many as the determinant, which must be below 2^52. This counts those with indices from `from` up
   * to `to`. The indices depend on the way that the simplex came, but not on the back end.
   */
  tally(inner: number, from: number, to: number, histogram: Histogram): void {
    // The first few hundred points of a simplex are found one coordinate at a time.
    const work = to - from + this.rank * Math.min(to - from, 512);
    this.work += work;
    if (!this.inTwin && this.kernel!.exports.tally(inner, from, to, histogram.address)) return;
    this.work += TWIN_COST * work;
    this.handOver().tally(inner, from, to, (histogram.twinCounts ??= allocateWords(histogram.length)));
  }

  finishHistogram({ length, address, twinCounts }: Histogram): Int32Array {
    const counts = this.kernel?.takeWords(address, length) ?? allocateWords(length);
    this.kernel?.release(address);
    twinCounts?.forEach((count, degree) => (counts[degree] += count));
    return counts;
  }

  close(): void {
    this.kernel?.close();
  }
}
