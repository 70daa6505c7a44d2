// Finds the keyword that a misspelt word was meant to be.

import { InputError } from '../../errors.js';
import { quoted } from './source.js';

/** The least number of insertions, deletions, changes and swaps of neighbours (Damerau 1964). */
function editDistance(from: string, to: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, j) => j);
  for (let i = 1; i <= from.length; i++) {
    const current = [i];
    for (let j = 1; j <= to.length; j++) {
      const change = previous[j - 1] + (from[i - 1] === to[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1];
      current[j] = Math.min(change, previous[j] + 1, current[j - 1] + 1, isSwap ? older[j - 2] + 1 : change);
    }
    [older, previous] = [previous, current];
  }
  return previous[to.length];
}

/** The keyword within one slip of `word`, or two for a long one. Letter case does not count. */
export function nearestKeyword(word: string, keywords: Iterable<string>): string | undefined {
  let nearest: string | undefined;
  let least = Infinity;
  for (const keyword of keywords) {
    const slips = keyword.length > 8 ? 2 : 1;
    if (Math.abs(keyword.length - word.length) > slips) continue;
    const distance = editDistance(word.toLowerCase(), keyword.toLowerCase());
    if (distance <= slips && distance < least) [nearest, least] = [keyword, distance];
  }
  return nearest;
}

/** The end of a message about `word`; empty when no keyword is near. */
export function suggestion(word: string, keywords: Iterable<string>): string {
  const nearest = nearestKeyword(word, keywords);
  return nearest === undefined ? '' : `; did you mean "${nearest}"?`;
}

/** The one of `formats` that a user has named. */
export function knownFormat<Format extends string>(name: string, formats: readonly Format[]): Format {
  const format = formats.find((known) => known === name.toLowerCase());
  if (format !== undefined) return format;
  throw new InputError(
    `unknown format ${quoted(name)}${suggestion(name, formats) || `; the formats are ${formats.join(', ')}`}`,
  );
}
