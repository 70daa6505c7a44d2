import type { Rows } from '../../numbers/rows.js';
import type { Exports } from '../generated/triangulation.js';
import type { Kernel } from '../runtime/loader.js';
import { MOST_DEPTH, type TriangulationSteps } from './steps.js';

export function wasmTriangulation(kernel: Kernel<Exports>, root: Rows, withTargets: boolean): TriangulationSteps {
  const { exports } = kernel;
  exports.start(kernel.putRows(root), MOST_DEPTH, withTargets);
  const input = kernel.allocate(4 * root.count);
  function viewWords(list: number): BigInt64Array {
    const { i32, i64 } = kernel.views;
    const first = i32[list >> 2] >> 3;
    return i64.subarray(first, first + i32[(list >> 2) + 1]);
  }
  return {
    search(simplex, budget) {
      kernel.views.i32.set(simplex, input >> 2);
      const coplanar = exports.search(input, budget);
      return {
        simplices: kernel.viewList(exports.simplexList()),
        determinants: viewWords(exports.determinantList()),
        sum: exports.sumOfDeterminants(),
        targets: viewWords(exports.targetList()),
        frontier: kernel.viewList(exports.frontierList()),
        coplanar,
      };
    },
  };
}
