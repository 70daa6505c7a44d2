// Random bases. The graph of a simple polytope is regular, so a random walk on it tends to the uniform distribution.
import { type SearchSteps, type SearchTree, openSearch } from '../../../kernels/reverse-search/index.js';
import { seededRandom } from '../../../numbers/random.js';
import { indicesOf } from '../../../numbers/rows.js';
import type { Backend, Settings } from '../../../tasks/settings.js';
import type { Task } from '../../../tasks/task.js';
import { rootOf } from './tree.js';

/** The steps between two samples, for each dimension. */
const STRIDE = 2;
const SAMPLES = 32;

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

export interface Sample {
  /** 1 for a simple cone, and near 0 for a very degenerate one. It is the same on both back ends. */
  readonly raysPerBasis: number;
  readonly rayBits: number;
  /** The share of the walks from one basis to the next that needed bigint. */
  readonly twinShare: number;
}

export function* sampleOf(tree: SearchTree, settings: Settings): Task<Sample> {
  const used = new Set<Backend>();
  const kernel = openSearch(tree, { ...settings, used });
  try {
    const next = sampler(tree, kernel);
    let [rayCount, rayBits, twinCount] = [0, 0, 0];
    for (let sample = 0; sample < SAMPLES; sample++) {
      const { count, bits } = kernel.search(next(), 1).found.rays;
      [rayCount, rayBits] = [rayCount + count, Math.max(rayBits, bits)];
      if (used.delete('bigint')) twinCount++;
      yield;
    }
    return { raysPerBasis: rayCount / SAMPLES, rayBits, twinShare: twinCount / SAMPLES };
  } finally {
    kernel.close();
  }
}
