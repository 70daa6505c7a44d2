// Decimal points and decimal commas. In "1.234" and "1,234" the mark may also group thousands, so
// another number of the table must show which mark is decimal, or the user must say.

import { parseRatio } from '../../numbers/parse.js';
import type { ReadOptions } from '../document.js';
import type { Entry } from '../entries.js';
import { type Source, quoted } from '../text/source.js';
import type { Layout } from './layout.js';

export interface Notation {
  mark: '.' | ',';
  /** Whether the user has named the mark, so that the other one surely groups thousands. */
  isSettled: boolean;
}

/** Finds a number in which `mark` cannot group thousands, such as 2.5, 0.125, 1234.567 or 1,234.567. */
function decimalUse(mark: string): RegExp {
  const other = mark === '.' ? ',' : '.';
  return new RegExp(
    `(?:(?<!\\d)(?:0|)|\\d{4}|\\d[${other}]\\d{3})[${mark}]\\d|[${mark}](?:\\d{1,2}(?!\\d)|\\d{4}|\\d{3}[eE])`,
  );
}

const FLAG_ADVICE = 'say --decimal point or --decimal comma';

export function findNotation(source: Source, layout: Layout, options: ReadOptions): Notation {
  if (options.decimal !== undefined) return { mark: options.decimal === 'comma' ? ',' : '.', isSettled: true };
  let data = source.text.slice(layout.start).replace(/^#.*/gm, '');
  // Between commas, only a quoted cell can hold one.
  if (layout.delimiter === ',')
    data = (data.match(/"[-+\d., ]*"/g) ?? []).join(' ') + (/\d\.\d/.test(data) ? ' 0.5' : '');
  const [usesPoint, usesComma] = ['.', ','].map((mark) => data.includes(mark) && decimalUse(mark).test(data));
  if (usesPoint || usesComma) return { mark: usesComma && !usesPoint ? ',' : '.', isSettled: false };
  // Semicolons are the custom where commas are decimal, and there a point groups thousands.
  const isContinental = layout.delimiter === ';';
  return { mark: isContinental ? ',' : '.', isSettled: false };
}

export function parseCell(source: Source, cell: string, notation: Notation, offset: number): Entry {
  const { mark } = notation;
  const grouped = /^([-+]?[1-9]\d{0,2}([.,'’ \u00a0\u202f])\d{3}(?:\2\d{3})*)(?:([.,])(\d*))?$/.exec(cell);
  let plain = cell;
  if (grouped !== null && grouped[2] !== mark && (grouped.at(3) ?? mark) === mark) {
    const isLoneMark = /^[-+]?\d+[.,]\d+$/.test(cell);
    if (isLoneMark && !notation.isSettled) {
      throw source.error(
        `in ${quoted(cell)}, "${grouped[2]}" could group thousands or be the decimal mark; ${FLAG_ADVICE}`,
        offset,
      );
    }
    plain = cell.replaceAll(grouped[2], '');
  }
  if (/^[-+]?(?:\d+\/[-+]?\d+|[.,]?\d+(?:[.,]\d*)?(?:e[-+]?\d+)?)$/i.test(plain)) {
    // Where it cannot group thousands, the other mark is decimal too, unless the user has said otherwise.
    const isAllowed = !notation.isSettled || !plain.includes(mark === '.' ? ',' : '.');
    if (isAllowed) return source.placing(offset, () => parseRatio(plain.replace(',', '.')));
    throw source.error(`expected a number with the decimal mark "${mark}", found ${quoted(cell)}`, offset);
  }
  throw source.error(`expected a number, found ${cell === '' ? 'an empty cell' : quoted(cell)}`, offset);
}
