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

/** The same node with a path of one step, which is quick to send to another thread. */
export function withFlatPath(node: Node): Node {
  if (!node.path?.parent) return node;
  const steps: (readonly number[])[] = [];
  for (let step: Path | undefined = node.path; step; step = step.parent) steps.push(step.changes);
  const changes = new Array<number>(steps.reduce((length, step) => length + step.length, 0));
  let at = 0;
  for (const step of steps) for (let entry = 0; entry < step.length; entry++) changes[at++] = step[entry];
  const { branch, estimate, bound, states } = node;
  return { path: { parent: undefined, changes }, branch, estimate, bound, states };
}

export const ROOT: Node = { path: undefined, estimate: Infinity, bound: Infinity };

function bytesOf({ path, states }: Node): number {
  return 400 + 8 * (path?.changes.length ?? 0) + (states?.length ?? 0);
}

export class OpenNodes {
  /** A binary heap, with the estimates side by side, so that comparing them touches no node. */
  private readonly heap: Node[] = [];
  private readonly keys: number[] = [];
  private readonly stack: Node[] = [];

  /** `room` is the bytes by which the heap may grow. */
  constructor(
    public room: number,
    nodes: readonly Node[],
  ) {
    for (const node of nodes) this.push(node);
  }

  get count(): number {
    return this.heap.length + this.stack.length;
  }

  get isDepthFirst(): boolean {
    return this.stack.length > 0;
  }

  /** The estimate of the next node. */
  get estimate(): number {
    return (this.stack.at(-1) ?? this.heap.at(0))?.estimate ?? -Infinity;
  }

  all(): Node[] {
    return this.heap.concat(this.stack);
  }

  /** The greatest proven bound. It looks at every node. */
  bound(): number {
    let most = -Infinity;
    for (const nodes of [this.heap, this.stack]) for (const { bound } of nodes) most = Math.max(most, bound);
    return most;
  }

  push(node: Node): void {
    const { keys } = this;
    if (bytesOf(node) > this.room) return void this.stack.push(node);
    this.room -= bytesOf(node);
    let place = keys.length;
    for (; place > 0 && keys[(place - 1) >> 1] <= node.estimate; place = (place - 1) >> 1)
      this.move((place - 1) >> 1, place);
    this.put(node, place);
  }

  pop(): Node | undefined {
    const { heap, keys, stack } = this;
    if (stack.length > 0 || heap.length === 0) return stack.pop();
    const best = heap[0];
    const last = heap.pop()!;
    const key = keys.pop()!;
    let place = 0;
    for (let child = 1; child < keys.length; place = child, child = 2 * child + 1) {
      if (child + 1 < keys.length && keys[child + 1] > keys[child]) child++;
      if (keys[child] < key) break;
      this.move(child, place);
    }
    if (heap.length > 0) this.put(last, place);
    this.room += bytesOf(best);
    return best;
  }

  private move(from: number, to: number): void {
    this.heap[to] = this.heap[from];
    this.keys[to] = this.keys[from];
  }

  private put(node: Node, place: number): void {
    this.heap[place] = node;
    this.keys[place] = node.estimate;
  }
}
