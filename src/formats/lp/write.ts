// Writes CPLEX's LP format. The constraints have integer coefficients, so only the objective can need rounding.

import { DomainError } from '../../errors.js';
import { conditionsOf, formOf, isSparse } from '../../geometry/sparse/constraints.js';
import { ratio } from '../../numbers/ratio.js';
import { type SparseRow, sparseRow } from '../../numbers/sparse.js';
import type { Task } from '../../tasks/task.js';
import { variableNames } from '../document.js';
import { distinctNames } from '../names.js';
import { constraintRows } from '../sides.js';
import { type Writing, linesOf, requireDecimal } from '../writing.js';
import { isReserved } from './words.js';

/** Solvers limit the length of lines and of names. */
const LINE_LENGTH = 100;
const NAME_LENGTH = 200;

/** A name that every solver takes for one variable, and for nothing else. */
function safeName(name: string): string {
  const plain = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w.(),]/g, '_')
    .slice(0, NAME_LENGTH);
  return /^[a-z_]/i.test(plain) && !isReserved(plain) ? plain : `_${plain}`;
}

function term(coefficient: string, name: string): string {
  return `${coefficient.startsWith('-') ? '-' : '+'} ${coefficient.replace('-', '')} ${name}`.trimEnd();
}

/** The words as indented lines. */
function wrapped(words: readonly string[]): string[] {
  const lines = [''];
  for (const word of words) {
    if (lines[lines.length - 1].length + word.length > LINE_LENGTH && lines[0] !== '') lines.push('  ');
    lines[lines.length - 1] += ` ${word}`;
  }
  return lines;
}

/** The form's constant has the index 0. */
function constraintLines(label: string, form: SparseRow, relation: string, names: readonly string[]): string[] {
  const { indices, values } = form;
  const entries = [...indices.keys()].filter((entry) => indices[entry] > 0).sort((a, b) => indices[a] - indices[b]);
  const terms = entries.map((entry) => term(String(values[entry]), names[indices[entry] - 1]));
  const constant = values[indices.indexOf(0)] ?? 0n;
  return wrapped([`${label}:`, ...(terms.length > 0 ? terms : [term('0', names[0])]), `${relation} ${-constant}`]);
}

/** The inequalities, and the equations. */
function* formsOf(writing: Writing): Task<SparseRow[][]> {
  const { constraints } = writing.definition;
  if (!isSparse(constraints) || constraints.conditions.length === 0) {
    const { inequalities, equations } = yield* constraintRows(writing);
    return [inequalities, equations].map((rows) => rows.map((row) => sparseRow(row)));
  }
  return [false, true].map((areEquations) =>
    conditionsOf(constraints, areEquations).map((condition) => formOf(constraints, condition)),
  );
}

/** Names every variable, since the order of first mention is the order of the coordinates. */
function objectiveLines(writing: Writing, names: readonly string[]): string[] {
  const form = writing.objective?.form ?? Array.from({ length: names.length + 1 }, () => ratio(0n));
  const [constant, ...coefficients] = form.map((value) => requireDecimal(value, writing, 'lp'));
  const terms = coefficients.map((coefficient, index) => term(coefficient, names[index]));
  return wrapped(['obj:', ...terms, ...(constant === '0' ? [] : [term(constant, '')])]);
}

export function* writeLp(writing: Writing): Task<string> {
  const given = variableNames(writing);
  if (given.length === 0) throw new DomainError('lp cannot hold an object without coordinates');
  const names = distinctNames(given.map(safeName));
  if (names.some((name, index) => name !== given[index]))
    writing.notes.add('some variables were renamed, as lp does not allow their names');
  const [inequalities, equations] = yield* formsOf(writing);
  const integers = writing.objective?.integers.map((index) => names[index]) ?? [];
  return linesOf(
    writing.objective?.sense === 'maximize' ? 'Maximize' : 'Minimize',
    objectiveLines(writing, names),
    'Subject To',
    inequalities.flatMap((row, index) => constraintLines(`c${index + 1}`, row, '>=', names)),
    equations.flatMap((row, index) => constraintLines(`c${inequalities.length + index + 1}`, row, '=', names)),
    'Bounds',
    names.map((name) => ` ${name} free`),
    integers.length > 0 ? ['General', ...wrapped(integers)] : [],
    'End',
  );
}
