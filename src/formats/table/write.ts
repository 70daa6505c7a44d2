// Writes the points of a bounded polytope as CSV, under a header of names.

import Papa from 'papaparse';
import { DomainError } from '../../errors.js';
import { formatRatio } from '../../numbers/ratio.js';
import type { Task } from '../../tasks/task.js';
import { variableNames } from '../document.js';
import { distinctNames } from '../names.js';
import { generatorRows, unboundedError } from '../sides.js';
import { type Writing, decimalText, linesOf } from '../writing.js';
import { isLabel } from './layout.js';

/** An apostrophe makes text of what a spreadsheet would take for a formula or a number, or we for a comment or a unit. */
function asText(name: string): string {
  const trimmed = name.trim();
  return /^(?![-=+@#([])./.test(trimmed) && isLabel(trimmed) && !/^sep=/i.test(trimmed) ? trimmed : `'${trimmed}`;
}

export function* writeCsv(writing: Writing): Task<string> {
  const { rays, lines } = yield* generatorRows(writing);
  if (lines.length > 0 || rays.some(([level]) => level.numerator === 0n)) throw unboundedError('csv');
  const points = rays.map((row) => row.slice(1));
  const names = distinctNames(variableNames(writing).map(asText));
  if (points.length === 0 || names.length === 0)
    throw new DomainError('csv cannot hold an object that is empty or has no coordinates');
  const rows = points.map((point) => point.map((value) => decimalText(value, writing) ?? formatRatio(value)).join(','));
  if (rows.some((row) => row.includes('/')))
    writing.notes.add('fractions such as 1/3 are kept; for a spreadsheet, round them with --digits');
  // A spreadsheet may split at semicolons too, so a name with one is quoted.
  return linesOf(Papa.unparse([names], { quotes: (name: string) => /[^\p{L}\p{N}_]/u.test(name) }), rows);
}
