// Picks the points of a parallelepiped that have no other non-zero one below them in all coordinates.
//
// A point with another below it is a sum of two, of which one has at most half its norm (Bruns and Ichim 2010). So the
// points are sorted into shells of about equal norm, and each is compared with those kept up to half its shell's
// number.
import { List } from '../arith/array';
import { Lanes } from '../arith/lanes';
import { create, unset } from '../arith/memory';
import { Records } from '../arith/records';
import { bitLength } from '../arith/word';
import { Parallelepiped } from '../linalg/parallelepiped';

const MAX_SHELLS = 1024;
/** A point that so many do not reduce is left to the reduction of the whole cone, which has an index. */
const MAX_REDUCERS = 256;

let minimal = unset<Records>();
/** A shell is a linked list: the first point of each shell, and the next of each point. */
let firsts = unset<List<i32>>();
let nexts = unset<List<i32>>();
/** For each shell, how many points were kept from it and all lower ones. */
let kept = unset<List<i32>>();

export function startMinimalPoints(): void {
  minimal = create<Records>();
  firsts = List.create<i32>();
  nexts = List.create<i32>();
  kept = List.create<i32>();
}

/** All minimal non-zero points, and few others. A point has `width` lanes. */
export function minimalPoints(parallelepiped: Parallelepiped, width: i32): Records {
  const lanes = parallelepiped.lanes;
  const count = parallelepiped.points.count;
  const shells = min(count, MAX_SHELLS);
  const shift = bitLength((<i64>count * width) / shells);
  firsts.resize(shells);
  kept.resize(shells);
  nexts.resize(count);
  for (let shell = 0; shell < shells; shell++) firsts[shell] = 0;
  for (let point = 1; point < count; point++) {
    const shell = <i32>(parallelepiped.norms[point] >> shift);
    nexts[point] = firsts[shell];
    firsts[shell] = point;
  }
  minimal.reshape(lanes.size);
  for (let shell = 0; shell < shells; shell++) {
    for (let point = firsts[shell]; point != 0; point = nexts[point]) {
      const row = parallelepiped.points.at(point);
      const reducers = shell == 0 ? minimal.count : kept[shell >> 1];
      if (!isReducible(lanes, row, reducers)) lanes.copy(minimal.push(), row);
    }
    kept[shell] = minimal.count;
  }
  return minimal;
}

/** Tests the first and the last vector of a reducer together: a branch on each would often be mispredicted. */
function isReducible(lanes: Lanes, row: usize, reducers: i32): bool {
  const size = lanes.size;
  const guards = i64x2.splat(lanes.guards);
  const first = v128.load(row);
  const last = v128.load(row + size - 16);
  const end = minimal.at(min(reducers, MAX_REDUCERS));
  for (let reducer = minimal.at(0); reducer < end; reducer += size) {
    const borrows = v128.or(i64x2.sub(first, v128.load(reducer)), i64x2.sub(last, v128.load(reducer + size - 16)));
    if (!v128.any_true(v128.and(borrows, guards)) && (size <= 32 || lanes.isBelow(reducer, row))) return true;
  }
  return false;
}
