// Writes .ine and .ext files that both cddlib and lrs read. Equations and lines come first.

import type { Task } from '../../tasks/task.js';
import { constraintRows, generatorRows } from '../sides.js';
import { type Row, type Writing, linesOf, linearityLine, rowText } from '../writing.js';

function cddText(representation: string, linear: readonly Row[], others: readonly Row[], writing: Writing): string {
  const { definition, objective } = writing;
  const rows = [...linear, ...others].map(rowText);
  const goal = objective ? [objective.sense, rowText(objective.form)] : [];
  // cddlib refuses a fraction, even in the objective, under the type "integer".
  const type = [...rows, ...goal].some((row) => row.includes('/')) ? 'rational' : 'integer';
  const size = `${rows.length} ${definition.width} ${type}`;
  return linesOf(representation, linearityLine(linear.length), 'begin', size, rows, 'end', goal);
}

export function* writeIne(writing: Writing): Task<string> {
  const { inequalities, equations } = yield* constraintRows(writing);
  return cddText('H-representation', equations, inequalities, writing);
}

export function* writeExt(writing: Writing): Task<string> {
  const { rays, lines } = yield* generatorRows(writing);
  return cddText('V-representation', lines, rays, writing);
}
