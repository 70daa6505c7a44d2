// Between all the facets of a cone and one of each orbit. The group permutes the cone's generators, the *vectors*, and
// a facet is a primitive form together with its *members*: the vectors on which it is 0.
import { mapDirections, multiplyRows } from '../../kernels/rows/index.js';
import { type IntegerMatrix, transpose, zeros } from '../../linalg/vectors.js';
import { type Incidence, incidenceOf, selectSets, sizeOf } from '../../numbers/incidence.js';
import { sumOf } from '../../numbers/lists.js';
import {
  type Rows,
  RowsBuilder,
  allocateWords,
  indicesOf,
  indicesWhere,
  rowAt,
  selectRows,
  sliceRows,
  toMatrix,
} from '../../numbers/rows.js';
import { type Context, checkMemory } from '../../tasks/context.js';
import type { Range } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';
import { type LinearGroup, matrixOf } from './linear-group.js';
import { type Permutation, inverted, orbitLeaders, withRandomFirst } from './permutations.js';
import { type Keys, SetTable, hashOfSet, permutedKeys, randomKeys } from './set-table.js';

export interface Facets {
  readonly forms: Rows;
  readonly members: Incidence;
}

/** One facet of each orbit. */
export interface FacetOrbits extends Facets {
  readonly sizes: readonly bigint[];
}

export function selectOrbits({ forms, members, sizes }: FacetOrbits, indices: Int32Array): FacetOrbits {
  const chosen = { forms: selectRows(forms, indices), members: selectSets(members, indices) };
  return { ...chosen, sizes: Array.from(indices, (orbit) => sizes[orbit]) };
}

/** Values of forms that are held at once. */
const BATCH = 1 << 20;
/** Sets that are mapped between pauses. */
const STEP = 1 << 13;

/** Calls `visit` with the values of some forms on all vectors, a row a form, and with the index of the first form. */
export function* forEachValues(
  forms: Rows,
  vectors: Rows,
  visit: (values: Rows, first: number) => void,
  context: Context,
): Task<void> {
  const columns = transpose(toMatrix(vectors), vectors.width);
  const size = Math.ceil(BATCH / vectors.count);
  for (let first = 0; first < forms.count; first += size) {
    const batch = sliceRows(forms, first, Math.min(first + size, forms.count));
    visit(yield* multiplyRows(batch, columns, vectors.count, context), first);
  }
}

/** The columns in which a row is 0. */
export function zerosOf(values: Rows, index: number): Int32Array {
  const { width, words, starts } = values;
  const row = starts && rowAt(values, index);
  return indicesWhere(width, (column) => (row ? row[column] === 0n : words[index * width + column] === 0)).slice();
}

export function* withMembers(forms: Rows, vectors: Rows, context: Context): Task<Facets> {
  const sets: Int32Array[] = [];
  let bytes = 0;
  function collect(values: Rows): void {
    for (let index = 0; index < values.count; index++) {
      sets.push(zerosOf(values, index));
      bytes += 128 + 8 * sets.at(-1)!.length;
    }
    checkMemory(bytes, context);
  }
  yield* forEachValues(forms, vectors, collect, context);
  return { forms, members: incidenceOf(sets, vectors.count) };
}

/** How permutations act on a list of distinct sets that they map to itself. */
export function* actionOn(sets: Incidence, generators: readonly Permutation[], context: Context): Task<Permutation[]> {
  const { count, universe, starts, members } = sets;
  for (let seed = 1; ; seed++) {
    const [keys, table] = [randomKeys(universe, seed), new SetTable(count, context)];
    const numbersBy = (keys: Keys): Int32Array =>
      indicesOf(count, (set) => table.numberOf(hashOfSet(members, starts[set], starts[set + 1], keys)));
    numbersBy(keys);
    if (table.count < count) continue;
    const actions: Permutation[] = [];
    for (const generator of generators) {
      actions.push(numbersBy(permutedKeys(keys, generator)));
      if (table.count > count) throw new RangeError('a permutation does not keep the sets');
      yield;
    }
    return actions;
  }
}

