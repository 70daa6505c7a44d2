// polymake's JSON files, and the plain text of its early releases: each property is its name, its lines and an empty line.
//
//   _type RationalPolytope
//
//   POINTS
//   1 0 1/2
//   (3) (0 1) (2 5)        a sparse row: its length, and pairs of a column and an entry
//
//   !SIMPLE                a property that is false

import type { Document } from '../document.js';
import { JsonNode } from '../json-tree.js';
import { type Source, quoted } from '../text/source.js';
import { readObject } from './object.js';

/** The properties that we read and that are no matrix. */
const VECTORS = ['MONOID_GRADING', 'LINEAR_OBJECTIVE', 'COORDINATE_LABELS'];
const SCALARS = ['CONE_AMBIENT_DIM', 'FEASIBLE'];
const PROPERTY = /^[A-Z][A-Z\d_.]*$/;

function rowOf(line: string): object {
  const [, size, pairs] = /^\((\d+)\)((?:\s*\(\d+\s+[^\s()]+\))*)$/.exec(line) ?? [];
  if (size === undefined) return line.split(/\s+/);
  const entries = [...pairs.matchAll(/\((\d+)\s+([^)]+)\)/g)].map(([, column, entry]) => [column, entry]);
  return { _dim: size, ...Object.fromEntries(entries) };
}

function parsePlainText(source: Source): JsonNode {
  const root: Record<string, unknown> = { _type: 'Polytope' };
  const offsets = new WeakMap<object, number>();
  let name = '';
  let rows: object[] | undefined;
  for (const { 0: text, index } of source.text.matchAll(/^.+/gm)) {
    const line = text.replace(/#.*/, '').trim();
    if (line.startsWith('_type')) root._type = line.slice('_type'.length).trim();
    else if (line === '' || /^_(?:application|version)\b|^![A-Z_]+$/.test(line)) continue;
    else if (PROPERTY.test(line)) {
      name = line.replace(/^LP\./, '');
      if (name in root) throw source.error(`${name} is given twice`, index);
      offsets.set((root[name] = rows = []), index);
    } else if (rows === undefined || (/^\w[a-z_]+$/.test(line) && source.text[index - 2] === '\n'))
      throw source.error(`expected the name of a property, found ${quoted(line)}`, index);
    else {
      const row = rowOf(line);
      offsets.set(row, index);
      const isSingle = VECTORS.includes(name) || SCALARS.includes(name);
      if (rows.push(row) > 1 && isSingle) throw source.error(`expected one line for ${name}`, index);
      if (isSingle)
        root[name] = VECTORS.includes(name) ? row : name === 'FEASIBLE' ? !/^(?:0|false)$/.test(line) : line;
    }
  }
  return JsonNode.of(source, root, offsets);
}

export function readPolymake(source: Source): Document {
  return readObject(source, /^\s*[#\w]/.test(source.text) ? parsePlainText(source) : JsonNode.parse(source));
}
