// The multiplicity as a sum over the simplices of a triangulation: each adds |det| / (the product of its rays' degrees).
import { BasisExchange } from '../../kernels/measure/index.js';
import type { Rows } from '../../numbers/rows.js';
import { runJobs } from '../../tasks/agenda.js';
import type { Context } from '../../tasks/context.js';
import type { JobKind, Range } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';
import { type GradedCone, degreesOf } from '../cones/graded-cone.js';
import { budgetFor, visitRange } from '../cones/simplex-ranges.js';
import type { SimplexCursor, TriangulationDag } from '../cones/triangulation.js';
import { ScaledSum, unscale } from './exact-sum.js';

export interface SimplexSum {
  readonly dag: TriangulationDag;
  readonly rays: Rows;
  /** A multiple of each term's denominator. */
  readonly denominator: bigint;
}

/** A result is a part of a `ScaledSum`. */
export const volumeJobs: JobKind<SimplexSum, Range, bigint> = {
  name: 'volume',
  open({ dag, rays, denominator }, context) {
    const simplex = new BasisExchange(rays, context);
    const degrees = degreesOf(rays);
    const isLattice = degrees.every((degree) => degree === 1n);
    const budget = budgetFor(denominator);
    return {
      run(range) {
        const sum = new ScaledSum(denominator);
        // The products of the degrees of the first so many rays.
        const products = new Array<bigint>(dag.rank + 1).fill(1n);
        function add({ simplex: path, changedFrom }: SimplexCursor): void {
          for (let i = changedFrom; i < path.length && !isLattice; i++)
            products[i + 1] = products[i] * degrees[path[i]];
          simplex.work += isLattice ? 512 : 512 * path.length;
          sum.add(simplex.determinant(), products[path.length]);
        }
        const remainder = visitRange(dag, range, simplex, add, budget);
        return { result: sum.scaled, remainder };
      },
      close: () => simplex.close(),
    };
  },
};

/** The multiplicity of a range of the simplices, times a multiple of its denominator. */
export function* sumOverSimplices(
  { rays }: GradedCone,
  dag: TriangulationDag,
  range: Range,
  denominator: bigint,
  context: Context,
): Task<bigint> {
  let scaled = 0n;
  const shared = (): SimplexSum => ({ dag, rays, denominator });
  const collect = (part: bigint): void => void (scaled += part);
  const shareOf = ({ from, to }: Range): number => (to - from) / (range.to - range.from);
  const jobs = range.from < range.to ? [range] : [];
  yield* runJobs({ kind: volumeJobs, shared, jobs, collect, shareOf, phase: 'adding volumes' }, context);
  return unscale(scaled);
}
