// The hull by a triangulated boundary with conflict lists (Clarkson and Shor 1989; Barber, Dobkin and Huhdanpaa 1996).
//
// Read the constraints as points, and the rays as the facets of their hull. A *simplex* is d - 1 points of one facet,
// with the neighbour across from each. A point that is still outside waits in the *conflicts* of one simplex that it
// sees. Inserting it replaces the simplices that it sees by the cone from it to their horizon, so a step costs what it
// changes. A point on a facet's hyperplane does not see it; such a facet becomes several simplices with equal rays.
import { List, Pointer } from '../arith/array';
import { unset } from '../arith/memory';
import { Rows } from '../arith/rows';
import { combineOnBasis, sideOf, startArithmetic, storeRow } from './arithmetic';
import { constraints, dimension } from './constraints';
import { Output } from './output';
import { Pages } from './pages';
import { Form, forms, freeSlot, newSlot, slotCount } from './rays';

const NONE = -1;
/** A simplex with no more conflicts is finished off at once, while its surroundings are in the cache. */
const FEW_CONFLICTS = 200;
/** Fewer points than this are all in the cache anyway. */
const MANY_POINTS = 10_000;

let simplices = unset<Pages>();
/** Points of a simplex. */
let size = 0;
/** The simplex whose conflicts hold each point, or NONE once it is inside. */
let owners = unset<Pointer<i32>>();
let nextPoint = 0;
/** Points below this may be inserted ahead of their turn, where they are farther out than the one whose turn it is. */
let farthestBelow = 0;
/** Marks the simplices that the present point sees. The number after it marks those that it does not. */
let seen = 0;
let visible = unset<List<i32>>();
/** Triples of a new simplex, the visible one it came from, and the place of the new point in it. */
let created = unset<List<i32>>();
/** The conflicts of the simplices that were removed, which need a new simplex to wait in. */
let orphans = unset<List<i32>>();
/** One waiting point from each new simplex with few conflicts. These are inserted next. */
let nearby = unset<List<i32>>();

@unmanaged
class Simplex {
  mark: i32 = 0;
  /** The sign that turns the cofactors of its points into its ray. */
  orientation: i32 = 0;
  conflictCount: i32 = 0;
  conflicts: Pointer<i32> = unset<Pointer<i32>>();

  @inline static at(slot: i32): Simplex {
    return changetype<Simplex>(simplices.at(slot));
  }

  @inline get points(): Pointer<i32> {
    return Pointer.at<i32>(changetype<usize>(this) + offsetof<Simplex>());
  }

  @inline get neighbours(): Pointer<i32> {
    return this.points.from(size);
  }
}

/** Whether each of eight items is the wanted one. */
function matches(items: Pointer<i32>, wanted: v128): v128 {
  const at = items.address;
  return i16x8.narrow_i32x4_s(i32x4.eq(v128.load(at), wanted), i32x4.eq(v128.load(at, 16), wanted));
}

/** The place of a value that the items hold. It looks at so many at once that no branch depends on the answer. */
function placeOf(items: Pointer<i32>, value: i32): i32 {
  const wanted = i32x4.splat(value);
  if (size <= 8) return ctz(i16x8.bitmask(matches(items, wanted)));
  let place = -16;
  let found = 0;
  while (found == 0) {
    const next = items.from((place += 16));
    found = i8x16.bitmask(i8x16.narrow_i16x8_s(matches(next, wanted), matches(next.from(8), wanted)));
  }
  return place + ctz(found);
}

function newSimplex(orientation: i32): i32 {
  const slot = newSlot();
  simplices.reserve(slot);
  const simplex = Simplex.at(slot);
  simplex.mark = 0;
  simplex.orientation = orientation;
  simplex.conflictCount = 0;
  simplex.conflicts = unset<Pointer<i32>>();
  created.push(slot);
  return slot;
}

