// The options that the facade takes.
import { InputError } from '../errors.js';
import type { Numeric } from '../numbers/parse.js';
import { type Context, createContext } from '../tasks/context.js';
import type { Row } from './read-rows.js';

/**
 * A lattice to use in place of all integer points. With both keys, a lattice point meets both.
 *
 * @example
 * ```js
 * const odd = { congruences: [{ form: [1, 1], modulus: 2 }] }; // 1 + x is even
 * Polytope.fromPoints([[0], [5]], { sublattice: odd }).latticePoints(); // [[1n], [3n], [5n]]
 * ```
 */
export interface SublatticeOptions {
  /** Each form is a multiple of its modulus. A polytope's forms have the constant first. */
  readonly congruences?: readonly { readonly form: Row; readonly modulus: Numeric }[];
  /** The lattice is the offset plus the integer combinations of these. */
  readonly generators?: Iterable<Row>;
  /** Polytopes only. It needs `generators`. */
  readonly offset?: Row;
}

/**
 * What every constructor takes.
 *
 * @example
 * ```js
 * Polytope.fromPoints([], { ambientDimension: 3, backend: 'js' }).isEmpty(); // true
 * ```
 */
export interface Options {
  /** Needed where there are no rows, or where they come in a flat array. */
  readonly ambientDimension?: number;
  /** The object is cut down to its affine span, and lattice points, Hilbert bases and integer programs refer to it. */
  readonly sublattice?: SublatticeOptions;
  /** `js` uses no WebAssembly at all. Objects that are made from this one inherit it. */
  readonly backend?: 'auto' | 'js';
}

/**
 * What a polytope may have beside its points.
 *
 * @example
 * ```js
 * Polytope.fromPoints([[0, 0]], { rays: [[1, 0]], lineality: [[0, 1]] }).facets(); // [[0n, 1n, 0n]]
 * ```
 */
export interface GeneratorOptions extends Options {
  readonly rays?: Iterable<Row>;
  /** The directions of lines. */
  readonly lineality?: Iterable<Row>;
}

/**
 * What a polytope may have beside its inequalities.
 *
 * @example
 * ```js
 * Polytope.fromInequalities([], { equations: [[-1, 1, 1]] }).dimension(); // 1
 * ```
 */
export interface ConstraintOptions extends Options {
  readonly equations?: Iterable<Row>;
}

/**
 * A polytope's rows as polymake writes them. Give `points` or `vertices`, not both.
 *
 * @example
 * ```js
 * Polytope.fromHomogeneous({ inequalities: [[0, 1], [4, -1]] }).countLatticePoints(); // 5n
 * ```
 */
export interface HomogeneousParts {
  /** Points and rays. */
  readonly points?: Iterable<Row>;
  readonly vertices?: Iterable<Row>;
  readonly lineality?: Iterable<Row>;
  readonly inequalities?: Iterable<Row>;
  readonly equations?: Iterable<Row>;
}

/**
 * What a cone may have beside its rows.
 *
 * @example
 * ```js
 * Cone.fromRays([[1, 0], [0, 1]], { grading: [1, 2] }).latticePoints(); // [[1n, 0n]]
 * ```
 */
export interface ConeOptions extends Options {
  /**
   * An integer form that is positive on the rays. It is divided by its gcd on the cone's lattice. Without one, a cone
   * takes the form that is 1 on all its primitive rays, if there is such a form.
   */
  readonly grading?: Row;
  /** Leaves the grading undivided, as Normaliz's NoGradingDenom does. */
  readonly undividedGrading?: boolean;
}

/**
 * How to compute a Hilbert basis. The result is the same either way.
 *
 * @example
 * ```js
 * cube(2).hilbertBasis({ algorithm: 'dual' }).length; // 9
 * ```
 */
export interface HilbertOptions {
  /** `primal` triangulates the cone, and `dual` cuts by one inequality at a time. By default the library chooses. */
  readonly algorithm?: 'auto' | 'primal' | 'dual';
}

export function contextOf({ backend = 'auto' }: Pick<Options, 'backend'>): Context {
  if (backend !== 'auto' && backend !== 'js') throw new InputError('expected "auto" or "js"', { part: 'backend' });
  return createContext({ backend });
}
