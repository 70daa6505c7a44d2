// One of several disjoint parts of a search tree, of about equal size.
//
// The tree is deep and lopsided, so its top levels cannot be dealt out. Take instead the paths from s random bases to the
// root, the *trunk*. A subtree that hangs off the trunk holds no sample, so it is unlikely to have much more than 1 / s
// of all bases. Every shard finds the same trunk, and takes its turn of the trunk's bases and of those subtrees.
import { type SearchSteps, type SearchTree, TO_PARENT, openSearch } from '../../../kernels/reverse-search/index.js';
import { splitList } from '../../../numbers/lists.js';
import { mixed } from '../../../numbers/random.js';
import { type Rows, RowsBuilder } from '../../../numbers/rows.js';
import type { Context } from '../../../tasks/context.js';
import type { Shard } from '../../../tasks/jobs.js';
import type { Task } from '../../../tasks/task.js';
import { sampler } from './sampling.js';
import { rootOf } from './tree.js';

const PHASE = 'dividing the hull';
const [SAMPLES_A_SHARD, MOST_SAMPLES] = [128, 2 ** 14];
/** Bounds the memory. Sampling ends once the trunk is so large. */
const LARGEST_TRUNK = 2 ** 18;
const PIVOTS_A_STEP = 16;

function keyOf(basis: Int32Array): string {
  return basis.toSorted().join();
}

/** A basis and its ancestors, which are computed as they are asked for. */
function* pathToRoot(basis: Int32Array, kernel: SearchSteps): Generator<Int32Array, void> {
  const upwards = new Int32Array(PIVOTS_A_STEP).fill(TO_PARENT);
  for (let part = basis; part.length > 0; part = kernel.walk(part.subarray(-basis.length), upwards)) {
    yield* splitList(part, basis.length);
  }
}

function* trunkOf(tree: SearchTree, samples: number, kernel: SearchSteps): Task<Set<string>> {
  const trunk = new Set([keyOf(rootOf(tree))]);
  const next = sampler(tree, kernel);
  for (let sample = 0; sample < samples && trunk.size < LARGEST_TRUNK; sample++) {
    for (const basis of pathToRoot(next(), kernel)) {
      const key = keyOf(basis);
      if (trunk.has(key) || trunk.size === LARGEST_TRUNK) break;
      trunk.add(key);
      yield;
    }
    yield { phase: PHASE };
  }
  return trunk;
}

/** Each call says whether the next item is the shard's. Each round starts at a random shard, in case sizes are periodic. */
function dealer({ index, count }: Shard): () => boolean {
  let dealt = 0;
  return () => ((mixed(Math.floor(dealt / count)) >>> 0) + dealt++) % count === index;
}

/** The shard's rays in the trunk, and its subtrees. */
export function* shardOfTree(
  tree: SearchTree,
  shard: Shard,
  context: Context,
): Task<{ rays: Rows; bases: Int32Array }> {
  const kernel = openSearch(tree, context);
  try {
    const trunk = yield* trunkOf(tree, Math.min(SAMPLES_A_SHARD * shard.count, MOST_SAMPLES), kernel);
    const [takesRay, takesSubtree] = [dealer(shard), dealer(shard)];
    const rays = new RowsBuilder(tree.constraints.width);
    const bases: number[] = [];
    for (const stack = [rootOf(tree)]; stack.length > 0;) {
      const { found, left } = kernel.search(stack.pop()!, 1);
      if (found.rays.count > 0 && takesRay()) rays.append(found.rays);
      for (const child of splitList(left, rays.width - 1)) {
        if (trunk.has(keyOf(child))) stack.push(child);
        else if (takesSubtree()) bases.push(...child);
      }
      yield;
    }
    return { rays: rays.finish(), bases: Int32Array.from(bases) };
  } finally {
    kernel.close();
  }
}
