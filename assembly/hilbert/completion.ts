// The steps of one cut of the dual algorithm; src/algorithms/hilbert/completion.ts has the terms and the argument.
//
// An element crosses to the host as a row: its values on the earlier forms, then its signed value on the cutting form.
// Here it is a row of lanes, with that value's magnitude in the last. Admitted elements are in one of three sides.
import { List, Pointer } from '../arith/array';
import { create, unset } from '../arith/memory';
import { Rows, RowsWriter } from '../arith/rows';
import { DominanceIndex } from './dominance';
import { Lanes } from './lanes';
import { DegreeQueue } from './queue';
import { Sieve } from './sieve';
import { RecordSet } from './table';

const LEVEL = 0;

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
let elements = unset<RecordSet>();
let waiting = unset<DegreeQueue>();
let positive = unset<DominanceIndex>();
let negative = unset<DominanceIndex>();
let neutral = unset<DominanceIndex>();
/** The elements of the last round that are not neutral. */
let fresh = unset<List<i32>>();
let sieve = unset<Sieve>();
let entries = unset<Pointer<i64>>();
let output = unset<RowsWriter>();

/** Elements have up to `valueBits` bits, and a sum of two has room. Returns the writer that results go to. */
export function startCompletion(rowWidth: i32, valueBits: i32, upToLevelOne: bool): usize {
  width = rowWidth;
  last = width - 1;
  truncated = upToLevelOne;
  lanes = create<Lanes>().fit(width, valueBits + 1);
  elements = RecordSet.create(offsetof<Element>() + lanes.size);
  waiting = DegreeQueue.create();
  positive = DominanceIndex.create(lanes, width);
  negative = DominanceIndex.create(lanes, width);
  neutral = DominanceIndex.create(lanes, width);
  fresh = List.create<i32>();
  sieve = Sieve.create(width);
  entries = Pointer.allocate<i64>(width);
  output = RowsWriter.create(width);
  return changetype<usize>(output);
}

function elementAt(index: i32): Element {
  return changetype<Element>(elements.at(index));
}

function sideOf(value: i64): DominanceIndex {
  return value > 0 ? positive : value < 0 ? negative : neutral;
}

export function addElements(elementRows: usize): void {
  const rows = changetype<Rows>(elementRows);
  for (let row = 0; row < rows.count; row++) {
    rows.readWords(row, entries);
    const element = changetype<Element>(elements.draft());
    element.value = entries[last];
    element.degree = 0;
    for (let i = 0; i < last; i++) element.degree += entries[i];
    entries[last] = abs(element.value);
    lanes.pack(element.row, entries, width);
    if (!elements.isDraftNew()) continue;
    waiting.push(element.degree, elements.count);
    elements.keepDraft();
  }
}

/** Admits a round. Returns how many fresh elements it has, or -1 if no element was waiting. */
export function admit(): i32 {
  if (waiting.isEmpty) return -1;
  let step = waiting.leastDegree;
  if (positive.rows.count > 0) step = min(step, positive.degrees[0]);
  if (negative.rows.count > 0) step = min(step, negative.degrees[0]);
  const end = waiting.leastDegree + step;
  fresh.length = 0;
  while (!waiting.isEmpty && waiting.leastDegree < end) {
    const index = waiting.pop();
    const element = elementAt(index);
    sideOf(element.value).add(element.row, element.degree);
    if (element.value != 0) fresh.push(index);
  }
  positive.commit();
  negative.commit();
  neutral.commit();
  return fresh.length;
}

/** Writes the new minimal sums of the fresh elements from `from` on, within a budget. Returns where it stopped. */
export function pairFresh(from: i32, to: i32, budget: i32): i32 {
  const known = elements.count;
  for (; from < to && budget > 0; from++) budget -= pairWithLower(fresh[from]);
  writeElements(known, true);
  elements.truncate(known);
  return from;
}

/** Writes the elements from `first` on, in the order in which they were added. */
export function writeElements(first: i32, withNegative: bool): void {
  output.clear();
  for (let index = first; index < elements.count; index++) {
    const element = elementAt(index);
    if (element.value < 0 && !withNegative) continue;
    entries[last] = element.value;
    for (let i = 0; i < last; i++) entries[i] = lanes.get(element.row, i);
    output.pushWords(entries);
  }
}

/** Adds an element to each of the other sign that comes before it. Returns a measure of the work. */
function pairWithLower(index: i32): i32 {
  const value = elementAt(index).value;
  const degree = elementAt(index).degree;
  const partners = sideOf(-value);
  const count = partners.countUpTo(degree - <i64>(value < 0));
  if (count == 0) return 1;
  const skipsLevelOne = truncated && lanes.get(elementAt(index).row, LEVEL) > 0;
  sieve.fill(count);
  if (skipsLevelOne) {
    sieve.require(partners.surelyAbove(LEVEL, 0));
    sieve.strike(partners.nobody);
  }
  let sums = 0;
  for (let partner = sieve.next(); partner >= 0; partner = sieve.next(), sums++) {
    const sum = changetype<Element>(elements.draft());
    const own = elementAt(index).row;
    const other = partners.rows.at(partner);
    if (skipsLevelOne && lanes.get(other, LEVEL) > 0) continue;
    const magnitude = lanes.get(other, last);
    sum.degree = degree + partners.degrees[partner];
    sum.value = value > 0 ? value - magnitude : value + magnitude;
    lanes.add(sum.row, own, other);
    lanes.set(sum.row, last, abs(sum.value));
    let reducer = sum.row;
    if (elements.isDraftNew()) {
      reducer = neutral.findBelow(sum.row, sum.degree >> 1);
      if (reducer == 0 && sum.value != 0) reducer = sideOf(sum.value).findBelow(sum.row, sum.degree >> 1);
      if (reducer == 0) {
        elements.keepDraft();
        reducer = sum.row;
      }
    }
    strikeReducedBy(reducer, (sum.value ^ value) >= 0, own, partners);
  }
  return 1 + sums * (8 + (count >> 9));
}

/**
 * Strikes the partners whose sum with `own` has the reducer below it: they make up for all that `own` lacks of it, and
 * leave the sum enough of the reducer's sign. Such a sum is the reducer itself, or is not minimal.
 */
function strikeReducedBy(reducer: usize, hasOwnSign: bool, own: usize, partners: DominanceIndex): void {
  const needed = lanes.get(reducer, last);
  const magnitude = lanes.get(own, last);
  let spared = partners.nobody;
  if (needed > 0 && hasOwnSign) {
    spared = partners.possiblyAbove(last, magnitude - needed);
    if (spared == 0) return;
  } else if (needed > 0) {
    sieve.require(partners.surelyAbove(last, magnitude + needed - 1));
  }
  for (let offset: usize = 0; offset < lanes.size; offset += 16) {
    for (let lacking = lanes.lanesAboveAt(offset, reducer, own); lacking != 0; lacking &= lacking - 1) {
      const column = lanes.laneOf(offset, ctz(lacking));
      if (column == last) break;
      sieve.require(partners.surelyAbove(column, lanes.get(reducer, column) - lanes.get(own, column) - 1));
    }
  }
  sieve.strike(spared);
}
