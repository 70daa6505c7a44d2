import type { Rows } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import { type Exports, kernelModule } from '../generated/measure.js';
import { HandOver } from '../runtime/hand-over.js';
import { BigintMeasure } from './bigint.js';
import type { Histogram, MeasureSteps } from './steps.js';
import { wasmMeasure } from './wasm.js';

export type { Histogram };

/** About how much longer a step takes in bigint. */
const TWIN_COST = 16;

/** The steps of steps.ts, with a count of their work. Each new simplex is tried in WebAssembly first. */
export class BasisExchange {
  /** Grows with the time taken, by about 1 a point counted or an entry updated. The caller may reset it. */
  work = 0;
  private readonly handOver: HandOver<Exports, MeasureSteps>;
  private moves = 0;
  private rays: Int32Array = new Int32Array();

  constructor(generators: Rows, context: Context) {
    this.handOver = new HandOver(kernelModule, context, {
      wasm: (kernel) => wasmMeasure(kernel, generators),
      bigint: () => new BigintMeasure(generators),
      carry: (_, to) => to.moveTo(this.rays),
    });
  }

  /** The rays must stay as they are until the next move. */
  moveTo(rays: Int32Array): void {
    this.rays = rays;
    this.moves++;
    this.handOver.handBack();
    this.handOver.step((steps) => steps.moveTo(rays));
    this.addWork(2 * rays.length * rays.length);
  }

  determinant(): bigint {
    return this.handOver.current.determinant();
  }

  determinantAsNumber(): number {
    return this.handOver.current.determinantAsNumber();
  }

  /** One step, so that the rays have the same order for all the generators. */
  coordinates(...generators: number[]): bigint[][] {
    return this.handOver.step((steps) => generators.map(steps.coordinates, steps));
  }

  countByDegree(inner: number, from: number, to: number, histogram: Histogram): void {
    if (from > 0 && this.moves > 1) throw new Error('only the first simplex may be counted in parts');
    this.handOver.step((steps) => steps.countByDegree(inner, from, to, histogram));
    // The first few hundred points of a simplex are handled one coordinate at a time.
    this.addWork(to - from + this.rays.length * Math.min(to - from, 512));
  }

  /** For a histogram that has been counted into. */
  takeCounts(histogram: Histogram): Int32Array {
    const [counts, more] = this.handOver.opened.flatMap((steps) => steps.takeCounts(histogram) ?? []);
    more?.forEach((count, degree) => (counts[degree] += count));
    return counts;
  }

  close(): void {
    this.handOver.close();
  }

  private addWork(work: number): void {
    this.work += this.handOver.isInTwin ? TWIN_COST * work : work;
  }
}
