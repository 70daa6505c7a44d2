// The checks on the jobs of reverse search. Its kernel itself refuses a dependent basis, and an edge without an end.
import type { Search } from '../algorithms/hull/reverse-search/jobs.js';
import type { FoundRays } from '../kernels/reverse-search/index.js';
import { type Reader, expect, flag, integer, list, record, rows, words } from './wire.js';

const foundAsGiven = record<FoundRays>({ rays: rows, members: words, ends: words });

const found: Reader<FoundRays> = (value) => {
  const { rays, members, ends } = foundAsGiven(value);
  const isAscending = ends.every((end, index) => end >= (ends[index - 1] ?? 0));
  expect(isAscending && (ends.at(-1) ?? 0) === members.length, 'an end for each list');
  expect(ends.length === 0 || ends.length === rays.count, 'a list for each ray, or none');
  return { rays, members, ends };
};

export const SEARCH_CHECKS = {
  shared: record<Search>({
    constraints: rows,
    normaliser: list(integer),
    image: list(list(integer)),
    withIncidence: flag,
  }),
  job: words,
  result: found,
  checkShared({ constraints: { count, width }, normaliser, image }: Search): void {
    expect(width >= 2 && count >= width && normaliser.length === width, 'constraints that span the space');
    expect(image.length === width && image.every(({ length }) => length === image[0].length), 'an image of equal rows');
  },
  checkJob(bases: Int32Array, { constraints: { count, width } }: Search): void {
    expect(bases.length % (width - 1) === 0, 'whole bases');
    expect(
      bases.every((index) => index >= 0 && index < count),
      'indices of constraints',
    );
  },
  merge: (parts: FoundRays[]): FoundRays[] => parts,
  wordsOf: ({ rays }: FoundRays): Int32Array => rays.words,
};
