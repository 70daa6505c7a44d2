// The flags that ask for a list as a stream, or for a part of it.
import { InputError } from '../errors.js';
import type { Shard } from '../tasks/jobs.js';

const MOST_SHARDS = 1_000_000;

/** Reads `K/N`, with K from 1. */
export function parseShard(text: string | undefined): Shard | undefined {
  if (text === undefined) return undefined;
  const [part, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (part < 1 || part > count || count > MOST_SHARDS) {
    throw new InputError(`expected K/N with 1 <= K <= N <= ${MOST_SHARDS}, such as 2/5, found "${text}"`, {
      part: '--shard',
    });
  }
  return { index: part - 1, count };
}

export function parseLimit(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (!/^\d+$/.test(text)) throw new InputError(`expected a whole number, found "${text}"`, { part: '--limit' });
  return Number(text);
}

export interface StreamFlags {
  readonly stream?: boolean;
  readonly limit?: string;
  readonly shard?: string;
}
