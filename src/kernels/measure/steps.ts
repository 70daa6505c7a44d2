// A simplex that moves through a triangulation by basis exchange, and what is measured on it. Its generators are the
// rays of the triangulation, and any other vectors that will be asked about.

/** Numbers of points by degree. Each back end keeps its own share, in the kernel's memory or in an array. */
export interface Histogram {
  readonly length: number;
  address?: number;
  counts?: Int32Array;
}

export interface MeasureSteps {
  /** Takes the indices of independent generators. */
  moveTo(rays: Int32Array): void;
  /** Its magnitude. */
  determinant(): bigint;
  /** Exact below 2^53. Boxing a bigint would cost as much as a small simplex does. */
  determinantAsNumber(): number;
  /** A generator's coordinates in the rays, times the determinant. The rays come in an order of the back end's own. */
  coordinates(generator: number): bigint[];
  /**
   * Counts by degree the lattice points of the parallelepiped of the half-open simplex, which lacks the facets that
   * have the generator `inner` on their far side. That is the same one in every call. A degree is a first coordinate;
   * those of the rays are positive, and their sum is within the histogram.
   *
   * The points are as many as the determinant, which must be below 2^52. This counts those with indices from `from` up
   * to `to`. The indices depend on the way that the simplex came, which a hand-over changes. So only a kernel's first
   * simplex may be counted in parts: all back ends number its points alike.
   */
  countByDegree(inner: number, from: number, to: number, histogram: Histogram): void;
  /** Takes out this back end's share, if it has one. */
  takeCounts(histogram: Histogram): Int32Array | undefined;
}
