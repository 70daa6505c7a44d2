// Estimates the size of a system's tree of prefixes by sampling it, level by level (Knuth 1975; Chen 1992). The same
// samples find the cutting planes that keep the walk out of dead ends.
//
// Fourier-Motzkin elimination would give every facet of every projection, and these can be astronomically many. Here a
// linear program is asked, for each sampled prefix, whether the known rows leave the next coordinate too much room. If
// so, its dual solution is a row of the projection. So the rows that matter most come first, and the search can stop
// anywhere.
//
// All of this is floating point, in coordinates scaled so that the box is about [-1, 1]. It only guides: a cut is kept
// as multipliers, from which `Relaxation.certify` derives an exact inequality.
import type { LiftingSystem } from '../../kernels/lattice/index.js';
import type { IntegerMatrix, Vector } from '../../linalg/vectors.js';
import { partitionPoint } from '../../numbers/search.js';
import type { Task } from '../../tasks/task.js';
import { type Combination, SectionProgram, addMultiple, dot } from '../lp/section.js';
import { Relaxation } from './relaxation.js';

/** Values of one coordinate over one prefix, in lattice units. */
interface Range {
  readonly prefix: Float64Array;
  readonly first: number;
  readonly length: number;
}

/** The prefixes of one length. */
export interface Stratum {
  /** An estimate of how many there are. */
  readonly size: number;
  readonly sample: readonly Float64Array[];
}

const GOLDEN_RATIO = 0.6180339887498949;
/** Cuts by the box alone are taken if there are at most so many. */
const BOX_CUTS_PER_LEVEL = 12;
const LARGEST_SAMPLE = 2048;
/** In lattice units: a bound this near an integer counts as that integer. */
const SLACK = 1e-6;
/** A cut must shorten a range by more than this part of it. */
const LEAST_GAIN = 0.03;
/** A dead end costs about as much as evaluating this many rows, plus those of the next level, PATIENCE times over. */
const DEAD_END_ROWS = 40;
const PATIENCE = 8;
/** Multiplications between two pauses. */
const STEP = 2e6;

export class TreeEstimate {
  readonly relaxation: Relaxation;
  /** The cuts of each level. */
  readonly cuts: Combination[][];
  /** Entry k describes the prefixes of k coordinates; the last one, the points. */
  strata: Stratum[] = [];
  /** An estimate of the number of points, or 0 if no sample has met one. */
  points = 0;
  /** A sampled prefix with points below it, or none. */
  livePrefix: Vector = [];
  /** The rows and cuts that end in each level. */
  readonly bounds: Float64Array[][];
  /** Whether the last search for cuts was stopped, at some level, while it was still finding them. */
  isFindingCuts = true;
  /** A cut is determined by its level and the rows that it combines. */
  private readonly names = new Set<string>();
  private phase = 0;

  constructor(system: LiftingSystem) {
    this.relaxation = new Relaxation(system);
    this.cuts = system.levels.map(() => []);
    this.bounds = system.levels.map(() => []);
    for (const row of this.relaxation.rows) this.bounds[lastCoordinate(row)]?.push(row);
    this.cutByTheBox();
  }

  /** A row bounds each of its coordinates, if the later ones get their whole box. Taken only where these are few. */
  private cutByTheBox(): void {
    const { rows } = this.relaxation;
    const cuts: [row: number, level: number][] = [];
    for (let row = 0; row < rows.length; row++) {
      for (let level = lastCoordinate(rows[row]) - 1; level > 0; level--) {
        if (rows[row][1 + level] !== 0) cuts.push([row, level]);
      }
      if (cuts.length > BOX_CUTS_PER_LEVEL * this.bounds.length) return;
    }
    for (const [row, level] of cuts) this.addCut({ rows: [row], multipliers: [1] }, level);
  }

  /** Looks for cuts with about `budget` multiplications, then measures on a fresh sample. */
  *refine(budget: number): Task<void> {
    const dimension = this.bounds.length;
    const workPerSample = 4 * this.relaxation.rows.length * dimension * dimension;
    const sampleSize = Math.min(LARGEST_SAMPLE, 16 + Math.floor(budget / workPerSample));
    this.isFindingCuts = budget === 0;
    if (budget > 0) yield* this.descend(sampleSize, budget);
    // Where few prefixes have children, a small sample dies out.
    for (const factor of [1, 4, 16]) {
      this.strata = yield* this.descend(factor * sampleSize, 0);
      if (factor * sampleSize >= LARGEST_SAMPLE || this.strata[dimension - 1].sample.length > 0) break;
    }
  }

  /** An estimate of how many values the forms take together on the prefixes of a level. It errs on the high side. */
  countValues(level: number, forms: IntegerMatrix): number {
    if (this.strata[level].sample.length === 0) return Infinity;
    return forms.reduce((count, form) => {
      const row = Float64Array.from(form.slice(1), (entry, j) => Number(entry) * this.relaxation.radii[j]);
      const values = this.strata[level].sample.map((prefix) => dot(row, 0, prefix));
      return count * (Math.max(...values) - Math.min(...values) + 1);
    }, 1);
  }

