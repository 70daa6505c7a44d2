// One level of a partial triangulation (Bruns, Ichim and Söger 2016).
//
// A pyramid is a list of generators that span the space. Starting from a simplex, its generators are placed one by one,
// beneath and beyond. Each makes a smaller pyramid with every facet that it sees. One of height 1 is left out: its
// lattice points are those of the facet plus multiples of the apex, so it has nothing new for the Hilbert basis.
//
// The facets are updated by a double description step of their own. Pyramids are tiny and come by the million, and the
// hull kernel's step goes through the host and the adjacency kernel for each generator.
import { List, Pointer } from '../arith/array';
import { create, unset } from '../arith/memory';
import { checkBound } from '../arith/overflow';
import { Records } from '../arith/records';
import { gcd } from '../arith/word';
import { dot, magnitudeOf, makePrimitive } from '../arith/word-vector';
import { SimplicialCone } from '../linalg/simplicial-cone';

/** A record of `facets`. The header is followed by the incidence and the primitive form. */
@unmanaged
class Facet {
  /** On the generator that is being placed. */
  value: i64 = 0;
  /** Bounds the entries of the form. */
  magnitude: f64 = 0;

  /** A bit for each position in the pyramid. */
  @inline get incidence(): Pointer<u64> {
    return Pointer.at<u64>(changetype<usize>(this) + offsetof<Facet>());
  }

  @inline get form(): Pointer<i64> {
    return Pointer.at<i64>(this.incidence.from(words).address);
  }

  @inline include(position: i32): void {
    this.incidence[position >> 6] |= (<u64>1) << position;
  }

  normalise(): void {
    makePrimitive(this.form, dimension);
    this.magnitude = <f64>magnitudeOf(this.form, dimension);
  }
}

let cone = unset<SimplicialCone>();
let dimension: i32;
let pyramid = unset<Pointer<i32>>();
let words: i32;
/** The position of the generator that is being placed, and of the last one to be placed. */
let position: i32;
let lastPosition: i32;
let facets = unset<Records>();
/** How many facets the cone had before this generator. */
let oldCount: i32;
/** The facets that the generator sees, and whose ridges have yet to be found. */
let visible = unset<List<i32>>();
let neighbours = unset<List<i32>>();
let usedWords = unset<List<i32>>();
/** The smaller pyramids, each as its size and its generators. */
let parts = unset<List<i32>>();

export function startPlacing(simplex: SimplicialCone): void {
  cone = simplex;
  dimension = cone.rank;
  facets = create<Records>();
  visible = List.create<i32>();
  neighbours = List.create<i32>();
  usedWords = List.create<i32>();
  parts = List.create<i32>();
}

function facetAt(index: i32): Facet {
  return changetype<Facet>(facets.at(index));
}

/** Returns the list that `place` fills. */
export function beginPyramid(generators: usize, count: i32): usize {
  pyramid = Pointer.at<i32>(generators);
  cone.moveTo(pyramid, count);
  words = (count + 63) >> 6;
  position = lastPosition = -1;
  oldCount = visible.length = parts.length = 0;
  facets.reshape(offsetof<Facet>() + 8 * (words + dimension));
  parts.push(dimension);
  for (let slot = 0; slot < dimension; slot++) parts.push(cone.rays[slot]);

  const corners = changetype<Facet>(facets.draft());
  memory.fill(corners.incidence.address, 0, 8 * words);
  for (let i = 0; i < count; i++) {
    if (cone.slots[pyramid[i]] < 0) lastPosition = i;
    else corners.include(i);
  }
  facets.reserve(dimension);
  facets.count = dimension;
  for (let slot = 1; slot < dimension; slot++) memory.copy(facets.at(slot), facets.at(0), facets.stride);
  for (let i = 0; i < count; i++) {
    const slot = cone.slots[pyramid[i]];
    if (slot < 0) continue;
    const facet = facetAt(slot);
    facet.incidence[i >> 6] ^= (<u64>1) << i;
    memory.copy(facet.form.address, cone.facet(slot).entries.address, 8 * dimension);
    facet.normalise();
  }
  return changetype<usize>(parts);
}

