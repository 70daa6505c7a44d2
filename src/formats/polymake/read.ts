// polymake's JSON files: a Polytope or a Cone, by its `_type`, with whichever properties have been computed.
//
// A matrix is a list of rows. A row is a list of numbers or, if sparse, an object from column to number; then the list
// ends with {"cols": n}. Any one description gives the object, so only the first of DESCRIPTIONS that is there is read.

import type { Definition } from '../../geometry/definition.js';
import { LIMITS, checkShape } from '../../numbers/limits.js';
import { toRatio } from '../../numbers/parse.js';
import type { Document, Objective } from '../document.js';
import { type Entry, constraintsOf, packRows, ratioOf, signOf } from '../entries.js';
import { NEGATIVE_LEVEL, NO_POINT } from '../generators.js';
import { JsonNode } from '../json-tree.js';
import { type Source, quoted } from '../text/source.js';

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
  if (!node.isObject()) {
    const row = node.items().map(readEntry);
    if (row.length !== width) throw node.error(`expected ${width} entries in the row, found ${row.length}`);
    return row;
  }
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
  const [first, columns] = [items.at(0), items.at(-1)?.find('cols')];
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
function readIntegers(program: JsonNode, isMixed: boolean, width: number): number[] {
  const all = Array.from({ length: width - 1 }, (_, coordinate) => coordinate);
  const items = program.find('INTEGER_VARIABLES')?.items();
  if (items === undefined) return isMixed ? all : [];
  if (items.some(({ value }) => typeof value === 'boolean'))
    return all.filter((coordinate) => items.at(coordinate - all.length)?.value === true);
  const columns = new Set(items.map((item) => item.count(width - 1)));
  return all.filter((coordinate) => columns.has(coordinate + 1));
}

/** polymake solves a program in both senses, and stores none. The description, or what was computed, may show one. */
function readObjective(source: Source, root: JsonNode, width: number): Objective | undefined {
  const isMixed = root.find('LP') === undefined;
  const stored = root.find(isMixed ? 'MILP' : 'LP');
  const program = stored?.isObject() ? stored : stored?.items().at(0);
  const form = program?.find('LINEAR_OBJECTIVE');
  if (!program || !form) return undefined;
  const description = program.find('_info')?.find('description')?.text() ?? '';
  const signs = /m(ax|in)imi[sz]e/i.exec(description)?.[0] ?? program.keys().join();
  const [isMaximum, isMinimum] = [/maxim/i.test(signs), /minim/i.test(signs)];
  if (isMaximum === isMinimum) source.note('the stored objective has no sense, and is taken as one to maximize');
  const sense = isMinimum && !isMaximum ? 'minimize' : 'maximize';
  return { sense, form: readVector(form, width).map(ratioOf), integers: readIntegers(program, isMixed, width) };
}

export function readPolymake(source: Source): Document {
  if (/^\s*(?:<|[A-Z_])/.test(source.text)) {
    throw source.error(
      "polymake's XML and plain-text formats are not supported: load the file in polymake 4 and save it again",
    );
  }
  const root = JsonNode.parse(source);
  const definition = readDefinition(root, readKind(root));
  const isCone = definition.kind === 'cone';
  // The labels may or may not begin with one for the homogenising coordinate.
  const labels =
    root
      .find('COORDINATE_LABELS')
      ?.items()
      .map((label) => label.text()) ?? [];
  const surplus = labels.length - (isCone ? definition.width : definition.width - 1);
  const variables = labels.length > 0 && (surplus === 0 || surplus === 1) ? labels.slice(surplus) : undefined;
  return { definition, variables, objective: isCone ? undefined : readObjective(source, root, definition.width) };
}
