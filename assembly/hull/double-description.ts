// One step of the double description method (Motzkin et al. 1953; Fukuda and Prodon 1996): from the extreme rays of a
// pointed cone C, those of its intersection with one more constraint a(x) >= 0.
//
// An extreme ray of the intersection is one of C with a >= 0, or else is where the hyperplane a = 0 crosses a face of C
// of dimension 2. Such a face is spanned by two adjacent rays on opposite sides, a(p) > 0 > a(n), and gives the new ray
// a(p) n - a(n) p. So src/algorithms/hull/double-description.ts calls `classify`; `prepareSearch`, for the adjacency
// kernel that finds the adjacent pairs; `combinePairs`; and `finishInsertion`, which drops the rays outside. A ray is
// named by its *slot* in rays.ts, which also explains its forms, and arithmetic.ts computes with it.
//
// Adjacency is read off the incidences: each ray has the bit set of the inserted constraints that it lies on. A new ray
// is a positive combination of two, so it lies on just the constraints that both do, and on a. A constraint that
// removes no ray is redundant, and gets no bit.
import { List, Pointer } from '../arith/array';
import { create, unset } from '../arith/memory';
import { Rows } from '../arith/rows';
import { combine, narrowProduct, sideOf, startArithmetic, storeRow, wordProduct } from './arithmetic';
import { Compression } from './compression';
import { Constraint, dimension, narrowBits } from './constraints';
import { Output } from './output';
import { Form, forms, freeSlot, newSlot, slotCount } from './rays';

/** The constraint of each bit. */
let inserted = unset<List<i32>>();
let words = 0;
let incidences = unset<Pointer<u64>>();
let incidenceCapacity = 0;
/** The rays by their side of the constraint that is being inserted. */
let inside = unset<List<i32>>();
let outside = unset<List<i32>>();
let on = unset<List<i32>>();
let constraint = 0;
let farOutside = unset<List<i32>>();

/** The input of a pair search: the *sources* are the rays of one side, the *partners* of the other. The host reads it. */
@unmanaged
class Search {
  count: i32 = 0;
  sourceCount: i32 = 0;
  partnerCount: i32 = 0;
  words: i32 = 0;
  sets: Pointer<u64> = unset<Pointer<u64>>();
}

let search = unset<Search>();
/** The slot of each set in the search. */
let searched = unset<List<i32>>();
let sourcesAreOutside = false;
/** The bits that some source has. */
let relevant = unset<List<u64>>();
let compression = unset<Compression>();

function incidence(slot: i32): Pointer<u64> {
  return incidences.from(slot * words);
}

function addBit(set: Pointer<u64>, bit: i32): void {
  set[bit >> 6] |= (<u64>1) << bit;
}

function resizeIncidences(capacity: i32, newWords: i32): void {
  const resized = Pointer.allocate<u64>(capacity, newWords);
  for (let slot = 0; slot < min(slotCount(), incidenceCapacity); slot++) {
    for (let w = 0; w < newWords; w++) resized[slot * newWords + w] = w < words ? incidence(slot)[w] : 0;
  }
  incidences.release();
  incidences = resized;
  incidenceCapacity = capacity;
  words = newWords;
}

/** The first d constraints are independent; ray k lies on all of them but the k-th. */
export function startDoubleDescription(rays: usize): void {
  startArithmetic();
  inserted = List.create<i32>();
  inside = List.create<i32>();
  outside = List.create<i32>();
  on = List.create<i32>();
  farOutside = List.create<i32>();
  searched = List.create<i32>();
  relevant = List.create<u64>();
  compression = Compression.create();
  search = create<Search>();
  words = (dimension + 63) >> 6;
  incidenceCapacity = dimension;
  incidences = Pointer.zeroed<u64>(dimension, words);
  for (let k = 0; k < dimension; k++) {
    inserted.push(k);
    storeRow(newSlot(), changetype<Rows>(rays), k);
    for (let bit = 0; bit < dimension; bit++) if (bit != k) addBit(incidence(k), bit);
  }
}

/** For each of `count` constraints, writes how many of the rays in every `step`-th slot are outside it. */
export function countOutside(indices: usize, count: i32, step: i32, result: usize): void {
  const counts = Pointer.at<i32>(result);
  memory.fill(result, 0, 4 * count);
  for (let slot = 0; slot < slotCount(); slot += step) {
    if (forms[slot] == Form.Free) continue;
    for (let i = 0; i < count; i++) counts[i] += <i32>(sideOf(slot, Pointer.at<i32>(indices)[i]) < 0);
  }
}

