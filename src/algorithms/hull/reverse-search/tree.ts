// The tree of a reverse search. Every step here is exact and has one outcome, so all machines get the same tree.
import { type Dictionary, type SearchTree, dictionaryOf, pivoted } from '../../../kernels/reverse-search/index.js';
import { multiplyRows, sumOfRows } from '../../../kernels/rows/index.js';
import { type IntegerMatrix, type Vector, dot, primitive } from '../../../linalg/vectors.js';
import { compare } from '../../../numbers/integers.js';
import { indicesOf, selectRows, toMatrix } from '../../../numbers/rows.js';
import type { Context } from '../../../tasks/context.js';
import type { Task } from '../../../tasks/task.js';
import { lexicographicOrder } from '../orders.js';
import { spanningRows } from '../span.js';
import type { HullProblem, LabelledHull } from '../start.js';

export interface LabelledTree extends SearchTree, Pick<LabelledHull, 'labels'> {}

export function rootOf({ constraints: { count, width } }: SearchTree): Int32Array {
  return indicesOf(width - 1, (place) => count - width + 1 + place);
}

/** Of the edges that raise a row, the one that raises the objectives least for that, the first of them foremost. */
function cheapestEdge({ basis, columns }: Dictionary, row: Vector, objectives: IntegerMatrix): number {
  const rises = basis.map((_, k) => dot(row, columns[k]));
  function isCheaper(k: number, other: number): boolean {
    for (const objective of objectives) {
      const order = compare(dot(objective, columns[k]) * rises[other], dot(objective, columns[other]) * rises[k]);
      if (order !== 0) return order < 0;
    }
    return false;
  }
  return [...basis.keys()].filter((k) => rises[k] > 0n).reduce((best, k) => (isCheaper(k, best) ? k : best));
}

/**
 * The dual simplex method, which minimises the rows of the first basis in lexicographic order. Where the normaliser is 1
 * their values determine a point, so every pivot raises them, and no basis recurs.
 */
function* feasibleBasis(first: number[], { constraints, normaliser }: SearchTree, context: Context): Task<number[]> {
  const rows = toMatrix(constraints);
  const objectives = first.map((index) => rows[index]);
  for (let dictionary = dictionaryOf(first, rows, normaliser, normaliser); ;) {
    const ray = dictionary.columns[first.length].slice(0, constraints.width).map((entry) => [entry]);
    const slacks = toMatrix(yield* multiplyRows(constraints, ray, 1, context)).flat();
    const worst = slacks.reduce((least, slack, row) => (slack < slacks[least] ? row : least), 0);
    if (slacks[worst] >= 0n) return [...dictionary.basis];
    dictionary = pivoted(dictionary, cheapestEdge(dictionary, rows[worst], objectives), worst, rows);
  }
}

/** For a width of 2 or more. Sorted constraints tend to give a degenerate ray few bases. */
export function* searchTree(problem: HullProblem, context: Context): Task<LabelledTree> {
  const { indices } = yield* lexicographicOrder(problem, context);
  const sorted = selectRows(problem.constraints, indices);
  const independent = (yield* spanningRows(sorted, [], context)).indices;
  // They are not negative on the cone, and only its apex makes them all 0.
  const normaliser = primitive(sumOfRows(selectRows(sorted, independent)));
  const root = yield* feasibleBasis(independent.slice(0, -1), { constraints: sorted, normaliser }, context);
  // The last constraints are perturbed least, so the root stays feasible.
  const order = Int32Array.from([...indices.filter((_, at) => !root.includes(at)), ...root.map((at) => indices[at])]);
  const labels = order.map((index) => problem.origins[index]);
  return { constraints: selectRows(problem.constraints, order), normaliser, labels };
}
