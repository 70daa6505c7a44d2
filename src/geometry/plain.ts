// From the plain rows that a user gives to a Definition. Nothing about them is trusted, since they may come from JSON.
//
// Points and directions are plain, and a polytope's forms have the constant first.
import { InputError, withPlace } from '../errors.js';
import { type Vector, zeros } from '../linalg/vectors.js';
import { LIMITS, checkShape } from '../numbers/limits.js';
import { toInteger, toRatio } from '../numbers/parse.js';
import { commonDenominator, ratio } from '../numbers/ratio.js';
import { type Rows, RowsBuilder, concatRows } from '../numbers/rows.js';
import type { Congruence, Constraints, Definition, Generators, Sublattice } from './definition.js';

export const PLAIN_KEYS = [
  'ambientDimension',
  'points',
  'vertices',
  'rays',
  'lineality',
  'inequalities',
  'equations',
  'sublattice',
  'grading',
  'undividedGrading',
] as const;

export type PlainParts = { readonly [key in (typeof PLAIN_KEYS)[number]]?: unknown };

type Kind = Definition['kind'];

function listOf(value: unknown, part: string, row?: number): readonly unknown[] {
  if (Array.isArray(value)) return value;
  throw new InputError(row === undefined ? 'expected a list' : 'expected a row of numbers', { part, row });
}

/** The members of an object that may have only the given keys. */
export function membersOf(value: unknown, keys: readonly string[], part?: string): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    throw new InputError('expected an object', { part });
  const stranger = Object.keys(value).find((key) => !keys.includes(key));
  if (stranger === undefined) return value as Record<string, unknown>;
  throw new InputError(`unknown key ${JSON.stringify(stranger.slice(0, 40))}; the keys are ${keys.join(', ')}`, {
    part,
  });
}

function readRow<T>(value: unknown, length: number, read: (entry: unknown) => T, part: string, row?: number): T[] {
  const entries = listOf(value, part, row);
  if (entries.length !== length)
    throw new InputError(`expected ${length} entries, found ${entries.length}`, { part, row });
  return Array.from(entries, (entry, index) => withPlace({ part, row, column: index + 1 }, () => read(entry)));
}

/** Packs the rows of a part, each after `lead`. `scales` gets what each was multiplied by to clear its fractions. */
function pack(parts: PlainParts, part: keyof PlainParts, width: number, lead: Vector, scales?: bigint[]): Rows {
  const rows = listOf(parts[part] ?? [], part);
  withPlace({ part }, () => checkShape(rows.length, width));
  const builder = new RowsBuilder(width);
  const leading = lead.map((entry) => ratio(entry));
  for (let index = 0; index < rows.length; index++) {
    const entries = readRow(rows[index], width - lead.length, toRatio, part, index + 1);
    const { numerators, denominator } = commonDenominator([...leading, ...entries]);
    builder.pushRow(numerators);
    scales?.push(denominator);
  }
  return builder.finish();
}

function findDimension(parts: PlainParts, constants: number): number {
  const lengths = (['points', 'vertices', 'rays', 'lineality', 'inequalities', 'equations'] as const).flatMap(
    (part) => {
      const rows = listOf(parts[part] ?? [], part);
      const isForm = part === 'inequalities' || part === 'equations';
      return rows.length === 0 ? [] : [Math.max(0, listOf(rows[0], part, 1).length - (isForm ? constants : 0))];
    },
  );
  const dimension = parts.ambientDimension ?? lengths.at(0);
  if (dimension === undefined) throw new InputError('without any row, ambientDimension must be given');
  if (typeof dimension === 'number' && Number.isInteger(dimension) && dimension >= 0 && dimension <= LIMITS.dimension)
    return dimension;
  throw new InputError(`expected a dimension from 0 to the limit of ${LIMITS.dimension}`, { part: 'ambientDimension' });
}

function generatorsOf(parts: PlainParts, kind: Kind, width: number): Generators | undefined {
  if ((parts.points ?? parts.vertices ?? parts.rays ?? parts.lineality) === undefined) return undefined;
  const direction = kind === 'polytope' ? [0n] : [];
  const points = concatRows(width, [pack(parts, 'vertices', width, [1n]), pack(parts, 'points', width, [1n])]);
  const [rays, lines] = [pack(parts, 'rays', width, direction), pack(parts, 'lineality', width, direction)];
  if (kind === 'cone' && points.count > 0) throw new InputError('a cone has rays, and no points');
  if (kind === 'polytope' && points.count === 0 && rays.count + lines.count > 0) {
    throw new InputError('there are rays or lines but no point; add the one they start at');
  }
  return { rays: concatRows(width, [points, rays]), lines };
}

function constraintsOf(parts: PlainParts, width: number): Constraints | undefined {
  if ((parts.inequalities ?? parts.equations) === undefined) return undefined;
  const [inequalityScales, equationScales]: bigint[][] = [[], []];
  const inequalities = pack(parts, 'inequalities', width, [], inequalityScales);
  return {
    inequalities,
    equations: pack(parts, 'equations', width, [], equationScales),
    inequalityScales,
    equationScales,
  };
}

function congruenceOf(value: unknown, width: number, row: number): Congruence {
  const part = 'congruences';
  const members = membersOf(value, ['form', 'modulus'], part);
  const modulus = withPlace({ part, row }, () => toInteger(members.modulus));
  if (modulus <= 0n) throw new InputError('expected a positive modulus', { part, row });
  return { form: readRow(members.form, width, toInteger, part, row), modulus };
}

/** `level` is the offset's homogenising coordinate. Only a Normaliz file can make it other than 1. */
function sublatticeOf(value: unknown, kind: Kind, width: number): Sublattice {
  const isPolytope = kind === 'polytope';
  const keys = ['congruences', 'generators', ...(isPolytope ? ['offset', 'level'] : [])];
  const { congruences = [], generators, offset, level = 1 } = membersOf(value, keys, 'sublattice');
  const conditions = listOf(congruences, 'congruences').map((congruence, index) =>
    congruenceOf(congruence, width, index + 1),
  );
  if (generators === undefined) {
    if (offset === undefined) return { congruences: conditions };
    throw new InputError('an offset needs generators', { part: 'sublattice' });
  }
  const dimension = isPolytope ? width - 1 : width;
  const vectors = listOf(generators, 'generators').map((row, index) =>
    readRow(row, dimension, toInteger, 'generators', index + 1),
  );
  if (!isPolytope) return { generators: vectors, congruences: conditions };
  const start = [
    withPlace({ part: 'level' }, () => toInteger(level)),
    ...readRow(offset ?? zeros(dimension), dimension, toInteger, 'offset'),
  ];
  return { generators: [start, ...vectors.map((vector) => [0n, ...vector])], congruences: conditions };
}

export function definePlain(kind: Kind, parts: PlainParts): Definition {
  const constants = kind === 'polytope' ? 1 : 0;
  const width = findDimension(parts, constants) + constants;
  const { sublattice, grading } = parts;
  if (kind === 'polytope' && grading !== undefined) throw new InputError('only a cone has one', { part: 'grading' });
  return {
    kind,
    width,
    generators: generatorsOf(parts, kind, width),
    constraints: constraintsOf(parts, width),
    sublattice: sublattice === undefined ? undefined : sublatticeOf(sublattice, kind, width),
    grading:
      grading === undefined
        ? undefined
        : { form: readRow(grading, width, toInteger, 'grading'), undivided: parts.undividedGrading === true },
    pointsAreVertices: kind === 'polytope' && parts.vertices !== undefined && parts.points === undefined,
  };
}