/** Goes on for about `budget` visits to a facet. Returns whether all generators are placed. */
export function place(budget: i32): bool {
  if (lastPosition < 0) return true;
  for (; budget > 0; budget -= facets.count) {
    if (visible.length > 0) {
      joinRidges(visible.pop());
      if (visible.length == 0) dropVisible();
    } else if (cone.slots[pyramid[++position]] < 0) {
      findVisible();
      if (position == lastPosition) return true;
    }
  }
  return false;
}

function findVisible(): void {
  const apex = pyramid[position];
  const coordinates = cone.generators.coordinates(apex);
  oldCount = facets.count;
  for (let index = 0; index < oldCount; index++) {
    const facet = facetAt(index);
    checkBound(facet.magnitude * cone.generators.norms[apex]);
    facet.value = dot(facet.form, coordinates, dimension);
    if (facet.value < 0) visible.push(index);
    if (facet.value < -1) addPart(apex, facet);
  }
}

function addPart(apex: i32, base: Facet): void {
  const start = parts.length;
  parts.push(0);
  parts.push(apex);
  for (let word = 0; word < words; word++) {
    for (let rest = base.incidence[word]; rest != 0; rest &= rest - 1) parts.push(pyramid[64 * word + <i32>ctz(rest)]);
  }
  parts[start] = parts.length - start - 1;
}

/** Lists the old facets that share enough generators with one to meet it in a ridge. */
function findNeighbours(own: i32): void {
  const incidence = facetAt(own).incidence;
  usedWords.length = neighbours.length = 0;
  for (let word = 0; word < words; word++) if (incidence[word] != 0) usedWords.push(word);
  const used = usedWords.items;
  const usedCount = usedWords.length;
  const stride = facets.stride;
  for (let index = 0, record = facets.at(0); index < oldCount; index++, record += stride) {
    const other = changetype<Facet>(record).incidence;
    let shared: u64 = 0;
    for (let i = 0; i < usedCount; i++) shared += popcnt(incidence[used[i]] & other[used[i]]);
    if (<i32>shared >= dimension - 2 && index != own) neighbours.push(index);
  }
}

/** Two facets meet in a ridge unless a third holds all they share. That one would be among the neighbours. */
function isRidge(seen: Facet, other: i32): bool {
  const second = facetAt(other).incidence;
  for (let i = 0; i < neighbours.length; i++) {
    if (neighbours[i] == other) continue;
    const third = facetAt(neighbours[i]).incidence;
    let outside: u64 = 0;
    for (let k = 0; k < usedWords.length && outside == 0; k++) {
      const word = usedWords[k];
      outside = seen.incidence[word] & second[word] & ~third[word];
    }
    if (outside == 0) return false;
  }
  return true;
}

/** Joins the generator to each ridge between a facet that it sees and one that it lies beneath. */
function joinRidges(index: i32): void {
  findNeighbours(index);
  for (let i = 0; i < neighbours.length; i++) {
    if (facetAt(neighbours[i]).value <= 0 || !isRidge(facetAt(index), neighbours[i])) continue;
    const joined = changetype<Facet>(facets.push());
    const seen = facetAt(index);
    const hidden = facetAt(neighbours[i]);
    const divisor = gcd(seen.value, hidden.value);
    const seenFactor = hidden.value / divisor;
    const hiddenFactor = -seen.value / divisor;
    checkBound(<f64>seenFactor * seen.magnitude + <f64>hiddenFactor * hidden.magnitude);
    for (let k = 0; k < dimension; k++) joined.form[k] = seenFactor * seen.form[k] + hiddenFactor * hidden.form[k];
    for (let word = 0; word < words; word++) joined.incidence[word] = seen.incidence[word] & hidden.incidence[word];
    joined.value = 0;
    joined.normalise();
  }
}

function dropVisible(): void {
  for (let index = facets.count - 1; index >= 0; index--) {
    const facet = facetAt(index);
    if (facet.value == 0) facet.include(position);
    else if (facet.value < 0) memory.copy(facets.at(index), facets.at(--facets.count), facets.stride);
  }
}
