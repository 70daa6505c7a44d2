// The multiplicity of a cone that is given by generators, without its hull: reverse search visits the simplices of a
// triangulation, and each adds |det| / (the product of its generators' degrees).
import { openTriangulation } from '../../kernels/triangulation/index.js';
import type { Ratio } from '../../numbers/ratio.js';
import type { Rows } from '../../numbers/rows.js';
import { runJobs } from '../../tasks/agenda.js';
import type { Context } from '../../tasks/context.js';
import type { JobKind } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';
import { degreesOf } from '../cones/graded-cone.js';
import { type SearchTree, type TreePart, halvesOf, searchPart } from '../cones/search-tree.js';
import { ScaledSum, commonMultipleOfProducts, overProduct, product, unscale } from './exact-sum.js';

export interface SearchSum {
  readonly root: Rows;
  /** Of the generators. */
  readonly degrees: readonly bigint[];
  /** A multiple of the total's denominator. */
  readonly denominator: bigint;
}

/** Entries of dictionaries in one job, where they fit the kernel. The twin, and long sums, get a share of that. */
const BUDGET = 1 << 23;
const SLOW_SHARE = 1 / 32;

/** A result is a part of a `ScaledSum`. */
export const searchJobs: JobKind<SearchSum, TreePart, bigint> = {
  name: 'simplex search',
  open({ root, degrees, denominator }, context) {
    const steps = openTriangulation(root, false, context);
    const rank = root.count;
    const isLattice = degrees.every((degree) => degree === 1n);
    const isSlow = !isLattice || context.backend === 'js' || root.bits > 48;
    const budget = context.routes.sharing ? 4 : (BUDGET * (isSlow ? SLOW_SHARE : 1)) / (rank * (root.width + 8));
    return {
      run(part) {
        const total = new ScaledSum(denominator);
        const remainder = searchPart(steps, part, budget, ({ simplices, determinants, sum }) => {
          if (isLattice) return total.add(sum, 1n);
          for (let index = 0; index < determinants.length; index++) {
            const simplex = simplices.subarray(index * rank, (index + 1) * rank);
            const divisor = simplex.reduce((all, generator) => all * degrees[generator], 1n);
            total.add(determinants[index], divisor);
          }
        });
        return { result: total.scaled, remainder };
      },
      close: () => steps.close(),
    };
  },
};

export function* sumBySearch(tree: SearchTree, part: TreePart, context: Context): Task<Ratio> {
  const degrees = degreesOf(tree.generators);
  const factors = commonMultipleOfProducts(degrees, tree.root.count);
  const shared = { root: tree.root, degrees, denominator: product(factors) };
  let sum = 0n;
  const collect = (scaled: bigint): void => void (sum += scaled);
  const jobs = halvesOf(part);
  yield* runJobs({ kind: searchJobs, shared: () => shared, jobs, collect, phase: 'adding volumes' }, context);
  return yield* overProduct(unscale(sum), factors);
}