/** The first d constraints are independent, with a determinant of the given sign; ray k lies on all of them but the k-th. */
export function startBoundary(rays: usize, determinantSign: i32, farthestFirstBelow: i32): void {
  startArithmetic();
  size = dimension - 1;
  simplices = Pages.create(offsetof<Simplex>() + 8 * size);
  owners = Pointer.allocate<i32>(constraints.count);
  nextPoint = dimension;
  farthestBelow = farthestFirstBelow;
  seen = 0;
  visible = List.create<i32>();
  created = List.create<i32>();
  orphans = List.create<i32>();
  nearby = List.create<i32>();
  for (let k = 0; k < dimension; k++) {
    const simplex = Simplex.at(newSimplex((size - k) & 1 ? -determinantSign : determinantSign));
    created.resize(created.length + 2);
    for (let i = 0; i < size; i++) simplex.points[i] = simplex.neighbours[i] = i < k ? i : i + 1;
    storeRow(k, changetype<Rows>(rays), k);
  }
  for (let point = dimension; point < constraints.count; point++) orphans.push(point);
  adoptOrphans();
}

/** The simplices that a point sees are connected. */
function findVisible(point: i32, start: i32): void {
  seen += 2;
  visible.length = 0;
  visible.push(start);
  Simplex.at(start).mark = seen;
  for (let at = 0; at < visible.length; at++) {
    const neighbours = Simplex.at(visible[at]).neighbours;
    for (let i = 0; i < size; i++) {
      const neighbour = Simplex.at(neighbours[i]);
      if (neighbour.mark >= seen) continue;
      const side = sideOf(neighbours[i], point);
      neighbour.mark = seen + <i32>(side >= 0);
      if (side < 0) visible.push(neighbours[i]);
    }
  }
}

/** Puts a new simplex on each ridge of the horizon, in place of the neighbour on both sides of it. */
function buildCone(point: i32, from: i32): void {
  const old = Simplex.at(from);
  for (let i = 0; i < size; i++) {
    const across = old.neighbours[i];
    const hidden = Simplex.at(across);
    if (hidden.mark == seen) continue;
    // Exchanging one point for one that sees the simplex keeps the orientation.
    const slot = newSimplex(old.orientation);
    created.push(from);
    created.push(i);
    const simplex = Simplex.at(slot);
    const points = simplex.points;
    const neighbours = simplex.neighbours;
    for (let j = 0, end = size; j < end; j++) {
      points[j] = old.points[j];
      neighbours[j] = NONE;
    }
    points[i] = point;
    neighbours[i] = across;
    hidden.neighbours[placeOf(hidden.neighbours, from)] = slot;
    old.neighbours[i] = slot;
    combineOnBasis(slot, across, from, point, simplex.points, old.orientation);
  }
}

/**
 * Finds the new neighbours of a new simplex. Leaving out one of its old points leaves a face of the horizon. Turning
 * about that face through the visible simplices leads to the horizon's other ridge on it.
 */
function linkSimplex(slot: i32, from: i32, newPlace: i32): void {
  const simplex = Simplex.at(slot);
  for (let i = 0; i < size; i++) {
    if (simplex.neighbours[i] != NONE) continue;
    let current = from;
    let kept = Simplex.at(from).points[newPlace];
    let nextSlot = Simplex.at(from).neighbours[i];
    let next = Simplex.at(nextSlot);
    while (next.mark == seen) {
      const exit = placeOf(next.points, kept);
      kept = next.points[placeOf(next.neighbours, current)];
      current = nextSlot;
      nextSlot = next.neighbours[exit];
      next = Simplex.at(nextSlot);
    }
    simplex.neighbours[i] = nextSlot;
    next.neighbours[placeOf(next.points, kept)] = slot;
  }
}

/** The first new simplex that a point sees. If it saw a removed one and sees no new one, it is inside. */
function findOwner(point: i32): i32 {
  for (let at = 0; at < created.length; at += 3) if (sideOf(created[at], point) < 0) return created[at];
  return NONE;
}

