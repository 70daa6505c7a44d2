// The checks on the jobs of Barvinok's algorithm. They cover what its kernel takes for granted.
import type { ConeJob, Summation } from '../algorithms/barvinok/jobs.js';
import { type TriangulationDag, rootOf, simplexCount } from '../algorithms/cones/triangulation.js';
import { CornerFormat, LARGEST_INDEX_BITS } from '../kernels/barvinok/index.js';
import { type Incidence, membersOf, sizeOf } from '../numbers/incidence.js';
import { type Reader, doubles, expect, natural, record, words } from './wire.js';

const listsAsGiven = record<Incidence>({ count: natural, universe: natural, starts: words, members: words });

export function areBelow(values: Int32Array, bound: number): boolean {
  return values.every((value) => value >= 0 && value < bound);
}

const lists: Reader<Incidence> = (value) => {
  const { count, universe, starts, members } = listsAsGiven(value);
  const isAscending = starts.every((start, index) => (index === 0 ? start === 0 : start >= starts[index - 1]));
  expect(starts.length === count + 1 && isAscending && starts[count] === members.length, 'a start for each list');
  expect(areBelow(members, universe), 'members of the universe');
  return { count, universe, starts, members };
};

export const dag = record<TriangulationDag>({ rank: natural, rays: lists, children: lists, paths: doubles });

/** Each path has `rank` rays. */
export function checkPaths(dag: TriangulationDag): void {
  const { rays, children, paths } = dag;
  expect(paths.length > 0 && rays.count === paths.length && children.count === paths.length, 'lists for each node');
  const ranks: number[] = [];
  paths.forEach((count, node) => {
    const below = membersOf(children, node);
    const isLeaf = below.length === 0;
    expect(areBelow(below, node) && below.every((child) => ranks[child] === ranks[below[0]]), 'children of one rank');
    expect(isLeaf || sizeOf(rays, node) === 1, 'one apex');
    expect(count === (isLeaf ? 1 : below.reduce((sum, child) => sum + paths[child], 0)), 'the number of paths');
    ranks.push(sizeOf(rays, node) + (isLeaf ? 0 : ranks[below[0]]));
  });
  expect(ranks.at(-1) === dag.rank, 'simplices');
}

export function checkSummation({ generators, apexCount, offsets, moduli, dag }: Summation): void {
  const { primes, roots, order } = moduli;
  const normalCount = generators.count - 1;
  expect(generators.width > 0 && dag.rank === generators.width + 1, 'a triangulation of the same space');
  checkPaths(dag);
  const belowRoot = dag.rays.members.subarray(0, dag.rays.starts[rootOf(dag)]);
  expect(sizeOf(dag.children, rootOf(dag)) > 0 && areBelow(belowRoot, normalCount), 'indices of normals');
  expect(apexCount > 0 && offsets.width === 1 && offsets.count === normalCount * apexCount, 'an offset for each apex');
  expect(primes.length > 0 && roots.length === primes.length && order > 0 && order % 2 === 0, 'a root for each prime');
  const fits = (prime: number, at: number): boolean =>
    prime >= 2 ** 28 && prime % order === 1 && roots[at] > 0 && roots[at] < prime;
  expect(primes.every(fits), 'primes with roots of unity');
}

export function checkConeJob({ from, to, corners, large }: ConeJob, sum: Summation): void {
  const format = new CornerFormat(sum);
  const { dimension, size, mostGenerators } = format;
  expect([from, to].every(Number.isSafeInteger) && from <= to && to <= simplexCount(sum.dag), 'a range of simplices');
  expect(corners.length % size === 0, 'whole corners');
  for (let at = 0; at < corners.length; at += size) {
    expect(corners[at + 2] >= 0 && corners[at + 2] <= mostGenerators, 'generators that fit a corner');
  }
  for (const { sign, index, slopes, heights, offsets, generators } of format.unpack(corners)) {
    expect(Math.abs(sign) === 1 && index > 0 && index <= 2 ** LARGEST_INDEX_BITS, 'a sign and an index');
    const isReduced = (prime: number, at: number): boolean =>
      areBelow(slopes[at], prime) && areBelow(heights[at], prime);
    expect(
      sum.moduli.primes.every(isReduced) && [...offsets, ...generators].every((row) => areBelow(row, index)),
      'residues',
    );
  }
  for (const { index, basis, slopes, offsets } of large) {
    const isShaped = basis.length === dimension && offsets.length === sum.apexCount;
    expect(
      index > 0n && isShaped && [...basis, slopes, ...offsets].every(({ length }) => length === dimension),
      'cones',
    );
  }
}
