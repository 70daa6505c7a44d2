// Decimal points and decimal commas. In "1.234" and "1,234" the mark may also group thousands, so other numbers of the
// table must show which mark is decimal, or the user must say.

import { parseRatio } from '../../numbers/parse.js';
import type { ReadOptions } from '../document.js';
import type { Entry } from '../entries.js';
import { type Source, quoted } from '../text/source.js';
import type { Layout } from './layout.js';

export interface Notation {
  /** The decimal mark; undefined where the table uses both. */
  readonly mark: string | undefined;
  /** Whether the user has named the mark, so that the other one surely groups thousands. */
  readonly isSettled: boolean;
}

/** The whole part of a number, if it can be read as groups of thousands. */
const GROUPS = /^[-+]?[1-9]\d{0,2}([.,'’ \u00a0\u202f])\d{3}(?:\1\d{3})*(?=$|(?!\1)[.,]\d*$)/;
const ONE_MARK = /^[-+]?\d+[.,]\d+$/;
const PLAIN_NUMBER = /^[-+]?(?:\d+\/[-+]?\d+|[.,]?\d+(?:[.,]\d*)?(?:e[-+]?\d+)?)$/i;

/** The mark of a number that cannot be grouping its thousands. */
function certainMark(cell: string): string | undefined {
  return /[.,]/.exec(cell.replace(GROUPS, ''))?.[0];
}

export function findNotation({ delimiter, sampleNumbers }: Layout, { decimal }: ReadOptions): Notation {
  if (decimal !== undefined) return { mark: decimal === 'comma' ? ',' : '.', isSettled: true };
  const marks = new Set(sampleNumbers.flatMap((cell) => certainMark(cell) ?? []));
  // Semicolons are the custom where commas are decimal.
  const [mark = delimiter === ';' ? ',' : '.'] = marks;
  return { mark: marks.size > 1 ? undefined : mark, isSettled: false };
}

export function parseCell(source: Source, cell: string, { mark, isSettled }: Notation, offset: number): Entry {
  const grouping = GROUPS.exec(cell)?.[1];
  const isGrouped = grouping !== undefined && grouping !== mark;
  if (isGrouped && !isSettled && ONE_MARK.test(cell)) {
    const doubt = `in ${quoted(cell)}, "${grouping}" could group thousands or be the decimal mark`;
    throw source.error(`${doubt}; say --decimal point or --decimal comma`, offset);
  }
  const plain = isGrouped ? cell.replaceAll(grouping, '') : cell;
  if (!PLAIN_NUMBER.test(plain)) {
    throw source.error(`expected a number, found ${cell === '' ? 'an empty cell' : quoted(cell)}`, offset);
  }
  if (isSettled && plain.includes(mark === '.' ? ',' : '.')) {
    throw source.error(`expected a number with the decimal mark "${mark}", found ${quoted(cell)}`, offset);
  }
  return source.placing(offset, () => parseRatio(plain.replace(',', '.')));
}
