import type { Exports } from '../../generated/faces.js';
import type { Kernel } from '../../runtime/loader.js';
import { LONGEST_RANGE, type SetList, type SetListStart } from './steps.js';

export function wasmSetList(kernel: Kernel<Exports>, { sets, capacity, length, keys }: SetListStart): SetList {
  const { exports } = kernel;
  const { count, universe } = sets;
  const [starts, members, out] = [capacity + 1, length, LONGEST_RANGE].map((words) => kernel.allocate(4 * words));
  kernel.views.i32.set(sets.starts, starts >> 2);
  kernel.views.i32.set(sets.members, members >> 2);
  const mappings = new Map<Int32Array, number>();
  function mappingOf(permutation: Int32Array): number {
    if (!mappings.has(permutation)) mappings.set(permutation, exports.readMapping(kernel.put(permutation), universe));
    return mappings.get(permutation)!;
  }
  const viewOut = (words: number): Int32Array => kernel.views.i32.subarray(out >> 2, (out >> 2) + words);
  return {
    isSound: exports.startSetList(count, capacity, starts, members, kernel.put(keys)) === count,
    findImages({ from, to }, permutation) {
      exports.findImages(mappingOf(permutation), from, to, out);
      return viewOut(to - from);
    },
    addImages: ({ from, to }, permutation) => viewOut(exports.addImages(mappingOf(permutation), from, to, out)),
    sets: () => ({
      count: capacity,
      universe,
      starts: kernel.takeWords(starts, capacity + 1),
      members: kernel.takeWords(members, length),
    }),
  };
}
