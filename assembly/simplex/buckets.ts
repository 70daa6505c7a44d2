// Lines filed by their number of entries, so that the shortest are found at once.
import { Ints, grown, ints } from '../arith/portable';

export const NONE: i32 = -1;

@unmanaged
export class Buckets {
  /** By length: a line that has it. */
  first: Ints = ints(0);
  /** By line: another of the same length. */
  next: Ints = ints(0);
  /** By line: the one before it, or `-1 - length` for the first. */
  private previous: Ints = ints(0);

  reset(size: i32): void {
    this.first = grown(this.first, size + 1);
    this.next = grown(this.next, size);
    this.previous = grown(this.previous, size);
    for (let length = 0; length <= size; length++) this.first[length] = NONE;
  }

  add(line: i32, length: i32): void {
    const next = this.first[length];
    this.next[line] = next;
    this.previous[line] = -1 - length;
    if (next != NONE) this.previous[next] = line;
    this.first[length] = line;
  }

  remove(line: i32): void {
    const previous = this.previous[line];
    const next = this.next[line];
    if (previous < 0) this.first[-1 - previous] = next;
    else this.next[previous] = next;
    if (next != NONE) this.previous[next] = previous;
  }
}
