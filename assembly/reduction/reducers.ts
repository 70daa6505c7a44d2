// Finds the candidates that no known element of the Hilbert basis reduces.
//
// Both come as rows of a degree and coordinates. An element reduces a candidate when its value on every facet is at
// most the candidate's. If any does, then one of at most half the candidate's degree does (Bruns and Ichim 2010).
import { List, Pointer } from '../arith/array';
import { Lanes } from '../arith/lanes';
import { allocate, allocateZeroed, create, unset } from '../arith/memory';
import { Rows } from '../arith/rows';
import { DominanceIndex } from '../linalg/dominance';

/** More facets than this would cost the index more than they rule out. */
const INDEXED_FACETS = 32;

let dimension: i32;
let lanes = unset<Lanes>();
/** The facets' coefficients as lanes: for each 128 bits of a row of values, one vector for each coordinate. */
let unitValues = unset<Pointer<i64>>();
let reducers = unset<DominanceIndex>();
let entries = unset<Pointer<i64>>();
let values: usize;
let survivors = unset<List<i32>>();

/** The reducers come by rising degree. No entry has over 62 bits, and no value on a facet more than `valueBits`. */
export function loadReducers(facetRows: usize, reducerRows: usize, valueBits: i32): void {
  const facets = changetype<Rows>(facetRows);
  dimension = facets.width;
  lanes = create<Lanes>().fit(facets.count, valueBits);
  unitValues = Pointer.at<i64>(allocateZeroed(dimension, lanes.size));
  entries = Pointer.allocate<i64>(dimension + 1);
  values = allocate(lanes.size);
  survivors = List.create<i32>();
  packFacets(facets);
  reducers = DominanceIndex.create(lanes, min(facets.count, INDEXED_FACETS));
  const rows = changetype<Rows>(reducerRows);
  reducers.rows.reserve(rows.count);
  for (let row = 0; row < rows.count; row++) {
    rows.readWords(row, entries);
    setValues(entries.from(1));
    reducers.add(values, entries[0]);
  }
  reducers.commit();
}

function packFacets(facets: Rows): void {
  for (let lane = 0; lane < facets.count; lane++) {
    facets.readWords(lane, entries);
    const offset = <i64>lane * lanes.bits;
    for (let i = 0; i < dimension; i++) {
      const vector = unitValues.from(2 * (<i32>(offset >> 7) * dimension + i));
      if (lanes.bits == 64) vector[lane & 1] = entries[i];
      else Pointer.at<i32>(vector.address)[(<i32>(offset >> 5)) & 3] += (<i32>entries[i]) << (<i32>offset);
    }
  }
}

/**
 * Makes a vector the current one. A word of lanes is linear in the coordinates, and the true values fit their lanes, so
 * arithmetic modulo the word's size gives it exactly: one multiplication serves up to sixteen facets.
 */
export function setValues(coordinates: Pointer<i64>): void {
  const isWide = lanes.bits == 64;
  let units = unitValues.address;
  for (let target = values, end = values + lanes.size; target < end; target += 16) {
    let sum = i64x2.splat(0);
    for (let i = 0; i < dimension; i++, units += 16) {
      const coordinate = coordinates.from(i).address;
      if (isWide) sum = i64x2.add(sum, i64x2.mul(v128.load(units), v128.load64_splat(coordinate)));
      else sum = i32x4.add(sum, i32x4.mul(v128.load(units), v128.load32_splat(coordinate)));
    }
    v128.store(target, sum);
  }
}

/** Whether an element reduces the current vector, or equals it. */
export function isReducedBy(element: i32): bool {
  return element < reducers.rows.count && lanes.isBelow(reducers.rows.at(element), values);
}

/** The same for any element of at most the given degree. */
export function isReducedUpTo(degree: i64): bool {
  return reducers.findBelow(values, degree) != 0;
}

/** Returns the list of the indices of the candidates that are irreducible. */
export function reduce(candidateRows: usize): usize {
  const candidates = changetype<Rows>(candidateRows);
  survivors.length = 0;
  for (let row = 0; row < candidates.count; row++) {
    candidates.readWords(row, entries);
    setValues(entries.from(1));
    if (!isReducedUpTo(entries[0] >> 1)) survivors.push(row);
  }
  return changetype<usize>(survivors);
}
