// From a constructor's arguments to a definition. Nothing about them is trusted, since they may come from JSON.
import { InputError, withPlace } from '../errors.js';
import { LIMITS, checkDimension } from '../numbers/limits.js';
import { toInteger } from '../numbers/parse.js';
import { concatRows, signAt } from '../numbers/rows.js';
import { cloudOf, cloudRows } from './cloud.js';
import type { Congruence, Constraints, Definition, Generators, Sublattice } from './definition.js';
import type { ConeOptions, Options, SublatticeOptions } from './options.js';
import {
  type Row,
  type RowList,
  checkKeys,
  firstLength,
  listOf,
  readIntegers,
  readRows,
  readWhole,
} from './read-rows.js';

/** `homogeneous` is a polytope whose points and lines come with their leading entry. */
type Shape = Definition['kind'] | 'homogeneous';

const LISTS = ['points', 'vertices', 'rays', 'lineality', 'inequalities', 'equations'];

/** The option `vertices` is stored as `points`; its list keeps its own name, for messages. */
interface Parts extends ConeOptions {
  readonly points?: RowList;
  readonly rays?: RowList;
  readonly lineality?: RowList;
  readonly inequalities?: RowList;
  readonly equations?: RowList;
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
      checkKeys(congruence, ['form', 'modulus'], 'congruences');
      const modulus = toInteger(congruence.modulus);
      if (modulus <= 0n) throw new InputError('the modulus must be positive');
      return { form: readIntegers('congruences', congruence.form, width), modulus };
    }),
  );
}

function readSublattice(options: SublatticeOptions, dimension: number, isPolytope: boolean): Sublattice {
  checkKeys(options, ['congruences', 'generators', ...(isPolytope ? ['offset'] : [])], 'sublattice');
  const congruences = readCongruences(options, dimension + Number(isPolytope));
  if (options.generators === undefined) {
    if (options.offset !== undefined) throw new InputError('an offset needs generators', { part: 'sublattice' });
    return { congruences };
  }
  const generators = Array.from(listOf('generators', options.generators).items as ArrayLike<Row>, (row, index) =>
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
  const cloud = points.part === 'points' ? cloudOf(points, dimension) : undefined;
  const all = [
    cloud ? cloudRows(cloud, cloud.kept, dimension) : readRows(points, dimension, 1).rows,
    readRows(rays, dimension, lead).rows,
  ];
  const lines = readRows(lineality, dimension, lead).rows;
  if (isPolytope && all[0].count === 0 && all[1].count + lines.count > 0) {
    throw new InputError('there are rays or lines but no point; add the one they start at');
  }
  return { rays: concatRows(dimension + Number(isPolytope), all), lines, ...(cloud && { cloud }) };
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

function defineParts(kind: Shape, parts: Parts): Definition {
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
  checkDimension(dimension);
  const width = dimension + formLeads;
  const generators = (): Generators =>
    kind === 'homogeneous' ? readHomogeneousGenerators(parts, width) : readGenerators(parts, dimension, isPolytope);
  return {
    kind: isPolytope ? 'polytope' : 'cone',
    width,
    ...((points ?? rays ?? lineality) && { generators: generators() }),
    ...((inequalities ?? equations) && { constraints: readConstraints(parts, width) }),
    ...(sublattice !== undefined && { sublattice: readSublattice(sublattice, dimension, isPolytope) }),
    ...(grading !== undefined && {
      grading: { form: readIntegers('grading', grading, dimension), undivided: parts.undividedGrading === true },
    }),
    ...(points?.part === 'vertices' && { pointsAreVertices: true }),
  };
}

/** `known` are the keys that `options` may have beside the common ones, and `required` the constructor's own rows. */
export function definitionOf(
  kind: Shape,
  options: unknown,
  known: readonly string[],
  required: Readonly<Record<string, unknown>> = {},
): Definition {
  const given = {
    ...checkKeys(options, [...known, 'ambientDimension', 'sublattice', 'backend'], 'options'),
    ...required,
  };
  if (given.points !== undefined && given.vertices !== undefined)
    throw new InputError('give points or vertices, not both');
  const lists = LISTS.filter((name) => given[name] !== undefined || name in required).map((name) => [
    name === 'vertices' ? 'points' : name,
    listOf(name, (given[name] ?? null) as Iterable<Row>),
  ]);
  return defineParts(kind, { ...given, ...Object.fromEntries(lists) });
}
