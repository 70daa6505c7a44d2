// The tree of a reverse search through a triangulation: its root, an estimate of its size, and its shards.
// src/kernels/triangulation/steps.ts has the terms.
import {
  type Dictionary,
  type Subtree,
  type TriangulationSteps,
  openTriangulation,
  pivoted,
} from '../../kernels/triangulation/index.js';
import { independentRows, inverse } from '../../linalg/echelon.js';
import { type IntegerMatrix, transpose, vectorTimes } from '../../linalg/vectors.js';
import { splitList } from '../../numbers/lists.js';
import { seededRandom } from '../../numbers/random.js';
import { type Rows, indicesOf, rowsOf, selectRows, toMatrix } from '../../numbers/rows.js';
import type { Context } from '../../tasks/context.js';
import type { Shard } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';

export interface SearchTree {
  /** Those of the root come first. */
  readonly generators: Rows;
  /** The entries of the root's dictionary. */
  readonly root: Rows;
}

/** That of the first independent generators, whose sum is the target. */
function firstDictionary(generators: IntegerMatrix): Dictionary {
  const basic = independentRows(generators);
  const nonbasic = [...generators.keys()].filter((generator) => !basic.includes(generator));
  const { numerators, denominator } = inverse(basic.map((generator) => generators[generator]))!;
  const columns = nonbasic.map((generator) => vectorTimes(generators[generator], numerators, basic.length));
  const rows = transpose([...columns, basic.map(() => denominator)], basic.length);
  return { basic, nonbasic, rows, determinant: denominator };
}

/**
 * The simplex method raises the target's coordinate along the apex until no slack is negative. After a pivot that gains
 * nothing it follows Bland's rule, so it cannot cycle.
 */
function* standOnFacet(dictionary: Dictionary): Task<Dictionary> {
  const target = dictionary.nonbasic.length;
  for (let isStalled = false; ; yield) {
    const { nonbasic, rows } = dictionary;
    const [slacks] = rows;
    const negative = [...nonbasic.keys()].filter((column) => slacks[column] < 0n);
    if (negative.length === 0) return dictionary;
    const entering = negative.reduce((a, b) =>
      (isStalled ? nonbasic[b] < nonbasic[a] : slacks[b] < slacks[a]) ? b : a,
    );
    const leaving = [...rows.keys()]
      .filter((row) => rows[row][entering] > 0n)
      .reduce((a, b) => (rows[b][target] * rows[a][entering] < rows[a][target] * rows[b][entering] ? b : a));
    isStalled = rows[leaving][target] === 0n;
    dictionary = pivoted(dictionary, leaving, entering);
  }
}

export interface TreeSize {
  readonly simplices: number;
  /** The facets that miss the apex. */
  readonly facets: number;
}

/**
 * Follows so many random simplices of each depth, which stand for all of that depth. Few samples tend to miss the largest
 * subtrees, and may give a tenth of the size. A facet with c coplanar generators counts as holding 3^c simplices.
 */
export function* estimateSize({ root }: SearchTree, samples: number, context: Context): Task<TreeSize> {
  const random = seededRandom(1);
  const steps = openTriangulation(root, false, context);
  let [simplices, facets] = [0, 0];
  try {
    for (let level = [indicesOf(root.count)], weight = 1; level.length > 0;) {
      const children: Int32Array[] = [];
      for (const [place, simplex] of level.entries()) {
        const { frontier, coplanar } = steps.search(simplex, 1);
        simplices += weight;
        facets += weight / 3 ** coplanar;
        children.push(...splitList(frontier, root.count));
        if (place % 16 === 0) yield;
      }
      weight *= Math.max(children.length / samples, 1);
      level = [];
      while (level.length < samples && children.length > 0) {
        level.push(...children.splice(Math.floor(random() * children.length), 1));
      }
    }
  } finally {
    steps.close();
  }
  return { simplices, facets };
}

/** For generators of a pointed cone that span the space, none of them 0. */
export function* searchTreeOf(given: Rows): Task<SearchTree> {
  const { basic, nonbasic, rows, determinant } = yield* standOnFacet(firstDictionary(toMatrix(given)));
  const columns = [...nonbasic.keys()].sort((a, b) => nonbasic[a] - nonbasic[b]);
  const generators = selectRows(given, [...basic, ...columns.map((column) => nonbasic[column])]);
  const entries = rows.map((row) => [...columns.map((column) => row[column]), determinant]);
  return { generators, root: rowsOf(entries, columns.length + 1) };
}

/** Simplices on their own, and simplices with all their descendants. */
export interface TreePart {
  readonly singles: readonly Int32Array[];
  readonly subtrees: readonly Int32Array[];
}

export function wholeTree({ root }: SearchTree): TreePart {
  return { singles: [], subtrees: [indicesOf(root.count)] };
}

/** A list in two, alternately, since neighbouring subtrees tend to be of similar size. */
export function halvesOf({ singles, subtrees }: TreePart): TreePart[] {
  const halves = [0, 1].map((half) => ({
    singles: singles.filter((_, place) => place % 2 === half),
    subtrees: subtrees.filter((_, place) => place % 2 === half),
  }));
  return halves.filter((half) => half.singles.length + half.subtrees.length > 0);
}

/** Visits about so many simplices of a part, and returns the remainder. */
export function searchPart(
  steps: TriangulationSteps,
  part: TreePart,
  budget: number,
  visit: (found: Subtree) => void,
): TreePart[] {
  const [singles, subtrees] = [part.singles.slice(), part.subtrees.slice()];
  for (let left = budget; left > 0 && singles.length + subtrees.length > 0;) {
    const single = singles.pop();
    const first = single ?? subtrees.pop()!;
    const found = steps.search(first, single ? 1 : Math.ceil(left));
    visit(found);
    if (!single) subtrees.push(...splitList(found.frontier, first.length));
    // Reaching the first simplex takes up to a pivot for each of its generators.
    left -= first.length + found.determinants.length;
  }
  return halvesOf({ singles, subtrees });
}

/** Subtrees differ widely in size, so a shard needs many of them. */
const SUBTREES_A_SHARD = 2 ** 15;
const MOST_SUBTREES = 2 ** 19;

/** Every shard visits the top of the tree, breadth first. What it meets is dealt out in turn. */
export function* shardOfTree(
  { root }: SearchTree,
  size: TreeSize,
  { index, count }: Shard,
  context: Context,
): Task<TreePart> {
  const rank = root.count;
  // A simplex of the top costs up to `rank` pivots, and the top is to be a small part of a shard's work.
  const affordable = size.simplices / (2 * rank * count);
  const most = Math.min(SUBTREES_A_SHARD * count, MOST_SUBTREES, Math.max(affordable, 256 * count));
  const met = [indicesOf(rank)];
  const steps = openTriangulation(root, false, context);
  let visited = 0;
  try {
    for (; visited < met.length && met.length < most; visited++) {
      met.push(...splitList(steps.search(met[visited], 1).frontier, rank));
      if (visited % 64 === 0) yield { phase: 'splitting the triangulation' };
    }
  } finally {
    steps.close();
  }
  return {
    singles: met.filter((_, place) => place % count === index && place < visited),
    subtrees: met.filter((_, place) => place % count === index && place >= visited),
  };
}
