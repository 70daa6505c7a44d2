// Counts the points of a half-open parallelepiped by degree, sixteen points a step.
//
// A point is an element of the simplex's residue group: its coordinates x in the rays, times the determinant D. Each
// lies in [0, D), or in (0, D] where the opposite facet is excluded. Taking 1 from those makes all of them residues in
// [0, D), so there is no special case. A point's index is its coefficients in the group's generators, as digits.
//
// The first few hundred elements are kept in a table, and each later *block* of points is that table plus one origin.
// The degree of such a sum is that of its two parts, less the degree of each ray whose coordinate carries. So a point
// costs one comparison a coordinate. D is below 2^30, and so is the sum of the rays' degrees.
import { Pointer } from '../arith/array';
import { unset } from '../arith/memory';
import { divideExactly, oddInverse } from '../arith/word';
import { Parallelepiped } from '../linalg/parallelepiped';
import { ResidueGroup } from '../linalg/residues';

const LANES = 16;
const BLOCK = 512;

let parallelepiped = unset<Parallelepiped>();
/** For each column of the group. The caller fills in these two. */
export let rayDegrees = unset<Pointer<i32>>();
/** 1 where the opposite facet is excluded. */
export let shifts = unset<Pointer<i32>>();
/** A row of `BLOCK` entries for each coordinate, and the degree of each element. */
let table = unset<Pointer<i32>>();
let tableDegrees = unset<Pointer<i32>>();
/** For each coordinate, the largest entry of the table that does not carry when the origin is added. */
let room = unset<Pointer<i32>>();
let origin = unset<Pointer<i64>>();
let blockDegrees = unset<Pointer<i32>>();

export function startDegrees(rank: i32): void {
  parallelepiped = Parallelepiped.create();
  rayDegrees = Pointer.allocate<i32>(rank);
  shifts = Pointer.allocate<i32>(rank);
  table = Pointer.allocate<i32>(rank, BLOCK);
  tableDegrees = Pointer.allocate<i32>(BLOCK);
  room = Pointer.allocate<i32>(rank);
  origin = Pointer.allocate<i64>(rank);
  blockDegrees = Pointer.allocate<i32>(BLOCK);
}

/** Transposes the first points of the walk. */
function fillTable(group: ResidueGroup): void {
  const count = min(group.determinant, BLOCK);
  parallelepiped.walk(group, count);
  const inverse = oddInverse(group.determinant);
  const lanes = parallelepiped.lanes;
  for (let at = 0, width = group.width; at < count; at++) {
    const point = parallelepiped.points.at(at);
    let degree: i64 = 0;
    for (let i = 0; i < width; i++) {
      const entry = lanes.get(point, i);
      table[i * BLOCK + at] = <i32>entry;
      degree += entry * rayDegrees[i];
    }
    tableDegrees[at] = <i32>divideExactly(degree, group.determinant, inverse);
  }
}

/** Takes the point with the given index as the origin, and returns its degree. */
function placeOrigin(group: ResidueGroup, index: i32): i32 {
  const determinant = group.determinant;
  for (let i = 0; i < group.width; i++) origin[i] = shifts[i] * (determinant - 1);
  for (let k = 0; index > 0; index /= group.order(k++)) {
    const digit = <i64>(index % group.order(k));
    for (let i = 0; i < group.width; i++) origin[i] += digit * group.generator(k)[i];
  }
  let degree: i64 = 0;
  for (let i = 0; i < group.width; i++) {
    const residue = origin[i] < determinant ? origin[i] : origin[i] % determinant;
    room[i] = determinant - 1 - <i32>residue;
    degree += (residue + shifts[i]) * rayDegrees[i];
  }
  return <i32>(degree / determinant);
}

function afterCarries(degrees: v128, entries: Pointer<i32>, largest: v128, rayDegree: v128): v128 {
  return i32x4.sub(degrees, v128.and(i32x4.gt_s(v128.load(entries.address), largest), rayDegree));
}

/** Writes the degrees of at least the first `length` points of the block, less the origin's. */
function addOrigin(width: i32, length: i32): void {
  for (let at = 0; at < length; at += LANES) {
    let first = v128.load(tableDegrees.from(at).address);
    let second = v128.load(tableDegrees.from(at + 4).address);
    let third = v128.load(tableDegrees.from(at + 8).address);
    let fourth = v128.load(tableDegrees.from(at + 12).address);
    for (let i = 0, entries = table.from(at); i < width; i++, entries = entries.from(BLOCK)) {
      const largest = i32x4.splat(room[i]);
      const rayDegree = i32x4.splat(rayDegrees[i]);
      first = afterCarries(first, entries, largest, rayDegree);
      second = afterCarries(second, entries.from(4), largest, rayDegree);
      third = afterCarries(third, entries.from(8), largest, rayDegree);
      fourth = afterCarries(fourth, entries.from(12), largest, rayDegree);
    }
    v128.store(blockDegrees.from(at).address, first);
    v128.store(blockDegrees.from(at + 4).address, second);
    v128.store(blockDegrees.from(at + 8).address, third);
    v128.store(blockDegrees.from(at + 12).address, fourth);
  }
}

/** Counts the points with indices from `from` up to `to`. */
export function countDegrees(group: ResidueGroup, from: i32, to: i32, counts: Pointer<u32>): void {
  fillTable(group);
  // The table takes whole digits while they fit, and then part of one. A block starts at a multiple of that digit's
  // `unit`, and ends before the digit would overflow, at a multiple of `span`.
  let unit = 1;
  let span = 1;
  for (let k = 0; span < min(group.determinant, BLOCK); k++) {
    unit = span;
    span *= group.order(k);
  }
  const degrees = blockDegrees;
  while (from < to) {
    const start = from - (from % unit);
    const length = min(min(BLOCK, to - start), span - (start % span));
    const shifted = counts.from(placeOrigin(group, start));
    addOrigin(group.width, length);
    for (let at = from - start; at < length; at++) shifted[degrees[at]] += 1;
    from = start + length;
  }
}
