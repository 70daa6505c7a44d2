// What a polymake object means: a Polytope or a Cone, by its `_type`, with whichever properties have been computed. It
// comes in the shape of the JSON format, whatever the file's own syntax.
//
// A matrix is a list of rows. A row is a list of numbers or, if sparse, an object from column to number; then the list
// ends with {"cols": n}. Any one description gives the object, so only the first of DESCRIPTIONS that is there is read.

import type { Definition, Grading } from '../../geometry/definition.js';
import { LIMITS, checkShape } from '../../numbers/limits.js';
import { toRatio } from '../../numbers/parse.js';
import { type Document, type Objective, ambientDimension } from '../document.js';
import { type Entry, constraintsOf, integerRow, isWhole, packRows, ratioOf, signOf } from '../entries.js';
import { NEGATIVE_LEVEL, NO_POINT } from '../generators.js';
import type { JsonNode } from '../json-tree.js';
import { type Source, quoted } from '../text/source.js';
import { nearestKeyword } from '../text/suggest.js';

type Kind = Definition['kind'];

/** The properties of a description: its rows, and its lines or equations. */
interface Description {
  readonly isConstraints?: boolean;
  readonly rows: readonly string[];
  readonly linear: readonly string[];
}

const DESCRIPTIONS: readonly Description[] = [
  { rows: ['VERTICES', 'RAYS'], linear: ['LINEALITY_SPACE', 'INPUT_LINEALITY'] },
  { rows: ['POINTS', 'INPUT_RAYS'], linear: ['INPUT_LINEALITY', 'LINEALITY_SPACE'] },
  { rows: ['INEQUALITIES'], linear: ['EQUATIONS', 'AFFINE_HULL', 'LINEAR_SPAN'], isConstraints: true },
  { rows: ['FACETS'], linear: ['AFFINE_HULL', 'LINEAR_SPAN', 'EQUATIONS'], isConstraints: true },
  { rows: [], linear: ['INPUT_LINEALITY'] },
  { rows: [], linear: ['EQUATIONS'], isConstraints: true },
];

/** The properties whose loss to a slip of the pen would change the answer. */
const PROPERTIES = [
  ...DESCRIPTIONS.flatMap(({ rows, linear }) => [...rows, ...linear]),
  ...['MONOID_GRADING', 'LINEAR_OBJECTIVE', 'INTEGER_VARIABLES'],
];

/** polymake has hundreds of others, which follow from these. */
export const READ_PROPERTIES = [...PROPERTIES, 'LP', 'MILP', 'CONE_AMBIENT_DIM', 'FEASIBLE', 'COORDINATE_LABELS'];

function refuseMisspelt(object: JsonNode): void {
  for (const key of object.keys()) {
    const isOther = key.startsWith('N_') || object.find('_attrs')?.find(key)?.find('attachment') !== undefined;
    const meant = isOther ? undefined : nearestKeyword(key, PROPERTIES);
    if (meant !== undefined && meant !== key && !object.find(meant))
      throw object.error(`unknown property ${quoted(key)}; did you mean "${meant}"?`, key);
  }
}

function readKind(root: JsonNode): Kind {
  const node = root.get('_type');
  const type = node.text();
  const [, name = '', scalar = 'Rational'] =
    /^(?:polytope::)?(\w*Polytope|VoronoiPolyhedron|Cone)(?:<(.*)>)?$/.exec(type) ?? [];
  if (name === '') throw node.error(`the type ${quoted(type)} is not supported: expected a Polytope or a Cone`);
  if (!/^(?:common::)?(?:Rational|Float|Integer|Int)$/.test(scalar)) {
    throw node.error(`the number type ${quoted(scalar)} is not supported: coordinates must be rational`);
  }
  return name === 'Cone' ? 'cone' : 'polytope';
}

function readEntry(node: JsonNode): Entry {
  return typeof node.value === 'number' ? node.value : node.placing(() => toRatio(node.value));
}

