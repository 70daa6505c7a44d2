import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rank } from '../../src/linalg/echelon.js';
import { sparseRank } from '../../src/linalg/sparse-rank.js';
import { matrixTimes } from '../../src/linalg/vectors.js';
import { sparseRow } from '../../src/numbers/sparse.js';
import { run } from '../../src/tasks/task.js';

const entry = fc.constantFrom(0n, 0n, 0n, 1n, -1n, 2n, 3n);
const matrix = (height, width) =>
  fc.array(fc.array(entry, { minLength: width, maxLength: width }), { minLength: height, maxLength: height });

test('is the rank that dense elimination finds', () =>
  fc.assert(
    fc.property(matrix(7, 5), matrix(5, 8), (left, right) => {
      const product = matrixTimes(left, right, 8);
      const rows = product.map((row) => sparseRow(row));
      expect(run(sparseRank(rows, 8))).toBe(rank(product));
    }),
  ));