  private *descend(sampleSize: number, budget: number): Task<Stratum[]> {
    const dimension = this.bounds.length;
    const strata: Stratum[] = [{ size: 1, sample: [new Float64Array(0)] }];
    for (let level = 0; level < dimension; level++) {
      const { size, sample } = strata[level];
      if (budget > 0 && level > 0 && level < dimension - 1) {
        budget -= yield* this.findCuts(level, sample, budget / (dimension - 1 - level));
      }
      const ranges = sample.map((prefix) => this.range(prefix));
      const children = ranges.reduce((sum, range) => sum + range.length, 0);
      strata.push({
        size: Math.min(Number.MAX_VALUE, size * this.branching(level, strata[level], children)),
        sample: level < dimension - 1 ? this.draw(ranges, children, sampleSize) : [],
      });
      const live = level === dimension - 1 && ranges.find(({ length }) => length > 0);
      if (live) [this.points, this.livePrefix] = [strata[dimension].size, this.relaxation.nearestPrefix(live.prefix)];
      yield;
    }
    return strata;
  }

  /** A sample that dies out does not show that the tree does. The tree is taken to go on, so planning does too. */
  private branching(level: number, { size, sample }: Stratum, children: number): number {
    if (children > 0) return children / sample.length;
    if (size <= sample.length) return 0;
    return sample.length > 0 ? 0.5 / sample.length : Math.sqrt(1 + this.relaxation.radii[level]);
  }

  /**
   * Each cut is evaluated at every prefix of its level, and saves only the dead ends that it cuts off. So the search
   * ends when it has gone so long without a find that one more cut would cost more than it saves. Returns its work.
   */
  private *findCuts(level: number, sample: readonly Float64Array[], budget: number): Task<number> {
    const { rows, radii } = this.relaxation;
    const up = new SectionProgram(rows, level, 1);
    const down = new SectionProgram(rows, level, -1);
    const deadEndCost = DEAD_END_ROWS + this.bounds[level + 1].length;
    let misses = 0;
    let pause = STEP;
    let tried = 0;
    for (const prefix of sample) {
      const { first, length } = this.range(prefix);
      if (length === 0) continue;
      const margin = Math.floor(LEAST_GAIN * length) + SLACK;
      const above = up.solve(prefix, (first + length - 1 - margin) / radii[level]);
      if (above) this.addCut(above, level);
      const isEmpty = above && this.range(prefix).length === 0;
      const below = isEmpty ? undefined : down.solve(prefix, -(first + margin) / radii[level]);
      if (below) this.addCut(below, level);
      misses = above || below ? 0 : misses + 1;
      tried++;
      const work = up.work + down.work;
      if (misses * this.bounds[level].length > PATIENCE * deadEndCost) return work;
      if (work > budget) break;
      if (work > pause) {
        pause += STEP;
        yield;
      }
    }
    if (misses < Math.max(4, tried / 2)) this.isFindingCuts = true;
    return up.work + down.work;
  }

  /** Adds the combination at its last coordinate. What is left of the later ones, the box bounds. */
  private addCut(combination: Combination, level: number): void {
    const { rows } = this.relaxation;
    const cut = new Float64Array(rows[0].length);
    combination.rows.forEach((row, i) => addMultiple(cut, combination.multipliers[i], rows[row]));
    const largest = cut.subarray(1).reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
    while (level > 0 && !(Math.abs(cut[1 + level]) > 1e-7 * largest)) level--;
    const name = `${level}:${combination.rows.filter((_, i) => combination.multipliers[i] > 0).sort()}`;
    if (level < 1 || this.names.has(name)) return;
    this.names.add(name);
    // Rows 2j and 2j + 1 are the box.
    const reach = (j: number, slope: number): number =>
      slope > 0 ? slope * rows[2 * j + 1][0] : -slope * rows[2 * j][0];
    let least = 0;
    for (let j = 0; j < this.bounds.length; j++) {
      if (j > level) cut[0] += reach(j, cut[1 + j]);
      else least -= reach(j, -cut[1 + j]);
    }
    if (!(cut[0] + least < 0)) return;
    this.bounds[level].push(cut);
    this.cuts[level].push(combination);
  }

  private range(prefix: Float64Array): Range {
    const level = prefix.length;
    let low = -Infinity;
    let high = Infinity;
    for (const row of this.bounds[level]) {
      const bound = -(row[0] + dot(row, 1, prefix)) / row[1 + level];
      if (row[1 + level] > 0) low = Math.max(low, bound);
      else high = Math.min(high, bound);
    }
    const radius = this.relaxation.radii[level];
    const first = Math.ceil(low * radius - SLACK);
    return { prefix, first, length: Math.max(0, Math.floor(high * radius + SLACK) - first + 1) };
  }

  /** Up to `count` of the children, in an order of which every beginning is spread evenly over them. */
  private draw(ranges: readonly Range[], children: number, count: number): Float64Array[] {
    let sum = 0;
    const ends = ranges.map((range) => (sum += range.length));
    const drawn: Float64Array[] = [];
    for (let i = 0; i < Math.min(count, children); i++) {
      this.phase = (this.phase + GOLDEN_RATIO) % 1;
      const index = children <= count ? i : Math.floor(this.phase * children);
      const parent = partitionPoint(ends.length - 1, (at) => ends[at] <= index);
      const { prefix, first, length } = ranges[parent];
      const child = new Float64Array(prefix.length + 1);
      child.set(prefix);
      const value = first + index - (ends[parent] - length);
      child[prefix.length] = value / this.relaxation.radii[prefix.length];
      drawn.push(child);
    }
    return drawn;
  }
}

function lastCoordinate(row: Float64Array): number {
  let last = row.length - 1;
  while (last > 0 && row[last] === 0) last--;
  return last - 1;
}
