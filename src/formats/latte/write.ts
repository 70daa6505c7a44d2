// Writes the inequalities of a polytope for LattE. Equations come first.

import type { Task } from '../../tasks/task.js';
import { constraintRows } from '../sides.js';
import { type Writing, linearityLine, linesOf, rowText } from '../writing.js';

export function* writeLatte(writing: Writing): Task<string> {
  const { inequalities, equations } = yield* constraintRows(writing);
  const rows = [...equations, ...inequalities].map(rowText);
  return linesOf(`${rows.length} ${writing.definition.width}`, rows, linearityLine(equations.length));
}
