// Records of one size, by index. They lie in pages, so that growing moves nothing and touches no memory.
import { List } from './array';
import { allocateArray, create, unset } from './memory';

const PAGE_BITS = 10;

@unmanaged
export class Table {
  private stride: i32 = 0;
  private pages: List<usize> = unset<List<usize>>();

  static create(stride: i32): Table {
    const table = create<Table>();
    table.stride = stride;
    table.pages = List.create<usize>();
    return table;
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
