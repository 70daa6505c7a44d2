// Solves sparse square systems of integers exactly (Dixon 1982; Cook and Steffy 2011).
//
// The kernel finds the solution modulo a growing power of a prime. From time to time one combination of the unknowns is
// reconstructed as a fraction. Once that succeeds, its denominator is nearly that of them all, and a multiplication gives
// each numerator. So the cost follows the length of the answer. A solution is returned only after it has been put into
// the system.
//
// A tiny system is inverted outright, as lifting would not earn back its overhead.
import type { SimplexKernel } from '../../kernels/simplex/index.js';
import { type ScaledMatrix, inverse } from '../../linalg/echelon.js';
import { dot, vectorTimes } from '../../linalg/vectors.js';
import { abs, bitLength, reconstruct } from '../../numbers/integers.js';
import { isPrime } from '../../numbers/prime-field.js';
import { type SparseRow, SparseSum, denseRow, sparseRow, transposeSparse } from '../../numbers/sparse.js';
import { type Context, checkMemory } from '../../tasks/context.js';
import type { Task } from '../../tasks/task.js';
import { STEP } from './routes.js';

/** The greatest prime below 2^26, and the bits that one digit is sure to hold. */
const FIRST_PRIME = 67108859;
const DIGIT_BITS = 25;
/** A fraction is believed when it is this many bits shorter than chance would make it. */
const MARGIN = 12;
const MOST_INVERTED = 7;

export interface SparseSolution {
  readonly numerators: SparseRow;
  /** Positive. */
  readonly denominator: bigint;
}

function workOfFraction(digits: number): number {
  return (10 * digits + 1000) * digits;
}

/** Where a try at reconstruction costs more than lifting does, there are fewer tries. */
function nextCount(count: number, digitWork: number): number {
  return count + Math.ceil(Math.min(2 * count, Math.max(0.3 * count, workOfFraction(count) / digitWork)));
}

export class Dixon {
  /** Entries visited. */
  work = 0;
  private readonly lifting;
  private prime = FIRST_PRIME;
  /** By exponent. */
  private readonly powers = new Map<number, bigint>();
  private rows: readonly SparseRow[] = [];
  private columns: readonly SparseRow[] = [];
  private residual = new SparseSum(0);
  private depth = 0;
  private inverted: ScaledMatrix | undefined;
  private nextYield = STEP;

  constructor(
    private readonly kernel: SimplexKernel,
    private readonly context: Context,
  ) {
    this.lifting = kernel.steps.createLifting();
  }

  /**
   * Takes a matrix, and tries so many primes on it. If it is singular modulo each, this returns for each column the row
   * of its pivot, or -1. Those rows and columns make a regular matrix.
   */
  factor(rows: readonly SparseRow[], primes: number): Int32Array | undefined {
    const { kernel, lifting } = this;
    const size = rows.length;
    this.inverted = size <= MOST_INVERTED ? inverse(rows.map((row) => denseRow(row, size))) : undefined;
    this.work += 2000 + (this.inverted ? 100 * size ** 3 : 0);
    if (this.inverted) return undefined;
    this.rows = rows;
    this.columns = transposeSparse(rows, size);
    this.residual = new SparseSum(size);
    for (let tried = 1; ; tried++) {
      const digits = { ends: [] as number[], indices: [] as number[], entries: [] as number[] };
      this.depth = 1;
      for (const { indices, values } of this.columns) {
        for (let entry = 0; entry < indices.length; entry++) {
          this.depth = Math.max(this.depth, this.split(values[entry], indices[entry], digits));
        }
        digits.ends.push(digits.indices.length);
      }
      checkMemory(8 * size * this.depth, this.context);
      kernel.fill(kernel.steps.columnsOf(lifting), digits);
      this.work += 100 * digits.indices.length;
      if (kernel.steps.factor(lifting, this.prime, this.depth) === size) return undefined;
      if (tried >= primes) return kernel.ints(kernel.steps.pivotRowsOf(lifting), size).slice();
      do this.prime -= 2;
      while (!isPrime(this.prime));
      this.powers.clear();
    }
  }

  /** The x with A x = b, or with x A = b. */
  *solve(b: SparseRow, isTransposed: boolean): Task<SparseSolution> {
    if (b.indices.length === 0) return { numerators: b, denominator: 1n };
    if (!this.inverted) return yield* this.lift(b, isTransposed);
    const { numerators: rows, denominator } = this.inverted;
    const dense = denseRow(b, rows.length);
    this.work += 1000 + 40 * rows.length ** 2;
    const solved = isTransposed ? vectorTimes(dense, rows, rows.length) : rows.map((row) => dot(row, dense));
    return { numerators: sparseRow(solved), denominator };
  }

  /** Counts work, and tells whether it is time to yield. */
  spend(work: number): boolean {
    this.work += work;
    if (this.work < this.nextYield) return false;
    this.nextYield = this.work + STEP;
    return true;
  }

