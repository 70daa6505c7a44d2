// A sum of cones as jobs. A job is a range of the triangulation's simplices, or what splitting has left of some.
import {
  type ConeSum,
  type Corner,
  CornerFormat,
  type ExactCone,
  type Moduli,
  exactConesOf,
  openBarvinok,
} from '../../kernels/barvinok/index.js';
import { runJobs } from '../../tasks/agenda.js';
import type { Context } from '../../tasks/context.js';
import { type JobKind, type Range, remainderOf } from '../../tasks/jobs.js';
import type { Task } from '../../tasks/task.js';
import { SimplexCursor, type TriangulationDag, simplexCount } from '../cones/triangulation.js';
import { rulesFor } from './costs.js';
import { splitLarge } from './large-cones.js';

export interface Summation extends ConeSum {
  /** Each path is the inner vector, and then a simplex of normals. */
  readonly dag: TriangulationDag;
}

/** At most one of the range, the corners and the large cones is not empty. */
export interface ConeJob extends Range {
  readonly corners: Int32Array;
  readonly large: readonly ExactCone[];
  /** The number of simplices that the corners or the large cones stand for. */
  readonly weight: number;
}

/** For each prime, a residue at each apex, or -1 if the direction was not generic modulo it. */
export interface Totals {
  readonly primes: Int32Array;
  readonly totals: Int32Array;
}

const NONE = new Int32Array();
const EMPTY: ConeJob = { from: 0, to: 0, corners: NONE, large: [], weight: 0 };

/** The most simplices that one step is offered. */
const MOST_SIMPLICES = 1024;
/** A job splits about this many large cones, over the cube of the dimension. */
const LARGE_BUDGET = 1000;

function simplicesOf(dag: TriangulationDag, from: number, count: number): Int32Array {
  const dimension = dag.rank - 1;
  const simplices = new Int32Array(count * dimension);
  const cursor = new SimplexCursor(dag, from);
  const normals = cursor.simplex.subarray(1);
  for (let place = 0; place < count; place++, cursor.advance()) simplices.set(normals, place * dimension);
  return simplices;
}

/** The top half comes first, as it holds the smaller cones. */
function halves(count: number): [from: number, to: number][] {
  const middle = count >> 1;
  return count > 1
    ? [
        [middle, count],
        [0, middle],
      ]
    : count > 0
      ? [[0, count]]
      : [];
}

export const coneJobs: JobKind<Summation, ConeJob, Totals> = {
  name: 'cones',
  open(sum, context) {
    const { primes, order } = sum.moduli;
    const format = new CornerFormat(sum);
    const { dimension, size } = format;
    const rules = rulesFor({ dimension, primeCount: primes.length, apexCount: sum.apexCount, order }, context);
    const kernel = openBarvinok(sum, rules, context);
    const coneOf = exactConesOf(sum);

    /** Takes cones off the stack, and returns those descendants that are corners. */
    function splitSome(stack: ExactCone[]): Int32Array {
      const corners: Corner[] = [];
      for (let budget = LARGE_BUDGET; budget > 0 && stack.length > 0;) {
        const cone = stack.pop()!;
        if (cone.index <= rules.largestIndex) corners.push(format.cornerOf(cone));
        else stack.push(...splitLarge(cone));
        budget -= cone.index <= rules.largestIndex ? 1 : dimension ** 3;
      }
      return format.pack(corners);
    }

    return {
      run(job) {
        const large = [...job.large];
        const offered = Math.min(job.to - job.from, MOST_SIMPLICES);
        const simplices = offered > 0 ? simplicesOf(sum.dag, job.from, offered) : NONE;
        const step = kernel.add(large.length > 0 ? splitSome(large) : job.corners, simplices);
        for (const place of step.large)
          large.push(coneOf(simplices.subarray(place * dimension, (place + 1) * dimension)));
        const parts = [
          ...halves(step.corners.length / size).map(([from, to]) => ({
            corners: step.corners.slice(from * size, to * size),
          })),
          ...halves(large.length).map(([from, to]) => ({ large: large.slice(from, to) })),
        ];
        const weight = (job.weight || step.large.length + Number(step.corners.length > 0)) / parts.length;
        const remainder = [
          ...parts.map((part) => ({ ...EMPTY, ...part, weight })),
          ...remainderOf(job, job.from + step.taken),
        ];
        return { result: { primes, totals: step.totals }, remainder };
      },
      close: () => kernel.close(),
    };
  },
};

export function addTotals({ primes, totals }: Totals, { totals: more }: Totals): Totals {
  const apexCount = totals.length / primes.length;
  const add = (total: number, at: number): number =>
    total < 0 || more[at] < 0 ? -1 : (total + more[at]) % primes[Math.floor(at / apexCount)];
  return { primes, totals: totals.map(add) };
}

function noTotals({ primes }: Moduli, apexCount: number): Totals {
  return { primes, totals: new Int32Array(primes.length * apexCount) };
}

/** The sum of the shares of all the simplices. */
export function* sumCones(sum: Summation, phase: string, context: Context): Task<Totals> {
  let all = noTotals(sum.moduli, sum.apexCount);
  const count = simplexCount(sum.dag);
  const collect = (part: Totals): void => void (all = addTotals(all, part));
  const shareOf = ({ from, to, weight }: ConeJob): number => (to - from + weight) / count;
  const jobs = [{ ...EMPTY, to: count }];
  yield* runJobs({ kind: coneJobs, shared: () => sum, jobs, collect, shareOf, phase }, context);
  return all;
}
