// Finds a file's format from its name and, where the name does not tell, from its content.

import type { InputFormat } from './document.js';
import { HEADING as PANDA_HEADING } from './panda/headings.js';
import type { Source } from './text/source.js';
import { startsWithPoint } from './typed/point-mark.js';

/** Extensions that one format alone uses. */
const EXTENSIONS: readonly (readonly [RegExp, InputFormat])[] = [
  [/\.(ine|ext)$/, 'cdd'],
  [/\.(poly|cone)$/, 'polymake'],
  [/\.(mat|lat)$/, '4ti2'],
  [/\.lp$/, 'lp'],
  [/\.(mps|qps|f(ree)?mps)$/, 'mps'],
  [/\.(csv|tsv)$/, 'table'],
  [/\.off$/, 'off'],
  [/\.palp$/, 'palp'],
  [/\.panda$/, 'panda'],
];

/** Extensions that decide only when the content bears no other format's mark. */
const WEAK_EXTENSIONS: readonly (readonly [RegExp, InputFormat])[] = [
  [/\.vrep(\.latte)?$/, 'latte-vrep'],
  [/\.(latte|hrep)$/, 'latte'],
  [/\.in$/, 'normaliz'],
  [/\.json$/, 'json'],
  [/\.(ieq|poi)$/, 'porta'],
  [/\.qhull$/, 'qhull'],
];

