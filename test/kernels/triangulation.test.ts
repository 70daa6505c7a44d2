import fc from 'fast-check';
import { expect, test } from 'vitest';
import { searchTreeOf } from '../../src/algorithms/cones/search-tree.js';
import { splitList } from '../../src/numbers/lists.js';
import { openTriangulation } from '../../src/kernels/triangulation/index.js';
import { determinant, rank } from '../../src/linalg/echelon.js';
import { abs } from '../../src/numbers/integers.js';
import { indicesOf, rowAt, rowsOf } from '../../src/numbers/rows.js';
import { createContext } from '../../src/tasks/context.js';
import { run } from '../../src/tasks/task.js';
import { matrix, small } from '../support.js';

/** Each simplex with its determinant, in the order in which searches with that budget meet them. */
function listed({ root }, budget, context) {
  const steps = openTriangulation(root, false, context);
  const found = [];
  for (const open = [indicesOf(root.count)]; open.length > 0;) {
    const { simplices, determinants, frontier } = steps.search(open.pop(), budget);
    splitList(simplices, root.count).forEach((simplex, at) => found.push([[...simplex], determinants[at]]));
    open.push(...splitList(frontier, root.count));
  }
  steps.close();
  return found;
}

// Small entries make ties. Long ones take minors up to and past 2^52, and short ones among them make small divisors.
const entries = [small(1), small(4000), small(9000), fc.oneof(small(1), small(8000))];

test('both back ends list the same distinct simplices, with their true determinants', () => {
  const inputs = fc.constantFrom(...entries).chain((entry) => matrix(entry, 4, 9, 14));
  const property = fc.property(inputs, fc.constantFrom(1, 5, 1000), (points, budget) => {
    const rows = points.map((point) => [1n, ...point]);
    fc.pre(rank(rows) === 5);
    const tree = run(searchTreeOf(rowsOf(rows, 5)));
    const found = listed(tree, budget, createContext());
    expect(found).toEqual(listed(tree, budget, createContext({ backend: 'js' })));
    expect(new Set(found.map(([simplex]) => simplex.join())).size).toBe(found.length);
    for (const [simplex, size] of found) {
      expect(size).toBe(abs(determinant(simplex.map((generator) => rowAt(tree.generators, generator)))));
    }
  });
  fc.assert(property, { numRuns: 100 });
});
