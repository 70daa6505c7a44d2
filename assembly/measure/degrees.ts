// Counts the points of a half-open parallelepiped by degree, eight points a step.
//
// A point is an element of the simplex's residue group: its coordinates x in the rays, times the determinant D. Each
// lies in [0, D), or in (0, D] where the opposite facet is excluded. Taking 1 from those makes all of them residues y
// in [0, D), so the walk has no special case. It adds the group's longest generator again and again, in *runs* that
// start from the combinations of the other generators.
//
// The degree is the sum of x * (degree of the ray), over D. That division is exact, so the weights already hold the
// inverse of D's odd part modulo 2^32, and a shift completes it.
import { Pointer } from '../arith/array';
import { unset } from '../arith/memory';
import { inverseOfOdd } from '../arith/word';
import { ResidueGroup } from '../hilbert/residues';

const LANES = 8;
const CHUNK = 256;

/** One coordinate of the eight points that are next. */
@unmanaged
class Coordinate {
  low: v128 = i32x4.splat(0);
  high: v128 = i32x4.splat(0);
  /** What eight steps add. */
  stride: v128 = i32x4.splat(0);
  weight: v128 = i32x4.splat(0);
}

let coordinates: usize = 0;
let degrees = unset<Pointer<i32>>();
/** 1 where the opposite facet is excluded. */
let shifts = unset<Pointer<i32>>();
let origin = unset<Pointer<i64>>();
let chunk = unset<Pointer<i32>>();

export function startDegrees(rank: i32): void {
  coordinates = Pointer.allocate<v128>(4 * rank).address;
  degrees = Pointer.allocate<i32>(rank);
  shifts = Pointer.allocate<i32>(rank);
  origin = Pointer.allocate<i64>(rank);
  chunk = Pointer.allocate<i32>(CHUNK);
}

function coordinateAt(index: i32): Coordinate {
  return changetype<Coordinate>(coordinates + index * offsetof<Coordinate>());
}

export function describeCoordinate(index: i32, degree: i32, excluded: bool): void {
  degrees[index] = degree;
  shifts[index] = <i32>excluded;
}

/** The sum of two residues, modulo the determinant: without a carry, subtracting it wraps to something larger. */
function addResidues(a: v128, b: v128, modulus: v128): v128 {
  const sum = i32x4.add(a, b);
  return i32x4.min_u(sum, i32x4.sub(sum, modulus));
}

/** Sets the lanes to the point with the given index and the seven after it in its run. */
function startRun(group: ResidueGroup, longest: i32, index: i32): void {
  const determinant = group.determinant;
  for (let i = 0; i < group.width; i++) origin[i] = determinant - shifts[i];
  for (let turn = 0; index > 0; turn++) {
    const k = (longest + turn) % group.count;
    const times = <i64>(index % group.order(k));
    index /= group.order(k);
    for (let i = 0; i < group.width; i++) origin[i] += times * group.generator(k)[i];
  }
  const modulus = i32x4.splat(determinant);
  for (let i = 0; i < group.width; i++) {
    const once = i32x4.splat(<i32>group.generator(longest)[i]);
    const twice = addResidues(once, once, modulus);
    const fourfold = addResidues(twice, twice, modulus);
    const steps = addResidues(v128.and(once, i32x4(0, -1, 0, -1)), v128.and(twice, i32x4(0, 0, -1, -1)), modulus);
    const coordinate = coordinateAt(i);
    coordinate.low = addResidues(i32x4.splat(<i32>(origin[i] % determinant)), steps, modulus);
    coordinate.high = addResidues(coordinate.low, fourfold, modulus);
    coordinate.stride = addResidues(fourfold, fourfold, modulus);
  }
}

/** Writes the degrees of at least the next `length` points to the chunk. */
function fillChunk(width: i32, determinant: i32, constant: i32, length: i32): void {
  const modulus = i32x4.splat(determinant);
  const end = coordinateAt(width);
  for (let at = 0; at < length; at += LANES) {
    let lowSum = i32x4.splat(constant);
    let highSum = lowSum;
    for (let coordinate = coordinateAt(0); coordinate != end; coordinate = following(coordinate)) {
      lowSum = i32x4.add(lowSum, i32x4.mul(coordinate.low, coordinate.weight));
      highSum = i32x4.add(highSum, i32x4.mul(coordinate.high, coordinate.weight));
      coordinate.low = addResidues(coordinate.low, coordinate.stride, modulus);
      coordinate.high = addResidues(coordinate.high, coordinate.stride, modulus);
    }
    v128.store(chunk.from(at).address, i32x4.shr_u(lowSum, ctz(determinant)));
    v128.store(chunk.from(at + 4).address, i32x4.shr_u(highSum, ctz(determinant)));
  }
}

function following(coordinate: Coordinate): Coordinate {
  return changetype<Coordinate>(changetype<usize>(coordinate) + offsetof<Coordinate>());
}

/**
 * Adds the points with indices from `from` up to `to` to the counts of their degrees. The caller has described the
 * group's coordinates. Returns false, having counted nothing, if a degree might not survive the shift.
 */
export function countDegrees(group: ResidueGroup, from: i32, to: i32, counts: Pointer<u32>): bool {
  const determinant = group.determinant;
  const inverse = <i32>inverseOfOdd(determinant >> ctz(determinant));
  let constant = 0;
  let highest: i64 = 0;
  for (let i = 0; i < group.width; i++) {
    coordinateAt(i).weight = i32x4.splat(degrees[i] * inverse);
    constant += shifts[i] * degrees[i] * inverse;
    highest += degrees[i];
  }
  if (highest >> (32 - ctz(determinant)) != 0) return false;

  let longest = 0;
  for (let k = 1; k < group.count; k++) if (group.order(k) > group.order(longest)) longest = k;
  const runLength = group.order(longest);
  while (from < to) {
    startRun(group, longest, from);
    for (const end = min(to, from - (from % runLength) + runLength); from < end;) {
      const length = min(CHUNK, end - from);
      fillChunk(group.width, determinant, constant, length);
      for (let at = 0; at < length; at++) counts[chunk[at]] += 1;
      from += length;
    }
  }
  return true;
}
