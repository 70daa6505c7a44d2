// The common case of a large matrix: integers of 32 bits, apart by blanks. One small loop takes them from the
// characters straight into the packed layout, which matters most in a process that has only just started.

import type { Rows } from '../../numbers/rows.js';

const SPACE = 32;
const MINUS = 45;
const ZERO = 48;
const NINE = 57;
/** One more digit leaves a value up to this within 31 bits. */
const EXTENSIBLE = 214_748_363;

export interface ShortRows {
  readonly rows: Rows;
  /** The offset after the last row. */
  readonly end: number;
}

/** Reads up to `most` rows from the offset `start`, and stops before the first row that holds anything else. */
export function scanShortRows(text: string, start: number, width: number, most: number): ShortRows {
  // An entry takes two characters at least, whatever the header claims.
  const words = new Int32Array(Math.min(most * width, (text.length - start) >>> 1));
  const last = text.length - 1;
  let used = 0;
  let column = 0;
  let end = start;
  let magnitudes = 0;
  for (let at = start; at < last && used < words.length;) {
    let code = text.charCodeAt(at++);
    if (code <= SPACE) continue;
    const isNegative = code === MINUS;
    if (isNegative) code = text.charCodeAt(at++);
    if (code < ZERO) break;
    let value = 0;
    while (code >= ZERO && code <= NINE && value <= EXTENSIBLE && at <= last) {
      value = (value * 10 + (code - ZERO)) | 0;
      code = text.charCodeAt(at++);
    }
    if (code > SPACE) break;
    words[used++] = isNegative ? -value | 0 : value;
    magnitudes |= value;
    if (++column === width) {
      column = 0;
      end = at - 1;
    }
  }
  const count = (used - column) / width;
  const filled = count * width === words.length ? words : words.slice(0, count * width);
  return { rows: { count, width, bits: 32 - Math.clz32(magnitudes), words: filled }, end };
}
