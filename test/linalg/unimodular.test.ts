import fc from 'fast-check';
import { expect, it } from 'vitest';
import { determinant, rank } from '../../src/linalg/echelon.js';
import { isUnimodular } from '../../src/linalg/unimodular.js';
import { identity } from '../../src/linalg/vectors.js';
import { run } from '../../src/tasks/task.js';
import { matrix } from '../support.js';

const subsets = (list, size) =>
  size === 0
    ? [[]]
    : list.flatMap((first, at) => subsets(list.slice(at + 1), size - 1).map((rest) => [first, ...rest]));

it('tells a unimodular system as the determinants of its bases do', () => {
  const entry = fc.constantFrom(0n, 0n, 0n, 1n, 1n, -1n);
  const systems = fc
    .integer({ min: 1, max: 5 })
    .chain((d) =>
      fc.tuple(matrix(entry, d, 2, 5), fc.nat(1)).map(([rows, from]) => [...rows, ...identity(d).slice(from)]),
    );
  fc.assert(
    fc.property(systems, (vectors) => {
      const dimension = vectors[0].length;
      fc.pre(rank(vectors) === dimension);
      const expected = subsets(vectors, dimension).every((basis) => determinant(basis) ** 2n <= 1n);
      expect(run(isUnimodular(vectors))).toBe(expected);
    }),
    { numRuns: 200 },
  );
});
