// The Hilbert series of a graded cone, from a triangulation into half-open simplices (Köppe and Verdoolaege 2008).
//
// Fix a generic vector inside the cone, and take from each simplex the facets that have it on their far side. What is
// left of the simplices is disjoint and covers the cone: a point belongs to the simplex that it enters when it moves
// towards the vector. Each lattice point of a half-open simplex is one point of its parallelepiped plus a sum of its
// rays. So the simplex adds the parallelepiped's points, counted by degree, over the product of 1 - t^degree for the rays.
import { MemoryError } from '../../errors.js';
import { type Histogram, MovingSimplex } from '../../kernels/moving-simplex.js';
import { addMultiple, zeros } from '../../linalg/vectors.js';
import { type Rows, concatRows, rowAt, rowsOf } from '../../numbers/rows.js';
import { type Context, checkMemory } from '../../tasks/context.js';
import { type JobKind, type JobOutcome, runJobs } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';
import { type Diagram, SimplexCursor, simplexCount } from '../triangulation/diagram.js';
import { type GradedCone, degreesOf } from './cone.js';
import { BUDGET, type Range, remainderOf, visitRange } from './ranges.js';
import { BYTES_PER_COEFFICIENT, type RationalFunction, type Term, addTerms } from './rational-function.js';

interface Decomposition {
  readonly diagram: Diagram;
  /** The rays, and then the inner vector. */
  readonly generators: Rows;
  /** Of the rays. */
  readonly degrees: Int32Array;
}

/** A range of simplices; or a range of the points of one simplex, which has too many for one job. */
interface Part extends Range {
  readonly simplex?: { readonly index: number; readonly size: number };
}

const MAX_POINTS = 2 ** 52;

/** The degrees of some rays, ascending. Simplices with the same degrees share a denominator, and so a histogram. */
interface DegreeClass {
  readonly degrees: readonly number[];
  /** The class that one more degree leads to. */
  readonly next: Map<number, DegreeClass>;
  histogram?: Histogram;
}

class Histograms {
  private readonly classes = new Map<string, DegreeClass>();
  /** The classes of the first so many rays of the last simplex. */
  private readonly prefixes: DegreeClass[] = [{ degrees: [], next: new Map() }];

  constructor(
    private readonly simplex: MovingSimplex,
    private readonly degrees: Int32Array,
  ) {}

  private extend(prefix: DegreeClass, degree: number): DegreeClass {
    const degrees = [...prefix.degrees, degree].sort((a, b) => a - b);
    const key = degrees.join();
    const extended = this.classes.get(key) ?? { degrees, next: new Map() };
    this.classes.set(key, extended);
    prefix.next.set(degree, extended);
    this.simplex.work += 1024;
    return extended;
  }

  /** Must see every simplex that the cursor visits. */
  of({ simplex: rays, changedFrom }: SimplexCursor): Histogram {
    const { prefixes, degrees } = this;
    for (let i = changedFrom; i < rays.length; i++) {
      prefixes[i + 1] = prefixes[i].next.get(degrees[rays[i]]) ?? this.extend(prefixes[i], degrees[rays[i]]);
    }
    const whole = prefixes[rays.length];
    return (whole.histogram ??= this.simplex.startHistogram(whole.degrees.reduce((a, b) => a + b, 1)));
  }

  finish(): Term<Int32Array>[] {
    return [...this.classes.values()].flatMap(({ degrees, histogram }) =>
      histogram ? [{ degrees, counts: this.simplex.finishHistogram(histogram) }] : [],
    );
  }
}

function countPart(shared: Decomposition, simplex: MovingSimplex, part: Part): JobOutcome<Part, Term<Int32Array>[]> {
  const { diagram, degrees } = shared;
  const inner = degrees.length;
  const histograms = new Histograms(simplex, degrees);
  if (part.simplex) {
    const cursor = new SimplexCursor(diagram, part.simplex.index);
    const end = Math.min(part.to, part.from + BUDGET);
    simplex.restart();
    simplex.moveTo(cursor.simplex);
    simplex.tally(inner, part.from, end, histograms.of(cursor));
    return { result: histograms.finish(), remainder: remainderOf(part, end) };
  }
  const large: Part[] = [];
  const remainder = visitRange(diagram, part, simplex, (cursor, index) => {
    const histogram = histograms.of(cursor);
    const size = Number(simplex.determinant());
    if (size <= BUDGET) simplex.tally(inner, 0, size, histogram);
    else if (size < MAX_POINTS) large.push({ simplex: { index, size }, from: 0, to: size });
    else throw new MemoryError(`the series is out of reach: a simplex has ${simplex.determinant()} points to count`);
  });
  return { result: histograms.finish(), remainder: [...large, ...remainder] };
}

export const seriesJobs: JobKind<Decomposition, Part, Term<Int32Array>[]> = {
  name: 'series',
  open(shared, context) {
    const simplex = new MovingSimplex(shared.generators, context);
    return { run: (part) => countPart(shared, simplex, part), close: () => simplex.close() };
  },
};

/** The sum of the first simplex's rays lies inside the cone. The kernel's perturbation makes it generic. */
function innerVector(rays: Rows, diagram: Diagram): bigint[] {
  const sum = zeros(rays.width);
  for (const ray of new SimplexCursor(diagram).simplex) addMultiple(sum, 1n, rowAt(rays, ray));
  return sum;
}

const SAMPLES = 32;

/** In the units of a simplex's `work`, from evenly spaced simplices. */
export function estimateWork({ rays }: GradedCone, diagram: Diagram, context: Context): number {
  const count = simplexCount(diagram);
  if (count > MAX_POINTS) return Infinity;
  const samples = Math.min(count, SAMPLES);
  const simplex = new MovingSimplex(rays, context);
  let points = 0;
  for (let sample = 0; sample < samples; sample++) {
    simplex.moveTo(new SimplexCursor(diagram, Math.floor(count * (sample / samples))).simplex);
    points += Number(simplex.determinant());
  }
  simplex.close();
  return count * (points / samples + rays.width ** 2);
}

/** The result need not be in lowest terms. */
export function* seriesBySimplices({ rays }: GradedCone, diagram: Diagram, context: Context): Task<RationalFunction> {
  const degrees = degreesOf(rays).map(Number);
  checkMemory(BYTES_PER_COEFFICIENT * rays.width * degrees.reduce((a, b) => Math.max(a, b)), context);
  const generators = concatRows(rays.width, [rays, rowsOf([innerVector(rays, diagram)], rays.width)]);
  const shared = { diagram, generators, degrees: Int32Array.from(degrees) };

  // Doubles count exactly up to 2^53 points, which is more than can be walked.
  const terms = new Map<string, Term<Float64Array>>();
  let bytes = 0;
  function collect(found: readonly Term<Int32Array>[]): void {
    for (const { degrees, counts } of found) {
      const key = degrees.join();
      if (!terms.has(key)) {
        checkMemory((bytes += 256 + 8 * counts.length), context);
        terms.set(key, { degrees, counts: new Float64Array(counts.length) });
      }
      const total = terms.get(key)!.counts;
      for (let degree = 0; degree < counts.length; degree++) total[degree] += counts[degree];
    }
  }
  const count = simplexCount(diagram);
  const shareOf = ({ from, to, simplex }: Part): number => (to - from) / (simplex?.size ?? 1) / count;
  const jobs = [{ from: 0, to: count }];
  yield* runJobs({ kind: seriesJobs, shared: () => shared, jobs, collect, shareOf, phase: 'adding series' }, context);
  return yield* addTerms([...terms.values()], context);
}
