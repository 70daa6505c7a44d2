// The twin of assembly/lattice/walk.ts and tower.ts: the same walk on running sums, with the same memo and closed form.
import { type Vector } from '../../linalg/vectors.js';
import { abs, floorDivide } from '../../numbers/integers.js';
import { RowsBuilder, noRows } from '../../numbers/rows.js';
import type { Settings } from '../../tasks/context.js';
import { longestScan } from '../lattice-bounds.js';
import type { Harvest, Level, Path, Step, Tower } from '../lattice.js';
import { type Line, countPolygon } from './lattice-polygon.js';

/** In lanes evaluated. */
const STEP = 1 << 17;
const NODE_COST = 4;
const BYTES_PER_MEMO = 128;
const MOST_MEMOS = 1 << 22;

/** A level, with its place in the lanes and in the walk. */
interface Storey {
  readonly level: Level;
  readonly uppers: number;
  readonly lowers: number;
  readonly end: number;
  /** This coordinate's coefficient in every lane. */
  readonly column: Vector;
  /** Every lane's value on the current prefix. */
  readonly sums: bigint[];
  /** The image of the current prefix. */
  readonly origin: bigint[];
  next: bigint;
  last: bigint;
  size: bigint;
  total: bigint;
  key?: bigint;
}

export class BigintWalker {
  private readonly storeys: Storey[];
  private readonly divisors: Vector;
  private readonly memo = new Map<bigint, bigint>();
  private readonly memoLimit: number;
  private budget = 0;

  constructor(
    private readonly tower: Tower,
    private readonly harvest: Harvest,
    settings: Settings,
  ) {
    const groups = tower.levels.map(({ rows, cuts }, index) => {
      const forms = [...rows, ...cuts];
      return [forms.filter((form) => form[index + 1] < 0n), forms.filter((form) => form[index + 1] > 0n)];
    });
    const lanes = groups.flat(2);
    let end = 0;
    this.storeys = tower.levels.map((level, index) => ({
      level,
      uppers: end,
      lowers: (end += groups[index][0].length),
      end: (end += groups[index][1].length),
      column: lanes.map((form) => form[index + 1] ?? 0n),
      sums: lanes.map((form) => form[0]),
      origin: tower.image[0].slice(),
      next: 0n,
      last: 0n,
      size: 0n,
      total: 0n,
    }));
    this.divisors = lanes.map((form) => abs(form[form.length - 1]));
    this.memoLimit = Math.min(MOST_MEMOS, settings.maxMemory / BYTES_PER_MEMO);
  }

  walk(path: Path): Step {
    const { storeys } = this;
    this.budget = STEP;
    path.forEach((span, depth) => {
      Object.assign(storeys[depth], span, { total: 0n, key: undefined });
      if (depth < path.length - 1) this.substitute(depth);
    });
    const points = this.harvest === 'count' ? undefined : new RowsBuilder(this.tower.image[0].length);
    const depth = points ? this.list(path.length - 1, points) : this.count(path.length - 1);
    return {
      count: storeys[0].total,
      points: points?.finish() ?? noRows(0),
      rest: storeys.slice(0, depth + 1).map(({ next, last, size }) => ({ next, last, size })),
      doubtful: [],
    };
  }

  private count(depth: number): number {
    const { storeys, memo } = this;
    while (this.budget > 0) {
      const storey = storeys[depth];
      if (storey.next > storey.last) {
        if (depth === 0) return -1;
        if (memo.size >= this.memoLimit) memo.clear();
        if (storey.key !== undefined) memo.set(storey.key, storey.total);
        storeys[--depth].total += storey.total;
      } else if (depth === storeys.length - 2) {
        this.countPlane(depth);
      } else if (this.enterCounting(depth)) {
        depth++;
      }
    }
    for (let i = depth; i > 0; i--) storeys[i - 1].total += storeys[i].total;
    return depth;
  }

