// The checks on the jobs of reverse search. Its kernel itself refuses a dependent basis, and an edge without an end.
import type { Search } from '../algorithms/hull/reverse-search/jobs.js';
import type { FoundRays } from '../kernels/reverse-search/index.js';
import { type Reader, expect, flag, integer, list, record, rows, words } from './wire.js';

const foundAsGiven = record<FoundRays>({ rays: rows, members: words, ends: words });

const found: Reader<FoundRays> = (value) => {
  const { rays, members, ends } = foundAsGiven(value);
  const isAscending = ends.every((end, index) => end >= (ends[index - 1] ?? 0));
  expect(isAscending && (ends.at(-1) ?? 0) === members.length, 'an end for each list');
  return { rays, members, ends };
};

function checkIndices(indices: Int32Array, count: number): void {
  const areInRange = indices.every((index) => index >= 0 && index < count);
  expect(areInRange, 'indices of constraints');
}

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
    checkIndices(bases, count);
  },
  checkResult({ rays, members, ends }: FoundRays, { constraints, image, withIncidence }: Search): void {
    expect(rays.width === image[0].length, 'rays of the image');
    expect(ends.length === (withIncidence ? rays.count : 0), 'a list for each ray, where that is wanted');
    checkIndices(members, constraints.count);
  },
  merge: (parts: FoundRays[]): FoundRays[] => parts,
  wordsOf: ({ rays }: FoundRays): Int32Array => rays.words,
};
