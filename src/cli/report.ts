// What a command answers, and its two printed forms: text under headings, and one JSON object.
import type { Document } from '../formats/document.js';
import { formatRows } from '../kernels/rows/index.js';
import { formatOnThreads } from '../kernels/rows/jobs.js';
import { isSafe } from '../numbers/integers.js';
import { type Ratio, formatRatio } from '../numbers/ratio.js';
import { type Rows, rowAt } from '../numbers/rows.js';
import type { Context } from '../tasks/context.js';

export type Value = string | number | boolean | bigint | Ratio | readonly Value[] | Map<string, Value>;

export interface ValueField {
  /** The key in JSON, in camel case. */
  readonly key: string;
  /** In text. By default, the words of the key. */
  readonly heading?: string;
  readonly value: Value;
  /** What text shows in place of the value: a function, if it takes long to make. */
  readonly text?: string | (() => string);
}

export interface RowsField {
  readonly key: string;
  /** All the rows, or batches of them that are computed as they are printed. An empty batch is a pause. */
  readonly rows: Rows | Iterable<Rows>;
  /** Divide each row by its first entry. */
  readonly points?: boolean;
  /** An entry to print before each row. */
  readonly lead?: 0 | 1;
  /** Text leaves the field out when it has no rows. */
  readonly optional?: boolean;
  /** What its heading shows in place of a count that is not known yet. */
  readonly mark?: string;
  /** What text shows in place of a row. */
  readonly line?: (row: readonly bigint[]) => string;
}

export type Field = ValueField | RowsField;

/** Fields, or the finished content of a file, which may still have to be loaded. */
export type Report = readonly Field[] | { readonly content: string | Promise<string> };

/** A chunk of bytes is valid until the next is asked for. A promise has to be waited for. */
export type Chunks = Iterable<string | Uint8Array | Promise<unknown>>;

type Printable = (Omit<ValueField, 'text'> & { readonly text: string }) | RowsField;

function isList(value: Value): value is readonly Value[] {
  return Array.isArray(value);
}

function jsonOf(value: Value): string {
  if (value instanceof Map)
    return `{${Array.from(value, ([name, entry]) => `${jsonOf(name)}:${jsonOf(entry)}`).join(',')}}`;
  if (isList(value)) return `[${value.map(jsonOf).join(',')}]`;
  if (typeof value === 'object') return value.denominator === 1n ? jsonOf(value.numerator) : `"${formatRatio(value)}"`;
  if (typeof value === 'bigint') return isSafe(value) ? `${value}` : `"${value}"`;
  return JSON.stringify(value);
}

export function textOf(value: Value): string {
  if (value instanceof Map) return Array.from(value, ([name, entry]) => `${name} = ${textOf(entry)}`).join('\n');
  if (isList(value)) return value.map(textOf).join(value.some(isList) ? '\n' : ' ');
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return typeof value === 'object' ? formatRatio(value) : `${value}`;
}

/** As in CSV, so that the number of names shows. */
function quoteName(name: string): string {
  return /^$|^"|\s/.test(name) ? `"${name.replaceAll('"', '""')}"` : name;
}

function fieldText({ key, value, text }: ValueField): string {
  if (typeof text === 'function') return text();
  return text ?? textOf(key === 'variables' ? (value as string[]).map(quoteName) : value);
}

function* printRows(field: RowsField, json: boolean, context: Context): Chunks {
  const { rows, points, lead, line } = field;
  // A stream's batches are too small to share, and each helper would add to its memory.
  const format = countOf(field) === undefined ? formatRows : formatOnThreads;
  let printed = 0;
  for (const batch of 'count' in rows ? [rows] : rows) {
    yield json && printed > 0 && batch.count > 0 ? ',' : '';
    if (line && !json) for (let index = 0; index < batch.count; index++) yield `${line(rowAt(batch, index))}\n`;
    else yield* format(batch, { json, points, lead }, context);
    printed += batch.count;
  }
}

function* printJson(fields: readonly Printable[], context: Context): Chunks {
  let gap = '{';
  for (const field of fields) {
    if ('value' in field) {
      yield `${gap}"${field.key}":${field.text}`;
    } else {
      yield `${gap}"${field.key}":[`;
      yield* printRows(field, true, context);
      yield ']';
    }
    gap = ',';
  }
  yield '}\n';
}

function headingOf(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace('hilbert', 'Hilbert');
}

/** Unknown for batches that are still to be computed. */
function countOf({ rows }: RowsField): number | undefined {
  if ('count' in rows) return rows.count;
  return Array.isArray(rows) ? rows.reduce((sum: number, batch: Rows) => sum + batch.count, 0) : undefined;
}

function* printText(fields: readonly Printable[], context: Context): Chunks {
  let gap = '';
  for (const field of fields) {
    if ('value' in field) {
      const { text, heading = headingOf(field.key) } = field;
      yield `${gap}${heading}:${text.includes('\n') ? '\n' : ' '}${text}\n`;
      gap = '';
      continue;
    }
    const count = countOf(field) ?? field.mark;
    if (count === 0 && field.optional) continue;
    yield `${gap}${headingOf(field.key)}${count === undefined ? '' : ` (${count})`}:\n`;
    yield* printRows(field, false, context);
    gap = '\n';
  }
}

/** Values are turned into text at once, which may take long. What is left for later comes in short steps. */
export async function print(report: Report, json: boolean, document: Document, context: Context): Promise<Chunks> {
  return 'content' in report ? [await report.content] : printFields(report, json, document, context);
}

export function printFields(report: readonly Field[], json: boolean, document: Document, context: Context): Chunks {
  const { definition, variables } = document;
  const names =
    variables && !report.some(({ key }) => key === 'variables') ? [{ key: 'variables', value: variables }] : [];
  const fields = [...(json ? [{ key: 'kind', value: definition.kind }] : []), ...names, ...report].map(
    (field: Field) => ('value' in field ? { ...field, text: json ? jsonOf(field.value) : fieldText(field) } : field),
  );
  return (json ? printJson : printText)(fields, context);
}
