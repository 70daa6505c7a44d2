// The Hilbert series of a graded cone, from a triangulation into half-open simplices (Köppe and Verdoolaege 2008).
//
// Fix a generic vector inside the cone, and take from each simplex the facets that have it on their far side. What is
// left of the simplices is disjoint and covers the cone: a point belongs to the simplex that it enters when it moves
// towards the vector. Each lattice point of a half-open simplex is one point of its parallelepiped plus a sum of its
// rays. So the simplex adds the parallelepiped's points, counted by degree, over the product of 1 - t^degree for the
// rays.
//
// The vector need not lie in the simplex, so a simplex may be cut up further on its own. Where its rays have high
// degrees, a stellar subdivision leaves far fewer points to count.
import { MemoryError } from '../../errors.js';
import { BasisExchange } from '../../kernels/measure/index.js';
import { type IntegerMatrix, type Vector, addMultiple, zeros } from '../../linalg/vectors.js';
import { type Rows, concatRows, indicesOf, rowAt, rowsOf } from '../../numbers/rows.js';
import { runJobs } from '../../tasks/agenda.js';
import { type Context, checkMemory } from '../../tasks/context.js';
import { type JobKind, type JobOutcome, type Range, type Shard, remainderOf } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';
import { degreesOf } from '../cones/graded-cone.js';
import { BUDGET, blockOf, estimateSum, sliceOf, visitRange } from '../cones/simplex-ranges.js';
import { type Simplex, subdivide } from '../cones/stellar.js';
import { type TriangulationDag, SimplexCursor, simplexCount } from '../cones/triangulation.js';
import { Histograms, histogramFor } from './histograms.js';
import { type RationalFunction, type Term, TermSum, checkLength } from './rational-function.js';
import { RUNS_A_SHARD, largestUndivided } from './routes.js';

export interface Decomposition {
  readonly dag: TriangulationDag;
  /** The rays, and then the inner vector. */
  readonly generators: Rows;
  /** Of the rays. */
  readonly degrees: Int32Array;
  /** If given, only this slice of each simplex's points is counted. */
  readonly slice?: Shard;
}

/** A simplex with many points, or a part cut from one. Its range is one of points. */
export interface Piece extends Range {
  readonly rays: IntegerMatrix;
  /** Whether a subdivision is still to be tried. */
  readonly isNew: boolean;
  /** The number of the DAG's simplices that a point stands for. */
  readonly share: number;
}

/** A range of the DAG's simplices, or a piece. */
export type Part = Range | Piece;
type Outcome = JobOutcome<Part, Term[]>;

const MAX_POINTS = 2 ** 52;

function pieceOf({ rays, determinant }: Simplex, share: number): Piece {
  // A determinant that a double cannot hold is subdivided or refused before any of its points is counted.
  const to = Math.min(Number(determinant), MAX_POINTS);
  return { rays, isNew: true, share: share / to, from: 0, to };
}

function partsOf({ rays, to, share }: Piece, context: Context): Piece[] | undefined {
  if (to <= largestUndivided(rays.length, context) || rays.every(([degree]) => degree === 1n)) return undefined;
  return subdivide(rays)?.parts.map((part, _, all) => pieceOf(part, (to * share) / all.length));
}

/** The simplex starts afresh, so it numbers the points alike in every job. */
function countPiece(piece: Piece, inner: Vector, slice: Shard | undefined, context: Context): Outcome {
  const parts = piece.isNew && partsOf(piece, context);
  if (parts) return { result: [], remainder: parts };
  if (piece.to === MAX_POINTS) throw new MemoryError('the series is out of reach: a simplex has over 2^52 points');
  if (slice && piece.isNew) {
    const own = { ...piece, ...sliceOf(piece.to, slice), isNew: false, share: piece.share * slice.count };
    return own.from < own.to ? countPiece(own, inner, slice, context) : { result: [], remainder: [] };
  }
  const rank = inner.length;
  const degrees = piece.rays.map(([degree]) => Number(degree)).sort((a, b) => a - b);
  const end = Math.min(piece.to, piece.from + BUDGET);
  const simplex = new BasisExchange(rowsOf([...piece.rays, inner], rank), context);
  try {
    const histogram = histogramFor(degrees, simplex);
    simplex.moveTo(indicesOf(rank));
    simplex.countByDegree(rank, piece.from, end, histogram);
    const result = [{ degrees, counts: simplex.takeCounts(histogram) }];
    return { result, remainder: remainderOf({ ...piece, isNew: false }, end) };
  } finally {
    simplex.close();
  }
}

