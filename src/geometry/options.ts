// The options of the constructors, and how they become a definition.
import { InputError, withPlace } from '../errors.js';
import { LIMITS } from '../numbers/limits.js';
import { type Numeric, toInteger } from '../numbers/parse.js';
import { concatRows, signAt } from '../numbers/rows.js';
import { type Context, createContext } from '../tasks/context.js';
import type { Congruence, Constraints, Definition, Generators, Sublattice } from './definition.js';
import {
  type Row,
  type RowList,
  checkOptions,
  firstLength,
  listOf,
  readIntegers,
  readRows,
  readWhole,
} from './read-rows.js';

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

/** Every part that a constructor may have, by its public name. */
export interface Parts extends Options {
  readonly points?: RowList;
  readonly rays?: RowList;
  readonly lineality?: RowList;
  readonly inequalities?: RowList;
  readonly equations?: RowList;
  readonly grading?: Row;
}

export const COMMON_OPTIONS = ['ambientDimension', 'sublattice', 'backend'];

export function contextOf({ backend = 'auto' }: Pick<Options, 'backend'>): Context {
  if (backend !== 'auto' && backend !== 'js') throw new InputError('expected "auto" or "js"', { part: 'backend' });
  return createContext({ backend });
}

/** The ambient dimension, from the option or from the first row. `leads` says how many more entries each list's rows have. */
function ambientDimension(
  { ambientDimension: given }: Options,
  lists: readonly [RowList | undefined, number][],
): number {
  if (given !== undefined) return readWhole('ambientDimension', given, 0, LIMITS.dimension);
  for (const [list, leads] of lists) {
    const length = list && firstLength(list);
    if (length !== undefined) return Math.max(length - leads, 0);
  }
  throw new InputError('with no rows, or with a flat array, the option ambientDimension is needed');
}

function readCongruences({ congruences = [] }: SublatticeOptions, width: number): Congruence[] {
  if (!Array.isArray(congruences)) throw new InputError('expected an array', { part: 'congruences' });
  return congruences.map((congruence, index) =>
    withPlace({ part: 'congruences', row: index + 1 }, () => {
      checkOptions(congruence, ['form', 'modulus'], 'congruences');
      const modulus = toInteger(congruence.modulus);
      if (modulus <= 0n) throw new InputError('the modulus must be positive');
      return { form: readIntegers('congruences', congruence.form, width), modulus };
    }),
  );
}

function readSublattice(options: SublatticeOptions, dimension: number, isPolytope: boolean): Sublattice {
  checkOptions(options, ['congruences', 'generators', ...(isPolytope ? ['offset'] : [])], 'sublattice');
  const congruences = readCongruences(options, dimension + Number(isPolytope));
  if (options.generators === undefined) {
    if (options.offset !== undefined) throw new InputError('an offset needs generators', { part: 'sublattice' });
    return { congruences };
  }
  const generators = Array.from(listOf('generators', options.generators).items as readonly Row[], (row, index) =>
    withPlace({ row: index + 1 }, () => readIntegers('generators', row, dimension)),
  );
  if (!isPolytope) return { congruences, generators };
  const offset = readIntegers('offset', options.offset ?? new Array<number>(dimension).fill(0), dimension);
  return { congruences, generators: [[1n, ...offset], ...generators.map((row) => [0n, ...row])] };
}

const NONE = listOf('');

function readGenerators(
  { points = NONE, rays = NONE, lineality = NONE }: Parts,
  dimension: number,
  isPolytope: boolean,
): Generators {
  const lead = isPolytope ? 0 : undefined;
  const all = [readRows(points, dimension, 1).rows, readRows(rays, dimension, lead).rows];
  return { rays: concatRows(dimension + Number(isPolytope), all), lines: readRows(lineality, dimension, lead).rows };
}

function readHomogeneousGenerators({ points = NONE, lineality = NONE }: Parts, width: number): Generators {
  const [rays, lines] = [readRows(points, width).rows, readRows(lineality, width).rows];
  for (let index = 0; index < Math.max(rays.count, lines.count); index++) {
    if (index < rays.count && signAt(rays, index, 0) < 0) {
      throw new InputError('a point leads with a positive entry, and a ray with 0', {
        part: points.part,
        row: index + 1,
      });
    }
    if (index < lines.count && signAt(lines, index, 0) !== 0) {
      throw new InputError('a line leads with 0', { part: 'lineality', row: index + 1 });
    }
  }
  return { rays, lines };
}

function readConstraints({ inequalities = NONE, equations = NONE }: Parts, width: number): Constraints {
  const [bounds, linear] = [readRows(inequalities, width), readRows(equations, width)];
  return {
    inequalities: bounds.rows,
    inequalityScales: bounds.scales,
    equations: linear.rows,
    equationScales: linear.scales,
  };
}

/** `homogeneous` is a polytope whose points and lines come with their leading entry. */
export function definitionOf(kind: Definition['kind'] | 'homogeneous', parts: Parts): Definition {
  const { points, rays, lineality, inequalities, equations, sublattice, grading } = parts;
  const isPolytope = kind !== 'cone';
  const [vectorLeads, formLeads] = [Number(kind === 'homogeneous'), Number(isPolytope)];
  const dimension = ambientDimension(parts, [
    [points, vectorLeads],
    [rays, vectorLeads],
    [lineality, vectorLeads],
    [inequalities, formLeads],
    [equations, formLeads],
  ]);
  const width = dimension + formLeads;
  const generators = (): Generators =>
    kind === 'homogeneous' ? readHomogeneousGenerators(parts, width) : readGenerators(parts, dimension, isPolytope);
  return {
    kind: isPolytope ? 'polytope' : 'cone',
    width,
    ...((points ?? rays ?? lineality) && { generators: generators() }),
    ...((inequalities ?? equations) && { constraints: readConstraints(parts, width) }),
    ...(sublattice !== undefined && { sublattice: readSublattice(sublattice, dimension, isPolytope) }),
    ...(grading !== undefined && { grading: { form: readIntegers('grading', grading, dimension) } }),
    ...(points?.part === 'vertices' && { pointsAreVertices: true }),
  };
}

/** Checks the options' keys, and turns the lists among them, with the constructor's own, into parts. */
export function partsOf(
  options: Options,
  known: readonly string[],
  own: Readonly<Record<string, unknown>> = {},
): Parts {
  checkOptions(options, [...known, ...COMMON_OPTIONS]);
  const parts: Record<string, unknown> = { ...options, ...own };
  for (const name of ['points', 'vertices', 'rays', 'lineality', 'inequalities', 'equations']) {
    if (parts[name] === undefined && !(name in own)) continue;
    parts[name === 'vertices' ? 'points' : name] = listOf(name, (parts[name] ?? null) as Iterable<Row>);
  }
  return parts;
}
