// How far can coordinate k go once the coordinates before it are fixed? This linear program is solved by the dual
// simplex method (Lemke 1954) in floating point, and serves only as a guide: what it returns are non-negative
// multipliers of the rows, and any such combination of valid inequalities is valid, however inexact the arithmetic that
// suggested it.
//
// A basis is one row for each free coordinate. Its `edge` is the direction along which that row's slack grows by 1
// while the other basic rows stay tight. Only the constants change from one prefix to the next, so each solution starts
// from the last basis.

/** A non-negative combination of rows. */
export interface Combination {
  readonly rows: readonly number[];
  readonly multipliers: readonly number[];
}

const TOLERANCE = 1e-9;
/** Tilts the objective a little, so that ties are rare and the method does not stall. */
const TILT = 1e-7;

export class SectionProgram {
  /** Multiplications done so far. */
  work = 0;
  private readonly size: number;
  private readonly basis: number[] = [];
  private readonly edges: Float64Array[] = [];
  private readonly prices: Float64Array;
  private readonly constants: Float64Array;
  private readonly vertex: Float64Array;
  private readonly rates: Float64Array;

  /**
   * `rows` are forms `[b, a...]` with entries of at most about 1. They begin with the box: rows 2j and 2j + 1 bound
   * coordinate j from below and above, with the coefficients 1 and -1. The program maximises coordinate `level` when
   * `sign` is 1, and minimises it when `sign` is -1.
   */
  constructor(
    private readonly rows: readonly Float64Array[],
    private readonly level: number,
    private readonly sign: number,
  ) {
    this.size = rows[0].length - 1 - level;
    this.prices = new Float64Array(this.size);
    this.constants = new Float64Array(rows.length);
    this.vertex = new Float64Array(this.size);
    this.rates = new Float64Array(this.size);
    for (let j = 0; j < this.size; j++) {
      this.basis.push(2 * (level + j) + (sign > 0 ? 1 : 0));
      this.edges.push(new Float64Array(this.size));
      this.edges[j][j] = -sign;
      this.prices[j] = j === 0 ? 1 : TILT * Math.sqrt(j);
    }
  }

  /**
   * A combination that cancels the coordinates after `level`. If the section over `prefix` is empty, it cancels
   * coordinate `level` too; otherwise it gives the tightest bound on that one. There is none when the optimum is at
   * least `enough`.
   */
  solve(prefix: Float64Array, enough: number): Combination | undefined {
    const { rows, constants, basis, rates } = this;
    for (let i = 2 * this.level; i < rows.length; i++) constants[i] = rows[i][0] + dot(rows[i], 1, prefix);
    this.work += rows.length * prefix.length;
    for (let pivots = 0; pivots < 20 * this.size; pivots++) {
      this.work += (rows.length + 3 * this.size) * this.size;
      this.locateVertex();
      const entering = this.mostViolatedRow();
      if (entering < 0) break;
      const leaving = this.ratioTest(rows[entering]);
      if (leaving < 0) {
        return { rows: [entering, ...basis], multipliers: [1, ...rates.map(negativePart)] };
      }
      this.pivot(leaving, entering);
    }
    if (this.sign * this.vertex[0] >= enough) return undefined;
    const multipliers = this.edges.map((edge) => negativePart(this.sign * edge[0]));
    return { rows: [...basis], multipliers };
  }

  private locateVertex(): void {
    this.vertex.fill(0);
    for (let r = 0; r < this.size; r++) {
      addMultiple(this.vertex, -this.constants[this.basis[r]], this.edges[r]);
    }
  }

  private mostViolatedRow(): number {
    const { rows, constants, vertex } = this;
    let worst = -1;
    let least = -TOLERANCE;
    for (let i = 2 * this.level; i < rows.length; i++) {
      const slack = constants[i] + dot(rows[i], 1 + this.level, vertex);
      if (slack < least) {
        worst = i;
        least = slack;
      }
    }
    return worst;
  }

  /** The edge that repairs `row` at the least loss of objective, or -1 if none repairs it. */
  private ratioTest(row: Float64Array): number {
    const { rates, prices } = this;
    let best = -1;
    for (let r = 0; r < this.size; r++) {
      rates[r] = dot(row, 1 + this.level, this.edges[r]);
      if (rates[r] <= TOLERANCE) continue;
      if (best < 0 || prices[r] * rates[best] < prices[best] * rates[r]) best = r;
    }
    return best;
  }

  private pivot(leaving: number, entering: number): void {
    const { rates, prices, edges } = this;
    const edge = edges[leaving];
    for (let j = 0; j < this.size; j++) edge[j] /= rates[leaving];
    prices[leaving] /= rates[leaving];
    for (let r = 0; r < this.size; r++) {
      if (r === leaving || rates[r] === 0) continue;
      addMultiple(edges[r], -rates[r], edge);
      prices[r] = Math.max(0, prices[r] - rates[r] * prices[leaving]);
    }
    this.basis[leaving] = entering;
  }
}

/** Also maps NaN to 0, so that a numerical breakdown still gives a non-negative multiplier. */
function negativePart(value: number): number {
  return value < -TOLERANCE && value > -Infinity ? -value : 0;
}

/** The product of `vector` with the entries of `row` from `start` on. */
export function dot(row: Float64Array, start: number, vector: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < vector.length; j++) sum += row[start + j] * vector[j];
  return sum;
}

export function addMultiple(target: Float64Array, factor: number, vector: Float64Array): void {
  for (let j = 0; j < vector.length; j++) target[j] += factor * vector[j];
}
