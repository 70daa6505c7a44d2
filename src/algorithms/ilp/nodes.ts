// The open nodes of a branch-and-bound tree. Each keeps its parent's optimal dictionary, from which a few dual pivots
// solve it.
//
// The node with the best bound comes first, which proves an optimum in the fewest nodes. Once those that wait would
// take too much memory, new ones go on a stack, and the search is depth first until that is empty.
import type { SavedDictionary } from '../lp/dictionary.js';
import type { Direction } from '../lp/variable.js';

/** One side of a branching: a variable must move in `direction` as far as `bound`. */
export interface Branch {
  readonly id: number;
  readonly direction: Direction;
  readonly bound: bigint;
  /** Estimates of how far that is, and of the objective before it. */
  readonly distance: number;
  readonly value: number;
}

export interface Node {
  readonly parent: SavedDictionary;
  readonly branch: Branch;
  /** The memory that it takes, in words. */
  readonly size: number;
}

export class OpenNodes {
  /** A binary heap. */
  private readonly heap: Node[] = [];
  private readonly stack: Node[] = [];

  /** `room` is the total size that the heap may reach. */
  constructor(private room: number) {}

  push(node: Node): void {
    const { heap } = this;
    if (node.size > this.room) return void this.stack.push(node);
    this.room -= node.size;
    let place = heap.length;
    for (; place > 0 && heap[(place - 1) >> 1].branch.value <= node.branch.value; place = (place - 1) >> 1) {
      heap[place] = heap[(place - 1) >> 1];
    }
    heap[place] = node;
  }

  pop(): Node | undefined {
    const { heap, stack } = this;
    if (stack.length > 0 || heap.length === 0) return stack.pop();
    const best = heap[0];
    const last = heap.pop()!;
    let place = 0;
    for (let child = 1; child < heap.length; place = child, child = 2 * child + 1) {
      if (child + 1 < heap.length && heap[child + 1].branch.value > heap[child].branch.value) child++;
      if (heap[child].branch.value < last.branch.value) break;
      heap[place] = heap[child];
    }
    if (heap.length > 0) heap[place] = last;
    this.room += best.size;
    return best;
  }
}
