// Simplices whose rays have the same degrees share a denominator, so their points are counted in one histogram.
import type { Histogram, BasisExchange } from '../../kernels/measure/index.js';
import type { SimplexCursor } from '../cones/triangulation.js';
import type { Term } from './rational-function.js';

/** The degrees of some rays, ascending. The classes form an automaton that reads a simplex ray by ray. */
interface DegreeClass {
  readonly degrees: readonly number[];
  /** By the degree of the next ray: the class that it leads to, once that has been needed. */
  readonly next: Map<number, DegreeClass>;
  histogram: Histogram | undefined;
}

/** No point of a parallelepiped lies above the sum of the rays. */
export function histogramFor(degrees: readonly number[], simplex: BasisExchange): Histogram {
  const length = degrees.reduce((a, b) => a + b, 1);
  simplex.work += 8 * length;
  return { length };
}

/** The automaton starts afresh rather than grow past this. */
const MOST_CLASSES = 1 << 16;

export class Histograms {
  private readonly classes = new Map<string, DegreeClass>();
  /** The classes that have a histogram. */
  private readonly started: DegreeClass[] = [];
  /** The classes of the first so many rays of the last simplex. */
  private readonly prefixes: DegreeClass[] = [{ degrees: [], next: new Map(), histogram: undefined }];

  constructor(
    private readonly simplex: BasisExchange,
    private readonly degrees: Int32Array,
  ) {}

  private extend(prefix: DegreeClass, degree: number): DegreeClass {
    const degrees = [...prefix.degrees, degree].sort((a, b) => a - b);
    const key = degrees.join();
    const extended = this.classes.get(key) ?? { degrees, next: new Map(), histogram: undefined };
    this.classes.set(key, extended);
    prefix.next.set(degree, extended);
    this.simplex.work += 1024;
    return extended;
  }

  /** Must see every simplex that the cursor visits. */
  classOf({ simplex: rays, changedFrom }: SimplexCursor): DegreeClass {
    const { prefixes, degrees } = this;
    for (let i = changedFrom; i < rays.length; i++) {
      prefixes[i + 1] = prefixes[i].next.get(degrees[rays[i]]) ?? this.extend(prefixes[i], degrees[rays[i]]);
    }
    return prefixes[rays.length];
  }

  histogramOf(whole: DegreeClass): Histogram {
    if (!whole.histogram) this.started.push(whole);
    return (whole.histogram ??= histogramFor(whole.degrees, this.simplex));
  }

  /** Takes out what has been counted. The next simplex must be the first of a cursor. */
  finish(): Term[] {
    if (this.classes.size > MOST_CLASSES) {
      this.classes.clear();
      this.prefixes[0].next.clear();
    }
    return this.started.splice(0).map((whole) => {
      const counts = this.simplex.takeCounts(whole.histogram!);
      whole.histogram = undefined;
      return { degrees: whole.degrees, counts };
    });
  }
}