function readSize(node: JsonNode): number {
  return node.count(LIMITS.dimension + 1);
}

function readVector(node: JsonNode, width: number): Entry[] {
  const checkLength = (length: number): void => {
    if (length !== width) throw node.error(`expected ${width} entries in the row, found ${length}`);
  };
  if (!node.isObject()) {
    const row = node.items().map(readEntry);
    checkLength(row.length);
    return row;
  }
  const size = node.find('_dim');
  if (size) checkLength(readSize(size));
  const row = new Array<Entry>(width).fill(0);
  for (const key of node.keys().filter((key) => key !== '_dim')) {
    if (!/^\d+$/.test(key) || Number(key) >= width)
      throw node.error(`expected a column below ${width}, found ${quoted(key)}`);
    row[Number(key)] = readEntry(node.get(key));
  }
  return row;
}

function rowsOf(matrix: JsonNode): JsonNode[] {
  return matrix.items().filter((row) => !row.find('cols'));
}

/** The width that a matrix shows; undefined if it has no columns. */
function widthOf(matrix: JsonNode): number | undefined {
  const items = matrix.items();
  const first = items.at(0);
  const columns = items.at(-1)?.find('cols') ?? first?.find('_dim');
  const width = columns ? readSize(columns) : first?.isObject() === false ? first.items().length : 0;
  return width > 0 ? width : undefined;
}

function readDefinition(root: JsonNode, kind: Kind): Definition {
  const firstOf = (keys: readonly string[]): JsonNode | undefined => keys.map((key) => root.find(key)).find(Boolean);
  const description = DESCRIPTIONS.find(({ rows, linear }) => firstOf(rows.length > 0 ? rows : linear));
  if (!description) throw root.error('expected POINTS, VERTICES, INPUT_RAYS, RAYS, INEQUALITIES or FACETS');
  const matrices = [firstOf(description.rows), firstOf(description.linear)];
  const declared = root.find('CONE_AMBIENT_DIM');
  const width = matrices.map((matrix) => matrix && widthOf(matrix)).find(Boolean) ?? (declared && readSize(declared));
  if (width === undefined || (width === 0 && kind === 'polytope'))
    throw root.error('expected rows, or CONE_AMBIENT_DIM');
  const [rowNodes, linearNodes] = matrices.map((matrix) => (matrix ? rowsOf(matrix) : []));
  root.placing(() => checkShape(rowNodes.length + linearNodes.length, width));
  const [rows, linear] = [rowNodes, linearNodes].map((nodes) => nodes.map((node) => readVector(node, width)));

  // polymake's empty polytope has no facets, which here would be the whole space.
  if (root.find('FEASIBLE')?.value === false)
    return { kind, width, generators: { rays: packRows(width, []), lines: packRows(width, []) } };
  if (description.isConstraints) return { kind, width, constraints: constraintsOf(width, rows, linear) };
  if (kind === 'polytope') {
    const below = rows.findIndex((row) => signOf(row[0]) < 0);
    if (below >= 0) throw rowNodes[below].error(NEGATIVE_LEVEL);
    const slanted = linear.findIndex((row) => signOf(row[0]) !== 0);
    if (slanted >= 0) throw linearNodes[slanted].error('expected 0 in the first column of a line');
    if (rows.length > 0 && rows.every((row) => signOf(row[0]) === 0)) throw rowNodes[0].error(NO_POINT);
  }
  return { kind, width, generators: { rays: packRows(width, rows), lines: packRows(width, linear) } };
}

/** A MILP lists columns, and means all when it lists none. An LP may carry a flag for each column as an attachment. */
function readIntegers(list: JsonNode | undefined, isMixed: boolean, width: number): number[] {
  const all = Array.from({ length: width - 1 }, (_, coordinate) => coordinate);
  const items = list?.items() ?? [];
  if (list === undefined || items.length === 0) return isMixed ? all : [];
  if (items.some(({ value }) => typeof value === 'boolean')) {
    if (items.length > width || items.length < all.length)
      throw list.error(`expected ${width} flags, found ${items.length}`);
    return all.filter((coordinate) => items.at(coordinate - all.length)?.value === true);
  }
  const columns = new Set(items.map((item) => item.count(width - 1)));
  return all.filter((coordinate) => columns.has(coordinate + 1));
}

