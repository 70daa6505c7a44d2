import type { Rows } from '../../numbers/rows.js';
import type { Exports } from '../generated/triangulation.js';
import type { Kernel } from '../runtime/loader.js';
import { MOST_DEPTH, type TriangulationSteps } from './steps.js';

export function wasmTriangulation(kernel: Kernel<Exports>, root: Rows): TriangulationSteps {
  const { exports } = kernel;
  exports.start(kernel.putRows(root), MOST_DEPTH);
  const input = kernel.allocate(4 * root.count);
  const [simplices, determinants, frontier] = [
    exports.simplexList(),
    exports.determinantList(),
    exports.frontierList(),
  ];
  return {
    search(simplex, budget) {
      kernel.views.i32.set(simplex, input >> 2);
      const coplanar = exports.search(input, budget);
      const { i32, i64 } = kernel.views;
      const first = i32[determinants >> 2] >> 3;
      return {
        simplices: kernel.viewList(simplices),
        determinants: i64.subarray(first, first + i32[(determinants >> 2) + 1]),
        sum: exports.sumOfDeterminants(),
        frontier: kernel.viewList(frontier),
        coplanar,
      };
    },
  };
}
