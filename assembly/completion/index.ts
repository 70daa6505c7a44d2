// The completion kernel: one cut of the dual algorithm; src/algorithms/hilbert/completion.ts has the terms and the
// argument.
//
// An element crosses to the host as a row: its values on the earlier forms, then its signed value on the cutting form.
// Here it is a row of lanes, with that value's magnitude in the last. Admitted elements are in one of three sides.
import { List, Pointer } from '../arith/array';
import { MinHeap } from '../arith/heap';
import { Lanes } from '../arith/lanes';
import { create, unset } from '../arith/memory';
import { RecordTable } from '../arith/records';
import { Rows, RowsWriter } from '../arith/rows';
import { bitLength } from '../arith/word';
import { Binning } from '../linalg/bins';
import { DominanceIndex } from '../linalg/dominance';
import { PartnerSet } from './partners';

export * from '../arith/kernel';

const LEVEL = 0;
const ADDED = -1;
/** The standings of src/kernels/completion/steps.ts. */
const FOUND = 1;
const ADMITTED = 2;
/** The reach of the bins. Striking partners asks for high values too. */
const BELOW = 2.0;
const ABOVE = 2.0;

/** A record of `elements`. The header is followed by the lanes. */
@unmanaged
class Element {
  degree: i64 = 0;
  value: i64 = 0;

  @inline get row(): usize {
    return changetype<usize>(this) + offsetof<Element>();
  }
}

let width: i32;
let last: i32;
let truncated: bool;
let lanes = unset<Lanes>();
let elements = unset<RecordTable>();
/** For each element, `ADDED` once the host has added it, or else the last job that wrote it: a job writes it once. */
let marks = unset<List<i32>>();
let job: i32;
/** For each element, whether it is known to be minimal, so that admitting it takes no search. */
let proven = unset<List<bool>>();
/** All minimal elements of a lower degree are admitted. */
let settledDegree: i64;
let waiting = unset<MinHeap>();
let positive = unset<DominanceIndex>();
let negative = unset<DominanceIndex>();
let neutral = unset<DominanceIndex>();
/** The admitted elements in order, and for each how many of the other sign came before it. */
let admitted = unset<List<i32>>();
let partnerCounts = unset<List<i32>>();
let unvisited = unset<PartnerSet>();
let entries = unset<Pointer<i64>>();
let output = unset<RowsWriter>();

/** Elements have up to `valueBits` bits, and a sum of two has room. Returns the writer that results go to. */
export function startCompletion(rowWidth: i32, valueBits: i32, upToLevelOne: bool): usize {
  width = rowWidth;
  last = width - 1;
  truncated = upToLevelOne;
  lanes = create<Lanes>().fit(width, valueBits + 1);
  const words = (<i32>offsetof<Element>() + <i32>lanes.size) >> 3;
  elements = RecordTable.withKey(words, words);
  marks = List.create<i32>();
  job = 0;
  proven = List.create<bool>();
  settledDegree = 0;
  waiting = MinHeap.create();
  positive = createSide();
  negative = createSide();
  neutral = createSide();
  admitted = List.create<i32>();
  partnerCounts = List.create<i32>();
  unvisited = PartnerSet.create(width);
  entries = Pointer.allocate<i64>(width);
  output = RowsWriter.create(width);
  return changetype<usize>(output);
}

function createSide(): DominanceIndex {
  return DominanceIndex.create(Binning.create(lanes, width, BELOW, ABOVE));
}

function elementAt(index: i32): Element {
  return changetype<Element>(elements.at(index));
}

function sideOf(value: i64): DominanceIndex {
  return value > 0 ? positive : value < 0 ? negative : neutral;
}

/** Ignores the elements that it has been given before. */
export function addElements(elementRows: usize, standing: i32): void {
  const rows = changetype<Rows>(elementRows);
  for (let row = 0; row < rows.count; row++) {
    rows.readWords(row, entries);
    const element = changetype<Element>(elements.draft());
    element.value = entries[last];
    element.degree = 0;
    for (let i = 0; i < last; i++) element.degree += entries[i];
    entries[last] = abs(element.value);
    lanes.pack(element.row, entries, width);
    let index = elements.findDraft();
    if (index < 0) index = keepDraft();
    if (marks[index] == ADDED) continue;
    marks[index] = ADDED;
    if (standing == FOUND) noteUnreduced(index);
    if (standing == ADMITTED) enter(index);
    else waiting.push(element.degree, index);
  }
  commit();
}

/** The least degree with the same three leading bits. */
function windowOf(degree: i64): i64 {
  const shift = max(bitLength(degree) - 3, 0);
  return (degree >> shift) << shift;
}

/** Admits a round. Returns how many elements are admitted in all, or -1 if none was waiting. */
export function admit(): i32 {
  if (waiting.isEmpty) return -1;
  const window = windowOf(waiting.leastKey);
  while (!waiting.isEmpty && windowOf(waiting.leastKey) == window) {
    const index = waiting.pop();
    if (proven[index] || findReducer(elementAt(index)) == 0) enter(index);
  }
  commit();
  return admitted.length;
}

/** Writes the new sums of the admitted elements from `from` on, within a budget. Returns where it stopped. */
export function pairAdmitted(from: i32, to: i32, budget: f64): i32 {
  output.clear();
  job++;
  for (; from < to && budget > 0; from++) budget -= pairWithEarlier(admitted[from], partnerCounts[from]);
  return from;
}