/** Of all facets, the first of each orbit and the orbit's size. */
export function* representatives(
  { forms, members }: Facets,
  generators: readonly Permutation[],
  context: Context,
): Task<FacetOrbits> {
  const leaders = orbitLeaders(forms.count, yield* actionOn(members, generators, context));
  const sizes = zeros(forms.count);
  for (const leader of leaders) sizes[leader]++;
  return selectOrbits(
    { forms, members, sizes },
    indicesWhere(forms.count, (facet) => leaders[facet] === facet),
  );
}

/** A row of forms times this matrix is a positive multiple of its image under the permutation. */
function* formMatrixOf(group: LinearGroup, permutation: Permutation): Task<IntegerMatrix> {
  return transpose((yield* matrixOf(group, inverted(permutation))).numerators, group.vectors.width);
}

/** Sets without repeats, as many as expected at most. The members of each are in no order. */
class SetList {
  readonly table: SetTable;
  readonly starts: Int32Array;
  readonly members: Int32Array;

  constructor(count: number, length: number, context: Context) {
    this.table = new SetTable(count, context);
    this.starts = new Int32Array(count + 1);
    this.members = allocateWords(length);
  }

  /** Appends the image of a set, unless it is known, and returns whether it did. `keys` are those of the images. */
  add({ starts, members }: Pick<Incidence, 'starts' | 'members'>, set: number, map: Permutation, keys: Keys): boolean {
    const next = this.table.count;
    if (this.table.numberOf(hashOfSet(members, starts[set], starts[set + 1], keys)) < next) return false;
    let end = this.starts[next];
    for (let at = starts[set]; at < starts[set + 1]; at++) this.members[end++] = map[members[at]];
    this.starts[next + 1] = end;
    return true;
  }

  /** Appends the images of a range of its own sets, and returns those sets whose image was new. */
  addImages({ from, to }: Range, map: Permutation, keys: Keys): Int32Array {
    const sources = new Int32Array(to - from);
    let count = 0;
    for (let set = from; set < to; set++) if (this.add(this, set, map, keys)) sources[count++] = set;
    return sources.subarray(0, count);
  }
}

/**
 * All facets of the orbits, with the orbit of each. Their members are in no order.
 *
 * Each generator has a cursor in the list, and the first that has not reached the end maps what lies behind its cursor.
 * The number of facets is known, so most generators are never used.
 */
export function* expandOrbits(
  orbits: FacetOrbits,
  group: LinearGroup,
  context: Context,
): Task<Facets & { readonly origins: Int32Array }> {
  const { width, count: universe } = group.vectors;
  const count = Number(sumOf(orbits.sizes));
  const length = orbits.sizes.reduce((sum, size, orbit) => sum + Number(size) * sizeOf(orbits.members, orbit), 0);
  checkMemory(4 * (length + count * width), context);
  const generators = withRandomFirst(group.generators);
  const matrices: IntegerMatrix[] = [];
  const [identity, origins] = [indicesOf(universe), indicesOf(count)];
  for (let seed = 1; ; seed++) {
    const [keys, list, forms] = [
      randomKeys(universe, seed),
      new SetList(count, length, context),
      new RowsBuilder(width, count),
    ];
    const { table, starts, members } = list;
    if (!orbits.sizes.every((_, orbit) => list.add(orbits.members, orbit, identity, keys))) continue;
    forms.append(orbits.forms);
    const [cursors, imageKeys] = [generators.map(() => 0), [] as Keys[]];
    for (let at = 0; at >= 0 && table.count < count; at = cursors.findIndex((cursor) => cursor < table.count)) {
      const [generator, first] = [generators[at], table.count];
      const range = { from: cursors[at], to: (cursors[at] = Math.min(first, cursors[at] + STEP)) };
      const sources = list.addImages(range, generator, (imageKeys[at] ??= permutedKeys(keys, generator)));
      origins.set(
        sources.map((source) => origins[source]),
        first,
      );
      yield { phase: 'listing the orbits', share: table.count / count };
      if (sources.length === 0) continue;
      matrices[at] ??= yield* formMatrixOf(group, generator);
      forms.append(yield* mapDirections(forms.select(sources), matrices[at], width, context));
    }
    if (table.count === count) return { forms: forms.finish(), members: { count, universe, starts, members }, origins };
  }
}
