// The arguments and results of `maximize` and `minimize`.
import type Fraction from 'fraction.js';
import { subtreeJobs } from '../algorithms/ilp/subtrees.js';
import { InputError } from '../errors.js';
import { showingFields } from '../numbers/printing.js';
import { toFraction } from '../numbers/ratio.js';
import { fractionsOver, plainPoint, savable } from './boxing.js';
import { type Descriptor, atOnce } from './descriptor.js';
import type { Polytope } from './polytope.js';
import type { Certificate, Goal, Outcome } from './properties/goal.js';
import { certificateOnFacets, optimalFace, optimalVertices, optimize } from './properties/optimize.js';
import { type Row, readVector } from './read-rows.js';

/**
 * Which variables of a program are integers.
 *
 * @example
 * ```js
 * cube(2, '3/2').maximize([0, 1, 1], { integer: [0] }).value.toFraction(); // '5/2'
 * ```
 */
export interface ProgramOptions {
  /** `true` for all coordinates, or a list of them, counted from 0. */
  readonly integer?: boolean | readonly number[];
}

/**
 * The proof of a linear program's result: one multiplier for each row as it was given. If you did not give the polytope
 * by rows alone, as when an operation made it, they belong to `facets()` and `equations()`.
 *
 * @example
 * ```js
 * const segment = Polytope.fromInequalities([[0, 1], [3, -2]]);
 * segment.maximize([0, 1]).multipliers().inequalities.map((y) => y.toFraction()); // ['0', '1/2']
 * ```
 */
export interface Multipliers {
  /** None is negative. */
  readonly inequalities: Fraction[];
  readonly equations: Fraction[];
}

/**
 * The result of a program that has an optimum.
 *
 * @example
 * ```js
 * const best = cube(2).maximize([0, 1, 0]);
 * best.value.toFraction(); // '1'
 * best.face().dimension(); // 1
 * ```
 */
export interface Optimal {
  readonly status: 'optimal';
  readonly value: Fraction;
  /** In a linear program with a bounded optimal face, its lexicographically least vertex. */
  readonly point: Fraction[];
  /** The part of the polytope where the objective is `value`. Its lattice points are an integer program's optima. */
  face(): Polytope;
  /** The indices in `vertices()` of those where the objective is `value`. It computes the vertices. */
  vertexIndices(): number[];
  /**
   * The dual solution of a linear program. The rows times their multipliers sum to `value - objective` when maximising,
   * and to `objective - value` when minimising.
   */
  multipliers(): Multipliers;
}

/**
 * The result of a program whose objective has no bound.
 *
 * @example
 * ```js
 * Polytope.fromInequalities([[0, 1]]).maximize([0, 1]).ray; // [1n]
 * ```
 */
export interface Unbounded {
  readonly status: 'unbounded';
  readonly point: Fraction[];
  /** Each step from `point` by this vector gives another feasible point, and a better one. */
  readonly ray: bigint[];
}

/**
 * The result of a program without a feasible point.
 *
 * @example
 * ```js
 * Polytope.fromInequalities([[-1, 3], [2, -3]]).maximize([0, 1], { integer: true }).status; // 'infeasible'
 * ```
 */
export interface Infeasible {
  readonly status: 'infeasible';
  /** The Farkas multipliers of a linear program. The rows times their multipliers sum to the constant -1. */
  multipliers(): Multipliers;
}

/**
 * What `maximize` and `minimize` return. Its `status` tells which of the three it is.
 *
 * @example
 * ```js
 * const best = cube(3).minimize([0, 1, 1, 1]);
 * if (best.status === 'optimal') best.value.toFraction(); // '-3'
 * ```
 */
export type Optimum = Optimal | Unbounded | Infeasible;

/** The option `integer`, as ascending coordinates. */
export function readIntegerCoordinates(integer: unknown, dimension: number): number[] {
  const all = Array.from({ length: dimension }, (_, coordinate) => coordinate);
  if (typeof integer === 'boolean') return integer ? all : [];
  const isCoordinate = (index: number): boolean => Number.isInteger(index) && index >= 0 && index < dimension;
  if (!Array.isArray(integer) || !integer.every(isCoordinate)) {
    throw new InputError(`expected true, false or a list of coordinates from 0 to ${dimension - 1}`, {
      part: 'integer',
    });
  }
  const listed = new Set(integer);
  return all.filter((coordinate) => listed.has(coordinate));
}

/** Checks the arguments of a program on a polytope whose rows have the given width. */
function goalOf(sense: Goal['sense'], objective: Row, integer: unknown, width: number): Goal {
  if (Array.isArray(objective) && objective.length === width - 1) {
    throw new InputError(`expected ${width} entries, the constant first, found ${width - 1}`, { part: 'objective' });
  }
  const form = readVector('objective', objective, width);
  return { sense, form, integers: readIntegerCoordinates(integer, width - 1) };
}

function optimumOf(outcome: Outcome, goal: Goal, owner: Polytope): Optimum {
  if (outcome.status === 'unbounded')
    return savable({ status: 'unbounded', point: plainPoint(outcome.point), ray: outcome.ray.slice(1) });
  let certificate: Certificate | undefined = outcome.certificate;
  function multipliers(): Multipliers {
    certificate ??= owner.ask((body, context) => certificateOnFacets(body, goal, context));
    const { inequalities, equations, denominator } = certificate;
    return showingFields({
      inequalities: fractionsOver(inequalities, denominator),
      equations: fractionsOver(equations, denominator),
    });
  }
  if (outcome.status === 'infeasible') return { status: 'infeasible', multipliers };
  const { value, point } = outcome;
  let face: Polytope | undefined;
  return {
    status: 'optimal',
    value: toFraction(value),
    point: plainPoint(point),
    face: () => (face ??= owner.derive(optimalFace(owner.body.definition, goal, value))),
    vertexIndices: () => owner.ask((body, context) => optimalVertices(body, goal, value, context)),
    multipliers,
  };
}

function program(sense: Goal['sense']): Descriptor<Outcome, Optimum, Goal> {
  return {
    task: (body, context, goal) => optimize(body, goal, context),
    box: atOnce((outcome, owner, goal) => showingFields(optimumOf(outcome, goal, owner as Polytope))),
    options: ['objective', 'integer'],
    read: ({ objective, integer }, { body }) =>
      goalOf(sense, objective as Row, integer ?? false, body.definition.width),
  };
}

export const PROGRAMS = {
  maximize: { ...program('maximize'), jobs: [subtreeJobs], title: 'Optimum' },
  minimize: program('minimize'),
};