export function writeAdmitted(withNegative: bool, from: i32): void {
  output.clear();
  for (let i = from; i < admitted.length; i++)
    if (withNegative || elementAt(admitted[i]).value >= 0) write(admitted[i]);
}

export function writeWaiting(): void {
  output.clear();
  for (let i = 0; i < waiting.indices.length; i++) write(waiting.indices[i]);
}

function write(index: i32): void {
  const element = elementAt(index);
  entries[last] = element.value;
  for (let i = 0; i < last; i++) entries[i] = lanes.get(element.row, i);
  output.pushWords(entries);
}

function keepDraft(): i32 {
  elements.keepDraft();
  marks.push(0);
  proven.push(false);
  return elements.count - 1;
}

/** For an element that none of the admitted ones reduces. */
function noteUnreduced(index: i32): void {
  proven[index] = elementAt(index).degree >> 1 < settledDegree;
}

function enter(index: i32): void {
  const element = elementAt(index);
  admitted.push(index);
  settledDegree = windowOf(element.degree);
  partnerCounts.push(element.value == 0 ? 0 : sideOf(-element.value).rows.count);
  sideOf(element.value).add(element.row, element.degree);
}

function commit(): void {
  positive.commit();
  negative.commit();
  neutral.commit();
}

/**
 * The row of an admitted element below the given one, or 0 if there is none of at most half its degree, h. Elements are
 * admitted by windows of degrees with the same three leading bits, in any order within one. A window that holds a
 * degree of at most h ends at h + h / 4 or before, so a search that goes on to there misses none.
 */
function findReducer(element: Element): usize {
  const degree = (element.degree >> 1) + (element.degree >> 3);
  // A reducer of the element's own sign mostly comes early in its index, where a neutral one can take a long search.
  const reducer = sideOf(element.value).findBelow(element.row, degree);
  return reducer != 0 || element.value == 0 ? reducer : neutral.findBelow(element.row, degree);
}

/** The row of an element below the sum in the draft. If that is the sum itself, and is new, it is written. */
function settleDraft(sum: Element): usize {
  let index = elements.findDraft();
  if (index >= 0 && (marks[index] == ADDED || marks[index] == job)) return sum.row;
  const reducer: usize = index >= 0 && proven[index] ? 0 : findReducer(sum);
  if (reducer != 0) return reducer;
  if (index < 0) index = keepDraft();
  noteUnreduced(index);
  marks[index] = job;
  write(index);
  return sum.row;
}

/** Adds an element to each of the first `count` of the other sign. Returns a measure of the work. */
function pairWithEarlier(index: i32, count: i32): f64 {
  if (count == 0) return 1;
  const value = elementAt(index).value;
  const degree = elementAt(index).degree;
  const partners = sideOf(-value);
  const skipsLevelOne = truncated && lanes.get(elementAt(index).row, LEVEL) > 0;
  unvisited.fill(count);
  if (skipsLevelOne) {
    unvisited.require(partners.surelyAbove(LEVEL, 0));
    unvisited.strike(partners.emptySet);
  }
  let sums = 0;
  for (let partner = unvisited.next(); partner >= 0; partner = unvisited.next(), sums++) {
    const sum = changetype<Element>(elements.draft());
    const own = elementAt(index).row;
    const other = partners.rows.at(partner);
    if (skipsLevelOne && lanes.get(other, LEVEL) > 0) continue;
    const magnitude = lanes.get(other, last);
    sum.degree = degree + partners.degrees[partner];
    sum.value = value > 0 ? value - magnitude : value + magnitude;
    lanes.add(sum.row, own, other);
    lanes.set(sum.row, last, abs(sum.value));
    strikeReducedBy(settleDraft(sum), (sum.value ^ value) >= 0, own, partners);
  }
  return 1 + <f64>sums * (8 + (count >> 9));
}

/**
 * Strikes the partners p for which own + p has the reducer below it, and so is the reducer itself or is not minimal.
 * That needs p[i] >= reducer[i] - own[i] on each earlier form. If the reducer is not 0 on the cutting form, it also
 * needs |p| <= |own| - |reducer| there where it has the sign of `own`, and |p| >= |own| + |reducer| where it has the
 * other.
 */
function strikeReducedBy(reducer: usize, hasOwnSign: bool, own: usize, partners: DominanceIndex): void {
  const needed = lanes.get(reducer, last);
  const magnitude = lanes.get(own, last);
  let spared = partners.emptySet;
  if (needed > 0 && hasOwnSign) {
    spared = partners.possiblyAbove(last, magnitude - needed);
    if (spared == 0) return;
  } else if (needed > 0) {
    unvisited.require(partners.surelyAbove(last, magnitude + needed - 1));
  }
  for (let offset: usize = 0; offset < lanes.size; offset += 16) {
    for (let lacking = lanes.lanesAboveAt(offset, reducer, own); lacking != 0; lacking &= lacking - 1) {
      const column = lanes.laneOf(offset, ctz(lacking));
      if (column == last) break;
      unvisited.require(partners.surelyAbove(column, lanes.get(reducer, column) - lanes.get(own, column) - 1));
    }
  }
  unvisited.strike(spared);
}
