// The steps before and after a reader, whichever way it is loaded.

import { InputError, withPlace } from '../errors.js';
import { checkBytes } from '../numbers/limits.js';
import { startHeapCount } from '../tasks/heap.js';
import { detectFormat } from './detect.js';
import type { Document, InputFormat, ReadOptions } from './document.js';
import { decode } from './text/decode.js';
import { Source, printable } from './text/source.js';
import { knownFormat } from './text/suggest.js';

export type Reader = (source: Source, options: ReadOptions) => Document;

export const INPUT_FORMATS: readonly InputFormat[] = [
  'cdd',
  'normaliz',
  'polymake',
  '4ti2',
  'latte',
  'latte-vrep',
  'lp',
  'mps',
  'table',
  'off',
  'json',
  'constraints',
  'porta',
  'panda',
  'palp',
  'qhull',
  'latticehull',
  'latticehull-cone',
];

/** The names that `convert --to` and file extensions use. */
const SYNONYMS = new Map<string, InputFormat>([
  ['ine', 'cdd'],
  ['ext', 'cdd'],
  ['lrs', 'cdd'],
  ['in', 'normaliz'],
  ['poly', 'polymake'],
  ['mat', '4ti2'],
  ['csv', 'table'],
  ['tsv', 'table'],
  ['ieq', 'porta'],
  ['poi', 'porta'],
]);

export function inputFormatNamed(name: string): InputFormat {
  return SYNONYMS.get(name.toLowerCase()) ?? knownFormat(name, INPUT_FORMATS);
}

export function isXml({ text }: Source): boolean {
  return /^\s*</.test(text);
}

/** Decodes the input and finds its format. */
export function openSource(input: string | Uint8Array, options: ReadOptions): { source: Source; format: InputFormat } {
  startHeapCount();
  withPlace({ file: options.name }, () => checkBytes(input.length));
  if (![undefined, 'point', 'comma'].includes(options.decimal)) {
    throw new InputError('expected "point" or "comma"', { part: 'decimal' });
  }
  const source = new Source(decode(input), options.name);
  if (!/\S/.test(source.text)) throw source.error('the input is empty');
  const packing = PACKINGS.find(([start]) => source.text.startsWith(start))?.[1];
  if (packing !== undefined) throw source.error(`expected text, found ${packing}`);
  return { source, format: options.format === undefined ? detectFormat(source) : inputFormatNamed(options.format) };
}

/** How the binary files begin that people most often take for their data. */
const PACKINGS = [
  ['\x1f', 'a gzip archive; unpack it first'],
  ['PK\x03\x04', 'a zip archive or a workbook; unpack it, or save the sheet as CSV'],
];

export function applyReader(read: Reader, source: Source, options: ReadOptions): Document {
  const document = source.placing(undefined, () => read(source, options));
  const rowNames = document.rowNames?.map((name) => name && printable(name));
  return { ...document, variables: document.variables?.map(printable), rowNames, notes: source.notes };
}
