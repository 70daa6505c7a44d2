import { concatRows, sliceRows, toMatrix } from '../../numbers/rows.js';
import type { JobContext } from '../../tasks/settings.js';
import { kernelModule } from '../generated/reverse-search.js';
import { sumOfRows } from '../rows/index.js';
import { HandOver, type Open } from '../runtime/hand-over.js';
import { bigintSearch } from './bigint.js';
import { type FoundRays, type SearchSteps, type SearchTree, TO_PARENT, type Visit } from './steps.js';
import { wasmSearch } from './wasm.js';

export { type Dictionary, dictionaryOf, pivoted } from './dictionary.js';
export { type FoundRays, type SearchSteps, type SearchTree, TO_PARENT };

function joined(parts: readonly FoundRays[]): FoundRays {
  if (parts.length === 1) return parts[0];
  const [members, ends]: number[][] = [[], []];
  for (const part of parts) {
    for (const end of part.ends) ends.push(members.length + end);
    for (const member of part.members) members.push(member);
  }
  const rays = parts.map(({ rays }) => rays);
  return { rays: concatRows(rays[0].width, rays), members: Int32Array.from(members), ends: Int32Array.from(ends) };
}

/** Its `search` uses the whole budget, so the outcome does not depend on which bases overflow. */
export function openSearch({ constraints, normaliser }: SearchTree, context: JobContext): Open<SearchSteps> {
  const { count, width } = constraints;
  const [rows, objective] = [toMatrix(constraints), sumOfRows(sliceRows(constraints, count - width + 1, count))];
  const handOver = new HandOver(kernelModule, context, {
    wasm: (kernel) => wasmSearch(kernel, rows, normaliser, objective),
    bigint: () => bigintSearch(rows, normaliser, objective),
  });
  /** Long minors may be rare, so the twin's turn starts short. It doubles while the kernel gets nowhere. */
  let turn = 1;
  function takeTurn(steps: SearchSteps, bases: Int32Array, budget: number): Visit {
    const isFallback = steps !== handOver.current;
    const visit = steps.search(bases, isFallback ? Math.min(turn, budget) : budget);
    turn = isFallback ? 2 * Math.min(turn, budget) : Math.ceil(turn / 4);
    return visit;
  }
  return {
    search(bases, budget) {
      const parts: FoundRays[] = [];
      let [visited, left] = [0, bases];
      do {
        const visit = handOver.step((steps) => takeTurn(steps, left, budget - visited));
        parts.push(visit.found);
        [visited, left] = [visited + visit.visited, visit.left];
      } while (visited < budget && left.length > 0);
      return { found: joined(parts), visited, left };
    },
    walk: (basis, columns) => handOver.step((steps) => steps.walk(basis, columns)),
    close: () => handOver.close(),
  };
}
