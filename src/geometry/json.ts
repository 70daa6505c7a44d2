// A definition as a plain JSON value, and back. Nothing is computed: an object is stored as it was given.
import { InputError, withPlace } from '../errors.js';
import { hermiteForm } from '../linalg/hermite.js';
import { type IntegerMatrix, type Vector, zeros } from '../linalg/vectors.js';
import { toInteger } from '../numbers/parse.js';
import { jsonNumber, ratio } from '../numbers/ratio.js';
import { type Rows, indicesWhere, toMatrix } from '../numbers/rows.js';
import { checkHeapRoom } from '../tasks/heap.js';
import { cloudRows } from './cloud.js';
import type { Constraints, Definition, Generators, Sublattice } from './definition.js';
import { definitionOf } from './parts.js';
import { checkKeys } from './read-rows.js';
import { denseConstraints } from './sparse/constraints.js';

const VERSION = 1;

/**
 * A polytope or cone as plain data, with the keys and rows that the constructors take. A number is a JSON integer when it
 * is a safe integer, and otherwise a string.
 *
 * @example
 * ```js
 * Polytope.fromPoints([[0], ['7/2']]).toJSON().points; // [[0], ['7/2']]
 * ```
 */
export interface ObjectJSON {
  /** Of the format, so that a later release can still read it. */
  version: number;
  kind: 'polytope' | 'cone';
  ambientDimension: number;
  points?: (number | string)[][];
  vertices?: (number | string)[][];
  rays?: (number | string)[][];
  lineality?: (number | string)[][];
  inequalities?: (number | string)[][];
  equations?: (number | string)[][];
  sublattice?: {
    congruences?: { form: (number | string)[]; modulus: number | string }[];
    generators?: (number | string)[][];
    offset?: (number | string)[];
    /** Present where the offset is a lattice point only of the polytope's dilation by this factor. */
    level?: number | string;
  };
  grading?: (number | string)[];
  undividedGrading?: boolean;
}

const SHARED_KEYS = ['rays', 'lineality', 'inequalities', 'equations'];
const KEYS = {
  polytope: ['points', 'vertices', ...SHARED_KEYS],
  cone: [...SHARED_KEYS, 'grading', 'undividedGrading'],
};

/** The keys that describe an object. */
export const JSON_KEYS: readonly string[] = [
  ...new Set(['version', 'kind', 'ambientDimension', 'sublattice', ...KEYS.polytope, ...KEYS.cone]),
];

export function jsonRow(row: Vector, divisor = 1n): (number | string)[] {
  return row.map((entry) => jsonNumber(ratio(entry, divisor)));
}

/** With the fractions that the rows were given with. */
function jsonForms(rows: Rows, scales: readonly bigint[] | undefined): (number | string)[][] {
  return toMatrix(rows).map((row, index) => jsonRow(row, scales?.[index]));
}

function givenRows({ rays, cloud }: Generators): IntegerMatrix {
  if (!cloud) return toMatrix(rays);
  const dimension = rays.width - 1;
  const everyPoint = indicesWhere(cloud.coordinates.length / dimension, () => true);
  return toMatrix(cloudRows(cloud, everyPoint, dimension)).concat(toMatrix(rays).slice(cloud.kept.length));
}

function generatorParts({ kind, pointsAreVertices }: Definition, generators: Generators): Partial<ObjectJSON> {
  const plain = (rows: IntegerMatrix): (number | string)[][] =>
    rows.map((row) => (kind === 'cone' ? jsonRow(row) : jsonRow(row.slice(1), row[0] || 1n)));
  const [rows, lineality] = [givenRows(generators), plain(toMatrix(generators.lines))];
  if (kind === 'cone') return { rays: plain(rows), lineality };
  const [points, rays] = [plain(rows.filter(([level]) => level > 0n)), plain(rows.filter(([level]) => level === 0n))];
  return points.length === 0 ? { points } : { [pointsAreVertices ? 'vertices' : 'points']: points, rays, lineality };
}

