// The bounds at a node, as doubles that are proven. The kernel propagates them; assembly/simplex/domain.ts has the argument.
import type { SimplexKernel, Steps } from '../../kernels/simplex/index.js';
import { packedRows } from '../lp/doubles.js';
import type { Bound, IntegerProgram } from '../lp/program.js';

const LARGEST_ENTRY = 2 ** 300;

/** A double that is no nearer than the bound, on the side of `sign`. */
export function outwards(bound: Bound, sign: number): number {
  const value = bound === undefined ? NaN : Number(bound);
  if (Math.abs(value) < 2 ** 53) return value;
  return Math.abs(value) < LARGEST_ENTRY ? value + sign * Math.abs(value) * 2 ** -51 : sign * Infinity;
}

export class Domain {
  /** Whether doubles hold all entries well enough to prove anything. If not, only branching tightens a bound. */
  readonly isFaithful: boolean;
  /** The kernel's. */
  readonly domain;
  private readonly steps: Steps;
  private readonly variables: number;
  private views: readonly [Float64Array, Float64Array] | undefined;

  constructor(
    private readonly kernel: SimplexKernel,
    { dimension, rows, objective, lower, upper, isInteger }: IntegerProgram,
  ) {
    const steps = (this.steps = kernel.steps);
    const lines = packedRows([...rows, objective]);
    this.variables = lower.length + 1;
    this.domain = steps.createDomain(dimension, rows.length + 1);
    kernel.fill(steps.domainRowsOf(this.domain), lines);
    this.isFaithful = steps.largestOf(steps.domainRowsOf(this.domain)) < LARGEST_ENTRY;
    kernel.ints(steps.integersOf(this.domain), dimension).set(isInteger.map(Number));
    this.lower.set([...lower, undefined].map((bound) => outwards(bound, -1)));
    this.upper.set([...upper, undefined].map((bound) => outwards(bound, 1)));
    steps.beginDomain(this.domain);
  }

  /** By variable, and then for the objective. Valid until the next call into the kernel. */
  get lower(): Float64Array {
    return this.bounds[0];
  }

  get upper(): Float64Array {
    return this.bounds[1];
  }

  /** How many changes have been made. */
  get mark(): number {
    return this.steps.changesOf(this.domain);
  }

  get work(): number {
    return this.steps.domainWorkOf(this.domain);
  }

  /** Intersects a coordinate's range with another. False if nothing would be left. */
  tighten(id: number, lower: number, upper: number): boolean {
    return this.steps.tighten(this.domain, id, lower, upper);
  }

  undo(mark: number): void {
    this.steps.undo(this.domain, mark);
  }

  /** False if no solution is left whose objective reaches `floor`. */
  propagate(floor: number): boolean {
    this.lower[this.variables - 1] = floor;
    return !this.isFaithful || this.steps.propagate(this.domain);
  }

  /** The coordinates that have changed since a mark, some perhaps more than once. */
  changedSince(mark: number): number[] {
    const end = this.mark;
    const trail = this.kernel.reals(this.steps.trailOf(this.domain), 3 * end);
    const ids: number[] = [];
    for (let change = mark; change < end; change++) ids.push(trail[3 * change]);
    return ids;
  }

  private get bounds(): readonly [Float64Array, Float64Array] {
    if (this.views?.[0].length) return this.views;
    const { kernel, steps, domain, variables } = this;
    return (this.views = [
      kernel.reals(steps.domainLowerOf(domain), variables),
      kernel.reals(steps.domainUpperOf(domain), variables),
    ]);
  }
}
