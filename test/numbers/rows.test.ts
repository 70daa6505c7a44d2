import { expect, test } from 'vitest';
import { RowsBuilder, toMatrix } from '../../src/numbers/rows.js';

test.each([5n, 2n ** 40n])('a builder selects from the rows that it has so far, from %d on', (first) => {
  const [count, builder] = [100, new RowsBuilder(2)];
  builder.pushRow([first, -1n]);
  while (builder.count < count) {
    const [[last]] = toMatrix(builder.select([builder.count - 1]));
    builder.pushRow([last + 1n, -1n]);
  }
  const indices = [count - 1, 0, 77];
  expect(toMatrix(builder.select(indices))).toEqual(indices.map((index) => [first + BigInt(index), -1n]));
});
