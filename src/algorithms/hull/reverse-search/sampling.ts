// Random bases. The graph of a simple polytope is regular, so a random walk on it tends to the uniform distribution.
import { type SearchSteps, type SearchTree, openSearch } from '../../../kernels/reverse-search/index.js';
import { seededRandom } from '../../../numbers/random.js';
import { indicesOf } from '../../../numbers/rows.js';
import type { JobContext } from '../../../tasks/settings.js';
import type { Task } from '../../../tasks/task.js';
import { rootOf } from './tree.js';

/** The steps between two samples, for each dimension. */
const STRIDE = 2;
const DEGENERACY_SAMPLES = 32;

/** Each call gives the next of a repeatable sequence of bases. */
export function sampler(tree: SearchTree, kernel: SearchSteps): () => Int32Array {
  const random = seededRandom(1);
  let basis = rootOf(tree);
  const { length } = basis;
  return () => {
    // A walk of even length could stay on one side of a bipartite graph.
    const columns = indicesOf(STRIDE * length + 1, () => Math.floor(random() * length));
    return (basis = kernel.walk(basis, columns).slice(-length));
  };
}

/** An estimate of the rays over the bases: 1 for a simple cone, and near 0 for a very degenerate one. */
export function* raysPerBasis(tree: SearchTree, context: JobContext): Task<number> {
  const kernel = openSearch(tree, context);
  try {
    const next = sampler(tree, kernel);
    let rays = 0;
    for (let sample = 0; sample < DEGENERACY_SAMPLES; sample++) {
      rays += kernel.search(next(), 1).found.rays.count;
      yield;
    }
    return rays / DEGENERACY_SAMPLES;
  } finally {
    kernel.close();
  }
}
