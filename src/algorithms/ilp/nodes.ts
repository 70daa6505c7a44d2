// The open nodes of a branch-and-bound tree.
//
// The node with the best estimate comes first, which proves an optimum in the fewest nodes. Once those that wait would
// take too much memory, new ones go on a stack, and the search is depth first until that is empty.
import type { Branch } from './branching.js';

/** The bounds that the nodes from the root to one node have tightened. */
export interface Path {
  readonly parent: Path | undefined;
  /** Three numbers for each: a coordinate, and its lower and upper bound. */
  readonly changes: readonly number[];
}

export interface Node {
  /** Up to its parent, and the step from there. */
  readonly path: Path | undefined;
  readonly branch?: Branch;
  /** Of its parent: the objective by the guide, a proven bound on it, and the guide's states. */
  readonly estimate: number;
  readonly bound: number;
  readonly states?: Int8Array;
}

function bytesOf({ path, states }: Node): number {
  return 400 + 8 * (path?.changes.length ?? 0) + (states?.length ?? 0);
}

export class OpenNodes {
  /** A binary heap. */
  private readonly heap: Node[] = [];
  private readonly stack: Node[] = [];

  /** `room` is the bytes that the heap may reach. */
  constructor(private room: number) {}

  /** The estimate of the next node. */
  get estimate(): number {
    return (this.stack.at(-1) ?? this.heap.at(0))?.estimate ?? -Infinity;
  }

  /** The greatest proven bound. It looks at every node. */
  bound(): number {
    return this.heap.concat(this.stack).reduce((most, { bound }) => Math.max(most, bound), -Infinity);
  }

  push(node: Node): void {
    const { heap } = this;
    if (bytesOf(node) > this.room) return void this.stack.push(node);
    this.room -= bytesOf(node);
    let place = heap.length;
    for (; place > 0 && heap[(place - 1) >> 1].estimate <= node.estimate; place = (place - 1) >> 1) {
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
      if (child + 1 < heap.length && heap[child + 1].estimate > heap[child].estimate) child++;
      if (heap[child].estimate < last.estimate) break;
      heap[place] = heap[child];
    }
    if (heap.length > 0) heap[place] = last;
    this.room += bytesOf(best);
    return best;
  }
}