  private enterCounting(depth: number): boolean {
    const { storeys } = this;
    const child = storeys[depth + 1];
    const form = child.level.key;
    storeys[depth].next++;
    if (form) {
      child.key = form[0];
      for (let i = 0; i <= depth; i++) child.key += form[i + 1] * (storeys[i].next - 1n);
      this.budget -= NODE_COST + depth;
      const remembered = this.memo.get(child.key);
      if (remembered !== undefined) {
        storeys[depth].total += remembered;
        return false;
      }
    }
    if (!this.findChildren(depth)) return false;
    this.substitute(depth);
    child.total = 0n;
    return true;
  }

  private countPlane(depth: number): void {
    const [storey, line] = [this.storeys[depth], this.storeys[depth + 1]];
    const laneCount = line.end - line.uppers;
    if (storey.last - storey.next >= longestScan(laneCount)) {
      const uppers = this.lines(storey, line.uppers, line.lowers, line.level.high);
      const lowers = this.lines(storey, line.lowers, line.end, -line.level.low);
      storey.total += countPolygon(uppers, lowers, storey.next, storey.last);
      storey.next = storey.last + 1n;
      this.budget -= longestScan(laneCount) * (NODE_COST + laneCount);
    }
    while (storey.next <= storey.last && this.budget > 0) {
      storey.next++;
      if (this.findChildren(depth)) storey.total += line.size;
    }
  }

  private lines({ sums, column }: Storey, start: number, end: number, bound: bigint): Line[] {
    const lines = [{ offset: bound, slope: 0n, divisor: 1n }];
    for (let lane = start; lane < end; lane++) {
      lines.push({ offset: sums[lane], slope: column[lane], divisor: this.divisors[lane] });
    }
    return lines;
  }

  private list(depth: number, points: RowsBuilder): number {
    const { storeys } = this;
    const direction = this.tower.image[storeys.length];
    while (depth >= 0 && this.budget > 0) {
      const storey = storeys[depth];
      if (storey.next > storey.last) {
        depth--;
      } else if (depth < storeys.length - 1) {
        storey.next++;
        if (this.findChildren(depth)) this.substitute(depth++);
      } else {
        const value = storey.next++;
        if (this.harvest === 'ends' && storey.next < storey.last) storey.next = storey.last;
        points.pushRow(storey.origin.map((entry, i) => entry + direction[i] * value));
        this.budget -= 1 + direction.length;
      }
    }
    return depth;
  }

  /** Carries the running sums past the value that a level has taken. */
  private substitute(depth: number): void {
    const { column, sums, origin, next } = this.storeys[depth];
    const child = this.storeys[depth + 1];
    const value = next - 1n;
    for (let lane = child.end; lane < sums.length; lane++) child.sums[lane] = sums[lane] + column[lane] * value;
    this.budget -= sums.length - child.end;
    if (this.harvest === 'count') return;
    const direction = this.tower.image[depth + 1];
    for (let i = 0; i < origin.length; i++) child.origin[i] = origin[i] + direction[i] * value;
  }

  /** Sets the range below the value that a level has taken, and says whether it is not empty. */
  private findChildren(depth: number): boolean {
    const [storey, child] = [this.storeys[depth], this.storeys[depth + 1]];
    const { low, high } = child.level;
    this.budget -= NODE_COST + child.end - child.uppers;
    child.last = this.bound(storey, child.uppers, child.lowers, low, high);
    child.next = -this.bound(storey, child.lowers, child.end, -child.last, -low);
    child.size = child.last - child.next + 1n;
    return child.size > 0n;
  }

  /** The least floor(slack / divisor) over some lanes, and at most `bound`. Gives up below `hopeless`. */
  private bound({ sums, column, next }: Storey, start: number, end: number, hopeless: bigint, bound: bigint): bigint {
    const value = next - 1n;
    for (let lane = start; lane < end && bound >= hopeless; lane++) {
      const slack = sums[lane] + column[lane] * value;
      if (slack < this.divisors[lane] * bound) bound = floorDivide(slack, this.divisors[lane]);
    }
    return bound;
  }
}
