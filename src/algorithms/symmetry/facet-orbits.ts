// Between all the facets of a cone and one of each orbit. The group permutes the cone's generators, the *vectors*, and
// a facet is a primitive form together with its *members*: the vectors on which it is 0.
import { LONGEST_RANGE, openSetList } from '../../kernels/faces/set-list/index.js';
import { multiplyRows } from '../../kernels/rows/index.js';
import { transpose } from '../../linalg/vectors.js';
import { type Incidence, selectSets } from '../../numbers/incidence.js';
import { type Rows, allocateWords, indicesWhere, selectRows, sliceRows, toMatrix } from '../../numbers/rows.js';
import { type Context, checkMemory } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { type Permutation, orbitLeaders } from './permutations.js';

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

/** For each row, the columns in which it is 0. */
export function zerosOf({ count, width, words, starts: isLong }: Rows): Incidence {
  const [starts, members] = [new Int32Array(count + 1), allocateWords(count * width)];
  for (let row = 0, at = 0, size = 0; row < count; starts[++row] = size) {
    for (let column = 0; column < width; column++, at += isLong ? Math.abs(words[at]) + 1 : 1) {
      if (words[at] === 0) members[size++] = column;
    }
  }
  return { count, universe: width, starts, members: members.slice(0, starts[count]) };
}

export function* withMembers(forms: Rows, vectors: Rows, context: Context): Task<Facets> {
  const starts = new Int32Array(forms.count + 1);
  const parts: [Int32Array, number][] = [];
  function collect(values: Rows, first: number): void {
    const [zeros, used] = [zerosOf(values), starts[first]];
    checkMemory(8 * (used + zeros.members.length), context);
    for (let row = 1; row <= values.count; row++) starts[first + row] = used + zeros.starts[row];
    parts.push([zeros.members, used]);
  }
  yield* forEachValues(forms, vectors, collect, context);
  const members = allocateWords(starts[forms.count]);
  for (const [part, place] of parts) members.set(part, place);
  return { forms, members: { count: forms.count, universe: vectors.count, starts, members } };
}

/** How permutations act on a list of distinct sets that they map to itself. */
export function* actionOn(sets: Incidence, generators: readonly Permutation[], context: Context): Task<Permutation[]> {
  const { count } = sets;
  for (let seed = 1; ; seed++) {
    const list = openSetList({ sets, capacity: count, length: sets.members.length }, seed, context);
    try {
      if (!list.isSound) continue;
      const actions = generators.map(() => new Int32Array(count));
      for (const [index, action] of actions.entries()) {
        for (let from = 0; from < count; from += LONGEST_RANGE) {
          action.set(list.findImages({ from, to: Math.min(from + LONGEST_RANGE, count) }, generators[index]), from);
        }
        if (action.includes(-1)) throw new RangeError('a permutation does not keep the sets');
        yield;
      }
      return actions;
    } finally {
      list.close();
    }
  }
}

/** Of all facets, the first of each orbit and the orbit's size. */
export function* representatives(
  { forms, members }: Facets,
  generators: readonly Permutation[],
  context: Context,
): Task<FacetOrbits> {
  const leaders = orbitLeaders(forms.count, yield* actionOn(members, generators, context));
  const sizes = new Int32Array(forms.count);
  for (let facet = 0; facet < forms.count; facet++) sizes[leaders[facet]]++;
  const firsts = indicesWhere(forms.count, (facet) => sizes[facet] > 0);
  const chosen = { forms: selectRows(forms, firsts), members: selectSets(members, firsts) };
  return { ...chosen, sizes: Array.from(firsts, (facet) => BigInt(sizes[facet])) };
}
