// The walk through the lattice points of a simplicial cone's parallelepiped: those whose coordinates in the rays all
// lie in [0, 1).
//
// Any lattice point is moved into the parallelepiped by just one whole combination of the rays. So its points are the
// elements of the residue group, and residues.ts shows that each has just one string of digits. The walk lists them in
// the order of the number that these digits make. If the first k generators give `known` points, then point p from
// there on is point p - known plus generator k, modulo det. So each point is met once, and costs one addition.
//
// A point is a row of lanes: its coordinates times the determinant, in the group's columns.
// arith/lanes.ts explains lanes, and the guard bit at the top of each.
import { List } from '../arith/array';
import { Lanes } from '../arith/lanes';
import { create, unset } from '../arith/memory';
import { Records } from '../arith/records';
import { bitLength } from '../arith/word';
import { ResidueGroup } from './residues';

@unmanaged
export class Parallelepiped {
  lanes: Lanes = unset<Lanes>();
  points: Records = unset<Records>();
  /** The sum of each point's lanes. */
  norms: List<i64> = unset<List<i64>>();

  static create(): Parallelepiped {
    const parallelepiped = create<Parallelepiped>();
    parallelepiped.lanes = create<Lanes>();
    parallelepiped.points = create<Records>();
    parallelepiped.norms = List.create<i64>();
    return parallelepiped;
  }

  /** Lists the first `count` points, from 0 on. The determinant must be above 1, and at least `count`. */
  walk(group: ResidueGroup, count: i32): void {
    this.points.reshape(this.lanes.fit(group.width, bitLength(group.determinant)).size);
    this.points.reserve(count + 1);
    this.norms.resize(count);
    this.lanes.clear(this.points.push());
    this.norms[0] = 0;
    // The record after the last point holds the generator that is being added.
    const step = this.points.at(count);
    for (let k = 0; this.points.count < count; k++) {
      const generator = group.generator(k);
      let norm: i64 = 0;
      for (let lane = 0; lane < group.width; lane++) norm += generator[lane];
      this.lanes.pack(step, generator, group.width);
      this.addMultiples(step, norm, min(this.points.count * group.order(k), count), group.determinant);
    }
  }

  /**
   * Adds multiples of `step` to the points so far, until there are `end`. Adding `guard - det` to a lane sets its guard
   * just when the lane has reached det, and then det is taken off.
   */
  private addMultiples(step: usize, stepNorm: i64, end: i32, determinant: i32): void {
    const size = this.lanes.size;
    const topBit = this.lanes.bits - 1;
    const guards = i64x2.splat(this.lanes.guards);
    const modulus = i64x2.splat((this.lanes.guards >> topBit) * <u64>determinant);
    const headroom = i64x2.sub(guards, modulus);
    const norms = this.norms.items;
    const known = this.points.count;
    let source = this.points.at(0);
    let target = this.points.at(known);
    this.points.count = end;
    for (let point = known; point < end; point++, source += size, target += size) {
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
