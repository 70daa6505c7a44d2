import { expect, it } from 'vitest';
import { parseLimit, parseShard } from '../../src/cli/stream-flags.js';
import { InputError } from '../../src/errors.js';

it('counts shards from 1', () => {
  expect(parseShard('1/5')).toEqual({ index: 0, count: 5 });
  expect(parseShard('5/5')).toEqual({ index: 4, count: 5 });
});

it.each(['0/5', '6/5', '1/0', '2', '-1/5', '1.5/5', '1/99999999999999999999', ''])('refuses the shard "%s"', (text) => {
  expect(() => parseShard(text)).toThrow(/--shard: expected K\/N/);
});

it('takes a whole number as the limit', () => {
  expect(parseLimit('0')).toBe(0);
  for (const text of ['-1', '1.5', 'ten', '']) expect(() => parseLimit(text)).toThrow(InputError);
});
