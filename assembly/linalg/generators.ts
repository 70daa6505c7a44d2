// The vectors that simplicial cones are made of. A generator is a row whose last `rank` entries are its coordinates,
// and whose first entry is its degree. Those of large triangulations tend to be sparse, so each lists its support.
import { Pointer } from '../arith/array';
import { create, unset } from '../arith/memory';
import { Rows } from '../arith/rows';

@unmanaged
export class Generators {
  count: i32 = 0;
  rank: i32 = 0;
  /** The sum of the magnitudes of each one's coordinates. Infinite, with no entries stored, where they pass a word. */
  norms: Pointer<f64> = unset<Pointer<f64>>();
  private width: i32 = 0;
  private rows: Pointer<i64> = unset<Pointer<i64>>();
  private supports: Pointer<i32> = unset<Pointer<i32>>();

  /** With room for `more` after the given ones. */
  static create(rows: Rows, rank: i32, more: i32): Generators {
    const generators = create<Generators>();
    generators.count = rows.count + more;
    generators.rank = rank;
    generators.width = rows.width;
    generators.norms = Pointer.allocate<f64>(generators.count);
    generators.rows = Pointer.allocate<i64>(generators.count, rows.width);
    generators.supports = Pointer.allocate<i32>(generators.count, rank + 1);
    generators.load(rows, 0);
    return generators;
  }

  /** Replaces the generators from `first` on. */
  load(rows: Rows, first: i32): void {
    for (let row = 0, generator = first; row < rows.count; row++, generator++) {
      this.norms[generator] = rows.rowBits(row) > 62 ? Infinity : 0;
      if (this.norms[generator] != 0) continue;
      rows.readWords(row, this.row(generator));
      const coordinates = this.coordinates(generator);
      let size = 0;
      for (let column = 0; column < this.rank; column++) {
        if (coordinates[column] != 0) this.support(generator)[size++] = column;
        this.norms[generator] += <f64>abs(coordinates[column]);
      }
      this.support(generator)[size] = -1;
    }
  }

  @inline row(generator: i32): Pointer<i64> {
    return this.rows.from(generator * this.width);
  }

  @inline coordinates(generator: i32): Pointer<i64> {
    return this.row(generator + 1).from(-this.rank);
  }

  /** The columns of the coordinates that are not 0, and then -1. */
  @inline support(generator: i32): Pointer<i32> {
    return this.supports.from(generator * (this.rank + 1));
  }
}
