// A binary heap of indices, by rising key and then by rising index.
import { List } from './array';
import { create, unset } from './memory';

@unmanaged
export class MinHeap {
  private keys: List<i64> = unset<List<i64>>();
  /** In the heap's order. */
  indices: List<i32> = unset<List<i32>>();

  static create(): MinHeap {
    const heap = create<MinHeap>();
    heap.keys = List.create<i64>();
    heap.indices = List.create<i32>();
    return heap;
  }

  @inline get isEmpty(): bool {
    return this.indices.length == 0;
  }

  @inline get leastKey(): i64 {
    return this.keys[0];
  }

  push(key: i64, index: i32): void {
    this.keys.push(key);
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
    this.keys.pop();
    return this.indices.pop();
  }

  private precedes(a: i32, b: i32): bool {
    return this.keys[a] == this.keys[b] ? this.indices[a] < this.indices[b] : this.keys[a] < this.keys[b];
  }

  private swap(a: i32, b: i32): void {
    const key = this.keys[a];
    const index = this.indices[a];
    this.keys[a] = this.keys[b];
    this.indices[a] = this.indices[b];
    this.keys[b] = key;
    this.indices[b] = index;
  }
}