function programsOf(root: JsonNode, key: string): JsonNode[] {
  const stored = root.find(key);
  const programs = stored?.isObject() ? [stored] : (stored?.items() ?? []);
  programs.forEach(refuseMisspelt);
  return programs.filter((program) => program.find('LINEAR_OBJECTIVE'));
}

/** polymake solves a program in both senses, and stores none. The description, or what was computed, may show one. */
function readObjective(source: Source, root: JsonNode, { kind, width }: Definition): Objective | undefined {
  // Before polymake had subobjects, the objective was the polytope's own.
  const linear = [...programsOf(root, 'LP'), ...(root.find('LINEAR_OBJECTIVE') ? [root] : [])];
  const programs = [...linear, ...programsOf(root, 'MILP')];
  const program = programs.at(0);
  if (program && kind === 'cone') source.note('the objective was not read: only a polytope has one');
  if (!program || kind === 'cone') return undefined;
  if (programs.length > 1)
    source.note(`of the stored programs, the first ${linear.length > 0 ? 'LP' : 'MILP'} was read`);
  const description = program.find('_info')?.find('description')?.text() ?? '';
  const signs = /m(ax|in)imi[sz]e/i.exec(description)?.[0] ?? program.keys().join();
  const [isMaximum, isMinimum] = [/maxim/i.test(signs), /minim/i.test(signs)];
  if (isMaximum === isMinimum) source.note('the stored objective has no sense, and is taken as one to maximize');
  return {
    sense: isMinimum && !isMaximum ? 'minimize' : 'maximize',
    form: readVector(program.get('LINEAR_OBJECTIVE'), width).map(ratioOf),
    integers: readIntegers(
      program.find('INTEGER_VARIABLES') ?? root.find('INTEGER_VARIABLES'),
      linear.length === 0,
      width,
    ),
  };
}

function readGrading(source: Source, root: JsonNode, { kind, width }: Definition): Grading | undefined {
  const node = root.find('MONOID_GRADING');
  if (!node) return undefined;
  const entries = readVector(node, width);
  if (!entries.every(isWhole)) throw node.error('a grading needs whole numbers');
  const form = integerRow(entries);
  if (kind === 'cone') return { form };
  if (form.some((entry, column) => entry !== (column === 0 ? 1n : 0n)))
    source.note("a polytope's grading has no effect");
  return undefined;
}

/** The labels may or may not begin with one for the homogenising coordinate. */
function readVariables(source: Source, root: JsonNode, definition: Definition): string[] | undefined {
  const labels = root.find('COORDINATE_LABELS')?.items() ?? [];
  if (labels.length === 0) return undefined;
  const surplus = labels.length - ambientDimension(definition);
  if (surplus === 0 || surplus === 1) return labels.slice(surplus).map((label) => label.text());
  source.note('COORDINATE_LABELS were not read: there is not one for each coordinate');
  return undefined;
}

export function readObject(source: Source, root: JsonNode): Document {
  const kind = readKind(root);
  refuseMisspelt(root);
  const definition = readDefinition(root, kind);
  const [points, constraints] = [
    ['POINTS', 'INPUT_RAYS'],
    ['INEQUALITIES', 'EQUATIONS'],
  ].map((keys) => keys.find((key) => root.find(key)));
  if (points && constraints)
    source.note(`${constraints} were not read: polymake takes them to describe the same set as ${points}`);
  return {
    definition: { ...definition, grading: readGrading(source, root, definition) },
    variables: readVariables(source, root, definition),
    objective: readObjective(source, root, definition),
  };
}
