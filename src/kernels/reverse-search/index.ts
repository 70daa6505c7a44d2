import { sliceRows, toMatrix } from '../../numbers/rows.js';
import type { JobContext } from '../../tasks/settings.js';
import { kernelModule } from '../generated/reverse-search.js';
import { sumOfRows } from '../rows/index.js';
import { HandOver, type Open } from '../runtime/hand-over.js';
import { bigintSearch } from './bigint.js';
import { type FoundRays, type SearchSteps, type SearchTree, TO_PARENT } from './steps.js';
import { wasmSearch } from './wasm.js';

export { type Dictionary, dictionaryOf, pivoted } from './dictionary.js';
export { type FoundRays, type SearchSteps, type SearchTree, TO_PARENT };

export function openSearch({ constraints, normaliser }: SearchTree, context: JobContext): Open<SearchSteps> {
  const { count, width } = constraints;
  const [rows, objective] = [toMatrix(constraints), sumOfRows(sliceRows(constraints, count - width + 1, count))];
  const handOver = new HandOver(kernelModule, context, {
    wasm: (kernel) => wasmSearch(kernel, rows, normaliser, objective),
    bigint: () => bigintSearch(rows, normaliser, objective),
  });
  return {
    search: (bases, budget) => handOver.step((steps) => steps.search(bases, budget)),
    walk: (basis, columns) => handOver.step((steps) => steps.walk(basis, columns)),
    close: () => handOver.close(),
  };
}
