// The dictionary of a basis in revised form: the inverse of its rows, and no entry for any other constraint.
// src/kernels/reverse-search/steps.ts has the terms.
//
// With the normaliser as its last row, a basis is a square matrix. The columns here are those of its inverse, times the
// magnitude D of its determinant, so they are whole. Column k < d is the edge that leaves constraint `basis[k]`, and
// column d is the ray. Each has one more entry, its cost: its product with the objective.
import { Pointer } from '../arith/array';
import { create, unset } from '../arith/memory';
import { overflow } from '../arith/overflow';
import { Divisor, Wide } from './wide';

export let count = 0;
export let width = 0;
/** d, the size of a basis. */
export let dimension = 0;
/** The constraints, the normaliser and the objective. */
let rows = unset<Wide>();
let factors = unset<Wide>();

export function startDictionaries(allRows: Wide, constraintCount: i32, rowWidth: i32): void {
  rows = allRows;
  count = constraintCount;
  width = rowWidth;
  dimension = rowWidth - 1;
  factors = Wide.allocate(width);
}

@unmanaged
export class Dictionary {
  basis: Pointer<i32> = unset<Pointer<i32>>();
  determinant: Divisor = unset<Divisor>();
  private entries: Wide = unset<Wide>();

  static create(): Dictionary {
    const dictionary = create<Dictionary>();
    dictionary.basis = Pointer.allocate<i32>(width);
    dictionary.determinant = create<Divisor>();
    dictionary.entries = Wide.allocate(width, width + 1);
    return dictionary;
  }

  @inline column(index: i32): Wide {
    return this.entries[index * (width + 1)];
  }

  @inline cost(column: i32): Wide {
    return this.column(column)[width];
  }

  @inline multiply(row: i32, column: i32, product: Wide): void {
    product.setProduct(rows[row * width], this.column(column), width);
  }

  /** Becomes the dictionary in which `row` has replaced the constraint of a column. The source may be this one. */
  pivot(source: Dictionary, column: i32, row: i32): void {
    const length = width + 1;
    for (let k = 0; k < width; k++) source.multiply(row, k, factors[k]);
    const pivot = factors[column];
    const sign = pivot.rounded < 0 ? -1 : 1;
    const divisor = source.determinant;
    const isRescaled = pivot.low * sign != divisor.low || abs(pivot.rounded) != divisor.rounded;
    const edge = source.column(column);
    for (let k = 0; k < width; k++) {
      this.basis[k] = source.basis[k];
      if (k == column) continue;
      const from = source.column(k);
      const to = this.column(k);
      if (isRescaled || factors[k].rounded != 0) divisor.eliminate(to, sign, pivot, from, factors[k], edge, length);
      else for (let i = 0; i < length; i++) to[i].set(from[i].low, from[i].rounded);
    }
    for (let i = 0, to = this.column(column); i < length; i++) to[i].setMultiple(sign, edge[i]);
    this.basis[column] = row;
    this.determinant.setMultiple(sign, pivot);
    this.determinant.prepare();
  }

  /** Inverts a basis, by one pivot for each row from the identity. Dependent rows are left for the twin to refuse. */
  load(basis: Pointer<i32>): void {
    for (let k = 0; k < width; k++) {
      for (let i = 0; i < width; i++) this.column(k)[i].set(i64(i == k), f64(i == k));
      this.cost(k).setMultiple(1, rows[(count + 1) * width + k]);
    }
    this.determinant.set(1, 1);
    this.determinant.prepare();
    for (let k = 0; k < width; k++) {
      const row = k < dimension ? basis[k] : count;
      let free = k;
      for (; free < width; free++) {
        this.multiply(row, free, factors);
        if (factors.rounded != 0) break;
      }
      if (free == width) overflow();
      if (free != k) this.swap(k, free);
      this.pivot(this, k, row);
    }
  }

  private swap(first: i32, second: i32): void {
    for (let i = 0; i <= width; i++) {
      factors.setMultiple(1, this.column(first)[i]);
      this.column(first)[i].setMultiple(1, this.column(second)[i]);
      this.column(second)[i].setMultiple(1, factors);
    }
  }
}
