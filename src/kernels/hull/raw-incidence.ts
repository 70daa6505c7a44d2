// The constraints on each ray, as the hull kernel gives them. Many callers never look, so they take the least room.
import { type Rows, allocateWords } from '../../numbers/rows.js';

type Indices = Uint8Array | Uint16Array | Int32Array;

/** Ray i lies on `members[starts[i]]` up to `members[starts[i + 1]]`, in any order. */
export interface RawIncidence {
  readonly starts: Int32Array;
  readonly members: Indices;
}

export class RawIncidenceBuilder {
  private readonly starts: Int32Array;
  private readonly Indices: new (buffer: ArrayBuffer) => Indices;
  private readonly perWord: number;
  private members: Indices;
  private count = 0;

  constructor(mostRays: number, { count, width }: Rows) {
    this.starts = new Int32Array(mostRays + 1);
    [this.Indices, this.perWord] =
      count <= 2 ** 8 ? [Uint8Array, 4] : count <= 2 ** 16 ? [Uint16Array, 2] : [Int32Array, 1];
    this.members = this.allocate(mostRays * width);
  }

  /** Appends rays whose members end at `ends`. */
  append(members: ArrayLike<number>, ends: ArrayLike<number>): void {
    const used = this.starts[this.count];
    if (used + members.length > this.members.length) {
      const larger = this.allocate(2 * (used + members.length));
      larger.set(this.members.subarray(0, used));
      this.members = larger;
    }
    this.members.set(members, used);
    for (let index = 0; index < ends.length; index++) this.starts[++this.count] = used + ends[index];
  }

  finish(): RawIncidence {
    return {
      starts: this.starts.subarray(0, this.count + 1),
      members: this.members.subarray(0, this.starts[this.count]),
    };
  }

  private allocate(length: number): Indices {
    return new this.Indices(allocateWords(Math.ceil(length / this.perWord)).buffer);
  }
}