  private *lift(b: SparseRow, isTransposed: boolean): Task<SparseSolution> {
    const { kernel, lifting } = this;
    const { steps } = kernel;
    const size = this.rows.length;
    this.begin(b, isTransposed);
    let isCareful = false;
    const digitWork = steps.workOfDigit(lifting);
    for (let lifted = 0, count = 3; ; count = nextCount(count, digitWork)) {
      checkMemory(8 * size * (count + this.depth + 1), this.context);
      while (lifted < count) {
        const more = Math.min(count - lifted, Math.ceil(STEP / digitWork));
        steps.lift(lifting, (lifted += more));
        if (this.spend(more * digitWork)) yield;
      }
      const probe = this.fractionOf(this.numberOf(kernel.reals(steps.probeOf(lifting), count), 0, 1, count), count);
      if (!probe) continue;
      const solution: SparseSolution | undefined = yield* this.recover(probe, count, isCareful);
      if (solution && this.holds(solution, b, isTransposed)) return solution;
      isCareful = true;
    }
  }

  private begin({ indices, values }: SparseRow, isTransposed: boolean): void {
    const { kernel, lifting, rows } = this;
    const digits = { indices: [] as number[], entries: [] as number[] };
    const depth = values.reduce((most, value, entry) => Math.max(most, this.split(value, indices[entry], digits)), 1);
    checkMemory(8 * rows.length * depth, this.context);
    const table = kernel.reals(kernel.steps.beginLifting(lifting, isTransposed, depth), depth * rows.length);
    digits.indices.forEach((offset, entry) => (table[offset] = digits.entries[entry]));
  }

  /** Appends the digits that are not 0, with their offsets in the kernel's table. Returns how many places there are. */
  private split(value: bigint, row: number, digits: { indices: number[]; entries: number[] }): number {
    const { prime } = this;
    let place = 0;
    for (let rest = Number(value); rest !== 0; place++) {
      const isExact = Math.abs(rest) < 2 ** 53;
      const digit = isExact ? rest % prime : Number(value % this.power(1));
      rest = isExact ? (rest - digit) / prime : Number((value /= this.power(1)));
      if (digit === 0) continue;
      digits.indices.push(place * this.rows.length + row);
      digits.entries.push(digit);
    }
    return place;
  }

  private power(exponent: number): bigint {
    let power = this.powers.get(exponent);
    if (power === undefined) this.powers.set(exponent, (power = BigInt(this.prime) ** BigInt(exponent)));
    return power;
  }

  /** The number whose `count` digits stand `stride` apart, from `first` on. */
  private numberOf(digits: Float64Array, first: number, stride: number, count: number): bigint {
    while (count > 1 && digits[first + (count - 1) * stride] === 0) count--;
    if (count <= 2) return BigInt(digits[first] + (count > 1 ? this.prime * digits[first + stride] : 0));
    const half = 1 << (31 - Math.clz32(count - 1));
    const high = this.numberOf(digits, first + half * stride, stride, count - half);
    return this.numberOf(digits, first, stride, half) + high * this.power(half);
  }

  /** The short fraction that a residue modulo p^count stands for, if there is one. */
  private fractionOf(residue: bigint, count: number): [bigint, bigint] | undefined {
    const modulus = this.power(count);
    const bound = 1n << BigInt((bitLength(modulus) - MARGIN) >> 1);
    const fraction = reconstruct(residue % modulus, modulus, bound);
    this.work += workOfFraction(count);
    return fraction[1] <= bound ? fraction : undefined;
  }

  /**
   * Each unknown times the denominator so far should be an integer about as long as the probe's numerator, which fewer
   * digits determine. Where it is not, all digits give the factor that the denominator lacks. A careful run always takes
   * all digits, so that it succeeds once there are enough.
   */
  private *recover(
    [top, bottom]: [bigint, bigint],
    count: number,
    isCareful: boolean,
  ): Task<SparseSolution | undefined> {
    const { kernel, lifting } = this;
    const size = this.rows.length;
    const short = isCareful ? count : Math.min(count, Math.ceil(bitLength(top) / DIGIT_BITS) + 3);
    const modulus = this.power(short);
    const bound = isCareful ? 0n : modulus >> BigInt(DIGIT_BITS);
    const table = kernel.reals(kernel.steps.lift(lifting, count), count * size);
    const indices = Array.from(kernel.ints(kernel.steps.supportOf(lifting), kernel.steps.supportSizeOf(lifting)));
    let values: bigint[] = [];
    let denominator = bottom;
    for (const unknown of indices) {
      const residue = this.numberOf(table, unknown, size, short);
      let numerator = (residue * denominator) % modulus;
      if (abs(numerator) >= bound) numerator += numerator < 0n ? modulus : -modulus;
      if (abs(numerator) >= bound) {
        const fraction = this.fractionOf(this.numberOf(table, unknown, size, count) * denominator, count);
        if (!fraction) return undefined;
        numerator = fraction[0];
        if (fraction[1] > 1n) values = values.map((entry) => entry * fraction[1]);
        denominator *= fraction[1];
      }
      values.push(numerator);
      if (this.spend(200 + 50 * short + short * short)) yield;
    }
    return values.includes(0n) ? undefined : { numerators: { indices, values }, denominator };
  }

  private holds({ numerators, denominator }: SparseSolution, b: SparseRow, isTransposed: boolean): boolean {
    const { residual } = this;
    const lines = isTransposed ? this.rows : this.columns;
    numerators.indices.forEach((line, entry) => residual.addRow(numerators.values[entry], lines[line]));
    residual.addRow(-denominator, b);
    return residual.take().indices.length === 0;
  }
}
