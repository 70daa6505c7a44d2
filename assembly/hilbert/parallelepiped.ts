// The lattice points of a simplicial cone's half-open parallelepiped, and the minimal ones among them.
//
// A point is a row of lanes: its coordinates in the generators, times the determinant. Its norm is their sum. A point
// with another non-zero one below it is a sum of two, of which one has at most half its norm (Bruns and Ichim 2010).
import { List } from '../arith/array';
import { create, unset } from '../arith/memory';
import { bitLength } from '../arith/word';
import { Lanes } from './lanes';
import { ResidueGroup } from './residues';
import { Records } from './records';

const MAX_SHELLS = 1024;
/** A point that so many do not reduce is left to the reduction of the whole cone, which has an index. */
const MAX_REDUCERS = 256;

@unmanaged
export class Parallelepiped {
  lanes: Lanes = unset<Lanes>();
  /** The points that `select` kept. */
  minimal: Records = unset<Records>();
  private points: Records = unset<Records>();
  private norms: List<i64> = unset<List<i64>>();
  /** Points of about the same norm form a shell, a linked list: the first of each shell, and the next of each point. */
  private firsts: List<i32> = unset<List<i32>>();
  private nexts: List<i32> = unset<List<i32>>();
  /** For each shell, how many points were kept from it and all lower ones. */
  private kept: List<i32> = unset<List<i32>>();

  static create(): Parallelepiped {
    const parallelepiped = create<Parallelepiped>();
    parallelepiped.lanes = create<Lanes>();
    parallelepiped.minimal = create<Records>();
    parallelepiped.points = create<Records>();
    parallelepiped.norms = List.create<i64>();
    parallelepiped.firsts = List.create<i32>();
    parallelepiped.nexts = List.create<i32>();
    parallelepiped.kept = List.create<i32>();
    return parallelepiped;
  }

  /** Lists every element of the group, each by one addition to an earlier one. */
  walk(group: ResidueGroup): void {
    const determinant = group.determinant;
    const size = this.lanes.fit(group.width, bitLength(determinant)).size;
    this.points.reshape(size);
    this.points.reserve(determinant + 1);
    this.norms.resize(determinant);
    memory.fill(this.points.push(), 0, size);
    this.norms[0] = 0;
    const step = this.points.at(determinant);
    for (let k = 0; k < group.count; k++) {
      const generator = group.generator(k);
      let norm: i64 = 0;
      for (let lane = 0; lane < group.width; lane++) norm += generator[lane];
      this.lanes.pack(step, generator, group.width);
      this.addMultiples(step, norm, group.order(k), determinant);
    }
  }

  /** Keeps all minimal non-zero points, and few others. */
  select(width: i32): void {
    const count = this.points.count;
    const shells = min(count, MAX_SHELLS);
    const shift = bitLength((<i64>count * width) / shells);
    this.firsts.resize(shells);
    this.kept.resize(shells);
    this.nexts.resize(count);
    for (let shell = 0; shell < shells; shell++) this.firsts[shell] = 0;
    for (let point = 1; point < count; point++) {
      const shell = <i32>(this.norms[point] >> shift);
      this.nexts[point] = this.firsts[shell];
      this.firsts[shell] = point;
    }
    this.minimal.reshape(this.lanes.size);
    for (let shell = 0; shell < shells; shell++) {
      for (let point = this.firsts[shell]; point != 0; point = this.nexts[point]) {
        const row = this.points.at(point);
        const reducers = shell == 0 ? this.minimal.count : this.kept[shell >> 1];
        if (!this.isReducible(row, reducers)) this.lanes.copy(this.minimal.push(), row);
      }
      this.kept[shell] = this.minimal.count;
    }
  }

  /** Tests the first and the last vector of a reducer together: a branch on each would often be mispredicted. */
  private isReducible(row: usize, reducers: i32): bool {
    const size = this.lanes.size;
    const guards = i64x2.splat(this.lanes.guards);
    const first = v128.load(row);
    const last = v128.load(row + size - 16);
    const end = this.minimal.at(min(reducers, MAX_REDUCERS));
    for (let reducer = this.minimal.at(0); reducer < end; reducer += size) {
      const borrows = v128.or(i64x2.sub(first, v128.load(reducer)), i64x2.sub(last, v128.load(reducer + size - 16)));
      if (!v128.any_true(v128.and(borrows, guards)) && (size <= 32 || this.lanes.isBelow(reducer, row))) return true;
    }
    return false;
  }

  /**
   * Adds each multiple of `step` below its order to the points so far. Adding `guard - det` to a lane sets its guard
   * just when the lane has reached det, and then det is taken off.
   */
  private addMultiples(step: usize, stepNorm: i64, order: i32, determinant: i32): void {
    const size = this.lanes.size;
    const topBit = this.lanes.bits - 1;
    const guards = i64x2.splat(this.lanes.guards);
    const modulus = i64x2.splat((this.lanes.guards >> topBit) * <u64>determinant);
    const headroom = i64x2.sub(guards, modulus);
    const norms = this.norms.items;
    const known = this.points.count;
    let source = this.points.at(0);
    let target = this.points.at(known);
    this.points.count = known * order;
    for (let point = known; point < known * order; point++, source += size, target += size) {
      let wraps = 0;
      for (let offset: usize = 0; offset < size; offset += 16) {
        const sum = i64x2.add(v128.load(source + offset), v128.load(step + offset));
        const reached = v128.and(i64x2.add(sum, headroom), guards);
        const lanesReached = i64x2.sub(reached, i64x2.shr_u(reached, topBit));
        v128.store(target + offset, i64x2.sub(sum, v128.and(lanesReached, modulus)));
        wraps += popcnt(i8x16.bitmask(reached));
      }
      norms[point] = norms[point - known] + stepNorm - <i64>determinant * wraps;
    }
  }
}