function sublatticePart(
  { kind, width }: Definition,
  { generators, congruences = [] }: Sublattice,
): ObjectJSON['sublattice'] {
  const part = {
    congruences: congruences.map(({ form, modulus }) => ({ form: jsonRow(form), modulus: jsonNumber(ratio(modulus)) })),
  };
  if (!generators) return part;
  if (kind === 'cone') return { ...part, generators: generators.map((row) => jsonRow(row)) };
  // The format has one offset, so only one vector may have x0 != 0. In Hermite normal form only the first has.
  const basis = generators.slice(1).some(([level]) => level !== 0n) ? hermiteForm(generators) : generators;
  const [level, ...offset] = jsonRow(basis.at(0) ?? zeros(width));
  return {
    ...part,
    generators: basis.slice(1).map((row) => jsonRow(row.slice(1))),
    offset,
    ...(level !== 1 && { level }),
  };
}

/** Each row is on the heap twice: as bigints, of which the small ones are shared, and as JSON. */
function checkRoomToSave({ width, generators }: Definition, constraints: Constraints | undefined): void {
  const bytesOf = ({ count, bits }: Pick<Rows, 'count' | 'bits'>): number =>
    count * (128 + width * (bits <= 10 ? 16 : 40 + bits / 2));
  const cloud = generators?.cloud && {
    count: generators.cloud.coordinates.length / (width - 1),
    bits: generators.rays.bits,
  };
  const lists = [cloud ?? generators?.rays, generators?.lines, constraints?.inequalities, constraints?.equations];
  checkHeapRoom(lists.reduce((sum, rows) => sum + (rows ? bytesOf(rows) : 0), 0));
}

export function definitionToJSON(definition: Definition): ObjectJSON {
  const { kind, width, generators, sublattice, grading } = definition;
  const constraints = denseConstraints(definition);
  checkRoomToSave(definition, constraints);
  return {
    version: VERSION,
    kind,
    ambientDimension: kind === 'polytope' ? width - 1 : width,
    ...(generators && generatorParts(definition, generators)),
    ...(constraints && {
      inequalities: jsonForms(constraints.inequalities, constraints.inequalityScales),
      equations: jsonForms(constraints.equations, constraints.equationScales),
    }),
    ...(sublattice && { sublattice: sublatticePart(definition, sublattice) }),
    ...(grading && { grading: jsonRow(grading.form) }),
    ...(grading?.undivided && { undividedGrading: true }),
  };
}

/** A value without `kind` is taken to be of the `expected` one; so is one without `version` of the current version. */
export function definitionFromJSON(value: unknown, expected: Definition['kind']): Definition {
  if (typeof value === 'string') throw new InputError('expected an object, found a string; use JSON.parse first');
  const { version = VERSION } = (value ?? {}) as { version?: unknown };
  if (version !== VERSION) {
    throw new InputError(`this release reads only version ${VERSION} of the format`, { part: 'version' });
  }
  const { kind = expected, ...parts } = checkKeys(value, JSON_KEYS);
  if (kind !== expected) throw new InputError(`expected "${expected}"`, { part: 'kind' });
  delete parts.version;
  const { level, ...sublattice } = (parts.sublattice ?? {}) as { level?: unknown };
  if (level === undefined || expected === 'cone') return definitionOf(expected, parts, KEYS[expected]);
  return atLevel(definitionOf(expected, { ...parts, sublattice }, KEYS[expected]), level);
}

function atLevel(definition: Definition, level: unknown): Definition {
  const { generators, congruences } = definition.sublattice!;
  if (!generators) throw new InputError('a level needs generators', { part: 'sublattice' });
  const offset = generators[0].with(
    0,
    withPlace({ part: 'level' }, () => toInteger(level)),
  );
  return { ...definition, sublattice: { congruences, generators: generators.with(0, offset) } };
}
