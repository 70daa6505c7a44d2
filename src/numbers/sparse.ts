// Integer vectors of which only the entries that are not 0 are kept.

/** Immutable, and plain data. The row [0, 5, 0, -2] has the indices [1, 3] and the values [5, -2]. */
export interface SparseRow {
  /** Distinct, in any order. */
  readonly indices: readonly number[];
  /** None is 0. */
  readonly values: readonly bigint[];
}

/** The entries of `dense` from `first` on, which gets the index 0. */
export function sparseRow(dense: readonly bigint[], first = 0): SparseRow {
  const indices: number[] = [];
  const values: bigint[] = [];
  for (let place = first; place < dense.length; place++) {
    if (dense[place] === 0n) continue;
    indices.push(place - first);
    values.push(dense[place]);
  }
  return { indices, values };
}

/** The inverse of `sparseRow`, with zeros before `first`. */
export function denseRow({ indices, values }: SparseRow, length: number, first = 0): bigint[] {
  const dense = new Array<bigint>(length).fill(0n);
  indices.forEach((index, entry) => (dense[first + index] = values[entry]));
  return dense;
}

/** The product with the entries of `dense` from `first` on. */
export function sparseDot({ indices, values }: SparseRow, dense: readonly bigint[], first = 0): bigint {
  let sum = 0n;
  for (let entry = 0; entry < indices.length; entry++) {
    const factor = dense[first + indices[entry]];
    if (factor !== 0n) sum += values[entry] * factor;
  }
  return sum;
}

/** Adds `factor` times the row to the entries of `dense` from `first` on. */
export function addSparse(dense: bigint[], factor: bigint, { indices, values }: SparseRow, first = 0): void {
  if (factor === 0n) return;
  for (let entry = 0; entry < indices.length; entry++) dense[first + indices[entry]] += factor * values[entry];
}

/** The columns of the matrix with these rows. */
export function transposeSparse(rows: readonly SparseRow[], width: number): SparseRow[] {
  const columns = Array.from({ length: width }, () => ({ indices: [] as number[], values: [] as bigint[] }));
  rows.forEach(({ indices, values }, row) => {
    for (let entry = 0; entry < indices.length; entry++) {
      columns[indices[entry]].indices.push(row);
      columns[indices[entry]].values.push(values[entry]);
    }
  });
  return columns;
}

/** The row with each index replaced by its entry in `places`, and without those whose place is negative. */
export function renumbered({ indices, values }: SparseRow, places: ArrayLike<number>): SparseRow {
  const row = { indices: [] as number[], values: [] as bigint[] };
  for (let entry = 0; entry < indices.length; entry++) {
    if (places[indices[entry]] < 0) continue;
    row.indices.push(places[indices[entry]]);
    row.values.push(values[entry]);
  }
  return row;
}

/** Adds up sparse vectors at the cost of their entries alone. One sum serves many times. */
export class SparseSum {
  private readonly entries: bigint[];
  private readonly isListed: Uint8Array;
  private indices: number[] = [];

  constructor(length: number) {
    this.entries = new Array<bigint>(length).fill(0n);
    this.isListed = new Uint8Array(length);
  }

  at(index: number): bigint {
    return this.entries[index];
  }

  add(index: number, value: bigint): void {
    if (this.isListed[index] === 1) {
      this.entries[index] += value;
    } else {
      this.isListed[index] = 1;
      this.entries[index] = value;
      this.indices.push(index);
    }
  }

  addRow(factor: bigint, { indices, values }: SparseRow): void {
    for (let entry = 0; entry < indices.length; entry++) this.add(indices[entry], factor * values[entry]);
  }

  scale(factor: bigint): void {
    if (factor !== 1n) for (const index of this.indices) this.entries[index] *= factor;
  }

  /** Returns the sum, and starts again at 0. */
  take(): SparseRow {
    const { entries, isListed, indices: listed } = this;
    const indices: number[] = [];
    const values: bigint[] = [];
    for (let place = 0; place < listed.length; place++) {
      const index = listed[place];
      if (entries[index] !== 0n) values[indices.push(index) - 1] = entries[index];
      entries[index] = 0n;
      isListed[index] = 0;
    }
    this.indices = [];
    return { indices, values };
  }
}
