import type { Exports } from '../generated/adjacency.js';
import type { Kernel } from '../runtime/loader.js';
import type { AdjacencyProblem, AdjacencySteps } from './steps.js';

export function wasmAdjacency(kernel: Kernel<Exports>, problem: AdjacencyProblem): AdjacencySteps {
  const { sets, minShared, partnerCount } = problem;
  const { startSearch, findNeighbours } = kernel.exports;
  const pairs = startSearch(kernel.put(sets.bits), sets.count, sets.words / 2, minShared, partnerCount);
  return {
    findNeighbours: ({ from, to }, budget) => ({
      next: findNeighbours(from, to, budget),
      pairs: kernel.takeList(pairs),
    }),
  };
}
