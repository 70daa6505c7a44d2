// What a route hands back, a batch at a time: its rays, and for each the constraints that it lies on, in any order.
import { List } from '../arith/array';
import { create, unset } from '../arith/memory';
import { RowsWriter } from '../arith/rows';
import { writeRay } from './arithmetic';
import { dimension } from './constraints';

/** The host reads the three fields. */
@unmanaged
export class Output {
  rays: RowsWriter = unset<RowsWriter>();
  ends: List<i32> = unset<List<i32>>();
  members: List<i32> = unset<List<i32>>();

  clear(): void {
    this.rays.clear();
    this.ends.length = this.members.length = 0;
  }

  /** Ends a ray whose constraints have been pushed to `members`. */
  add(slot: i32): void {
    writeRay(slot, this.rays);
    this.ends.push(this.members.length);
  }
}

export function startOutput(): usize {
  const output = create<Output>();
  output.rays = RowsWriter.create(dimension);
  output.ends = List.create<i32>();
  output.members = List.create<i32>();
  return changetype<usize>(output);
}
