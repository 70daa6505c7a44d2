import { expect, test } from 'vitest';
import { RowsBuilder, toMatrix } from '../../src/numbers/rows.js';

test('a builder of long rows selects from them at a cost that does not grow with their number', () => {
  // Each row is one more than a copy of the last. A pass over all rows at each step would take minutes.
  const [first, count, builder] = [2n ** 40n, 400_000, new RowsBuilder(2)];
  builder.pushRow([first, -1n]);
  while (builder.count < count) {
    const [[last]] = toMatrix(builder.select([builder.count - 1]));
    builder.pushRow([last + 1n, -1n]);
  }
  const indices = [count - 1, 0, 777];
  expect(toMatrix(builder.select(indices))).toEqual(indices.map((index) => [first + BigInt(index), -1n]));
});
