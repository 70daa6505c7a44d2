// Corners as records of 32-bit words, and the cones in bigint that they are made from. A record has its sign, its index
// and its number of generators; for each prime its slopes and heights; for each apex its offsets; and the generators of
// its group. One of index 1 has no offsets or generators.
import { ResidueGroup } from '../../linalg/residues.js';
import { SimplicialCone } from '../../linalg/simplicial-cone.js';
import { type IntegerMatrix, type Vector, dot, transpose } from '../../linalg/vectors.js';
import { rowAt } from '../../numbers/rows.js';
import { type ConeSum, LARGEST_INDEX_BITS } from './steps.js';

export interface Corner {
  readonly sign: number;
  readonly index: number;
  /** A row for each prime. */
  readonly slopes: readonly Int32Array[];
  readonly heights: readonly Int32Array[];
  /** A row for each apex. */
  readonly offsets: readonly Int32Array[];
  readonly generators: readonly Int32Array[];
}

/** A cone of any index, with all its numbers whole. Coordinates are those in the normals, times the index. */
export interface ExactCone {
  readonly sign: number;
  readonly index: bigint;
  /** The coordinates of a basis of the integer vectors. */
  readonly basis: IntegerMatrix;
  /** The coordinates of the direction. */
  readonly slopes: Vector;
  /** A row for each apex. */
  readonly offsets: IntegerMatrix;
}

const HEADER = 3;

function residues(values: Vector, modulus: number): Int32Array {
  const divisor = BigInt(modulus);
  return Int32Array.from(values.map((value) => Number(((value % divisor) + divisor) % divisor)));
}

export function groupOf(index: number, dimension: number, generators: Iterable<Vector>): ResidueGroup {
  const group = new ResidueGroup(BigInt(index), dimension);
  for (const generator of generators) if (!group.isComplete) group.add(generator);
  return group;
}

/** Reads and writes the corners of one sum. */
export class CornerFormat {
  readonly dimension: number;
  /** Each generator at least doubles the group, and a child has one more than its parent. */
  readonly mostGenerators: number;
  /** The words of one record. */
  readonly size: number;
  private readonly primes: readonly number[];

  constructor(private readonly sum: ConeSum) {
    const dimension = (this.dimension = sum.generators.width);
    this.primes = [...sum.moduli.primes];
    this.mostGenerators = Math.min(dimension, LARGEST_INDEX_BITS) + 1;
    const rows = sum.apexCount + this.mostGenerators;
    this.size = HEADER + this.primes.length * (dimension + sum.apexCount) + rows * dimension;
  }

  unpack(records: Int32Array): Corner[] {
    const { dimension, size, primes, sum } = this;
    return Array.from({ length: records.length / size }, (_, place) => {
      let at = place * size;
      const take = (length: number): Int32Array => records.subarray(at, (at += length));
      const rows = (length: number): Int32Array[] => Array.from({ length }, () => take(dimension));
      const [sign, index, count] = take(HEADER);
      const pairs = primes.map(() => [take(dimension), take(sum.apexCount)]);
      const [slopes, heights] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
      return { sign, index, slopes, heights, offsets: rows(index > 1 ? sum.apexCount : 0), generators: rows(count) };
    });
  }

  pack(corners: readonly Corner[]): Int32Array {
    const records = new Int32Array(corners.length * this.size);
    corners.forEach(({ sign, index, slopes, heights, offsets, generators }, place) => {
      let at = place * this.size;
      const pairs = slopes.flatMap((row, prime) => [row, heights[prime]]);
      for (const row of [[sign, index, generators.length], ...pairs, ...offsets, ...generators]) {
        records.set(row, at);
        at += row.length;
      }
    });
    return records;
  }

  /** For a cone whose index is small enough. */
  cornerOf(cone: ExactCone): Corner {
    const index = Number(cone.index);
    const group = groupOf(index, this.dimension, cone.basis);
    const heights = cone.offsets.map((row) => dot(row, cone.slopes));
    return {
      sign: cone.sign,
      index,
      slopes: this.primes.map((prime) => residues(cone.slopes, prime)),
      heights: this.primes.map((prime) => residues(heights, prime)),
      offsets: index > 1 ? cone.offsets.map((row) => residues(row, index)) : [],
      generators: Array.from({ length: group.count }, (_, k) => residues(group.generator(k), index)),
    };
  }
}

/** Returns a function from a simplex to its cone. It moves by basis exchange, so it is quickest on neighbours. */
export function exactConesOf({ generators, offsets, apexCount }: ConeSum): (simplex: Int32Array) => ExactCone {
  const cone = new SimplicialCone(generators.width, (generator) => rowAt(generators, generator));
  return (simplex) => {
    cone.moveTo(simplex);
    const { facets, determinant } = cone;
    const forms = facets.map((facet) =>
      facet.denominator === determinant ? facet.form : facet.form.map((entry) => cone.coordinate(facet, entry)),
    );
    return {
      sign: 1,
      index: determinant,
      basis: transpose(forms, generators.width),
      slopes: facets.map((facet) => cone.coordinate(facet, cone.evaluate(facet, generators.count - 1))),
      offsets: Array.from({ length: apexCount }, (_, apex) =>
        facets.map(({ ray }) => rowAt(offsets, ray * apexCount + apex)[0]),
      ),
    };
  };
}
