// A binary heap of indices, by rising degree and then by rising index.
import { List } from '../arith/array';
import { create, unset } from '../arith/memory';

@unmanaged
export class DegreeQueue {
  private degrees: List<i64> = unset<List<i64>>();
  /** In the heap's order. */
  indices: List<i32> = unset<List<i32>>();

  static create(): DegreeQueue {
    const queue = create<DegreeQueue>();
    queue.degrees = List.create<i64>();
    queue.indices = List.create<i32>();
    return queue;
  }

  @inline get isEmpty(): bool {
    return this.indices.length == 0;
  }

  @inline get leastDegree(): i64 {
    return this.degrees[0];
  }

  push(degree: i64, index: i32): void {
    this.degrees.push(degree);
    this.indices.push(index);
    for (let node = this.indices.length - 1; node > 0 && this.precedes(node, (node - 1) >> 1); node = (node - 1) >> 1) {
      this.swap(node, (node - 1) >> 1);
    }
  }

  pop(): i32 {
    const size = this.indices.length - 1;
    this.swap(0, size);
    for (let node = 0, child = 1; child < size; node = child, child = 2 * node + 1) {
      if (child + 1 < size && this.precedes(child + 1, child)) child++;
      if (this.precedes(node, child)) break;
      this.swap(node, child);
    }
    this.degrees.pop();
    return this.indices.pop();
  }

  private precedes(a: i32, b: i32): bool {
    return this.degrees[a] == this.degrees[b] ? this.indices[a] < this.indices[b] : this.degrees[a] < this.degrees[b];
  }

  private swap(a: i32, b: i32): void {
    const degree = this.degrees[a];
    const index = this.indices[a];
    this.degrees[a] = this.degrees[b];
    this.indices[a] = this.indices[b];
    this.degrees[b] = degree;
    this.indices[b] = index;
  }
}