function adoptOrphans(): void {
  for (let i = 0; i < orphans.length; i++) {
    const owner = findOwner(orphans[i]);
    owners[orphans[i]] = owner;
    if (owner != NONE) Simplex.at(owner).conflictCount++;
  }
  for (let i = 0; i < orphans.length; i++) {
    if (owners[orphans[i]] == NONE) continue;
    const simplex = Simplex.at(owners[orphans[i]]);
    if (simplex.conflicts.address == 0) {
      simplex.conflicts = Pointer.allocate<i32>(simplex.conflictCount);
      if (simplex.conflictCount <= FEW_CONFLICTS && farthestBelow > MANY_POINTS && orphans[i] < farthestBelow)
        nearby.push(orphans[i]);
      simplex.conflictCount = 0;
    }
    simplex.conflicts[simplex.conflictCount++] = orphans[i];
  }
}

function removeVisible(point: i32): void {
  orphans.length = 0;
  for (let at = 0; at < visible.length; at++) {
    const simplex = Simplex.at(visible[at]);
    for (let i = 0; i < simplex.conflictCount; i++)
      if (simplex.conflicts[i] != point) orphans.push(simplex.conflicts[i]);
    simplex.conflicts.release();
    freeSlot(visible[at]);
  }
  owners[point] = NONE;
}

/** Equal points stay together and in order, so the first of them is the one that is inserted. */
function farthestConflict(slot: i32): i32 {
  const simplex = Simplex.at(slot);
  if (simplex.conflictCount == 1) return simplex.conflicts[0];
  let farthest = NONE;
  let least: f64 = 0;
  for (let i = 0; i < simplex.conflictCount; i++) {
    const point = simplex.conflicts[i];
    const side = point < farthestBelow ? sideOf(slot, point) : 0;
    if (side >= least) continue;
    least = side;
    farthest = point;
  }
  return farthest;
}

function nextOutside(): i32 {
  while (nearby.length > 0) {
    const point = nearby.pop();
    if (owners[point] != NONE) return point;
  }
  while (nextPoint < constraints.count && owners[nextPoint] == NONE) nextPoint++;
  return nextPoint < constraints.count ? nextPoint : NONE;
}

/** Inserts points for about `budget` simplices and conflicts. Returns whether any are left outside. */
export function advanceBoundary(budget: i32): bool {
  while (budget > 0) {
    const waiting = nextOutside();
    if (waiting == NONE) return false;
    const owner = owners[waiting];
    const point = waiting < farthestBelow ? farthestConflict(owner) : waiting;
    findVisible(point, owner);
    created.length = 0;
    for (let at = 0; at < visible.length; at++) buildCone(point, visible[at]);
    for (let at = 0; at < created.length; at += 3) linkSimplex(created[at], created[at + 1], created[at + 2]);
    removeVisible(point);
    adoptOrphans();
    budget -= created.length / 3 + orphans.length / 4 + 1;
  }
  return true;
}

const DEGENERACY_SAMPLES = 48;

/** The share of the ridges between simplices that lie inside a facet, from a sample. */
export function degeneracy(): f64 {
  let ridges = 0;
  let flat = 0;
  for (let slot = 0; slot < slotCount(); slot += 1 + slotCount() / DEGENERACY_SAMPLES) {
    if (forms[slot] == Form.Free) continue;
    for (let i = 0; i < size; i++, ridges++) {
      const neighbour = Simplex.at(Simplex.at(slot).neighbours[i]);
      flat += <i32>(sideOf(slot, neighbour.points[placeOf(neighbour.neighbours, slot)]) == 0);
    }
  }
  return <f64>flat / max(ridges, 1);
}

/** Writes the simplices in a range of slots. */
export function writeBoundary(target: usize, from: i32, to: i32): void {
  const output = changetype<Output>(target);
  output.clear();
  for (let slot = from; slot < to; slot++) {
    if (forms[slot] == Form.Free) continue;
    for (let i = 0; i < size; i++) output.members.push(Simplex.at(slot).points[i]);
    output.add(slot);
  }
}
