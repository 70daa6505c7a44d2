// From one facet of each orbit to all facets. The walk through the orbits is taken on the facets' members, so that a form
// is mapped only where its image is new.
import { LONGEST_RANGE, type SetList, openSetList } from '../../kernels/faces/set-list/index.js';
import { openRows } from '../../kernels/rows/index.js';
import { transpose } from '../../linalg/vectors.js';
import { sizeOf } from '../../numbers/incidence.js';
import { sumOf } from '../../numbers/lists.js';
import { type Rows, RowsBuilder } from '../../numbers/rows.js';
import { type Context, checkMemory } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import type { FacetOrbits, Facets } from './facet-orbits.js';
import { type LinearGroup, matrixOf } from './linear-group.js';
import { type Permutation, inverted, withRandomFirst } from './permutations.js';

export interface ExpandedOrbits extends Facets {
  /** The orbit of each facet. */
  readonly origins: Int32Array;
}

interface FormMap {
  /** Valid until the next call. */
  imagesOf(forms: Rows): Rows;
  close(): void;
}

/** How an element of the group maps primitive forms. */
function* openFormMap(group: LinearGroup, permutation: Permutation, context: Context): Task<FormMap> {
  const { width } = group.vectors;
  const { numerators, denominator } = yield* matrixOf(group, inverted(permutation));
  const [matrix, kernel] = [transpose(numerators, width), openRows(context)];
  let multiply: ((forms: Rows) => Rows) | undefined;
  let bits = 0;
  return {
    imagesOf(forms) {
      // An integer matrix of finite order is unimodular, and leaves no common divisor.
      if (!multiply || forms.bits > bits)
        multiply = kernel.multiplier(matrix, width, (bits = forms.bits + 32), denominator > 1n);
      return multiply(forms);
    },
    close: kernel.close,
  };
}

/**
 * Fills a list that holds the members of the `first` forms. Gives up if two of the `count` facets have the same hash.
 *
 * Each generator has a cursor in the list, and the first that has not reached the end maps what lies behind its cursor.
 * The number of facets is known, so most generators are never used.
 */
function* walk(
  list: SetList,
  first: Rows,
  count: number,
  group: LinearGroup,
  context: Context,
): Task<ExpandedOrbits | undefined> {
  const generators = withRandomFirst(group.generators);
  const [forms, origins] = [new RowsBuilder(first.width, count), new Int32Array(count)];
  forms.append(first);
  for (let orbit = 0; orbit < first.count; orbit++) origins[orbit] = orbit;
  const [cursors, maps] = [generators.map(() => 0), [] as FormMap[]];
  try {
    while (forms.count < count) {
      const at = cursors.findIndex((cursor) => cursor < forms.count);
      if (at < 0) return undefined;
      const range = { from: cursors[at], to: (cursors[at] = Math.min(forms.count, cursors[at] + LONGEST_RANGE)) };
      const sources = list.addImages(range, generators[at]);
      if (sources.length > 0) {
        maps[at] ??= yield* openFormMap(group, generators[at], context);
        copyFrom(sources, origins, forms.count);
        forms.append(maps[at].imagesOf(forms.select(sources)));
      }
      yield { phase: 'listing the orbits', share: forms.count / count };
    }
    return { forms: forms.finish(), members: list.sets(), origins };
  } finally {
    maps.forEach((map) => map.close());
  }
}

function copyFrom(sources: Int32Array, entries: Int32Array, to: number): void {
  for (let at = 0; at < sources.length; at++) entries[to + at] = entries[sources[at]];
}

/** All facets of the orbits. Their members are in no order. */
export function* expandOrbits(
  { forms, members, sizes }: FacetOrbits,
  group: LinearGroup,
  context: Context,
): Task<ExpandedOrbits> {
  const capacity = Number(sumOf(sizes));
  const length = sizes.reduce((sum, size, orbit) => sum + Number(size) * sizeOf(members, orbit), 0);
  checkMemory(4 * (length + capacity * forms.width), context);
  for (let seed = 1; ; seed++) {
    const list = openSetList({ sets: members, capacity, length }, seed, context);
    try {
      const all = list.isSound && (yield* walk(list, forms, capacity, group, context));
      if (all) return all;
    } finally {
      list.close();
    }
  }
}
