// Our own JSON: the keys of `toJSON()`, and `variables` and `objective`. In a file written by hand, the rows are enough:
// `{"points": [[0, 0], [1, 0]]}`, or just that list.

import { InputError } from '../../errors.js';
import type { Definition } from '../../geometry/definition.js';
import { JSON_KEYS, definitionFromJSON } from '../../geometry/json.js';
import { LIMITS } from '../../numbers/limits.js';
import { type Document, type ReadOptions, ambientDimension } from '../document.js';
import { checkVariables, objectiveOf } from '../extras.js';
import { JsonNode } from '../json-tree.js';
import { type Source, quoted } from '../text/source.js';
import { suggestion } from '../text/suggest.js';

const KEYS = [...JSON_KEYS, 'facets', 'variables', 'objective'];
const ROW_KEYS = ['points', 'vertices', 'rays', 'lineality'];

type Members = Map<string, JsonNode>;

/** The members by their keys as we spell them. */
function membersOf(root: JsonNode): Members {
  if (!root.isObject()) return new Map([['points', root]]);
  const members: Members = new Map();
  for (const written of root.keys()) {
    const known = KEYS.find((key) => key.toLowerCase() === written.toLowerCase());
    const key = known === 'facets' ? 'inequalities' : known;
    if (key === undefined) {
      throw root.error(
        `unknown key ${quoted(written)}${suggestion(written, KEYS) || `; the keys are ${KEYS.join(', ')}`}`,
        written,
      );
    }
    if (members.has(key)) throw root.error(`${key} are given twice`, written);
    const member = root.find(written);
    if (member) members.set(key, member);
  }
  return members;
}

/** Rays without a point, a grading, or a `kind` that says so make a cone. */
function kindOf(members: Members): Definition['kind'] {
  const kind = members.get('kind');
  if (kind === undefined) {
    const has = (...keys: string[]): boolean => keys.some((key) => members.has(key));
    return has('rays', 'lineality', 'grading') && !has('points', 'vertices') ? 'cone' : 'polytope';
  }
  const name = kind.text().toLowerCase();
  if (name === 'polytope' || name === 'cone') return name;
  throw kind.error('expected "polytope" or "cone"');
}

/** Whether this may be what `vertices --json` printed, whose rows are homogeneous. */
function looksHomogeneous(members: Members): boolean {
  const rows = members.get('vertices')?.items() ?? [];
  const hasKeys = !members.has('version') && ['kind', 'rays', 'lineality'].every((key) => members.has(key));
  return hasKeys && rows.length > 0 && rows.every((row) => row.items().at(0)?.value === 1);
}

function dehomogenized(members: Members): Record<string, unknown[][]> {
  const plain: Record<string, unknown[][]> = {};
  for (const key of ROW_KEYS) {
    for (const row of members.get(key)?.items() ?? []) {
      const [level, ...coordinates] = row.items().map(({ value }) => value);
      const isDirection = /^0(?:\.0*)?$/.test(String(level));
      const isPoint = /^1(?:\.0*)?$/.test(String(level)) && (key === 'points' || key === 'vertices');
      if (!isPoint && !isDirection)
        throw row.error('expected 1 for a point or 0 for a ray or line in the first column');
      (plain[isPoint || key === 'lineality' ? key : 'rays'] ??= []).push(coordinates);
    }
  }
  return { ...Object.fromEntries(ROW_KEYS.filter((key) => members.has(key)).map((key) => [key, []])), ...plain };
}

/** Gives an error of the library the line of the part that it names. */
function located(error: InputError, root: JsonNode, members: Members): InputError {
  const { part = '', row, column } = error.place;
  const inner = ['sublattice', 'objective'].map((key) => members.get(key)?.find(part)).find(Boolean);
  const { file, line } = (members.get(part) ?? inner ?? root).error(
    '',
    ...[row, column].flatMap((index) => (index ? [index - 1] : [])),
  ).place;
  return new InputError(error.reason, { ...error.place, file, line });
}

export function readJson(source: Source, options: ReadOptions): Document {
  const root = JsonNode.parse(source);
  const members = membersOf(root);
  const kind = kindOf(members);
  const isHomogeneous = kind === 'polytope' && options.homogeneous === true && !members.has('version');
  if (kind === 'polytope' && !isHomogeneous && looksHomogeneous(members)) {
    throw root.error(
      'these vertices all lead with 1, as in the output of a command: say --homogeneous, or add "version": 1 if they are plain',
    );
  }
  const { variables, objective, ...parts } = Object.fromEntries([...members].map(([key, { value }]) => [key, value]));
  // `vertices --json` prints that a cone has none.
  if (kind === 'cone' && members.get('vertices')?.items().length === 0) delete parts.vertices;
  parts.ambientDimension = members.get('ambientDimension')?.count(LIMITS.dimension);
  const rows = isHomogeneous ? dehomogenized(members) : {};
  try {
    const definition = definitionFromJSON({ ...parts, ...rows, kind }, kind);
    return {
      definition,
      variables: checkVariables(variables, ambientDimension(definition)),
      objective: objectiveOf(objective, definition),
    };
  } catch (error) {
    throw error instanceof InputError ? located(error, root, members) : error;
  }
}
