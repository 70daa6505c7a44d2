// Finds the candidates that no known element of the Hilbert basis reduces.
//
// Both come as rows of a degree and coordinates. An element reduces a candidate when its value on every facet is at
// most the candidate's. If any does, then one of at most half the candidate's degree does (Bruns and Ichim 2010).
import { List, Pointer } from '../arith/array';
import { allocate, unset } from '../arith/memory';
import { Rows } from '../arith/rows';
import { Binning } from '../linalg/bins';
import { DominanceIndex } from '../linalg/dominance';
import { RecentRows } from './recent';
import { dimension, lanes, loadFacets, setValues, values, writeValues } from './values';

/** More facets than this would cost the index more than they rule out. */
const INDEXED_FACETS = 64;
/** The reach of the bins. A candidate that is hard to reduce lies close to some facets, so the low values decide. */
const BELOW = 8.0;
const ABOVE = 0.5;
/** So many reducers are indexed at first. */
const FIRST_REDUCERS = 4096;

let elements = unset<Rows>();
/** The first elements. Most candidates have a reducer of low degree, so the index grows only when a search fails. */
let reducers = unset<DominanceIndex>();
let entries = unset<Pointer<i64>>();
let elementEntries = unset<Pointer<i64>>();
let elementValues: usize = 0;
let survivors = unset<List<i32>>();
let recent = unset<RecentRows>();

/** The reducers come by rising degree. No entry has over 62 bits, and no value on a facet more than `valueBits`. */
export function loadReducers(facetRows: usize, reducerRows: usize, valueBits: i32): void {
  const facets = changetype<Rows>(facetRows);
  loadFacets(facets, valueBits);
  entries = Pointer.allocate<i64>(dimension + 1);
  survivors = List.create<i32>();
  recent = RecentRows.create();
  reducers = DominanceIndex.create(Binning.create(lanes, min(facets.count, INDEXED_FACETS), BELOW, ABOVE));
  elements = changetype<Rows>(reducerRows);
  elementEntries = Pointer.allocate<i64>(dimension + 1);
  elementValues = allocate(lanes.size);
  // The rows must not move, since `recent` points at them.
  reducers.reserve(elements.count);
  indexUpTo(FIRST_REDUCERS);
}

function indexUpTo(count: i32): void {
  for (let row = reducers.rows.count; row < min(count, elements.count); row++) {
    elements.readWords(row, elementEntries);
    writeValues(elementEntries.from(1), elementValues);
    reducers.add(elementValues, elementEntries[0]);
  }
  reducers.commit();
}

/** Doubles the index if it may lack an element of at most the given degree, and says so. */
function extendsTo(degree: i64): bool {
  const count = reducers.rows.count;
  if (count == elements.count || reducers.degrees[count - 1] > degree) return false;
  indexUpTo(2 * count);
  return true;
}

/** Whether one of the first elements reduces the current vector, or equals it. */
export function isReducedBy(element: i32): bool {
  return element < reducers.rows.count && lanes.isBelow(reducers.rows.at(element), values);
}

/** The same for any element of at most the given degree. */
export function isReducedUpTo(degree: i64): bool {
  do {
    if (reducers.findBelow(values, degree) != 0) return true;
  } while (extendsTo(degree));
  return false;
}

/** Candidates come in lexicographic order, so one is mostly reduced by what has reduced a neighbour. */
function isReducible(degree: i64): bool {
  if (recent.findBelow(values, lanes) != 0) return true;
  const near = recent.latest;
  const reducer =
    near == 0 ? reducers.findBelow(values, degree >> 1) : reducers.findBelowNear(values, degree >> 1, near);
  return recent.add(reducer) != 0 || (extendsTo(degree >> 1) && isReducible(degree));
}

/** Returns the list of the indices of the candidates that are irreducible. */
export function reduce(candidateRows: usize): usize {
  const candidates = changetype<Rows>(candidateRows);
  survivors.length = 0;
  for (let row = 0, degree: i64 = 0; row < candidates.count; row++) {
    candidates.readWords(row, entries);
    // What has reduced a candidate of a higher degree may be this one itself.
    if (row == 0 || entries[0] < degree) recent.clear();
    degree = entries[0];
    setValues(entries.from(1));
    if (!isReducible(degree)) survivors.push(row);
  }
  return changetype<usize>(survivors);
}
