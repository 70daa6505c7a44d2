// The walk of a system as jobs. A job is a path; it returns what one step finds, and the rest of the path.
import { type OutputMode, type Path, type Span, type LiftingSystem, openWalker } from '../../kernels/lattice/index.js';
import { type SlackFilter, openSlacks } from '../../kernels/slacks/index.js';
import { type Vector, dot } from '../../linalg/vectors.js';
import { ceilDivide, floorDivide } from '../../numbers/integers.js';
import type { Rows } from '../../numbers/rows.js';
import { runJobs } from '../../tasks/agenda.js';
import type { Context } from '../../tasks/context.js';
import type { JobKind } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';

export interface Lifting {
  readonly system: LiftingSystem;
  readonly mode: OutputMode;
  /** Filters the points, after the system's image. */
  readonly filter?: SlackFilter;
}

export interface LiftingJob {
  readonly path: Path;
}

export interface Batch {
  readonly count: bigint;
  readonly points: Rows;
}

export const liftingJobs: JobKind<Lifting, LiftingJob, Batch> = {
  name: 'lattice-lifting',
  open({ system, mode, filter }, context) {
    const walker = openWalker(system, mode, context);
    const slacks = filter && openSlacks(filter, system.image[0].length, context);
    return {
      run({ path }) {
        const { count, points, rest } = walker.walk(path);
        const kept = slacks?.dropDeep(points) ?? points;
        const result = { count, points: { ...kept, words: kept.words.slice() } };
        return { result, remainder: rest.flatMap(split).map((path) => ({ path })) };
      },
      close() {
        walker.close();
        slacks?.close();
      },
    };
  },
};

function wholeJob({ levels: [{ low, high }] }: LiftingSystem): LiftingJob {
  return { path: [{ next: low, last: high, size: high - low + 1n }] };
}

/**
 * The whole walk as jobs that spread outwards from a prefix, or from as much of it as lies in the tree. A walk from
 * the start begins in a corner of the box, and may pass a vast number of dead ends before its first point.
 */
export function jobsAround(livePrefix: Vector, { levels }: LiftingSystem): LiftingJob[] {
  const jobs: LiftingJob[] = [];
  const above: Span[] = [];
  const prefix = [1n];
  for (const [depth, { low, high, rows, cuts }] of levels.entries()) {
    let [next, last] = [low, high];
    for (const row of [...rows, ...cuts]) {
      const [slack, slope] = [dot(prefix, row), row[depth + 1]];
      if (slack + slope * next < 0n && slope > 0n) next = ceilDivide(-slack, slope);
      if (slack + slope * last < 0n && slope < 0n) last = floorDivide(slack, -slope);
    }
    const part = (next: bigint, last: bigint): LiftingJob[] =>
      next > last ? [] : [{ path: [...above, { next, last, size: 0n }] }];
    const value = livePrefix.at(depth);
    if (value === undefined || value < next || value > last) return [...part(next, last), ...jobs];
    jobs.unshift(...part(value + 1n, last), ...part(next, value - 1n));
    above.push({ next: value + 1n, last: value, size: 0n });
    prefix.push(value);
  }
  return jobs;
}

/** Splits off the later half of the topmost range that is left, so that an idle worker finds a large job. */
function split(path: Path): Path[] {
  const depth = path.findIndex(({ next, last }) => next <= last);
  if (depth < 0) return [];
  const { next, last, size } = path[depth];
  if (depth === path.length - 1 && next === last) return [path];
  const middle = next + (last - next + 1n) / 2n;
  return [path.with(depth, { next, last: middle - 1n, size }), [...path.slice(0, depth), { next: middle, last, size }]];
}

/** Takes the values of each range to be equally heavy. */
function shareOf({ path }: LiftingJob): number {
  let [share, unit] = [0, 1];
  for (const { next, last, size } of path) {
    if (size === 0n) break;
    share += (unit * Number(((last - next + 1n) << 40n) / size)) / 2 ** 40;
    unit /= Number(size);
  }
  return share;
}

/** Walks the whole system. Batches come in any order; `collect` returns true to stop. */
export function lift(lifting: Lifting, collect: (batch: Batch) => boolean | void, context: Context): Task<void> {
  const phase = lifting.mode === 'count' ? 'counting lattice points' : 'listing lattice points';
  const jobs = [wholeJob(lifting.system)];
  return runJobs({ kind: liftingJobs, shared: () => lifting, jobs, collect, phase, shareOf }, context);
}
