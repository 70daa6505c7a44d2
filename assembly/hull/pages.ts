// Records of one size, by index. Unlike those of arith/records.ts they never move, since a ray points into its simplex.
import { List } from '../arith/array';
import { allocateArray, create, unset } from '../arith/memory';

const PAGE_BITS = 10;

@unmanaged
export class Pages {
  private stride: i32 = 0;
  private pages: List<usize> = unset<List<usize>>();

  static create(stride: i32): Pages {
    const pages = create<Pages>();
    pages.stride = stride;
    pages.pages = List.create<usize>();
    return pages;
  }

  /** The address of a record that has been reserved. */
  @inline at(index: i32): usize {
    return this.pages[index >> PAGE_BITS] + (index & ((1 << PAGE_BITS) - 1)) * this.stride;
  }

  /** Makes sure that the records up to `index` exist. New ones are not cleared. */
  @inline reserve(index: i32): void {
    while (index >> PAGE_BITS >= this.pages.length) this.pages.push(allocateArray(1 << PAGE_BITS, this.stride));
  }
}
