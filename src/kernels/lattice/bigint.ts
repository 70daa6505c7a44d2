// The twin of assembly/lattice/walk.ts and system.ts: the same walk on running sums, with the same memo and closed
// form.
import { type Vector } from '../../linalg/vectors.js';
import { abs, floorDivide } from '../../numbers/integers.js';
import { RowsBuilder, noRows } from '../../numbers/rows.js';
import type { Settings } from '../../tasks/context.js';
import { longestScan } from './bounds.js';
import { type Line, countPolygon } from './polygon.js';
import type { LatticeSteps, OutputMode, Level, Path, Step, LiftingSystem } from './steps.js';

/** In lanes evaluated. */
const STEP = 1 << 17;
const NODE_COST = 4;
const BYTES_PER_MEMO = 128;
const MOST_MEMOS = 1 << 22;

/** A level, with its place in the lanes and in the walk. */
interface LevelState {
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

export class BigintWalker implements LatticeSteps {
  private readonly states: LevelState[];
  private readonly divisors: Vector;
  private readonly memo = new Map<bigint, bigint>();
  private readonly memoLimit: number;
  private budget = 0;

  constructor(
    private readonly system: LiftingSystem,
    private readonly mode: OutputMode,
    settings: Settings,
  ) {
    const groups = system.levels.map(({ rows, cuts }, index) => {
      const forms = [...rows, ...cuts];
      return [forms.filter((form) => form[index + 1] < 0n), forms.filter((form) => form[index + 1] > 0n)];
    });
    const lanes = groups.flat(2);
    let end = 0;
    this.states = system.levels.map((level, index) => ({
      level,
      uppers: end,
      lowers: (end += groups[index][0].length),
      end: (end += groups[index][1].length),
      column: lanes.map((form) => form[index + 1] ?? 0n),
      sums: lanes.map((form) => form[0]),
      origin: system.image[0].slice(),
      next: 0n,
      last: 0n,
      size: 0n,
      total: 0n,
    }));
    this.divisors = lanes.map((form) => abs(form[form.length - 1]));
    this.memoLimit = Math.min(MOST_MEMOS, settings.maxMemory / BYTES_PER_MEMO);
  }

  walk(path: Path): Step {
    const { states } = this;
    this.budget = STEP;
    path.forEach((span, depth) => {
      Object.assign(states[depth], span, { total: 0n, key: undefined });
      if (depth < path.length - 1) this.substitute(depth);
    });
    const points = this.mode === 'count' ? undefined : new RowsBuilder(this.system.image[0].length);
    const depth = points ? this.list(path.length - 1, points) : this.count(path.length - 1);
    return {
      count: states[0].total,
      points: points?.finish() ?? noRows(0),
      rest: [states.slice(0, depth + 1).map(({ next, last, size }) => ({ next, last, size }))],
    };
  }

  private count(depth: number): number {
    const { states, memo } = this;
    while (this.budget > 0) {
      const state = states[depth];
      if (state.next > state.last) {
        if (depth === 0) return -1;
        if (memo.size >= this.memoLimit) memo.clear();
        if (state.key !== undefined) memo.set(state.key, state.total);
        states[--depth].total += state.total;
      } else if (depth === states.length - 2) {
        this.countPlane(depth);
      } else if (this.enterCounting(depth)) {
        depth++;
      }
    }
    for (let i = depth; i > 0; i--) states[i - 1].total += states[i].total;
    return depth;
  }

  private enterCounting(depth: number): boolean {
    const { states } = this;
    const child = states[depth + 1];
    const form = child.level.key;
    states[depth].next++;
    if (form) {
      child.key = form[0];
      for (let i = 0; i <= depth; i++) child.key += form[i + 1] * (states[i].next - 1n);
      this.budget -= NODE_COST + depth;
      const remembered = this.memo.get(child.key);
      if (remembered !== undefined) {
        states[depth].total += remembered;
        return false;
      }
    }
    if (!this.findChildren(depth)) return false;
    this.substitute(depth);
    child.total = 0n;
    return true;
  }

  private countPlane(depth: number): void {
    const [state, line] = [this.states[depth], this.states[depth + 1]];
    const laneCount = line.end - line.uppers;
    if (state.last - state.next >= longestScan(laneCount)) {
      const uppers = this.lines(state, line.uppers, line.lowers, line.level.high);
      const lowers = this.lines(state, line.lowers, line.end, -line.level.low);
      state.total += countPolygon(uppers, lowers, state.next, state.last);
      state.next = state.last + 1n;
      this.budget -= longestScan(laneCount) * (NODE_COST + laneCount);
    }
    while (state.next <= state.last && this.budget > 0) {
      state.next++;
      if (this.findChildren(depth)) state.total += line.size;
    }
  }

  private lines({ sums, column }: LevelState, start: number, end: number, bound: bigint): Line[] {
    const lines = [{ offset: bound, slope: 0n, divisor: 1n }];
    for (let lane = start; lane < end; lane++) {
      lines.push({ offset: sums[lane], slope: column[lane], divisor: this.divisors[lane] });
    }
    return lines;
  }

  private list(depth: number, points: RowsBuilder): number {
    const { states } = this;
    const direction = this.system.image[states.length];
    while (depth >= 0 && this.budget > 0) {
      const state = states[depth];
      if (state.next > state.last) {
        depth--;
      } else if (depth < states.length - 1) {
        state.next++;
        if (this.findChildren(depth)) this.substitute(depth++);
      } else {
        const value = state.next++;
        if (this.mode === 'ends' && state.next < state.last) state.next = state.last;
        points.pushRow(state.origin.map((entry, i) => entry + direction[i] * value));
        this.budget -= 1 + direction.length;
      }
    }
    return depth;
  }

  /** Carries the running sums past the value that a level has taken. */
  private substitute(depth: number): void {
    const { column, sums, origin, next } = this.states[depth];
    const child = this.states[depth + 1];
    const value = next - 1n;
    for (let lane = child.end; lane < sums.length; lane++) child.sums[lane] = sums[lane] + column[lane] * value;
    this.budget -= sums.length - child.end;
    if (this.mode === 'count') return;
    const direction = this.system.image[depth + 1];
    for (let i = 0; i < origin.length; i++) child.origin[i] = origin[i] + direction[i] * value;
  }

  /** Sets the range below the value that a level has taken, and says whether it is not empty. */
  private findChildren(depth: number): boolean {
    const [state, child] = [this.states[depth], this.states[depth + 1]];
    const { low, high } = child.level;
    this.budget -= NODE_COST + child.end - child.uppers;
    child.last = this.bound(state, child.uppers, child.lowers, low, high);
    child.next = -this.bound(state, child.lowers, child.end, -child.last, -low);
    child.size = child.last - child.next + 1n;
    return child.size > 0n;
  }

  /** The least floor(slack / divisor) over some lanes, and at most `bound`. Gives up below `hopeless`. */
  private bound(
    { sums, column, next }: LevelState,
    start: number,
    end: number,
    hopeless: bigint,
    bound: bigint,
  ): bigint {
    const value = next - 1n;
    for (let lane = start; lane < end && bound >= hopeless; lane++) {
      const slack = sums[lane] + column[lane] * value;
      if (slack < this.divisors[lane] * bound) bound = floorDivide(slack, this.divisors[lane]);
    }
    return bound;
  }
}
