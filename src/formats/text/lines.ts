// For the formats in which a row is a line. Their scanner has line ends as tokens.

import type { Entry } from '../entries.js';
import type { Scanner } from './scanner.js';

/** Moves to the next line that holds something, and returns whether there is one. */
export function skipLineEnds(scanner: Scanner): boolean {
  while (scanner.takeSymbol('\n'));
  return !scanner.isAtEnd();
}

export function isAtLineEnd(scanner: Scanner): boolean {
  return scanner.isAtEnd() || scanner.source.text[scanner.at] === '\n';
}

export function expectLineEnd(scanner: Scanner): void {
  if (!isAtLineEnd(scanner)) throw scanner.unexpected('the end of the line');
}

/** The numbers up to the end of the line. */
export function readNumbers(scanner: Scanner): Entry[] {
  const row: Entry[] = [];
  while (!isAtLineEnd(scanner)) row.push(scanner.number());
  return row;
}

/** Refuses a row of `found` entries, at the cursor, unless that is the `expected` number. */
export function checkRowLength(scanner: Scanner, expected: number, found: number): void {
  if (found !== expected)
    throw scanner.source.error(`expected ${expected} entries in the row, found ${found}`, scanner.at);
}