const JSON_START = /^\s*(?:\/\/.*\n\s*)*(?:\{|\[\s*\[)/;

/** What a command printed, under whatever name it was saved. A stream has no count. */
const OWN_TEXT =
  /^\s*(?:#.*\n\s*)*(?:variables:.*\n\s*)?(?:(?:vertices|points|lattice points|rays|hilbert basis|facets|equations)[ \t]+\((?:\d+|streamed)\)|lattice points):\s*(?:$|\n[-+./\d \t]+(?:$|\n)|\n[a-z]+ \((?:\d+|streamed)\):)/i;

/** No command prints these with a capital. */
const TABLE_TITLE = /^\s*(?:Lattice points|Points \(\d+\)):/;

const MPS_ROWS = /^[ \t]*ROWS[ \t]*\n(?:\*.*\n|[ \t]*\n)*[ \t]*[NLGE][ \t]+[^\s<>=+-]/im;

const PORTA_SECTION = /^(?:conv|cone|inequalities)_section$/i;

/** So much of a file is searched for a mark. */
const HEAD_LENGTH = 2 ** 18;

/** Marks of each format, the more specific first. */
const SIGNATURES: readonly (readonly [RegExp, InputFormat])[] = [
  [/^\s*(?:#.*\n\s*)*(?:<(?:\?xml|!--|object)|_application|_version|_type)/, 'polymake'],
  [/(?:^|\*\/)[ \t]*amb_space\b/im, 'normaliz'],
  [/^[ \t]*(?:[hv]-representation\b|begin\s+[\d*])|\sbegin\s+\d+\s+\d+\s+(?:integer|rational|real)\b/im, 'cdd'],
  [
    /^\s*(?:M:.*\n)?(?:\d+[ \t]+){2,}(?:M:\d|(?:normal form of )?(?:vertices|points|equations) of P\b(?:$|[ \t-]))/im,
    'palp',
  ],
  [/^\s*\d+[ \t]+(?:rbox\b|[a-z#].*\n\s*\d+[ \t]*\n\s*[-+.\de]+[ \t]+[-+.\d])/i, 'qhull'],
  [/^\s*(?:#.*\n\s*)*(?:ST)?C?N?4?n?OFF\s*(?:[\d#]|binary)/i, 'off'],
  [
    /^[ \t]*(?:subject[ \t]+to|such[ \t]+that|s\.t\.|st(?![ \t]*[-+<>=,;\w])|end[ \t]*$)|^[ \t]*m(?:ax|in).*\s(?:subject to|s\.t\.|st)\s[^]*\send\s*$/im,
    'lp',
  ],
  [/^[^#\n]*[\p{L}\p{N})\]'][ \t]*(?:[<>]=?|=[<>=]?|[≤≥⩽⩾≦≧])[ \t]*[-+(.\p{L}\p{N}]/mu, 'constraints'],
  [/\\[lg]eq?(?:slant)?(?![a-z])|^[ \t]*m(?:ax|in)\w*[ :][^]*(?:∈|\sbinary[\s.;]*$|\nbinary )/i, 'constraints'],
];

const LP_END = /\send\s*(?:\\.*\n\s*)*(?:\\.*)?$/i;
/** A comment that is no LaTeX command, or a section that textbooks lack. */
const LP_ONLY = /^[ \t]*(?:\\[ *]|\\Problem|(?:bounds?|generals?)[ \t]*$)/im;
/** `x + y \le 4`: as a comment, it would leave its row without a relation. */
const LATEX_RELATION = /^[^\\<>=\n]*[^\\<>=\s][ \t]*\\[lg]eq?(?:slant)?(?![a-z])/m;
/** As solvers write it: the sense and the heading each have a line to themselves, and the rows have labels. */
const LP_LAYOUT = /^\s*m(?:ax|in)\w*[ \t]*\n(?:.*\n)+?(?:subject to|such that|s\.t\.|st)\s*\n[ \t]*\S+[ \t]*:/i;
/** `x >= 0`, `0 <= x` or `x free`, which a solver writes under "Bounds"; or a sign that none writes. */
const STATED_BOUND =
  /(?:^|[,;])[ \t]*-?[\w./]+[ \t]*[<>]=|:[ \t]*\w+[ \t]*>=[ \t]*0[ \t]*$|[ \t](?:free|unrestricted|urs|non-?negative)[ \t.]*$|[∈≤≥]/im;
/** `max Z =`, a list `x, y >= 0`, or LINDO's labels, comments and title. */
const NEVER_IN_LP = /^\s*m(?:ax|in)\w*:?[ \t]+\w+[ \t]*=|^\s*(?:!|title )|\n[ \t]*(?:\w+\)[ \t]|\w+,[ \t]+\w)/i;

/**
 * An LP file has the keywords of a textbook, and another meaning. One that was cut short counts too, so that it is refused,
 * and not read with free variables.
 */
function isLpFile(text: string): boolean {
  const head = text.slice(0, HEAD_LENGTH);
  const code = head.replace(/\\.*/g, '');
  if (NEVER_IN_LP.test(code) || LATEX_RELATION.test(head)) return false;
  if (LP_END.test(text.slice(-HEAD_LENGTH))) return true;
  if (/\\[lg]eq?\b/.test(head.replace(/\\[ *].*/g, ''))) return false;
  return LP_ONLY.test(head) || (LP_LAYOUT.test(code) && !STATED_BOUND.test(code));
}

function firstMatch(rules: readonly (readonly [RegExp, InputFormat])[], text: string): InputFormat | undefined {
  return rules.find(([pattern]) => pattern.test(text))?.[1];
}

/**
 * Several formats open with "rows columns" and that many numbers. A keyword after them tells which
 * it is. Without one, nothing does: such a file is refused, not guessed at.
 */
function sizedMatrixFormat(source: Source): InputFormat | undefined {
  const { text } = source;
  const header = /^\s*(\d+)\s+(\d+)(?:[ \t]+([a-z].*)|[ \t]*)\n/i.exec(text);
  if (header === null) return undefined;
  const [count, width] = [Number(header[1]), Number(header[2])];
  // With a remark, the header may be a table's title; but for PALP, the points of a wide matrix are its columns.
  if (header.at(3) !== undefined && count >= width) return undefined;
  const [body] = text.slice(header[0].length).split(/[a-z_]{3,}/i, 1);
  const keyword = /^[a-z_]+/i.exec(text.slice(header[0].length + body.length))?.[0];
  let entries = 0;
  for (const token = /\S+/g; token.test(body);) entries++;
  if (entries !== count * width || entries === 0) return undefined;
  if (keyword !== undefined) return /^(linearity|nonnegative)$/i.test(keyword) ? 'latte' : 'normaliz';
  const readings = `--from latte (inequalities), --from latte-vrep (points)${width === 2 ? ', --from table (plain points)' : ''} or --from 4ti2`;
  throw source.error(
    `a bare ${count} by ${width} matrix does not show its format; say ${readings}; for their points, --from palp or --from qhull`,
    0,
  );
}

/**
 * polymake's plain text may lack a header. Then it could be PANDA's, whose rows mean something else, or a table with a
 * title, unless its points all lead with 1.
 */
function plainPolymakeFormat(source: Source, head: string): InputFormat | undefined {
  const [, name, rows] =
    /^\s*(POINTS|VERTICES|INEQUALITIES|FACETS)[ \t]*\n((?:[-+./\d \t]*(?:\n|$))*)/.exec(head) ?? [];
  if (name === undefined || !/\d/.test(rows)) return undefined;
  const isPoints = name === 'POINTS' || name === 'VERTICES';
  // polymake has no section of rays beside the vertices.
  if (isPoints && (!/^\s*1[ \t]/.test(rows) || /^(?:RAYS|NAMES|MAPS)[ \t]*$/m.test(head))) return undefined;
  if (name === 'FACETS' || (isPoints && !/^[ \t]*(?!1[ \t])\S/m.test(rows))) {
    source.note(`the rows under ${name} were read as polymake's, which are homogeneous`, 0);
    return 'polymake';
  }
  const other = isPoints ? '--from table (plain points)' : '--from panda (the constant last, <= 0)';
  throw source.error(`${name} does not show the format; say --from polymake (homogeneous rows) or ${other}`, 0);
}

/** Both open with a heading, and PANDA reads PORTA's sections too. A table may have the title "Vertices", and means the same. */
function sectionedFormat(head: string): InputFormat | undefined {
  const text = head.replace(/#.*/g, '').trim();
  if (!/^[a-z]/i.test(text)) return undefined;
  const lines = text.split('\n').map((line) => line.trim());
  const headings = lines.filter((line) => line.search(PANDA_HEADING) === 0);
  const hasDimension = /^dim[ \t]*=/im.test(text);
  if (hasDimension && headings.some((line) => PORTA_SECTION.test(line)))
    return headings.every((line) => PORTA_SECTION.test(line) || /^(?:dim|end)/i.test(line)) ? 'porta' : 'panda';
  const sections = headings.filter((line) => !/^(?:dim|name|ind|end)/i.test(line));
  if (headings[0] !== lines[0] || sections.length === 0) return undefined;
  const isTitle = headings.length === 1 && (/^vertices\b[^(]*$/i.test(text) || /^[-+.\d]+[,;]/m.test(text));
  return isTitle ? undefined : 'panda';
}

export function detectFormat(source: Source): InputFormat {
  const name = source.plainName;
  const head = source.text.slice(0, HEAD_LENGTH);
  if (OWN_TEXT.test(head) && !TABLE_TITLE.test(head)) return 'latticehull';
  const named = firstMatch(EXTENSIONS, name);
  if (named !== undefined) return named;
  if (startsWithPoint(head)) return 'constraints';
  if (JSON_START.test(source.text)) return /"_(?:type|ns)"\s*:/.test(source.text) ? 'polymake' : 'json';
  if (MPS_ROWS.test(head)) return 'mps';
  const marked = plainPolymakeFormat(source, head) ?? sectionedFormat(head) ?? firstMatch(SIGNATURES, head);
  if (marked === 'lp' && !isLpFile(source.text)) return 'constraints';
  const hinted = firstMatch(WEAK_EXTENSIONS, name);
  // A title above a table may hold "=" too, but then numbers alone follow it.
  const isTitled = marked === 'constraints' && /^(?=.*\d)[-+.,;\d \t]+$/m.test(head);
  // PANDA reads PORTA's files, and more under the same extensions.
  if (hinted === 'porta' && marked !== 'panda') return hinted;
  return (isTitled ? undefined : marked) ?? hinted ?? sizedMatrixFormat(source) ?? 'table';
}