export const seriesJobs: JobKind<Decomposition, Part, Term[]> = {
  name: 'series',
  open({ dag, generators, degrees, slice }, context) {
    const simplex = new BasisExchange(generators, context);
    const histograms = new Histograms(simplex, degrees);
    const inner = degrees.length;
    const largest = slice ? 0 : Math.min(largestUndivided(dag.rank, context), BUDGET);
    const pieces: Piece[] = [];

    function count(cursor: SimplexCursor): void {
      const degreeClass = histograms.classOf(cursor);
      const size = simplex.determinantAsNumber();
      if (size <= largest) return simplex.countByDegree(inner, 0, size, histograms.histogramOf(degreeClass));
      const rays = Array.from(cursor.simplex, (ray) => rowAt(generators, ray));
      pieces.push(pieceOf({ rays, determinant: simplex.determinant() }, 1));
      simplex.work += BUDGET / 256;
    }

    return {
      run(part) {
        if ('rays' in part) return countPiece(part, rowAt(generators, inner), slice, context);
        const remainder = visitRange(dag, part, simplex, count);
        return { result: histograms.finish(), remainder: [...pieces.splice(0), ...remainder] };
      },
      close: () => simplex.close(),
    };
  },
};

/** The sum of the first simplex's rays lies inside the cone. The kernel's perturbation makes it generic. */
function innerVector(rays: Rows, dag: TriangulationDag): bigint[] {
  const sum = zeros(rays.width);
  for (const ray of new SimplexCursor(dag).simplex) addMultiple(sum, 1n, rowAt(rays, ray));
  return sum;
}

/** In the units of a simplex's `work`. */
export function estimateWork(rays: Rows, dag: TriangulationDag, context: Context): number {
  return estimateSum(rays, dag, (determinant) => Number(determinant) + rays.width ** 2, context);
}

/** Runs of simplices, dealt out in turn. */
function runsOf(dag: TriangulationDag, { index, count }: Shard): Range[] {
  const runAt = (turn: number): Range => blockOf(dag, { index: turn * count + index, count: RUNS_A_SHARD * count });
  return Array.from({ length: RUNS_A_SHARD }, (_, turn) => runAt(turn));
}

/** The whole series, or a shard's part of it. The result need not be in lowest terms. */
export function* seriesBySimplices(
  rays: Rows,
  dag: TriangulationDag,
  context: Context,
  shard?: Shard,
): Task<RationalFunction> {
  const degrees = degreesOf(rays).map(Number);
  checkLength(rays.width * degrees.reduce((a, b) => Math.max(a, b)), 'series', context);
  const generators = concatRows(rays.width, [rays, rowsOf([innerVector(rays, dag)], rays.width)]);
  const slice = shard && simplexCount(dag) < RUNS_A_SHARD * shard.count ? shard : undefined;
  const shared = { dag, generators, degrees: Int32Array.from(degrees), slice };
  const jobs = shard && !slice ? runsOf(dag, shard) : [blockOf(dag)];

  const sum = new TermSum();
  function collect(terms: readonly Term[]): void {
    for (const term of terms) sum.add(term);
    checkMemory(sum.bytes, context);
  }
  const count = jobs.reduce((all, { from, to }) => all + to - from, 0);
  const shareOf = (part: Part): number => ((part.to - part.from) * ('rays' in part ? part.share : 1)) / count;
  yield* runJobs({ kind: seriesJobs, shared: () => shared, jobs, collect, shareOf, phase: 'adding series' }, context);
  return yield* sum.total(context);
}
