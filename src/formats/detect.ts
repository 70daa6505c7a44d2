// Finds a file's format from its name and, where the name does not tell, from its content.

import type { InputFormat } from './document.js';
import type { Source } from './text/source.js';

/** Extensions that one format alone uses. */
const EXTENSIONS: readonly (readonly [RegExp, InputFormat])[] = [
  [/\.(ine|ext)$/, 'cdd'],
  [/\.(poly|cone)$/, 'polymake'],
  [/\.(mat|lat)$/, '4ti2'],
  [/\.lp$/, 'lp'],
  [/\.(csv|tsv)$/, 'table'],
  [/\.off$/, 'off'],
];

/** Extensions that decide only when the content bears no other format's mark. */
const WEAK_EXTENSIONS: readonly (readonly [RegExp, InputFormat])[] = [
  [/\.vrep(\.latte)?$/, 'latte-vrep'],
  [/\.(latte|hrep)$/, 'latte'],
  [/\.in$/, 'normaliz'],
  [/\.json$/, 'json'],
];

const JSON_START = /^\s*(?:\/\/.*\n\s*)*(?:\{|\[\s*\[)/;

/** So much of a file is searched for a mark. */
const HEAD_LENGTH = 2 ** 18;

/** Marks of each format, the more specific first. */
const SIGNATURES: readonly (readonly [RegExp, InputFormat])[] = [
  [/^\s*(?:<\?xml|_application|(?:POINTS|VERTICES)\n1 |(?:INEQUALITIES|FACETS)\n)/, 'polymake'],
  [/(?:^|\*\/)[ \t]*amb_space\b/im, 'normaliz'],
  [/^[ \t]*(?:[hv]-representation\b|begin\s+[\d*])/im, 'cdd'],
  [/^\s*(?:#.*\n\s*)*(?:ST)?C?N?4?n?OFF\s*(?:[\d#]|binary)/i, 'off'],
  [/^[ \t]*(?:subject[ \t]+to|such[ \t]+that|s\.t\.|st(?![ \t]*[-+<>=,;\w])|end[ \t]*$)/im, 'lp'],
  [/^[^#\n]*[\p{L}\d)\]'][ \t]*(?:[<>]=?|=[<>=]?|[≤≥⩽⩾])[ \t]*[-+(.\p{L}\d]/mu, 'constraints'],
];

function firstMatch(rules: readonly (readonly [RegExp, InputFormat])[], text: string): InputFormat | undefined {
  return rules.find(([pattern]) => pattern.test(text))?.[1];
}

/**
 * Several formats open with "rows columns" and that many numbers. A keyword after them tells which
 * it is. Without one, nothing does: such a file is refused, not guessed at.
 */
function sizedMatrixFormat(source: Source): InputFormat | undefined {
  const { text } = source;
  const header = /^\s*(\d+)\s+(\d+)[ \t]*\n/.exec(text);
  if (header === null) return undefined;
  const keyword = /[a-z_]{3,}/i.exec(text)?.[0];
  const body = text.slice(header[0].length, keyword === undefined ? undefined : text.indexOf(keyword));
  const [count, width] = [Number(header[1]), Number(header[2])];
  let entries = 0;
  for (const token = /\S+/g; token.test(body);) entries++;
  if (entries !== count * width || entries === 0) return undefined;
  if (keyword !== undefined) return /^(linearity|nonnegative)$/i.test(keyword) ? 'latte' : 'normaliz';
  const readings = `--from latte (inequalities), --from latte-vrep (points)${width === 2 ? ', --from table (plain points)' : ''} or --from 4ti2`;
  throw source.error(`a bare ${count} by ${width} matrix does not show its format; say ${readings}`);
}

export function detectFormat(source: Source): InputFormat {
  const name = source.name?.toLowerCase() ?? '';
  const named = firstMatch(EXTENSIONS, name);
  if (named !== undefined) return named;
  if (JSON_START.test(source.text)) return /"_(?:type|ns)"\s*:/.test(source.text) ? 'polymake' : 'json';
  const head = source.text.slice(0, HEAD_LENGTH);
  const marked = firstMatch(SIGNATURES, head);
  const hinted = firstMatch(WEAK_EXTENSIONS, name);
  // A title above a table may hold "=" too, but then numbers alone follow it.
  const isTitled = marked === 'constraints' && /^(?=.*\d)[-+.,;\d \t]+$/m.test(head);
  return (isTitled ? undefined : marked) ?? hinted ?? sizedMatrixFormat(source) ?? 'table';
}