/** Starts an insertion, and returns how many rays it removes. If none, the insertion is over. */
export function classify(index: i32): i32 {
  constraint = index;
  inside.length = outside.length = on.length = 0;
  const isNarrow = Constraint.at(index).bits <= narrowBits;
  for (let slot = 0, end = slotCount(); slot < end; slot++) {
    const form = forms[slot];
    if (form == Form.Free) continue;
    const side = form == Form.Narrow && isNarrow ? <f64>narrowProduct(slot, index) : sideOf(slot, index);
    (side > 0 ? inside : side < 0 ? outside : on).push(slot);
  }
  if (outside.length > 0 && inserted.length == 64 * words)
    resizeIncidences(incidenceCapacity, words + 1 + (words >> 2));
  return outside.length;
}

function listConstraints(slot: i32, list: List<i32>): void {
  for (let w = 0; w < words; w++) {
    for (let rest = incidence(slot)[w]; rest != 0; rest &= rest - 1) list.push(inserted[64 * w + <i32>ctz(rest)]);
  }
}

/** Returns a list with the number of constraints, and then those, of each ray outside whose value may not be -1. */
export function listFarOutside(): usize {
  farOutside.length = 0;
  for (let i = 0; i < outside.length; i++) {
    if (wordProduct(outside[i], constraint) == -1) continue;
    const start = farOutside.length;
    farOutside.push(0);
    listConstraints(outside[i], farOutside);
    farOutside[start] = farOutside.length - start - 1;
  }
  return changetype<usize>(farOutside);
}

/** Adds to the search those rays that could share an edge with a source. Returns how many. */
function addToSearch(slots: List<i32>): i32 {
  const before = searched.length;
  searched.resize(before + slots.length);
  const kept = searched.items;
  const mask = relevant.items;
  const used = relevant.length;
  const least = <u64>(dimension - 2);
  let count = before;
  for (let i = 0, end = slots.length; i < end; i++) {
    const set = incidence((kept[count] = slots[i]));
    let shared: u64 = 0;
    for (let w = 0; w < used; w++) shared += popcnt(set[w] & mask[w]);
    count += <i32>(shared >= least);
  }
  return (searched.length = count) - before;
}

/** Lays out the bit sets for a search from the smaller side, without the rays and bits that cannot matter to it. */
export function prepareSearch(): usize {
  sourcesAreOutside = outside.length <= inside.length;
  const sources = sourcesAreOutside ? outside : inside;
  const used = (inserted.length + 63) >> 6;
  relevant.resize(used);
  for (let w = 0; w < used; w++) {
    let union: u64 = 0;
    for (let i = 0; i < sources.length; i++) union |= incidence(sources[i])[w];
    relevant[w] = union;
  }
  searched.length = 0;
  search.partnerCount = addToSearch(sourcesAreOutside ? inside : outside);
  search.sourceCount = addToSearch(sources);
  addToSearch(on);
  search.count = searched.length;
  compression.choose(relevant);
  const width = (search.words = compression.words);
  search.sets = search.sets.reserve(search.count + 1, width);
  for (let i = 0; i < search.count; i++) {
    const set = incidence(searched[i]);
    const out = search.sets.from(i * width);
    if (width < used) compression.apply(set, out);
    else for (let w = 0; w < used; w++) out[w] = set[w] & relevant[w];
  }
  return changetype<usize>(search);
}

/** Adds a ray for each of `count` pairs of a source and a partner. */
export function combinePairs(pairs: usize, count: i32): void {
  for (let i = 0; i < count; i++) {
    const source = searched[Pointer.at<i32>(pairs)[2 * i]];
    const partner = searched[Pointer.at<i32>(pairs)[2 * i + 1]];
    const slot = newSlot();
    if (slot >= incidenceCapacity) resizeIncidences(2 * slot, words);
    combine(slot, sourcesAreOutside ? partner : source, sourcesAreOutside ? source : partner, constraint);
    for (let w = 0; w < words; w++) incidence(slot)[w] = incidence(source)[w] & incidence(partner)[w];
    addBit(incidence(slot), inserted.length);
  }
}

export function finishInsertion(): void {
  for (let i = 0; i < on.length; i++) addBit(incidence(on[i]), inserted.length);
  for (let i = outside.length - 1; i >= 0; i--) freeSlot(outside[i]);
  inserted.push(constraint);
}

/** Writes the rays in a range of slots. */
export function writeDoubleDescription(target: usize, from: i32, to: i32): void {
  const output = changetype<Output>(target);
  output.clear();
  for (let slot = from; slot < to; slot++) {
    if (forms[slot] == Form.Free) continue;
    listConstraints(slot, output.members);
    output.add(slot);
  }
}
